/* cvrptw_solve, and what cvrptw_last_solve tells of it. */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/memutils.h"

#include "model/rules/families.h"
#include "pg/functions/method_run.h"
#include "pg/outputs/overruns.h"
#include "pg/outputs/stops.h"
#include "pg/problem/given_plan.h"

/* What writing the rows takes, and so how much sooner than time_limit the search ends. */
static const double SECONDS_FOR_A_STOP = 1e-5;
static const double SECONDS_FOR_A_ROAD_LEG = 1e-4;

static struct {
    const char *algorithm; /* NULL until a call has ended well */
    const char *objective, *stop_reason;
    int32 customers, vehicles, unassigned, threads, vehicles_lower_bound;
    double distance, cost, read_seconds, travel_seconds, search_seconds, total_seconds;
    int64 iterations, peak_memory;
    char *improvements;
} last;

static void remember(const MethodRun *method_run)
{
    static const char *const reasons[] = {
        [STOP_FINISHED] = "finished", [STOP_TIME_LIMIT] = "time_limit", [STOP_ITERATIONS] = "iterations"};
    const StatedProblem *stated = method_run->stated;
    const Run *run = &method_run->run;
    const RoutePlan *best = run->best ? run->best : &(RoutePlan){0};
    char *improvements = MemoryContextStrdup(TopMemoryContext, improvements_json(run, 0));
    if (last.improvements)
        pfree(last.improvements);
    last.improvements = improvements;
    last.algorithm = method_run->method->name;
    last.objective = objective_name(stated->problem.objective);
    last.stop_reason = reasons[run->stop_reason];
    last.customers = stated->sites.customers.count;
    last.vehicles = best->route_count;
    last.unassigned = best->unassigned;
    last.threads = run->threads;
    last.vehicles_lower_bound = run->best ? fewest_routes_bound(&stated->problem) : 0;
    last.distance = best->distance;
    last.cost = best->cost;
    last.read_seconds = method_run->began - stated->travel_seconds;
    last.travel_seconds = stated->travel_seconds;
    last.search_seconds = method_run->ended - method_run->began;
    last.total_seconds = job_seconds(method_run->call->job);
    last.iterations = run->iterations;
    last.peak_memory = (int64)job_memory_peak(method_run->call->job);
}

/* The search knew only the rest of it. */
static void remember_whole_day(const StatedDay *day, PlanTotals totals)
{
    last.customers = day->whole->sites.customers.count;
    last.vehicles = totals.routes;
    last.unassigned = totals.unassigned;
    last.distance = totals.distance;
    last.cost = totals.cost;
}

static void solve(Call *call)
{
    last.algorithm = NULL;
    Arguments arguments = read_arguments(call);
    MethodRun *method_run = CALL_NEW(call, MethodRun, 1);
    method_run->call = call;
    method_run->arguments = &arguments;
    Datum name;
    method_run->method =
        find_argument(call, "algorithm", &name) ? find_method(TextDatumGetCString(name)) : METHODS[0];
    check_options(&arguments.options, &method_run->method, 1);
    read_parameters(&arguments.options, method_run->method, method_run->parameters);
    if (arguments.objective == NONE && method_run->method != METHODS[0])
        arguments.objective = method_run->method->objective;

    const StatedProblem *stated = method_run->stated = read_remaining_problem(call, &arguments);
    method_run->began = method_run->ended = job_seconds(call->job);
    PlanTotals totals = {0};
    if (has_rows(stated)) {
        check_method(method_run->method, &stated->problem, arguments.initial);
        method_run->initial = read_initial(call, arguments.initial, stated);
        double writing = (stated->day ? stated->day->whole : stated)->sites.customers.count *
                         (stated->roads ? SECONDS_FOR_A_ROAD_LEG : SECONDS_FOR_A_STOP);
        run_method(method_run, arguments.seed, larger(arguments.time_limit - writing, 1e-9));
        totals = write_stops(call, stated, method_run->run.problem, method_run->run.best, NULL);
        if (stated->day)
            warn_of_overruns(call, stated, method_run->run.problem, method_run->run.best);
    }
    remember(method_run);
    if (stated->day)
        remember_whole_day(stated->day, totals);
}

PG_FUNCTION_INFO_V1(cvrptw_solve);
Datum cvrptw_solve(PG_FUNCTION_ARGS)
{
    PG_TRY();
    {
        call_perform(fcinfo, solve);
    }
    PG_CATCH();
    {
        last.algorithm = NULL; /* an input may have made a call that ended well */
        PG_RE_THROW();
    }
    PG_END_TRY();
    return (Datum)0;
}

static void recall(Call *call)
{
    if (!last.algorithm)
        return;
    ResultRow row = result_begin(call);
    put_text(&row, last.algorithm);
    put_text(&row, last.objective);
    put_integer(&row, last.customers, true);
    put_integer(&row, last.vehicles, true);
    put_integer(&row, last.unassigned, true);
    put_figure(&row, last.distance);
    put_figure(&row, last.cost);
    put_figure(&row, last.read_seconds);
    put_figure(&row, last.travel_seconds);
    put_figure(&row, last.search_seconds);
    put_figure(&row, last.total_seconds);
    put_datum(&row, Int64GetDatum(last.iterations), true);
    put_integer(&row, last.threads, true);
    put_text(&row, last.stop_reason);
    put_integer(&row, last.vehicles_lower_bound, true);
    put_datum(&row, Int64GetDatum(last.peak_memory), true);
    put_json(&row, last.improvements);
    result_end(&row);
}

PG_FUNCTION_INFO_V1(cvrptw_last_solve);
Datum cvrptw_last_solve(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, recall);
}
