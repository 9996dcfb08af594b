/* Greedy insertion that breaks no rule . */
#include "search/insert.h"
#include "search/move.h"
#include "search/recreate.h"
#include "search/task.h"

void task_fill(Task *task)
{
    Part *part = task->part;
    const Care care = task->exhaustive ? CARE_EXHAUSTIVE : CARE_EXACT;
    part->strict = true;
    int32_t queue[MAX_PART];
    int32_t count = part->absent_count;
    for (part->pending_count = 0; part->pending_count < count; part->pending_count++)
        part->pending[part->pending_count] = part->absent[part->pending_count];
    order_pending(part);
    order_by_rank(part);
    for (int32_t i = 0; i < count; i++)
        queue[i] = part->pending[i];

    for (int32_t i = 0; i < count && !is_overdue(part); i++) {
        move_begin(part);
        move_reconsider(part, queue[i]);
        if (insert_customer(part, queue[i], worth_of(part, queue[i], task->appetite), care) &&
            (part_is_valid(part) || !is_cut(&part->slots[part->touched[0]]))) {
            move_commit(part);
            task->succeeded = true;
        } else {
            move_undo(part);
        }
    }
    part_keep(part);
}
