/* Checks each key against its Parameter. */
#include "pg/call/options.h"

#include "utils/builtins.h"

#include "pg/call/messages.h"

enum {
    MAX_SNAP_DISTANCE,
    U_TURN_TIME,
    CURB,
    RESTRICTIONS,
    TRAFFIC,
    BALANCE,
    BALANCE_SLACK,
    NOW,
    CHANGE_COST
};

static const Parameter COMMON[] = {
    {.name = "max_snap_distance", .usual = 500, .most = MAX_FIGURE},
    {.name = "u_turn_time", .most = MAX_FIGURE},
    {.name = "curb", .usual = NONE, .words = "right left"}, /* in the order of Side */
    {.name = "restrictions"},
    {.name = "traffic"},
    {.name = "balance", .usual = NONE, .words = "duration distance stops load"}, /* in the order of Balance */
    {.name = "balance_slack", .usual = NAN, .most = MAX_FIGURE},
    {.name = "now"},
    {.name = "change_cost", .most = MAX_FIGURE},
    {0}};

static const double USUAL_BALANCE_SLACK = 0.05;

static double word_value(const Parameter *parameter, const JsonbValue *given)
{
    const char *word = parameter->words;
    for (int place = 0; *word && given->type == jbvString; place++) {
        int length = (int)strcspn(word, " ");
        if (length == given->val.string.len && pg_strncasecmp(word, given->val.string.val, length) == 0)
            return place;
        word += length + (word[length] == ' ');
    }
    JsonbValue shown = *given;
    const char *text = given->type == jbvString ? pnstrdup(given->val.string.val, given->val.string.len)
                                                : JsonbToCString(NULL, &JsonbValueToJsonb(&shown)->root, 0);
    reject_argument(psprintf("options.%s", parameter->name), psprintf("%s is not known", quoted_text(text)),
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
        reject_argument(psprintf("options.%s", parameter->name),
                        isnan(value) ? "is not a number" : "is out of range",
                        psprintf("Give a %s from %g to %g.",
                                 parameter == &COMMON[U_TURN_TIME] ? "number of seconds"
                                 : parameter->whole                ? "whole number"
                                                                   : "number",
                                 parameter->least, parameter->most));
    return value;
}

/* NULL if it is not given. */
static const JsonbValue *find_option(Jsonb *json, const char *name)
{
    const JsonbValue *given =
        json ? getKeyJsonValueFromContainer(&json->root, name, (int)strlen(name), NULL) : NULL;
    return given && given->type != jbvNull ? given : NULL;
}

static Setting read_setting(Jsonb *options, const Parameter *parameter)
{
    const JsonbValue *given = find_option(options, parameter->name);
    if (!given)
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

static const char *read_input_option(Jsonb *options, const char *name)
{
    const JsonbValue *given = find_option(options, name);
    if (!given)
        return NULL;
    if (given->type != jbvString)
        reject_argument(psprintf("options.%s", name), "is not text",
                        "Give the name of a table or view, or a SELECT.");
    return pnstrdup(given->val.string.val, given->val.string.len);
}

const char *read_name_option(const Options *options, const char *name)
{
    const JsonbValue *given = find_option(options->json, name);
    if (!given)
        return NULL;
    if (given->type == jbvNumeric)
        return numeric_normalize(given->val.numeric);
    if (given->type != jbvString)
        reject_argument(psprintf("options.%s", name), "is not a name", "Give text or a number.");
    return pnstrdup(given->val.string.val, given->val.string.len);
}

Options read_options(Jsonb *json)
{
    if (json && !JB_ROOT_IS_OBJECT(json))
        reject_argument("options", "is not a JSON object",
                        "Give one such as '{\"max_snap_distance\": 100}'.");
    double word = read_setting(json, &COMMON[BALANCE]).value;
    double slack = read_setting(json, &COMMON[BALANCE_SLACK]).value;
    if (word == NONE && !isnan(slack))
        ereport(WARNING, errmsg("options.balance_slack is ignored without options.balance"),
                errhint("Give balance too, as one of: %s.", COMMON[BALANCE].words));
    else if (slack > 1 && slack <= 100)
        ereport(WARNING, errmsg("options.balance_slack looks like a percentage, but is taken as a share"),
                errdetail("It is %g, which allows %g%% more.", slack, 100 * slack),
                errhint("For %g%%, give %g. For no limit, give 1000.", slack, slack / 100));
    return (Options){.json = json,
                     .now = find_option(json, COMMON[NOW].name),
                     .change_cost = read_setting(json, &COMMON[CHANGE_COST]).value,
                     .max_snap_distance = read_setting(json, &COMMON[MAX_SNAP_DISTANCE]).value,
                     .u_turn_time = read_setting(json, &COMMON[U_TURN_TIME]).value,
                     .curb = (Side)(SIDE_RIGHT + (int)read_setting(json, &COMMON[CURB]).value),
                     .restrictions = read_input_option(json, COMMON[RESTRICTIONS].name),
                     .traffic = read_input_option(json, COMMON[TRAFFIC].name),
                     .balance = word == NONE ? BALANCE_NONE : (Balance)(BALANCE_DURATION + (int)word),
                     .balance_slack = isnan(slack) ? USUAL_BALANCE_SLACK : slack};
}

bool has_snap_option(const Options *options)
{
    return find_option(options->json, COMMON[MAX_SNAP_DISTANCE].name);
}

const char *turn_option(const Options *options)
{
    if (options->u_turn_time > 0)
        return COMMON[U_TURN_TIME].name;
    if (options->curb != SIDE_NONE)
        return COMMON[CURB].name;
    return options->restrictions ? COMMON[RESTRICTIONS].name : NULL;
}

void read_parameters(const Options *options, const Method *method, Setting *values)
{
    for (int i = 0; method->parameters[i].name; i++) {
        values[i] = read_setting(options->json, &method->parameters[i]);
        if (values[i].count > 0 && values[i].count != values[0].count)
            reject_argument(psprintf("options.%s", method->parameters[i].name),
                            psprintf("is not as long as %s", method->parameters[0].name),
                            "Give each schedule an entry for each phase.");
    }
}

static bool is_meant(const char *name, const char *key)
{
    return is_slip_of(name, key, strlen(name) >= 8 ? 2 : 1) ||
           (name == COMMON[CURB].name && is_slip_of("kerb", key, 0));
}

/* Also adds their names to `known`, each once, and notes one that the key resembles. */
static bool has_key(const Parameter *parameters, const char *key, const char **known, const char **meant)
{
    bool is_found = false;
    for (const Parameter *parameter = parameters; parameter->name; parameter++) {
        is_found |= strcmp(key, parameter->name) == 0;
        *meant = !*meant && is_meant(parameter->name, key) ? parameter->name : *meant;
        if (!*known)
            *known = parameter->name;
        else if (!strstr(psprintf("%s,", *known), psprintf(" %s,", parameter->name)))
            *known = psprintf("%s, %s", *known, parameter->name);
    }
    return is_found;
}

void check_options(const Options *options, const Method *const *methods, int count)
{
    if (!options->json)
        return;
    JsonbIterator *iterator = JsonbIteratorInit(&options->json->root);
    JsonbValue value;
    for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &value, true)) != WJB_DONE;) {
        if (token != WJB_KEY)
            continue;
        const char *key = pnstrdup(value.val.string.val, value.val.string.len);
        const char *known = NULL;
        const char *meant = NULL;
        bool is_known = has_key(COMMON, key, &known, &meant);
        for (int i = 0; i < count; i++)
            is_known |= has_key(methods[i]->parameters, key, &known, &meant);
        if (!is_known)
            ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("options has the unknown key %s", quoted_text(key)),
                    errhint("%sThe keys known to this call are: %s.",
                            meant ? psprintf("Did you mean %s? ", meant) : "", known));
    }
}
