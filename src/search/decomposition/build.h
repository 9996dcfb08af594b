/* Turns an extract into a sub-problem. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_BUILD_H
#define CVRPTW_SEARCH_DECOMPOSITION_BUILD_H

#include "search/decomposition/terms.h"

/* What a sub-problem's routes point to, and scratch space. */
typedef struct Builder {
    const int32_t *district_index; /* for each customer of the problem: neighbours have near ones */
    TermsRoom room;
    int16_t *node_of; /* for each customer of the problem that is in the sub-problem */
} Builder;

/* With room for any such extract. False if the job failed. */
bool builder_init(Builder *builder, SubProblem *sub, const Extract *extract, const int32_t *district_index);

/* Leaves the sub-problem's random numbers and penalties to the caller. Any empty route may be opened. */
void build_subproblem(const Builder *builder, const Extract *extract, Pricing pricing, SubProblem *sub);

#endif
