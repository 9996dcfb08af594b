/* One run of one algorithm on a scenario, checked before anyone sees it. */
#ifndef CVRPTW_PG_FUNCTIONS_METHOD_RUN_H
#define CVRPTW_PG_FUNCTIONS_METHOD_RUN_H

#include "postgres.h"

#include "pg/inputs/plan.h"

typedef struct Attempt {
    Scenario *scenario;
    const Method *method;
    Setting parameters[MAX_PARAMETERS];
    const GivenPlan *initial; /* or NULL */
    Run run;
    double began, ended; /* by job_seconds */
} Attempt;

/* NULL if the call has no `initial`. */
const GivenPlan *read_initial(Scenario *scenario);

/* Raises feature_not_supported if the method does not model the scenario. */
void check_method(const Scenario *scenario, const Method *method);

/* Fill in the first fields. */
void attempt_run(Attempt *attempt, int32 seed, double deadline);

/* JSON, with times counted from `origin`. */
char *improvements_json(const Run *run, double origin);

#endif
