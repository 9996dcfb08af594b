/* The rules that a plan breaks, in words and as the rows of cvrptw_check. */
#ifndef CVRPTW_PG_OUTPUTS_VIOLATIONS_H
#define CVRPTW_PG_OUTPUTS_VIOLATIONS_H

#include "postgres.h"

#include "model/check.h"
#include "pg/inputs/plan.h"
#include "pg/problem/stated.h"

typedef struct Violations {
    Violation *items;
    int32 count, room;
} Violations;

Violations find_violations(Call *call, const Problem *problem, const RoutePlan *plan);
/* The same without those that a history has brought about. `timed` is the stated problem, or one with later
 * closes. */
Violations find_faults(Call *call, const StatedProblem *stated, const Problem *timed, const RoutePlan *plan);
/* One warning for the required customers that are left out, and one for the rest. */
void warn_of_violations(Violations violations, bool minds_unserved, const char *hint);

const char *rule_name(Rule rule);
const char *violation_text(const StatedProblem *stated, Route route, const Violation *violation);
/* For the figures of RULE_MAX_WORK or CAUSE_MAX_WORK. */
const char *overwork_text(const StatedProblem *stated, int32 vehicle, double value, double limit);

/* With a row for each unknown customer. */
void write_violations(Call *call, const StatedProblem *stated, const GivenPlan *given);

#endif
