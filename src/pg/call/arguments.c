/* Checks each argument and each key of `options`. */
#include "pg/call/arguments.h"

#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/syscache.h"

#include "pg/call/module.h"
#include "pg/values/key.h"

static const char *const OBJECTIVES[] = {[OBJECTIVE_VEHICLES] = "vehicles",
                                         [OBJECTIVE_DISTANCE] = "distance",
                                         [OBJECTIVE_DURATION] = "duration",
                                         [OBJECTIVE_COST] = "cost",
                                         [OBJECTIVE_PRODUCT] = "product"};

static const Parameter MAX_SNAP_DISTANCE = {.name = "max_snap_distance", .usual = 500, .most = MAX_FIGURE};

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

static _Noreturn void reject_argument(const char *name, const char *fault, const char *hint)
{
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("%s %s", name, fault),
            errhint("%s", hint));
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
                    "The objectives are vehicles, distance, duration, cost and product.");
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

static double word_value(const Parameter *parameter, const JsonbValue *given)
{
    const char *word = parameter->words;
    for (int place = 0; *word && given->type == jbvString; place++) {
        int length = (int)strcspn(word, " ");
        if (length == given->val.string.len && strncmp(word, given->val.string.val, length) == 0)
            return place;
        word += length + (word[length] == ' ');
    }
    reject_argument(psprintf("options.%s", parameter->name), "has no such value",
                    psprintf("Give one of: %s.", parameter->words));
}

static double number_value(const Parameter *parameter, const JsonbValue *given)
{
    double value = given->type == jbvNumeric
                       ? DatumGetFloat8(DirectFunctionCall1(numeric_float8_no_overflow,
                                                            NumericGetDatum(given->val.numeric)))
                       : NAN;
    if (!(value >= parameter->least && value <= parameter->most) ||
        (parameter->whole && value != floor(value)))
        reject_argument(psprintf("options.%s", parameter->name), "is out of range",
                        psprintf("Give a %s from %g to %g.", parameter->whole ? "whole number" : "number",
                                 parameter->least, parameter->most));
    return value;
}

static Setting read_setting(Jsonb *options, const Parameter *parameter)
{
    const JsonbValue *given = options ? getKeyJsonValueFromContainer(&options->root, parameter->name,
                                                                     (int)strlen(parameter->name), NULL)
                                      : NULL;
    if (!given || given->type == jbvNull)
        return parameter->list ? *parameter->list : (Setting){.value = parameter->usual};
    if (!parameter->list)
        return (Setting){.value = parameter->words ? word_value(parameter, given)
                                                   : number_value(parameter, given)};
    JsonbContainer *list = given->type == jbvBinary ? given->val.binary.data : NULL;
    Setting setting = {.count = list && JsonContainerIsArray(list) ? (int)JsonContainerSize(list) : 0};
    if (setting.count < 1 || setting.count > MAX_LIST)
        reject_argument(psprintf("options.%s", parameter->name), "is not a list",
                        psprintf("Give an array of 1 to %d numbers.", MAX_LIST));
    for (int i = 0; i < setting.count; i++)
        setting.list[i] = number_value(parameter, getIthJsonbValueFromContainer(list, i));
    return setting;
}

void read_parameters(const Arguments *arguments, const Method *method, Setting *values)
{
    for (int i = 0; method->parameters[i].name; i++) {
        values[i] = read_setting(arguments->options, &method->parameters[i]);
        if (values[i].count > 0 && values[i].count != values[0].count)
            reject_argument(psprintf("options.%s", method->parameters[i].name),
                            psprintf("is not as long as %s", method->parameters[0].name),
                            "Give each schedule an entry for each phase.");
    }
}

void check_options(const Arguments *arguments, const Method *const *methods, int count)
{
    if (!arguments->options)
        return;
    JsonbIterator *iterator = JsonbIteratorInit(&arguments->options->root);
    JsonbValue value;
    for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &value, true)) != WJB_DONE;) {
        if (token != WJB_KEY)
            continue;
        const char *key = pnstrdup(value.val.string.val, value.val.string.len);
        bool is_known = strcmp(key, MAX_SNAP_DISTANCE.name) == 0;
        const char *known = MAX_SNAP_DISTANCE.name;
        for (int i = 0; i < count; i++) {
            for (const Parameter *parameter = methods[i]->parameters; parameter->name; parameter++) {
                is_known |= strcmp(key, parameter->name) == 0;
                known = strstr(psprintf("%s,", known), psprintf(" %s,", parameter->name))
                            ? known
                            : psprintf("%s, %s", known, parameter->name);
            }
        }
        if (!is_known)
            ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("options has the unknown key %s", quoted_text(key)),
                    errhint("The keys known to this call are: %s.", known));
    }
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
    if (find_argument(call, "options", &value)) {
        arguments.options = DatumGetJsonbP(value);
        if (!JB_ROOT_IS_OBJECT(arguments.options))
            reject_argument("options", "is not a JSON object",
                            "Give one such as '{\"max_snap_distance\": 100}'.");
    }
    arguments.max_snap_distance = read_setting(arguments.options, &MAX_SNAP_DISTANCE).value;
    return arguments;
}
