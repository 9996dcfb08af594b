/* A column that plainly states a rule, and is not read, gets one warning. */
#include "pg/tables/unread_columns.h"

#include "miscadmin.h"
#include "utils/builtins.h"

#include "pg/call/arguments.h"
#include "pg/cells/notation.h"
#include "pg/cells/sign_words.h"
#include "pg/tables/obeyed.h"
#include "pg/tables/stray_rules.h"
#include "pg/values/unicode.h"

/* Each is a letter or two away from a name of ours. */
static const char *const OTHER_WORDS = "price county note_id stop_time";

static bool matches(const char *pattern, size_t span, const char *name)
{
    bool any_start = span > 0 && *pattern == '*';
    bool any_end = span > 1 && pattern[span - 1] == '*';
    size_t core = span - any_start - any_end;
    size_t length = strlen(name);
    for (size_t at = 0; at + core <= length && (any_start || at == 0); at++)
        if (strncmp(name + at, pattern + any_start, core) == 0 && (any_end || at + core == length))
            return true;
    return false;
}

typedef enum UnitPlace { NO_UNIT, UNIT_AFTER_NAME, UNIT_IN_BRACKETS } UnitPlace;

static bool is_listed(const char *patterns, const char *name, UnitPlace unit)
{
    while (patterns && *patterns) {
        size_t span = strcspn(patterns, " ");
        char last = patterns[span - 1];
        UnitPlace needed = last == ']' ? UNIT_IN_BRACKETS : last == ')' ? UNIT_AFTER_NAME : NO_UNIT;
        if (unit >= needed && matches(patterns, span - (needed == NO_UNIT ? 0 : 2), name))
            return true;
        patterns += span + (patterns[span] == ' ');
    }
    return false;
}

static bool is_misspelt(const char *right, const char *name)
{
    const size_t length = strlen(right);
    return !place_among(OTHER_WORDS, name) && is_slip_of(right, name, length >= 10 ? 2 : length >= 5);
}

/* "demandkg". */
static bool has_unit_attached(const Column *column, const char *name)
{
    size_t length = strlen(column->name);
    const Unit *unit = strncmp(name, column->name, length) == 0 ? unit_named(name + length) : NULL;
    Scale scale;
    return unit && find_scale(column->flags, unit, NULL, 1, &scale);
}

/* A limit "per day" is still that limit. */
static GivenColumn for_one_day(const GivenColumn *given, const Column *column)
{
    GivenColumn daily = *given;
    if (daily.header.per == unit_named("day") && !(column->flags & COLUMN_MONEY))
        daily.header.per = NULL;
    return daily;
}

static bool is_synonym(const GivenColumn *given, const Column *column)
{
    GivenColumn daily = for_one_day(given, column);

    const Header *header = &daily.header;
    UnitPlace unit = !header->unit && !header->per                      ? NO_UNIT
                     : strpbrk(given->spelling, "([") && !*header->note ? UNIT_IN_BRACKETS
                                                                        : UNIT_AFTER_NAME;
    Scale scale;
    bool fits = !header_is_word(header) && header_fits(&daily, column, &scale);
    return place_among(column->mistakes, header->whole) ||
           (fits && is_listed(column->mistakes, header->name, unit));
}

bool resembles(const GivenColumn *given, const Column *column)
{
    const Header *header = &given->header;
    Scale scale;
    if (strcmp(header->name, column->name) == 0 || place_among(column->aliases, header->name))
        return header->unit != unit_named("day") && (column->flags & ANY_MEASURE || !header->unit);
    return is_synonym(given, column) || is_misspelt(column->name, header->whole) ||
           has_unit_attached(column, header->whole) ||
           (header_fits(given, column, &scale) && is_misspelt(column->name, header->name));
}

/* Our name for it, with the header's unit. */
static const char *right_name(const GivenColumn *given, const Column *column)
{
    GivenColumn daily = for_one_day(given, column);
    const Header *header = &daily.header;
    Scale scale;
    if (!header_fits(&daily, column, &scale) || !scale.is_stated || column->flags & COLUMN_WINDOW)
        return column->name;
    if (!header->per || column->flags & COLUMN_MONEY)
        return header->unit ? psprintf("\"%s (%s)\"", column->name, header->unit->symbol) : column->name;
    return psprintf("\"%s (%s%s%s%s)\"", column->name, header->unit ? header->unit->symbol : "",
                    header->unit ? "/" : "per ",
                    header->per_count == 1 ? "" : psprintf("%g ", header->per_count), header->per->symbol);
}

static void warn_of_ignored(const Input *input, GivenColumn *given, const char *why, const char *hint)
{
    given->is_taken = true;
    ereport(WARNING, errcode(ERRCODE_WARNING),
            errmsg("column %s of %s is ignored: %s", quote_identifier(given->spelling), input->name, why),
            errhint("%s", hint));
}

bool is_stated(const Input *input, int column)
{
    const Column *columns = input->columns;
    if (columns[column].flags & COLUMN_WINDOW)
        return input_has(input, column - 2) || input_has(input, column - 1) || input_has(input, column);
    for (int window = column + 1; window <= column + 2 && columns[window].name; window++)
        if (columns[window].flags & COLUMN_WINDOW && input_has(input, window))
            return true;
    return input_has(input, column);
}

/* "Pickup weight" is a weight, but no demand. */
static bool suits_next_load(const GivenColumn *given, const Column *column)
{
    return column->flags & COLUMN_LOAD && column[LOAD_COLUMN_COUNT].flags & COLUMN_LOAD &&
           resembles(given, &column[LOAD_COLUMN_COUNT]);
}

/* "Setup (min)" is a duration, but a later column has that very word among its mistakes. */
static bool suits_later_column(const GivenColumn *given, const Column *column)
{
    if (place_among(column->mistakes, given->header.name) ||
        place_among(column->mistakes, given->header.whole))
        return false;
    for (const Column *later = column + 1; later->name; later++)
        if (later->flags & column->flags & (COLUMN_DURATION | COLUMN_TIME_RATE) &&
            place_among(later->mistakes, given->header.name) && is_synonym(given, later))
            return true;
    return false;
}

static bool has_unknown_unit(const GivenColumn *given, const Column *column)
{
    return column->flags & ANY_MEASURE && header_has_unknown_unit(&given->header) &&
           !(column->flags & (COLUMN_FIGURE | COLUMN_WINDOW));
}

static void warn_of_unknown_unit(const Input *input, GivenColumn *given, const Column *column)
{
    warn_of_ignored(input, given, "its unit is not known", unknown_unit_hint(column->name, column->flags));
}

static bool is_required(const Input *input, const Column *column)
{
    for (int i = 0; input->columns[i].name && column->flags & COLUMN_TIME; i++)
        if (input->columns[i].flags & COLUMN_OR_WINDOW && input_has(input, i))
            return false;
    return column->flags & COLUMN_REQUIRED;
}

/* Under its plain name a rate is for each second or metre, which people seldom mean. */
static const char *renaming_hint(const GivenColumn *given, const Column *column)
{
    const char *spelling = quote_identifier(given->spelling);
    bool is_for_time = column->flags & COLUMN_TIME_RATE;
    if (!(column->flags & (COLUMN_TIME_RATE | COLUMN_DISTANCE_RATE)) || given->header.per ||
        !is_synonym(given, column) || is_listed("unit_*", given->header.name, NO_UNIT))
        return psprintf("Give a query with %s AS %s.", spelling, right_name(given, column));
    return psprintf("If it is a cost for each %s, give a query with %s AS \"%s (per %s)\", and likewise for "
                    "another unit. A flat sum or a factor is no such rate.",
                    is_for_time ? "hour" : "kilometre", spelling, column->name, is_for_time ? "h" : "km");
}

static void report_missing(const Input *input, const Column *column, GivenColumn *given_columns)
{
    const char *missing = psprintf("column %s", column->name);
    for (int i = 0; i < input->description->natts; i++) {
        CHECK_FOR_INTERRUPTS();
        if (given_columns[i].is_taken || !resembles(&given_columns[i], column) ||
            suits_next_load(&given_columns[i], column) || suits_later_column(&given_columns[i], column))
            continue;
        if (has_unknown_unit(&given_columns[i], column)) {
            if (is_required(input, column))
                reject_missing_column(input, psprintf("%s in a unit that is known", missing),
                                      unknown_unit_hint(column->name, column->flags));
            warn_of_unknown_unit(input, &given_columns[i], column);
            continue;
        }
        const char *hint = renaming_hint(&given_columns[i], column);
        if (is_required(input, column))
            reject_missing_column(input, missing, hint);
        warn_of_ignored(input, &given_columns[i], psprintf("did you mean %s?", column->name), hint);
    }
    if (is_required(input, column))
        reject_missing_column(input, missing, psprintf("Give a query with some column AS %s.", column->name));
}

/* Gives the one digit of "Time window 2" or "tw2_open", and the rest. 0 if it has none, or more. */
static int cut_number(const GivenColumn *given, GivenColumn *rest)
{
    const char *name = given->header.name;
    size_t at = strcspn(name, "0123456789");
    if (!name[at] || strpbrk(name + at + 1, "0123456789"))
        return 0;
    *rest = *given;
    strlcpy(rest->header.name, name, at + 1 - (at > 0 && name[at - 1] == '_'));
    strlcat(rest->header.name, name + at + 1, HEADER_SIZE);
    strlcpy(rest->header.whole, rest->header.name, HEADER_SIZE);
    return name[at] - '0';
}

/* "Volume" beside "Demand (kg)", but not "Weight", which may be the same thing. */
static bool is_spare_load(const Input *input, int column, const GivenColumn *given)
{
    const Header *header = &given->header;
    GivenColumn rest;
    bool is_numbered = cut_number(given, &rest) > 0 && resembles(&rest, &input->columns[column]);
    if (is_numbered || !resembles(given, &input->columns[column]))
        return is_numbered;
    const Unit *unit = header->unit;
    if (!unit && is_listed("*volume* vol cube", header->name, NO_UNIT))
        unit = unit_named("m3");
    else if (!unit && is_listed("*weight*", header->name, NO_UNIT) && notation_of(input, column)->scale.unit)
        unit = unit_named("kg");
    if (!unit || !unit_is_load(unit))
        return false;
    for (int i = column; i < column + LOAD_COLUMN_COUNT; i++) {
        const Unit *read = notation_of(input, i)->scale.unit;
        if (read && !isnan(unit_ratio(unit, read)))
            return false;
    }
    return true;
}

static bool is_given(const Input *input, const char *argument)
{
    Datum value;
    return find_argument(input->call, argument, &value);
}

/* For a header that is no missing column. */
static void report_spare(Input *input, int column, GivenColumn *given_columns, int attribute)
{
    const Column *ours = &input->columns[column];
    GivenColumn *given = &given_columns[attribute];
    InputNotation *notation = input->notation;
    GivenColumn rest;
    Scale scale;
    /* Beside a weight, that was probably made from it. Beside pallets it is a load of its own. */
    if (has_unknown_unit(given, ours) && strcmp(given->header.name, ours->name) == 0 &&
        ours->flags & COLUMN_LOAD && notation_of(input, column)->scale.unit &&
        notation_of(input, column)->scale.unit->kind == UNIT_COUNT) {
        warn_of_unknown_unit(input, given, ours);
    } else if (ours->flags & COLUMN_LOAD && input_has(input, column) && is_spare_load(input, column, given)) {
        given->is_taken = true;
        if (notation->spare_load_count < MAX_SPARE_LOADS)
            notation->spare_loads[notation->spare_load_count++] =
                (SpareLoad){attribute, given->spelling, given->header.unit, false};
    } else if (notation_of(input, column)->is_on_trial && header_means(given, ours, &scale)) {
        warn_of_ignored(
            input, given,
            psprintf("%s is read from %s", ours->name, quote_identifier(input->bindings[column].name)),
            "Select only one of them.");
    } else if (ours->flags & (COLUMN_TIME | COLUMN_WINDOW | COLUMN_LOAD) &&
               cut_number(given, &rest) > is_stated(input, column) && resembles(&rest, ours) &&
               (ours->flags & COLUMN_LOAD || !is_given(input, "time_windows"))) {
        warn_of_ignored(
            input, given, psprintf("is it a further %s?", ours->name),
            ours->flags & COLUMN_LOAD
                ? psprintf("Give several loads as an array named %s.", ours->name)
                : "Give a customer's windows in one cell of time_window, or as rows of time_windows.");
    } else if (ours->flags & COLUMN_ARGUMENT && !is_given(input, ours->name) &&
               is_listed(ours->mistakes, given->header.name, NO_UNIT)) {
        warn_of_ignored(input, given, psprintf("%s is an argument", ours->name),
                        psprintf("Give it as %s => ..., or leave the column out.", ours->name));
    }
}

/* Not for one that a column of ours was probably made from. */
static void report_unknown_rule(const Input *input, const Column *rules, GivenColumn *given)
{
    if (!is_listed(rules->mistakes, given->header.whole, NO_UNIT))
        return;
    for (const Column *column = input->columns; column->name; column++)
        if (column != rules && resembles(given, column))
            return;
    warn_of_ignored(input, given, "there is no such rule",
                    "State it by way of another column, such as skills, or leave it out.");
}

/* These look like a duration of this input, but would state another rule under that name. */
static void report_false_friend(const Input *input, GivenColumn *given)
{
    if (*input->kind == SHEET_CUSTOMERS &&
        signs_begin(text_as_utf8(given->spelling), SHEET_CUSTOMERS).names_ride_limit) {
        warn_of_ignored(input, given, sign_reason(SIGN_RIDE_LIMIT),
                        sign_hint(SIGN_RIDE_LIMIT, SHEET_CUSTOMERS));
    } else if (*input->kind == SHEET_VEHICLES &&
               is_listed("max_work max_continuous_* work_before_break", given->header.name, NO_UNIT)) {
        /* Either rule may have been made from it. */
        if (!has_column_named(input, "max_duration") || (!given->header.unit && !is_given(input, "breaks")))
            warn_of_ignored(
                input, given, "max_work is a column of breaks",
                "For a break after so much work, give it in breaks, with a duration. For the longest "
                "route, name it max_duration with its unit.");
    }
}

static void report_stray_rule(const Input *input, GivenColumn *given)
{
    const StrayRule *rule = find_stray_rule(input->name, given->header.whole);
    rule = rule ? rule : find_stray_rule(input->name, given->header.name);
    if (rule)
        warn_of_ignored(input, given, rule->why, rule->hint);
}

void report_unread_columns(Input *input, GivenColumn *given_columns)
{
    const Column *columns = input->columns;
    for (int attribute = 0; attribute < input->description->natts; attribute++)
        if (!given_columns[attribute].is_taken)
            report_stray_rule(input, &given_columns[attribute]);
    for (int attribute = 0; input->kind && attribute < input->description->natts; attribute++)
        if (!given_columns[attribute].is_taken)
            report_false_friend(input, &given_columns[attribute]);
    for (int i = 0; columns[i].name; i++) /* first, or "Opening hours" would be an opening in hours */
        if (columns[i].flags & COLUMN_WINDOW && !(columns[i - 1].flags & COLUMN_REQUIRED) &&
            !is_stated(input, i))
            report_missing(input, &columns[i], given_columns);
    for (int i = 0; columns[i].name; i++)
        if (!(columns[i].flags & (COLUMN_WINDOW | COLUMN_FURTHER | COLUMN_ARGUMENT | COLUMN_NO_RULE)) &&
            !is_stated(input, i))
            report_missing(input, &columns[i], given_columns);
    for (int attribute = 0; attribute < input->description->natts; attribute++) {
        CHECK_FOR_INTERRUPTS();
        for (int i = 0; columns[i].name && !given_columns[attribute].is_taken; i++) {
            if (columns[i].flags & COLUMN_NO_RULE)
                report_unknown_rule(input, &columns[i], &given_columns[attribute]);
            else if (!(columns[i].flags & COLUMN_FURTHER))
                report_spare(input, i, given_columns, attribute);
        }
    }
}
