/* Tries every order of stops, and asks the checker. */
#include "tours.h"

#include "model/check.h"
#include "model/trips.h"

typedef struct Explorer {
    const Sample *sample;
    const RouteFilter *filter;
    Problem beginnings; /* with one vehicle, and only rules that no later stop can mend */
    Tour tour;
    Tour **lists;
} Explorer;

static bool is_as_good(const Tour *a, const Tour *b)
{
    return a->value <= b->value && a->end <= b->end && a->workload <= b->workload;
}

static void consider(Explorer *explorer, Tour **list)
{
    const Problem *problem = &explorer->sample->problem;
    const RouteFilter *filter = explorer->filter;
    Tour *tour = &explorer->tour;
    if (!trips_are_settled(problem, route_of(tour)))
        return;
    RouteMeasure measure;
    route_measure(problem, route_of(tour), &measure);
    if (!measure.valid || (filter && !filter->allows(filter->argument, route_of(tour))))
        return;
    tour->value = measure.value;
    tour->end = problem->objective == OBJECTIVE_MAKESPAN ? measure.times.end : 0;
    tour->workload = problem->balance == BALANCE_NONE ? 0 : measure.workload;
    while (*list) {
        if (is_as_good(*list, tour))
            return;
        if (is_as_good(tour, *list))
            *list = (*list)->next;
        else
            list = &(*list)->next;
    }
    *list = JOB_NEW(explorer->sample->job, Tour, 1);
    **list = *tour;
}

/* `awaited` has the deliveries whose freight is on board. */
static void explore(Explorer *explorer, unsigned served, unsigned awaited)
{
    const Sample *sample = explorer->sample;
    Tour *tour = &explorer->tour;
    if (served && !route_is_valid(&explorer->beginnings, (Route){0, tour->stop_count, tour->stops}))
        return;
    const bool may_end = served && !awaited && tour->stops[tour->stop_count - 1] != RELOAD;
    if (may_end)
        consider(explorer, &explorer->lists[served]);
    if (may_end || (tour->stop_count == 0 && sample->vehicles[tour->vehicle].home != NONE)) {
        tour->stops[tour->stop_count++] = RELOAD;
        explore(explorer, served, 0);
        tour->stop_count--;
    }
    for (int32_t stop = 0; stop < sample->problem.customer_count; stop++) {
        const Customer *customer = &sample->customers[stop];
        const unsigned bit = 1U << stop;
        if (served & bit || (customer->end == PAIR_DELIVERY && !(awaited & bit)))
            continue;
        tour->stops[tour->stop_count++] = stop;
        explore(explorer, served | bit,
                customer->end == PAIR_PICKUP ? awaited | 1U << customer->partner : awaited & ~bit);
        tour->stop_count--;
    }
}

static Customer relaxed(Customer customer, int32_t vehicle)
{
    if (customer.vehicle != NONE)
        customer.vehicle = customer.vehicle != vehicle;
    if (customer.end != PAIR_NONE)
        customer.depot = NONE; /* or it would need loading */
    customer.end = PAIR_NONE;
    customer.partner = NONE;
    customer.freight = NULL;
    customer.cost_per_lateness = 0;
    return customer;
}

Tour **list_tours(const Sample *sample, const RouteFilter *filter, int32_t vehicle)
{
    Vehicle unbound = sample->vehicles[vehicle];
    unbound.end_depot = NONE;
    unbound.break_count = unbound.rest_count = 0;
    Customer customers[MAX_BRUTE_FORCE];
    for (int32_t i = 0; i < sample->problem.customer_count; i++)
        customers[i] = relaxed(sample->customers[i], vehicle);
    Explorer explorer = {
        sample, filter, sample->problem, {.vehicle = vehicle}, JOB_NEW(sample->job, Tour *, SETS)};
    explorer.beginnings.customers = customers;
    explorer.beginnings.vehicles = &unbound;
    explore(&explorer, 0, 0);
    return explorer.lists;
}
