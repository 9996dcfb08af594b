/* Sorts the vehicles by their fingerprints. */
#include "model/kinds.h"

#include "model/rules/families.h"

static void number_kinds(const Problem *problem, uint64_t *prints, int32_t *table, size_t size,
                         VehicleKinds *kinds)
{
    for (int32_t row = 0; row < problem->vehicle_count; row++)
        prints[row] = vehicle_fingerprint(problem, &problem->vehicles[row]);
    for (int32_t i = 0; i < problem->customer_count; i++) { /* a vehicle that is asked for is like no other */
        int32_t row = problem->customers[i].vehicle;
        if (row != NONE)
            prints[row] = random_bits(&(Random){(uint64_t)row});
        row = problem->customers[i].change_cost > 0 ? problem->customers[i].usual_vehicle : NONE;
        if (row != NONE)
            prints[row] = random_bits(&(Random){(uint64_t)row});
    }
    for (int32_t row = 0; row < problem->vehicle_count; row++) {
        size_t at = prints[row] % size;
        while (table[at] && prints[table[at] - 1] != prints[row])
            at = (at + 1) % size;
        if (!table[at])
            table[at] = row + 1;
        kinds->kind_of[row] = table[at] == row + 1 ? kinds->count++ : kinds->kind_of[table[at] - 1];
    }
}

static void list_rows(int32_t rows, VehicleKinds *kinds)
{
    for (int32_t row = 0; row < rows; row++)
        kinds->starts[kinds->kind_of[row]]++;
    for (int32_t kind = 1; kind <= kinds->count; kind++)
        kinds->starts[kind] += kinds->starts[kind - 1];
    for (int32_t row = rows - 1; row >= 0; row--)
        kinds->rows[--kinds->starts[kinds->kind_of[row]]] = row;
}

bool kinds_find(Job *job, const Problem *problem, VehicleKinds *kinds)
{
    const int32_t rows = problem->vehicle_count;
    const size_t size = 2 * (size_t)rows + 1;
    *kinds = (VehicleKinds){0, JOB_NEW(job, int32_t, rows), JOB_NEW(job, int32_t, rows),
                            JOB_NEW(job, int32_t, rows + 1)};
    uint64_t *prints = JOB_NEW(job, uint64_t, rows);
    int32_t *table = JOB_NEW(job, int32_t, size); /* the first row with a fingerprint, plus 1 */
    if (!job_aborted(job)) {
        number_kinds(problem, prints, table, size, kinds);
        list_rows(rows, kinds);
    }
    job_free(job, prints);
    job_free(job, table);
    return !job_aborted(job);
}

void kinds_free(Job *job, VehicleKinds *kinds)
{
    job_free(job, kinds->kind_of);
    job_free(job, kinds->rows);
    job_free(job, kinds->starts);
}
