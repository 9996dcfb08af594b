/* Starts an algorithm, and holds its answer against the checker. */
#include "pg/functions/method_run.h"

#include "lib/stringinfo.h"

#include "day/replan.h"
#include "model/tidy.h"
#include "pg/call/background.h"
#include "pg/outputs/violations.h"
#include "pg/problem/day.h"

/* NULL if it takes the call. */
static const char *refusal(const Method *method, const Problem *problem, bool has_initial)
{
    if (method == METHODS[0])
        return NULL;
    if (has_initial)
        return "initial";
    if (problem->balance != BALANCE_NONE)
        return "balance";
    return problem->objective == OBJECTIVE_MAKESPAN ? "the objective makespan"
                                                    : method_refusal(method, problem);
}

void check_method(const Method *method, const Problem *problem, bool has_initial)
{
    const char *refused = refusal(method, problem, has_initial);
    if (refused)
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("algorithm %s does not model %s", method->name, refused),
                errhint("Use algorithm => 'auto', which takes every rule."));
}

static void search(void *argument)
{
    MethodRun *method_run = argument;
    Run *run = &method_run->run;
    const StatedDay *day = method_run->stated->day;
    if (day && run->initial && !replan_prepare(run, day->remainder))
        return;
    if (!method_run->method->solve(run, method_run->parameters))
        return;
    const double found = run->best->cost;
    tidy_plan(run->job, run->problem, run->best, run->initial ? run->locked : NULL);
    if (exceeds(found, run->best->cost))
        run_note_best(run);
}

/* The last locked stop up to where a rule breaks, or else the first. */
static const PlanRow *blamed_row(const MethodRun *method_run, Route route, const Violation *violation)
{
    const GivenPlan *given = method_run->initial;
    int32 blamed = NONE;
    const bool has_anchor = method_run->run.problem->vehicles[route.vehicle].under_way;
    for (int32 i = has_anchor; i < route.stop_count && given && given->locked; i++)
        if (route.stops[i] != RELOAD && given->locked[route.stops[i]] &&
            (blamed == NONE || i <= violation->position))
            blamed = route.stops[i];
    for (int32 i = 0; blamed != NONE && i < given->rows.count; i++)
        if (plan_row(given, i)->stop == blamed)
            return plan_row(given, i);
    return NULL;
}

static void verify(const MethodRun *method_run)
{
    const RoutePlan *plan = method_run->run.best;
    Violations violations = find_violations(method_run->call, method_run->run.problem, plan);
    for (int32 i = 0; i < violations.count; i++) {
        const Violation *violation = &violations.items[i];
        if (violation->rule == RULE_UNSERVED)
            continue;
        Route route = plan->routes[violation->route];
        const char *text = violation_text(method_run->stated, route, violation);
        const PlanRow *row = blamed_row(method_run, route, violation);
        if (!row)
            elog(ERROR, "the search broke the rule %s: %s", rule_name(violation->rule), text);
        reject(ERRCODE_INVALID_PARAMETER_VALUE, plan_origin(method_run->initial, row, "locked"),
               psprintf("breaks the rule %s", rule_name(violation->rule)),
               psprintf("With only the locked stops: %s.", text), "Unlock the stop, or relax the rule.");
    }
    job_free(method_run->run.job, violations.items);
}

void run_method(MethodRun *method_run, int32 seed, double deadline)
{
    Run *run = &method_run->run;
    memset(run, 0, sizeof *run);
    run->job = method_run->call->job;
    run->problem = &method_run->stated->problem;
    run->deadline = deadline;
    run->iteration_limit = method_run->arguments->iterations;
    run->threads = method_run->method == METHODS[0] ? method_run->arguments->threads : 1;
    run->seed = (uint32)seed;
    run->initial = method_run->initial ? method_run->initial->plan : NULL;
    run->locked = method_run->initial ? method_run->initial->locked : NULL;
    method_run->began = job_seconds(run->job);
    call_in_background(method_run->call, search, method_run, (ProgressSource){.run = run});
    method_run->ended = job_seconds(run->job);
    verify(method_run);
}

char *improvements_json(const Run *run, double origin)
{
    StringInfoData json;
    initStringInfo(&json);
    appendStringInfoChar(&json, '[');
    for (int32 i = 0; i < run->improvement_count; i++) {
        const Improvement *step = &run->improvements[i];
        appendStringInfo(&json,
                         "%s{\"seconds\": %.6f, \"iteration\": " INT64_FORMAT
                         ", \"vehicles\": %d, \"unassigned\": %d, \"distance\": %.15g, \"cost\": %.15g}",
                         i > 0 ? ", " : "", step->seconds - origin, (int64)step->iteration, step->routes,
                         step->unassigned, step->distance, step->cost);
    }
    appendStringInfoChar(&json, ']');
    return json.data;
}
