/* One run of one algorithm on a problem, checked before anyone sees it. */
#ifndef CVRPTW_PG_FUNCTIONS_METHOD_RUN_H
#define CVRPTW_PG_FUNCTIONS_METHOD_RUN_H

#include "postgres.h"

#include "pg/inputs/plan.h"
#include "pg/problem/stated.h"

typedef struct MethodRun {
    Call *call;
    const Arguments *arguments;
    const StatedProblem *stated;
    const Method *method;
    Setting parameters[MAX_PARAMETERS];
    const GivenPlan *initial; /* or NULL */
    Run run;
    double began, ended; /* by job_seconds */
} MethodRun;

/* Raises feature_not_supported if the method does not model the problem. */
void check_method(const Method *method, const Problem *problem, bool has_initial);

/* Fill in the first fields. */
void run_method(MethodRun *method_run, int32 seed, double deadline);

/* JSON, with times counted from `origin`. */
char *improvements_json(const Run *run, double origin);

#endif
