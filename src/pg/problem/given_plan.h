/* A user's plan, made fit for the model. */
#ifndef CVRPTW_PG_PROBLEM_GIVEN_PLAN_H
#define CVRPTW_PG_PROBLEM_GIVEN_PLAN_H

#include "postgres.h"

#include "pg/inputs/plan.h"
#include "pg/problem/stated.h"

/* For a search: each customer once, and a vehicle for each route that has locks. NULL if `source` is. */
const GivenPlan *read_initial(Call *call, const char *source, const StatedProblem *stated);
/* The argument `plan`, which may break any rule. Each route gets a vehicle. */
GivenPlan read_judged_plan(Call *call, const char *source, const StatedProblem *stated);
/* Its second half, for a plan from read_plan. It needs the legs of the routes that name no vehicle. */
void assign_every_vehicle(Call *call, const StatedProblem *stated, GivenPlan *given);

void refuse_unknown_customers(const GivenPlan *given);
/* Where they may have been cancelled. */
void warn_of_unknown_customers(const GivenPlan *given);
void refuse_repeats(Call *call, const Problem *problem, const GivenPlan *given);

/* The cheapest among those that are idle and can drive it; failing that, those that are one of the two. */
int32 best_vehicle(const Problem *problem, Route route, const int32 *in_use);

#endif
