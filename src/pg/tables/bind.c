/* Matching an input's columns to the ones that we know. */
#include "pg/tables/bind.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/cells/notation.h"
#include "pg/tables/references.h"
#include "pg/tables/survey.h"
#include "pg/tables/unread_columns.h"
#include "pg/tables/watch.h"
#include "pg/values/postgis.h"
#include "pg/values/unicode.h"
#include "pg/values/value.h"

/* "Service Time" becomes service_time. */
static char *plain_name(const char *name)
{
    char *plain = palloc(strlen(name) + 1);
    char *end = plain;
    for (; *name; name++) {
        if (!strchr(" _-.\t", *name))
            *end++ = (char)pg_ascii_tolower(*name);
        else if (end > plain && end[-1] != '_')
            *end++ = '_';
    }
    end[end > plain && end[-1] == '_' ? -1 : 0] = '\0';
    return plain;
}

static Oid attribute_type(const Input *input, int attribute)
{
    return getBaseType(TupleDescAttr(input->description, attribute)->atttypid);
}

/* A join may well have two. */
static void leave_out_twins(const Input *input, const Column *column, GivenColumn *given_columns)
{
    for (int i = 0; i < input->description->natts; i++)
        given_columns[i].is_taken |= strcmp(given_columns[i].plain, column->name) == 0;
    ereport(WARNING, errmsg("column %s of %s is ignored: there are two", column->name, input->name),
            errhint("Select only one of them."));
}

static int find_attribute(const Input *input, const Column *column, GivenColumn *given_columns)
{
    int found = NONE;
    int twin = NONE;
    int best = PG_INT32_MAX;
    for (int i = 0; i < input->description->natts; i++) {
        int place = strcmp(given_columns[i].plain, column->name) == 0
                        ? 1
                        : 2 * place_among(column->aliases, given_columns[i].plain);
        if (place == best)
            twin = i;
        if (place > 0 && place < best) {
            best = place;
            found = i;
            twin = NONE;
        }
    }
    if (twin != NONE && column->flags & COLUMN_COMMON) {
        leave_out_twins(input, column, given_columns);
        return NONE;
    }
    if (twin != NONE)
        ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
                errmsg("%s has two columns that mean %s", input->name, column->name),
                errdetail("They are \"%s\" and \"%s\".", attribute_name(input, found),
                          attribute_name(input, twin)),
                errhint("Select only one of them."));
    return found;
}

static int find_only_geometry(const Input *input)
{
    int found = NONE;
    for (int i = 0; i < input->description->natts; i++) {
        if (!is_spatial_type(input->call, attribute_type(input, i)))
            continue;
        if (found != NONE)
            return NONE;
        found = i;
    }
    return found;
}

static void bind_column(Input *input, int column, GivenColumn *given_columns, int attribute)
{
    input->bindings[column] = (Binding){.attribute = attribute,
                                        .type = attribute_type(input, attribute),
                                        .name = given_columns[attribute].spelling};
    given_columns[attribute].is_taken = true;
}

/* Whether one of the columns before it has this load already, in this unit or another. */
static bool repeats_load(const Input *input, int column, const Unit *unit)
{
    while (input->columns[column--].flags & COLUMN_FURTHER) {
        const Unit *other = notation_of(input, column)->scale.unit;
        if (!unit || !other || other == unit || (other->kind == unit->kind && unit->kind != UNIT_COUNT))
            return true;
    }
    return false;
}

/* A window beside tw_open or tw_close only fills their gaps, and in place of required ones it is required. */
static bool can_do_without(const Input *input, int column)
{
    int flags = input->columns[column].flags;
    if (flags & COLUMN_WINDOW)
        return !input_has(input, column - 2) && !input_has(input, column - 1) &&
               !(input->columns[column - 1].flags & COLUMN_REQUIRED);
    return flags & ANY_MEASURE && !(flags & COLUMN_REQUIRED);
}

/* Under a header with a unit, or one that only our looser reading of headers makes its name. */
static void bind_loosely(Input *input, int column, GivenColumn *given_columns)
{
    const Column *wanted = &input->columns[column];
    int best = NONE;
    Scale best_scale = {0};
    for (int i = 0; i < input->description->natts; i++) {
        Scale scale;
        if (given_columns[i].is_taken || !header_means(&given_columns[i], wanted, &scale) ||
            repeats_load(input, column, scale.unit))
            continue;
        if (best == NONE || (strcmp(given_columns[i].header.name, wanted->name) == 0 &&
                             strcmp(given_columns[best].header.name, wanted->name) != 0)) {
            best = i;
            best_scale = scale;
        }
    }
    if (best == NONE)
        return;
    bind_column(input, column, given_columns, best);
    notation_of(input, column)->scale = best_scale;
    notation_of(input, column)->is_on_trial = can_do_without(input, column);
}

static GivenColumn *read_given_columns(const Input *input)
{
    GivenColumn *given_columns = palloc0(sizeof *given_columns * (input->description->natts + 1));
    for (int i = 0; i < input->description->natts; i++) {
        const char *trimmed = trim_text(pstrdup(attribute_name(input, i)));
        given_columns[i].spelling = pstrdup(attribute_name(input, i));
        given_columns[i].plain = plain_name(trimmed);
        if (!input->is_ours)
            given_columns[i].header = header_read(text_as_utf8(trimmed));
    }
    return given_columns;
}

void bind_columns(Input *input)
{
    GivenColumn *given_columns = read_given_columns(input);
    bool has_place = false;
    input->notation = palloc0(sizeof(InputNotation));
    for (int i = 0; input->columns[i].name; i++) {
        const Column *column = &input->columns[i];
        bool by_plain_name =
            !(column->flags & (COLUMN_WINDOW | COLUMN_FURTHER | COLUMN_ARGUMENT | COLUMN_NO_RULE));
        int attribute = by_plain_name ? find_attribute(input, column, given_columns) : NONE;
        if (attribute == NONE && column->flags & COLUMN_SPATIAL)
            attribute = find_only_geometry(input);
        input->bindings[i] = (Binding){.attribute = NONE};
        if (attribute != NONE)
            bind_column(input, i, given_columns, attribute);
        *notation_of(input, i) = (Notation){
            .measure = is_coordinate(column) ? COLUMN_FIGURE : column->flags & ANY_MEASURE,
            .scale.ratio = 1,
            .is_on_trial = attribute != NONE && column->flags & COLUMN_COMMON && column->flags & ANY_MEASURE};
        /* With its second coordinate a place is complete. */
        has_place |= input_has(input, i) && (column->flags & COLUMN_SPATIAL ||
                                             (place_among("lat y", column->name) && input_has(input, i - 1)));
    }
    if (input->is_ours)
        return;
    for (int i = 0; input->columns[i].name; i++)
        if (!input_has(input, i) && (input->columns[i].flags & (ANY_MEASURE | COLUMN_REQUIRED) ||
                                     (is_coordinate(&input->columns[i]) && !has_place)))
            bind_loosely(input, i, given_columns);
    report_unread_columns(input, given_columns);
    begin_watch(input, given_columns);
    begin_references(input, given_columns);
    begin_survey(input);
    pfree(given_columns);
}
