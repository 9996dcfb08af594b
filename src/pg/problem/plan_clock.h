/* A plan's times, on the call's clock. */
#ifndef CVRPTW_PG_PROBLEM_PLAN_CLOCK_H
#define CVRPTW_PG_PROBLEM_PLAN_CLOCK_H

#include "postgres.h"

#include "pg/inputs/plan.h"

/* The date that a plan was made for, before the clock is set. NULL if it shows none. */
const DateADT *date_of_plan(Call *call, const GivenPlan *plan, const Clock *clock);

/* Makes the two spellings of its times agree if it was made in another time zone, and warns if the call's own
 * times depend on that. */
void align_plan(GivenPlan *plan, const Clock *clock);

/* Gives each row its times as figures. */
void settle_plan_times(GivenPlan *plan, const Clock *clock);

/* After that: of a `now` on a later day than all of the plan. */
void warn_of_old_plan(const GivenPlan *plan, const Clock *clock, double now);

#endif
