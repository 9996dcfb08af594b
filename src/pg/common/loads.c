/* Loads are in the units of the customers' columns, and capacities are converted to those. */
#include "pg/common/loads.h"

#include "miscadmin.h"
#include "utils/builtins.h"

#include "pg/cells/notation.h"
#include "pg/problem/stated.h"

/* Where each of a load's columns goes. */
typedef struct Mapping {
    int dimensions[LOAD_COLUMN_COUNT]; /* or NONE */
    double ratios[LOAD_COLUMN_COUNT];
} Mapping;

LoadColumns load_columns_of(const Input *input, int first_column)
{
    int columns[LOAD_COLUMN_COUNT];
    LoadColumns loads = {.input = input->name, .count = load_columns(input, first_column, columns)};
    for (int i = 0; i < loads.count; i++) {
        loads.names[i] = input->bindings[columns[i]].name;
        loads.units[i] = column_unit(input, columns[i]);
        loads.has_mixed_units |= notation_of(input, columns[i])->has_mixed_units;
    }
    return loads;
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

static Mapping map_columns(const LoadUnits *units, const LoadColumns *loads)
{
    Mapping mapping = {.ratios = {1}};
    for (int i = 0; i < loads->count && loads->units[i]; i++) {
        int dimension = find_dimension(units, loads->units[i], false);
        for (int other = 0; other < loads->count && dimension != NONE; other++)
            if (other != i && (loads->units[other] == units->dimensions[dimension] ||
                               (other < i && mapping.dimensions[other] == dimension)))
                dimension = NONE;
        mapping.dimensions[i] = dimension;
        mapping.ratios[i] =
            dimension == NONE ? NAN : unit_ratio(loads->units[i], units->dimensions[dimension]);
    }
    return mapping;
}

static double converted(double amount, double ratio)
{
    return isfinite(amount) ? smaller(unit_scaled(amount, ratio), MAX_FIGURE) : amount;
}

/* An array in one column keeps its order. A lone figure without a unit is for the first dimension. */
static void align(StatedProblem *stated, Amounts *amounts, const LoadColumns *loads, const Mapping *mapping)
{
    const LoadUnits *units = &stated->load_units;
    if (!units->are_columns || (loads->count == 1 && amounts->count > 1) || amounts->count == 0) {
        for (int32 i = 0; i < amounts->count && mapping->ratios[0] != 1; i++)
            amounts->values[i] = converted(amounts->values[i], mapping->ratios[0]);
        return;
    }
    double *values = CALL_NEW(stated->call, double, units->count);
    for (int i = 0; i < units->count; i++)
        values[i] = NAN;
    for (int i = 0; i < loads->count; i++)
        if (mapping->dimensions[i] != NONE)
            values[mapping->dimensions[i]] = converted(amounts->values[i], mapping->ratios[i]);
    *amounts = (Amounts){units->count, values};
}

static bool has_array(const StatedProblem *stated, const LoadColumns *loads)
{
    const LoadUnits *units = &stated->load_units;
    const CustomerRow *customers = stated->customers.items;
    const VehicleRow *vehicles = stated->vehicles.items;
    int32 count = loads == &units->capacity ? stated->vehicles.count : stated->customers.count;
    for (int32 i = 0; i < count && loads->count == 1; i++)
        if ((loads == &units->capacity ? vehicles[i].capacity
             : loads == &units->demand ? customers[i].demand
                                       : customers[i].pickup)
                .count > 1)
            return true;
    return false;
}

static void warn_of_unmatched(const StatedProblem *stated, const Mapping *capacity)
{
    const LoadUnits *units = &stated->load_units;
    const LoadColumns *limits = &units->capacity;
    const LoadColumns *loads = units->demand.count > 0 ? &units->demand : &units->pickup;
    const char *hint =
        "Give customers and vehicles a column for each unit, such as \"demand (m3)\" and \"capacity (m3)\".";
    bool is_limited[MAX_NAMED_DIMENSIONS] = {limits->count == 0};
    for (int i = 0; i < limits->count; i++) {
        if (capacity->dimensions[i] != NONE)
            is_limited[capacity->dimensions[i]] = true;
        if (loads->count > 0 &&
            (capacity->dimensions[i] == NONE || (i > 0 && !has_units(&units->demand) &&
                                                 !has_units(&units->pickup) && !has_array(stated, loads))))
            ereport(WARNING,
                    errmsg("column %s of vehicles limits nothing: no demand is in %s",
                           quote_identifier(limits->names[i]), limits->units[i]->symbol),
                    errhint("%s", hint));
    }
    if ((limits->count == 0 && isnan(stated->arguments.capacity)) || has_array(stated, limits))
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

void align_loads(StatedProblem *stated)
{
    LoadUnits *units = &stated->load_units;
    choose_dimensions(units);
    if (units->count == 0)
        return;
    Mapping demand = map_columns(units, &units->demand);
    Mapping pickup = map_columns(units, &units->pickup);
    Mapping capacity = map_columns(units, &units->capacity);
    warn_of_unmatched(stated, &capacity);
    warn_of_mixed_cells(&units->demand, units->capacity.count > 0 ? !has_units(&units->capacity)
                                                                  : !isnan(stated->arguments.capacity));
    warn_of_mixed_cells(&units->capacity, units->demand.count > 0 && !has_units(&units->demand));
    for (int32 i = 0; i < stated->customers.count; i++) {
        CHECK_FOR_INTERRUPTS();
        CustomerRow *row = (CustomerRow *)stated->customers.items + i;
        align(stated, &row->demand, &units->demand, &demand);
        align(stated, &row->pickup, &units->pickup, &pickup);
    }
    for (int32 i = 0; i < stated->vehicles.count; i++)
        align(stated, &((VehicleRow *)stated->vehicles.items)[i].capacity, &units->capacity, &capacity);
}
