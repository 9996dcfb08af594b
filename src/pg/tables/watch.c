/* A query often keeps the columns that ours were made from. Those are no rules that go unheeded. */
#include "pg/tables/watch.h"

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/cells/notation.h"
#include "pg/cells/sign_words.h"
#include "pg/tables/obeyed.h"
#include "pg/tables/unread_columns.h"
#include "pg/values/key_search.h"
#include "pg/values/value.h"

enum { KEPT_VALUES = 8, LONGEST_ID = 64, COUNT_DIGITS = 2 };
enum { MOST_HEEDED = 1000 }; /* rows, after which a column needs no further look */

typedef struct WatchedColumn {
    int attribute;
    Oid type;
    const char *spelling, *name;
    Signs signs;
    int resembled;                          /* the measures of our columns that its header is like */
    int heeded;                             /* rows in which our columns say the same */
    const Unit *unit;                       /* of its header */
    bool has_yes, has_no, has_other;        /* as flags */
    bool differs;                           /* in some row from the loads that are read */
    bool has_zero, has_count, has_no_count; /* as figures */
    const char *values[KEPT_VALUES];        /* the first that differ */
    int value_count;
} WatchedColumn;

struct Watch {
    const char *input;
    bool has_skills, has_vehicle_id, reads_only_ids;
    int count;
    WatchedColumn columns[FLEXIBLE_ARRAY_MEMBER];
};

static bool can_be_watched(Oid type)
{
    return is_text_type(type) || is_number_type(type) || type == BOOLOID || type == TIMEOID ||
           type == TIMETZOID || type == INTERVALOID || type == DATEOID || type_is_enum(type);
}

static int resembled_measures(const Input *input, const GivenColumn *given)
{
    int measures = 0;
    for (int i = 0; input->columns[i].name; i++)
        if (input->columns[i].flags & ANY_MEASURE && is_stated(input, i) &&
            resembles(given, &input->columns[i]))
            measures |= input->columns[i].flags & ANY_MEASURE;
    return measures;
}

void begin_watch(Input *input, const GivenColumn *given_columns)
{
    if (!input->kind)
        return;
    int count = input->description->natts;
    Watch *watch = palloc0(sizeof(Watch) + sizeof(WatchedColumn) * count);
    watch->input = input->name;
    watch->has_skills = has_column_named(input, "skills");
    watch->has_vehicle_id = has_column_named(input, "vehicle_id");
    watch->reads_only_ids = true;
    for (int i = 0; input->columns[i].name; i++)
        watch->reads_only_ids &= !input_has(input, i) || input->columns[i].flags & COLUMN_LABEL;
    for (int i = 0; i < count; i++) {
        CHECK_FOR_INTERRUPTS();
        const GivenColumn *given = &given_columns[i];
        Oid type = getBaseType(TupleDescAttr(input->description, i)->atttypid);
        if (given->is_taken || !can_be_watched(type))
            continue;
        Signs signs = signs_begin(text_as_utf8(given->spelling), *input->kind);
        if (!signs.is_harmless)
            watch->columns[watch->count++] = (WatchedColumn){i,
                                                             type,
                                                             given->spelling,
                                                             pstrdup(given->header.whole),
                                                             signs,
                                                             .unit = given->header.unit,
                                                             .resembled = resembled_measures(input, given)};
    }
    input->watch = watch->count > 0 ? watch : NULL;
}

static void note_value(Call *call, WatchedColumn *column, const char *text)
{
    bool flag = false;
    bool is_flag = !is_number_type(column->type) && read_flag(text, &flag);
    column->has_yes |= is_flag && flag;
    column->has_no |= is_flag && !flag;
    column->has_other |= !is_flag;
    size_t digits = strspn(text, "0123456789");
    bool is_count = digits <= COUNT_DIGITS && !text[digits];
    bool is_zero = is_count && strspn(text, "0") == digits;
    column->has_zero |= is_zero;
    column->has_count |= is_count && !is_zero;
    column->has_no_count |= !is_count;
    for (int i = 0; i < column->value_count; i++)
        if (strcmp(column->values[i], text) == 0)
            return;
    if (column->value_count < KEPT_VALUES)
        column->values[column->value_count++] = strlen(text) > LONGEST_ID ? "" : call_strdup(call, text);
}

void watch_row(const Input *input)
{
    const TupleTableSlot *slot = input->slot;
    for (int i = 0; i < input->watch->count; i++) {
        WatchedColumn *column = &input->watch->columns[i];
        bool is_all_flags = !column->has_other && !(column->has_yes && column->has_no);
        if (!is_all_flags && !signs_want_more(&column->signs))
            continue;
        const char *text = slot->tts_isnull[column->attribute]
                               ? ""
                               : datum_text(slot->tts_values[column->attribute], column->type);
        column->has_no |= !*text;
        if (!*text)
            continue;
        note_value(input->call, column, text);
        if (!signs_want_more(&column->signs))
            continue;
        text = text_as_utf8(text);
        if (!column->has_no_count && !column->differs)
            column->differs = !is_among_loads(input, text);
        Sign sign = cell_sign(&column->signs, text);
        bool is_heeded =
            sign != SIGN_NONE && is_obeyed(input, sign, text, column->signs.unit, column->resembled);
        /* A row that heeds it says nothing of the others. */
        if (!is_heeded)
            signs_count(&column->signs, sign);
        else if (++column->heeded >= MOST_HEEDED)
            column->signs.is_harmless = true;
    }
}

static void warn_of_sign(const Watch *watch, const WatchedColumn *column, Sign sign)
{
    ereport(WARNING,
            errmsg("column %s of %s is ignored: %s", quote_identifier(column->spelling), watch->input,
                   sign_reason(sign)),
            errhint("%s", sign_hint(sign, column->signs.kind)));
}

void warn_of_signs(const Input *input)
{
    for (int i = 0; i < input->watch->count; i++) {
        const WatchedColumn *column = &input->watch->columns[i];
        if (column_sign(&column->signs) != SIGN_NONE)
            warn_of_sign(input->watch, column, column_sign(&column->signs));
    }
}

/* Ids such as 1 and A are those of anything. */
static bool names_vehicles(const WatchedColumn *column, const Rows *vehicles)
{
    for (int i = 0; i < column->value_count; i++) {
        Key id = key_from_text(column->values[i]);
        if (id.kind != KEY_TEXT || strlen(id.text) < 2 || find_key(vehicles, id) == NONE)
            return false;
    }
    return column->value_count > 0;
}

void warn_of_vehicle_ids(const Watch *watch, const Rows *vehicles)
{
    for (int i = 0; watch && !watch->has_vehicle_id && i < watch->count; i++)
        if (column_sign(&watch->columns[i].signs) == SIGN_NONE &&
            names_vehicles(&watch->columns[i], vehicles))
            warn_of_sign(watch, &watch->columns[i], SIGN_VEHICLE);
}

void warn_of_customer_profiles(const Watch *customers)
{
    for (int i = 0; customers && i < customers->count; i++)
        if (strcmp(customers->columns[i].name, "profile") == 0 && customers->columns[i].value_count > 0)
            ereport(WARNING,
                    errmsg("column %s of customers is ignored: a profile only says which legs a vehicle has",
                           quote_identifier(customers->columns[i].spelling)),
                    errhint("To have a customer served by some vehicles only, give both a column skills."));
}

/* One side may say it in figures, as a vehicle with 0 places for a wheelchair does. */
static bool is_skill(const WatchedColumn *need, const WatchedColumn *offer)
{
    bool is_needed = need->has_yes && !need->has_other;
    bool is_lacking = offer->has_no && !offer->has_other;
    return (is_needed && (is_lacking || (offer->has_zero && !offer->has_no_count))) ||
           (is_lacking && need->has_count && !need->has_no_count);
}

/* Small whole numbers under a plural, such as "Dogs". */
static bool is_counted_load(const WatchedColumn *need, const WatchedColumn *offer)
{
    size_t length = strlen(need->name);
    bool is_plural = length > 3 && need->name[length - 1] == 's' && !strchr("sui", need->name[length - 2]);
    return is_plural && !need->unit && need->has_count && !need->has_no_count &&
           (offer->has_count || offer->has_zero) && !offer->has_no_count && offer->differs;
}

static void warn_of_shared(const WatchedColumn *column, const char *rule, const char *hint)
{
    ereport(WARNING,
            errmsg("column %s of customers and of vehicles is ignored: is it a %s?",
                   quote_identifier(column->spelling), rule),
            errhint("%s", hint));
}

void warn_of_shared_columns(const Watch *customers, const Watch *vehicles)
{
    for (int i = 0; customers && vehicles && i < customers->count; i++) {
        CHECK_FOR_INTERRUPTS();
        const WatchedColumn *need = &customers->columns[i];
        if (need->signs.names_active || need->signs.names_cancelled)
            continue;
        for (const WatchedColumn *offer = vehicles->columns; offer < vehicles->columns + vehicles->count;
             offer++) {
            if (strcmp(need->name, offer->name) != 0)
                continue;
            if (!customers->has_skills && is_skill(need, offer))
                warn_of_shared(need, "skill",
                               "If so, give both a column skills, with a name for it where it says yes.");
            else if (is_counted_load(need, offer))
                warn_of_shared(need, "load",
                               "If so, give demand and capacity as arrays, with an entry for it.");
        }
    }
}

void warn_of_unread_fleet(const Watch *vehicles)
{
    for (int i = 0; vehicles && vehicles->reads_only_ids && i < vehicles->count; i++) {
        const WatchedColumn *column = &vehicles->columns[i];
        if (column->signs.has_figure) {
            ereport(WARNING, errmsg("only the ids of vehicles are read, so their capacity is unlimited"),
                    errhint("Give a query with some column AS capacity, or the argument capacity."));
            return;
        }
    }
}
