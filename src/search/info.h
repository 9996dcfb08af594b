/* What the engine works out about a problem once. */
#ifndef CVRPTW_SEARCH_INFO_H
#define CVRPTW_SEARCH_INFO_H

#include "model/kinds.h"
#include "model/rules/eligibility.h"
#include "model/run.h"
#include "search/kernel/kernel.h"

typedef struct ProblemInfo {
    Job *job;
    const Problem *problem;
    const bool *locked; /* or NULL */
    const Kernel *kernel;
    FeatureSet features;
    VehicleKinds kinds;
    Mix mix;
    LegForm legs;
    bool *stranded; /* for each place: no leg leads there */

    /* For each dimension of load that can bind. */
    int32_t dimensions[MAX_DIMENSIONS];
    double load_scales[MAX_DIMENSIONS]; /* turn a load into so many typical customers */
} ProblemInfo;

/* `problem` is the run's, or one with other shifts, costs or balance. False if the job failed. */
bool info_gather(ProblemInfo *info, const Run *run, const Problem *problem, const Kernel *kernel);

static inline bool is_locked(const ProblemInfo *info, int32_t stop)
{
    return info->locked && stop != RELOAD && info->locked[stop];
}

/* It is locked, or its partner is. */
static inline bool is_held(const ProblemInfo *info, int32_t customer)
{
    const int32_t partner = info->problem->customers[customer].partner;
    return is_locked(info, customer) || (partner != NONE && is_locked(info, partner));
}

/* Some vehicles may not serve some customers. */
static inline bool restricts_vehicles(const ProblemInfo *info)
{
    return info->features & ELIGIBILITY_FEATURES;
}

#endif
