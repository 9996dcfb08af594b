/* Checks each argument. */
#include "pg/call/arguments.h"

#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/syscache.h"

#include "pg/call/messages.h"
#include "pg/call/module.h"

static const char *const OBJECTIVES[] = {
    [OBJECTIVE_VEHICLES] = "vehicles", [OBJECTIVE_DISTANCE] = "distance", [OBJECTIVE_DURATION] = "duration",
    [OBJECTIVE_COST] = "cost",         [OBJECTIVE_PRODUCT] = "product",   [OBJECTIVE_MAKESPAN] = "makespan"};

bool find_argument(const Call *call, const char *name, Datum *value)
{
    FunctionCallInfo fcinfo = call->fcinfo;
    HeapTuple function = SearchSysCache1(PROCOID, ObjectIdGetDatum(fcinfo->flinfo->fn_oid));
    Oid *types;
    char **names;
    char *modes;
    get_func_arg_info(function, &types, &names, &modes);
    ReleaseSysCache(function);
    for (int i = 0; i < PG_NARGS(); i++) {
        if (strcmp(names[i], name) == 0 && !PG_ARGISNULL(i)) {
            *value = PG_GETARG_DATUM(i);
            return true;
        }
    }
    return false;
}

static const char *text_argument(const Call *call, const char *name)
{
    Datum value;
    return find_argument(call, name, &value) ? TextDatumGetCString(value) : NULL;
}

void require_argument(const char *value, const char *name)
{
    if (!value)
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("%s is NULL", name),
                errhint("Give the name of a table or view, or a SELECT."));
}

const char *objective_name(Objective objective)
{
    return OBJECTIVES[objective];
}

static int find_objective(const char *name)
{
    for (int i = 0; i < (int)lengthof(OBJECTIVES); i++)
        if (pg_strcasecmp(name, OBJECTIVES[i]) == 0)
            return i;
    reject_argument("objective", psprintf("%s is not known", quoted_text(name)),
                    "The objectives are vehicles, distance, duration, cost, product and makespan.");
}

const Method *find_method(const char *name)
{
    StringInfoData names;
    initStringInfo(&names);
    for (const Method *const *method = METHODS; *method; method++) {
        if (pg_strcasecmp(name, (*method)->name) == 0)
            return *method;
        appendStringInfo(&names, "%s%s", names.len > 0 ? ", " : "", (*method)->name);
    }
    reject_argument("algorithm", psprintf("%s is not known", quoted_text(name)),
                    psprintf("The algorithms are %s.", names.data));
}

static void read_limits(const Call *call, Arguments *arguments)
{
    Datum value;
    if (find_argument(call, "time_limit", &value)) {
        arguments->time_limit =
            DatumGetFloat8(DirectFunctionCall2(interval_part, CStringGetTextDatum("epoch"), value));
        if (arguments->time_limit < 0)
            reject_argument("time_limit", "is negative", "Give a time such as '10 s'.");
    }
    if (find_argument(call, "iterations", &value)) {
        if (DatumGetInt64(value) < 0)
            reject_argument("iterations", "is negative", "Give 0 for the first plan found, or more.");
        arguments->iterations = Min(DatumGetInt64(value), (int64)MAX_FIGURE);
    }
    if (find_argument(call, "threads", &value))
        arguments->threads = DatumGetInt32(value);
    if (arguments->threads < 1)
        reject_argument("threads", "is less than 1", "Leave it NULL for the setting cvrptw.threads.");
    arguments->threads = Min(arguments->threads, settings.max_threads);
}

Arguments read_arguments(Call *call)
{
    Arguments arguments = {.plan = text_argument(call, "plan"),
                           .customers = text_argument(call, "customers"),
                           .depots = text_argument(call, "depots"),
                           .vehicles = text_argument(call, "vehicles"),
                           .time_windows = text_argument(call, "time_windows"),
                           .matrix = text_argument(call, "matrix"),
                           .roads = text_argument(call, "roads"),
                           .breaks = text_argument(call, "breaks"),
                           .initial = text_argument(call, "initial"),
                           .places = text_argument(call, "places"),
                           .capacity = NAN,
                           .speed = NAN,
                           .objective = NONE,
                           .time_limit = INFINITY,
                           .iterations = -1,
                           .threads = settings.threads};
    read_limits(call, &arguments);
    Datum value;
    if (find_argument(call, "capacity", &value)) {
        arguments.capacity = DatumGetFloat8(value);
        if (!(arguments.capacity >= 0) || (arguments.capacity > MAX_FIGURE && !isinf(arguments.capacity)))
            reject_argument("capacity", "is not a number from 0 to 1e15", "Leave it NULL for no limit.");
    }
    if (find_argument(call, "speed", &value)) {
        arguments.speed = DatumGetFloat8(value);
        if (!(arguments.speed >= 1e-9 && arguments.speed <= 1e9))
            reject_argument("speed", "is not a number from 1e-9 to 1e9",
                            "It is in km/h for places on the Earth.");
    }
    if (find_argument(call, "objective", &value))
        arguments.objective = find_objective(TextDatumGetCString(value));
    if (find_argument(call, "seed", &value))
        arguments.seed = DatumGetInt32(value);
    if (find_argument(call, "plan_date", &value)) {
        DateADT *date = CALL_NEW(call, DateADT, 1);
        *date = DatumGetDateADT(value);
        arguments.plan_date = date;
    }
    arguments.options = read_options(find_argument(call, "options", &value) ? DatumGetJsonbP(value) : NULL);
    return arguments;
}
