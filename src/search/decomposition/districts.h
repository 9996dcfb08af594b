/* Finds the customers near a customer, in a problem of any size and without coordinates. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_DISTRICTS_H
#define CVRPTW_SEARCH_DECOMPOSITION_DISTRICTS_H

#include "model/problem.h"
#include "runtime/job.h"
#include "runtime/sort.h"

typedef struct Districts {
    const Problem *problem;
    int32_t *order;    /* the customers, district by district */
    int32_t *index_of; /* of each customer in `order` */
    int32_t district_count;

    /* The walk under way. */
    int32_t centre;
    Keyed *nearest, *batch, *spare;
    int32_t districts_read, batch_count, batch_read;
} Districts;

/* False if the job is aborted. */
bool districts_build(Districts *districts, Job *job, const Problem *problem);

/* After districts_walk, districts_next gives every customer once, roughly nearest first, and then NONE. */
void districts_walk(Districts *districts, int32_t customer);
int32_t districts_next(Districts *districts);

/* The shorter way between two places, as a finite key. */
float separation(const Problem *problem, int32_t a, int32_t b);

#endif
