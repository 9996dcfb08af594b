/* A row's load is the planned one, so it is too low after a stop that was passed over, or served out of turn.
 */
#include "day/cargo.h"

/* Its goods come from a pickup, whose row may be gone. */
static bool is_fetched(const Day *day, int32_t customer)
{
    return day->problem->customers[customer].end == PAIR_DELIVERY ||
           (day->fetched_by && day->fetched_by[customer] != NONE);
}

void add_goods(const Day *day, int32_t customer, Goods *goods)
{
    const Customer *order = &day->problem->customers[customer];
    for (int32_t i = 0; i < day->problem->dimensions; i++) {
        const double amount = order->end == PAIR_DELIVERY ? order->freight[i] : order->demand[i];
        goods[i].all += amount;
        if (is_fetched(day, customer))
            goods[i].largest_freight = larger(goods[i].largest_freight, amount);
        else
            goods[i].from_depot += amount;
    }
}

/* The row with which the trip that is under way began. */
static const Entry *trip_start(const History *history)
{
    const Entry *entry = last_entry(history);
    while (entry > history->past && !is_at_depot(entry))
        entry--;
    return entry;
}

static double collected_on_trip(const Problem *problem, const History *history, int32_t dimension)
{
    double collected = 0;
    for (const Entry *entry = trip_start(history); entry <= last_entry(history); entry++)
        if (entry->customer != NONE)
            collected += problem->customers[entry->customer].pickup[dimension];
    return collected;
}

double returning_load(const Problem *problem, const History *history, Goods goods, int32_t dimension)
{
    const double load = last_entry(history)->load[dimension];
    const double collected = collected_on_trip(problem, history, dimension);
    return exceeds(load, goods.all + collected) ? load - goods.all : collected;
}

/* By the trip's loading, which no change of order affects. A stop that was served has taken no more than both
 * its row and its load show. */
static bool was_never_loaded(const Day *day, const History *history, Goods goods, int32_t dimension)
{
    const Entry *start = trip_start(history);
    double delivered = 0;
    double peak = start->load[dimension];
    for (const Entry *entry = start + 1; entry <= last_entry(history); entry++) {
        peak = larger(peak, entry->load[dimension]);
        if (entry->customer == NONE || is_fetched(day, entry->customer))
            continue;
        const Customer *customer = &day->problem->customers[entry->customer];
        const double drop = entry[-1].load[dimension] + customer->pickup[dimension] - entry->load[dimension];
        delivered += smaller(customer->demand[dimension], larger(drop, 0));
    }
    return (goods.from_depot > 0 && exceeds(goods.from_depot + delivered, start->load[dimension])) ||
           exceeds(goods.largest_freight, peak);
}

Shortage find_shortage(const Day *day, const History *history, const Goods *goods)
{
    for (int32_t i = 0; i < day->problem->dimensions && !history->lacks_loads; i++) {
        const double held =
            larger(last_entry(history)->load[i] - collected_on_trip(day->problem, history, i), 0);
        if (exceeds(goods[i].all, held) && was_never_loaded(day, history, goods[i], i))
            return (Shortage){i, goods[i].all, goods[i].all - held};
    }
    return (Shortage){0};
}
