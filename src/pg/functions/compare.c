/* cvrptw_compare: several algorithms and seeds on inputs that are read once. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/builtins.h"

#include "pg/functions/method_run.h"
#include "pg/problem/day.h"
#include "pg/problem/given_plan.h"

static int read_methods(Call *call, const Method ***methods)
{
    Datum array;
    int count = 0;
    if (!find_argument(call, "algorithms", &array))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("algorithms is NULL"),
                errhint("Give names, such as '{auto, vns}'."));
    Datum *names;
    deconstruct_array(DatumGetArrayTypeP(array), TEXTOID, -1, false, TYPALIGN_INT, &names, NULL, &count);
    *methods = palloc(sizeof(Method *) * count);
    for (int i = 0; i < count; i++)
        (*methods)[i] = find_method(TextDatumGetCString(names[i]));
    return count;
}

static void write_run(const MethodRun *method_run, int32 seed)
{
    const Run *run = &method_run->run;
    ResultRow row = result_begin(method_run->call);
    put_text(&row, method_run->method->name);
    put_integer(&row, seed, true);
    put_integer(&row, run->best->route_count, true);
    put_integer(&row, run->best->unassigned, true);
    put_figure(&row, run->best->distance);
    put_figure(&row, run->best->cost);
    put_figure(&row, method_run->ended - method_run->began);
    put_datum(&row, Int64GetDatum(run->iterations), true);
    put_json(&row, improvements_json(run, method_run->began));
    result_end(&row);
}

static void compare(Call *call)
{
    Arguments arguments = read_arguments(call);
    const Method **methods;
    int count = read_methods(call, &methods);
    check_options(&arguments.options, methods, count);
    Datum value;
    int32 runs = find_argument(call, "runs", &value) ? DatumGetInt32(value) : 1;
    if (runs < 1)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("runs is less than 1"),
                errhint("It is the number of seeds for each algorithm."));

    MethodRun *method_run = CALL_NEW(call, MethodRun, 1);
    method_run->call = call;
    method_run->arguments = &arguments;
    const StatedProblem *stated = method_run->stated = read_remaining_problem(call, &arguments);
    if (stated->sites.customers.count == 0)
        return;
    for (int i = 0; i < count; i++) {
        check_method(methods[i], &stated->problem, arguments.initial);
        read_parameters(&arguments.options, methods[i], method_run->parameters);
    }
    method_run->initial = read_initial(call, arguments.initial, stated);
    for (int i = 0; i < count; i++) {
        method_run->method = methods[i];
        read_parameters(&arguments.options, methods[i], method_run->parameters);
        for (int32 run = 0; run < runs; run++) {
            int32 seed = (int32)((uint32)arguments.seed + (uint32)run);
            JobMark mark = job_mark(call->job);
            run_method(method_run, seed, job_seconds(call->job) + arguments.time_limit);
            write_run(method_run, seed);
            job_release(call->job, mark);
            call->arena_left = 0; /* its block may be among those released */
        }
    }
}

PG_FUNCTION_INFO_V1(cvrptw_compare);
Datum cvrptw_compare(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, compare);
}
