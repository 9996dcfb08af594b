/* What the inputs say that a day under way overrules, or cannot use. */
#ifndef CVRPTW_PG_PROBLEM_DAY_DOUBTS_H
#define CVRPTW_PG_PROBLEM_DAY_DOUBTS_H

#include "postgres.h"

#include "day/remainder.h"
#include "pg/problem/stated.h"

/* `vehicles` has the id for each of the day's routes. */
void warn_of_day(Call *call, const StatedProblem *whole, const Remainder *remainder, const Key *vehicles);

const char *shortage_text(const StatedProblem *whole, Shortage shortage);

#endif
