/* A row is in at most one pair, and only its pickup may have a negative demand. */
#include "pg/inputs/pairs.h"

#include "miscadmin.h"

#include "pg/values/key_search.h"

static _Noreturn void reject_pickup(int sqlstate, const CustomerRow *row, const char *fault,
                                    const char *detail, const char *hint)
{
    reject(sqlstate, origin_by_id("customers", "pickup_id", row->site.id), fault, detail, hint);
}

void reject_unknown_pickup(const CustomerRow *row)
{
    reject_pickup(ERRCODE_FOREIGN_KEY_VIOLATION, row, "names an unknown customer",
                  psprintf("No row of customers has id %s.", key_label(row->pickup_id)),
                  "Give the pickup a row of its own, or leave it NULL for goods from the depot.");
}

static int32 find_pickup(const Rows *rows, int32 delivery)
{
    const CustomerRow *row = row_at(rows, delivery);
    int32 found = find_key(rows, row->pickup_id);
    if (found == NONE)
        reject_unknown_pickup(row);
    if (found == delivery)
        reject_pickup(ERRCODE_INVALID_PARAMETER_VALUE, row, "names its own row", NULL,
                      "Give the pickup a row of its own, or leave it NULL for goods from the depot.");
    const CustomerRow *pickup = row_at(rows, found);
    if (pickup->pickup_id.kind != KEY_MISSING)
        reject_pickup(ERRCODE_INVALID_PARAMETER_VALUE, row, "names a row that is a delivery itself",
                      psprintf("It is %s, whose pickup_id is %s.", key_label(pickup->site.id),
                               key_label(pickup->pickup_id)),
                      "Only the delivery has a pickup_id. A place that receives and sends needs two rows.");
    if (pickup->end == PAIR_PICKUP)
        reject_pickup(ERRCODE_UNIQUE_VIOLATION, row, "names the pickup of another row",
                      psprintf("It is %s, as for id %s.", key_label(pickup->site.id),
                               key_label(key_at(rows, pickup->partner))),
                      "Give each delivery a pickup row of its own. Several may be at one place.");
    return found;
}

static void refuse_negative_demand(const CustomerRow *row, const LoadColumns *demand)
{
    for (int32 i = 0; i < row->demand.count; i++)
        if (row->demand.values[i] < 0)
            reject(
                ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE,
                origin_by_id("customers", demand->names[demand->count > 1 ? i : 0], row->site.id),
                "is negative", psprintf("It is %.15g.", row->demand.values[i]),
                row->end == PAIR_DELIVERY
                    ? "The row with the pickup_id has the amount that is carried."
                    : "Goods that are collected go in the column pickup, unless a pickup_id names this row.");
}

static bool is_nothing(Amounts amounts)
{
    for (int32 i = 0; i < amounts.count; i++)
        if (given_or(amounts.values[i], 0) != 0)
            return false;
    return true;
}

void link_pairs(CustomerTable *table, const LoadUnits *loads, bool has_history)
{
    CustomerRow *rows = table->rows.items;
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        CustomerRow *delivery = &rows[i];
        if (delivery->pickup_id.kind == KEY_MISSING ||
            (has_history && find_key(&table->rows, delivery->pickup_id) == NONE))
            continue;
        delivery->end = PAIR_DELIVERY;
        delivery->partner = find_pickup(&table->rows, i);
        CustomerRow *pickup = &rows[delivery->partner];
        pickup->end = PAIR_PICKUP;
        pickup->partner = i;
        pickup->priority = delivery->priority = larger(pickup->priority, delivery->priority);
        if (is_nothing(pickup->demand)) /* so that one 0 does for any number of dimensions */
            pickup->demand.count = 0;
    }
    for (int32 i = 0; i < table->rows.count; i++)
        if (rows[i].end != PAIR_PICKUP)
            refuse_negative_demand(&rows[i], &loads->demand);
}

static void check_pickup_demand(const CustomerTable *table, const LoadUnits *loads, const Customer *pickup,
                                const Customer *delivery)
{
    for (int32 i = 0; i < loads->dimension_count; i++) {
        double own = fabs(pickup->demand[i]);
        double carried = delivery->demand[i];
        if (own != 0 && (exceeds(own, carried) || exceeds(carried, own)))
            reject(ERRCODE_INVALID_PARAMETER_VALUE,
                   origin_by_id("customers", "demand", key_at(&table->rows, delivery->partner)),
                   "is not that of its delivery",
                   psprintf("It is %s%s, and id %s has %s.", amount_text(pickup->demand[i]),
                            dimension_text(loads, i), key_label(key_at(&table->rows, pickup->partner)),
                            amount_text(carried)),
                   "The row with the pickup_id has the amount that is carried. Leave the pickup's NULL.");
    }
}

void build_pairs(Call *call, const CustomerTable *table, const LoadUnits *loads, Customer *customers)
{
    const double *nothing = CALL_NEW(call, double, loads->dimension_count);
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const CustomerRow *row = row_at(&table->rows, i);
        if (row->end != PAIR_DELIVERY)
            continue;
        Customer *delivery = &customers[i];
        Customer *pickup = &customers[row->partner];
        delivery->end = PAIR_DELIVERY;
        delivery->partner = row->partner;
        pickup->end = PAIR_PICKUP;
        pickup->partner = i;
        check_pickup_demand(table, loads, pickup, delivery);
        pickup->freight = delivery->freight = delivery->demand;
        pickup->demand = delivery->demand = nothing;
        pickup->optional = delivery->optional = pickup->optional || delivery->optional;
    }
}

Key tied_vehicle(const CustomerTable *table, const CustomerRow *row)
{
    if (row->vehicle.kind == KEY_MISSING && row->end != PAIR_NONE)
        row = row_at(&table->rows, row->partner);
    return row->vehicle;
}
