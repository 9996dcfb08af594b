/* Loads are in the units of the customers' columns, and capacities are converted to those. */
#include "pg/common/loads.h"

#include "utils/builtins.h"

#include "pg/cells/notation.h"

Amounts cell_load(LoadColumns *loads, const Input *input, int first_column, int allowed)
{
    Amounts amounts = cell_amounts(input, first_column, allowed);
    loads->has_lone_figure |= amounts.count == 1;
    loads->most_entries = Max(loads->most_entries, amounts.count);
    return amounts;
}

void note_load_columns(LoadColumns *loads, const Input *input, int first_column)
{
    int columns[LOAD_COLUMN_COUNT];
    loads->input = input->name;
    loads->load = input->columns[first_column].name;
    loads->count = load_columns(input, first_column, columns);
    for (int i = 0; i < loads->count; i++) {
        loads->names[i] = input->bindings[columns[i]].name;
        loads->units[i] = column_unit(input, columns[i]);
        loads->has_mixed_units |= notation_of(input, columns[i])->has_mixed_units;
    }
}

static bool has_array(const LoadColumns *loads)
{
    return loads->count == 1 && loads->most_entries > 1;
}

static bool has_units(const LoadColumns *loads)
{
    return loads->count > 0 && loads->units[0];
}

/* That with the very unit, or else one that it converts to. */
static int find_dimension(const LoadUnits *units, const Unit *unit, bool is_exact)
{
    int found = NONE;
    for (int i = units->count - 1; i >= 0; i--) {
        if (units->dimensions[i] == unit)
            return i;
        if (!isnan(unit_ratio(unit, units->dimensions[i])) && !(is_exact && unit->kind == UNIT_COUNT))
            found = i;
    }
    return found;
}

static void add_dimensions(LoadUnits *units, const LoadColumns *loads)
{
    for (int i = 0; i < loads->count && loads->units[i]; i++)
        if (find_dimension(units, loads->units[i], loads->count > 1) == NONE)
            units->dimensions[units->count++] = loads->units[i];
}

static _Noreturn void reject_units(const LoadColumns *loads, const LoadColumns *others)
{
    ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
            errmsg("%s.%s is in %s, but %s.%s is in %s", others->input, others->names[0],
                   others->units[0]->symbol, loads->input, loads->names[0], loads->units[0]->symbol),
            errdetail("These units do not convert."),
            errhint("Give demand, pickup and capacity in units of one kind, or a column for each kind."));
}

static void map_columns(const LoadUnits *units, LoadColumns *loads)
{
    loads->ratios[0] = 1;
    for (int i = 0; i < loads->count && loads->units[i]; i++) {
        int dimension = find_dimension(units, loads->units[i], false);
        for (int other = 0; other < loads->count && dimension != NONE; other++)
            if (other != i && (loads->units[other] == units->dimensions[dimension] ||
                               (other < i && loads->dimensions[other] == dimension)))
                dimension = NONE;
        loads->dimensions[i] = dimension;
        loads->ratios[i] =
            dimension == NONE ? NAN : unit_ratio(loads->units[i], units->dimensions[dimension]);
    }
}

static void warn_of_unmatched(const LoadUnits *units, bool has_capacity_argument)
{
    const LoadColumns *limits = &units->capacity;
    const LoadColumns *loads = units->demand.count > 0 ? &units->demand : &units->pickup;
    const char *hint =
        "Give customers and vehicles a column for each unit, such as \"demand (m3)\" and \"capacity (m3)\".";
    bool is_limited[MAX_NAMED_DIMENSIONS] = {limits->count == 0};
    for (int i = 0; i < limits->count; i++) {
        if (limits->dimensions[i] != NONE)
            is_limited[limits->dimensions[i]] = true;
        if (loads->count > 0 &&
            (limits->dimensions[i] == NONE ||
             (i > 0 && !has_units(&units->demand) && !has_units(&units->pickup) && !has_array(loads))))
            ereport(WARNING,
                    errmsg("column %s of vehicles limits nothing: no demand is in %s",
                           quote_identifier(limits->names[i]), limits->units[i]->symbol),
                    errhint("%s", hint));
    }
    if ((limits->count == 0 && !has_capacity_argument) || has_array(limits))
        return;
    for (int i = 0; i < units->count; i++)
        if (!is_limited[i])
            ereport(WARNING,
                    errmsg("demand in %s is not limited: no capacity is in that unit",
                           units->dimensions[i]->symbol),
                    has_units(limits)
                        ? 0
                        : errdetail("The capacity is taken to be in %s.", units->dimensions[0]->symbol),
                    errhint("%s", hint));
}

static void warn_of_mixed_cells(const LoadColumns *loads, bool other_is_bare)
{
    if (loads->has_mixed_units && other_is_bare)
        ereport(WARNING,
                errmsg("%s.%s has cells in several units, so loads without one are taken to be in %s",
                       loads->input, loads->names[0], loads->units[0]->symbol),
                errhint("Name the unit in the headers, as in \"demand (kg)\" and \"capacity (kg)\"."));
}

static void choose_dimensions(LoadUnits *units)
{
    const LoadColumns *first = has_units(&units->demand) ? &units->demand : &units->pickup;
    units->count = 0;
    add_dimensions(units, &units->demand);
    add_dimensions(units, &units->pickup);
    if (units->count > 1 && units->demand.count == 1 && units->pickup.count == 1 &&
        units->capacity.count <= 1)
        reject_units(&units->pickup, &units->demand);
    if (units->count == 0)
        add_dimensions(units, &units->capacity);
    units->are_columns = units->count > 1 || units->capacity.count > 1;
    bool has_match = !has_units(&units->capacity);
    for (int i = 0; i < units->capacity.count && !has_match; i++)
        has_match = find_dimension(units, units->capacity.units[i], false) != NONE;
    if (!has_match)
        reject_units(&units->capacity, first);
}

/* An array in one column keeps its order. A lone figure without a unit is for the first dimension. */
static bool keeps_order(const LoadUnits *units, const LoadColumns *loads, int32 entries)
{
    return !units->are_columns || (loads->count == 1 && entries > 1) || entries == 0;
}

static int32 dimensions_needed(const LoadUnits *units, const LoadColumns *loads)
{
    int32 longest = keeps_order(units, loads, loads->most_entries) ? loads->most_entries : units->count;
    return units->are_columns && loads->has_lone_figure ? Max(longest, units->count) : longest;
}

void align_loads(LoadUnits *units, bool has_capacity_argument)
{
    LoadColumns *const all[] = {&units->demand, &units->pickup, &units->capacity};
    choose_dimensions(units);
    units->dimension_count = 1;
    for (size_t i = 0; i < lengthof(all); i++) {
        map_columns(units, all[i]);
        units->dimension_count = Max(units->dimension_count, dimensions_needed(units, all[i]));
    }
    if (units->count == 0)
        return;
    warn_of_unmatched(units, has_capacity_argument);
    warn_of_mixed_cells(&units->demand,
                        units->capacity.count > 0 ? !has_units(&units->capacity) : has_capacity_argument);
    warn_of_mixed_cells(&units->capacity, units->demand.count > 0 && !has_units(&units->demand));
}

static double converted(double amount, double ratio)
{
    return isfinite(amount) ? smaller(unit_scaled(amount, ratio), MAX_FIGURE) : amount;
}

static Amounts aligned(Call *call, const LoadUnits *units, const LoadColumns *loads, Amounts amounts)
{
    if (keeps_order(units, loads, amounts.count)) {
        for (int32 i = 0; i < amounts.count && loads->ratios[0] != 1; i++)
            amounts.values[i] = converted(amounts.values[i], loads->ratios[0]);
        return amounts;
    }
    double *values = CALL_NEW(call, double, units->count);
    for (int i = 0; i < units->count; i++)
        values[i] = NAN;
    for (int i = 0; i < loads->count; i++)
        if (loads->dimensions[i] != NONE)
            values[loads->dimensions[i]] = converted(amounts.values[i], loads->ratios[i]);
    return (Amounts){units->count, values};
}

double *build_load(Call *call, const LoadUnits *units, const LoadColumns *loads, Amounts amounts,
                   double otherwise, Key id)
{
    int32 dimensions = units->dimension_count;
    amounts = aligned(call, units, loads, amounts);
    if (amounts.count > 0 && amounts.count != dimensions)
        reject(ERRCODE_ARRAY_SUBSCRIPT_ERROR, origin_by_id(loads->input, loads->load, id),
               "has too few entries",
               psprintf("It has %d, and other loads have %d.", amounts.count, dimensions),
               "Give demand, pickup and capacity one entry for each dimension.");
    double *values = amounts.count > 0 ? amounts.values : CALL_NEW(call, double, dimensions);
    for (int32 i = 0; i < dimensions; i++)
        values[i] = amounts.count > 0 ? given_or(values[i], otherwise) : otherwise;
    return values;
}

const char *dimension_text(const LoadUnits *units, int32 dimension)
{
    if (units->count == units->dimension_count && units->dimensions[dimension])
        return psprintf(" %s", units->dimensions[dimension]->symbol);
    return units->dimension_count > 1 ? psprintf(" in dimension %d", dimension + 1) : "";
}
