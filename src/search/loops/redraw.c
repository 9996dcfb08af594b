/* Keeps each rebuilding that is cheaper at once. */
#include "search/loops/redraw.h"

#include "search/moves/rebuild.h"

enum { CUSTOMERS_IN_AN_ITERATION = 4 };

void redraw(SubProblem *sub, Quota *quota, Result *result)
{
    while (!is_overdue(quota) && quota_goes_on(quota)) {
        bool better = rebuild(sub) && move_estimate(sub) < 0;
        const int64_t work = sub->unrouted.moved_count / CUSTOMERS_IN_AN_ITERATION;
        quota->iterations = quota->iterations + work < quota->limit ? quota->iterations + work : quota->limit;
        if (better)
            move_settle(sub);
        if (better && !move_breaks_a_route(sub) && move_cost(sub) < 0) {
            move_commit(sub);
            result_keep(result, sub);
        } else {
            move_undo(sub);
        }
    }
}
