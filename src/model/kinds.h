/* Rows of vehicles that can stand in for each other are of one kind. */
#ifndef CVRPTW_MODEL_KINDS_H
#define CVRPTW_MODEL_KINDS_H

#include "model/problem.h"
#include "runtime/job.h"

/* Kinds are numbered in the order of their first rows. */
typedef struct VehicleKinds {
    int32_t count;
    int32_t *kind_of; /* for each row */
    int32_t *rows;    /* kind by kind */
    int32_t *starts;  /* in `rows`, and one for the end */
} VehicleKinds;

/* False if the job failed. */
bool kinds_find(Job *job, const Problem *problem, VehicleKinds *kinds);
void kinds_free(Job *job, VehicleKinds *kinds);

static inline int32_t first_of_kind(const VehicleKinds *kinds, int32_t kind)
{
    return kinds->rows[kinds->starts[kind]];
}

#endif
