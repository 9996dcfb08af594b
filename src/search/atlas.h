/* Finds the customers near a customer, in a problem of any size and without coordinates. */
#ifndef CVRPTW_SEARCH_ATLAS_H
#define CVRPTW_SEARCH_ATLAS_H

#include "model/problem.h"
#include "runtime/job.h"
#include "runtime/sort.h"

typedef struct Atlas {
    const Problem *problem;
    int32_t *order; /* the customers, neighbourhood by neighbourhood */
    int32_t page_count;

    /* The walk under way. */
    int32_t centre;
    Keyed *pages, *batch, *spare;
    int32_t pages_read, batch_count, batch_read;
} Atlas;

/* False if the job is aborted. */
bool atlas_build(Atlas *atlas, Job *job, const Problem *problem);

/* After atlas_walk, atlas_next gives every customer once, roughly nearest first, and then NONE. */
void atlas_walk(Atlas *atlas, int32_t customer);
int32_t atlas_next(Atlas *atlas);

/* So that each BLOCK of them lie close together. `keyed` and `spare` have room for `count` entries. */
void arrange_by_neighbourhood(const Job *job, const Problem *problem, int32_t *customers, int32_t count,
                              Keyed *keyed, Keyed *spare);

/* The shorter way between two places, as a finite key. */
float separation(const Travel *travel, int32_t a, int32_t b);

#endif
