/* Starts an algorithm, and holds its answer against the checker. */
#include "pg/functions/method_run.h"

#include "lib/stringinfo.h"

#include "model/tidy.h"
#include "pg/outputs/violations.h"

const GivenPlan *read_initial(Scenario *scenario)
{
    if (!scenario->arguments.initial)
        return NULL;
    GivenPlan *given = CALL_NEW(scenario->call, GivenPlan, 1);
    *given = read_plan(scenario, "initial", scenario->arguments.initial);
    refuse_repeats(scenario, given);
    assign_vehicles(scenario, given, true);
    return given;
}

void check_method(const Scenario *scenario, const Method *method)
{
    const char *refused = method != METHODS[0] && scenario->arguments.initial
                              ? "initial"
                              : method_refusal(method, &scenario->problem);
    if (refused)
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("algorithm %s does not model %s", method->name, refused),
                errhint("Use algorithm => 'auto', which takes every rule."));
}

static void search(void *argument)
{
    Attempt *attempt = argument;
    Run *run = &attempt->run;
    if (attempt->method->solve(run, attempt->parameters))
        tidy_plan(run->job, run->problem, run->best, run->initial ? run->locked : NULL);
}

/* The last locked stop up to where a rule breaks, or else the first. */
static const PlanRow *blamed_row(const Attempt *attempt, Route route, const Violation *violation)
{
    const GivenPlan *given = attempt->initial;
    int32 blamed = NONE;
    for (int32 i = 0; i < route.stop_count && given && given->locked; i++)
        if (route.stops[i] != RELOAD && given->locked[route.stops[i]] &&
            (blamed == NONE || i <= violation->position))
            blamed = route.stops[i];
    for (int32 i = 0; blamed != NONE && i < given->rows.count; i++)
        if (plan_row(given, i)->stop == blamed)
            return plan_row(given, i);
    return NULL;
}

static void verify(const Attempt *attempt)
{
    const RoutePlan *plan = attempt->run.best;
    Rows violations = find_violations(attempt->scenario, plan);
    for (int32 i = 0; i < violations.count; i++) {
        const Violation *violation = (Violation *)violations.items + i;
        if (violation->rule == RULE_UNSERVED)
            continue;
        Route route = plan->routes[violation->route];
        const char *text = violation_text(attempt->scenario, route, violation);
        const PlanRow *row = blamed_row(attempt, route, violation);
        if (!row)
            elog(ERROR, "the search broke the rule %s: %s", rule_name(violation->rule), text);
        reject(ERRCODE_INVALID_PARAMETER_VALUE, plan_origin(attempt->initial, row, "locked"),
               psprintf("breaks the rule %s", rule_name(violation->rule)),
               psprintf("With only the locked stops: %s.", text), "Unlock the stop, or relax the rule.");
    }
    job_free(attempt->run.job, violations.items);
}

void attempt_run(Attempt *attempt, int32 seed, double deadline)
{
    Scenario *scenario = attempt->scenario;
    Run *run = &attempt->run;
    memset(run, 0, sizeof *run);
    run->job = scenario->call->job;
    run->problem = &scenario->problem;
    run->deadline = deadline;
    run->iteration_limit = scenario->arguments.iterations;
    run->threads = attempt->method == METHODS[0] ? scenario->arguments.threads : 1;
    run->seed = (uint32)seed;
    run->initial = attempt->initial ? attempt->initial->plan : NULL;
    run->locked = attempt->initial ? attempt->initial->locked : NULL;
    attempt->began = job_seconds(run->job);
    call_in_background(scenario->call, search, attempt, (Watch){.run = run});
    attempt->ended = job_seconds(run->job);
    verify(attempt);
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
