/* A call with options.now, as the problem of the rest of its day. */
#ifndef CVRPTW_PG_PROBLEM_DAY_H
#define CVRPTW_PG_PROBLEM_DAY_H

#include "postgres.h"

#include "day/remainder.h"
#include "pg/problem/stated.h"

struct StatedDay {
    const StatedProblem *whole; /* its `plan` has the rows that entries are numbered by */
    const Remainder *remainder;
    int32 *route_rows; /* the first row of each of the day's routes */
    Key *vehicles;     /* as each of them is told in results */
};

/*
 * As read_problem. With options.now, or options.change_cost and a plan, it is the problem of what is left to
 * do, with its `day` and what is left of the `plan`. Each vehicle that is under way has a route in that,
 * which begins with its anchor.
 */
const StatedProblem *read_remaining_problem(Call *call, const Arguments *arguments);

/* The stated problem, in which goods on board and locked stops may be as late as their rows say that they
 * are. */
const Problem *with_announced_lateness(Call *call, const StatedProblem *stated, const GivenPlan *given);

/* There are customers, or a history. */
static inline bool has_rows(const StatedProblem *stated)
{
    return stated->sites.customers.count > 0 || stated->day;
}

#endif
