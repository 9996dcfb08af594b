/* Finds each vehicle's best route through each set of customers, then the best way to share the sets out. */
#include "brute_force.h"

#include "model/check.h"

enum { SETS = 1 << MAX_BRUTE_FORCE };

typedef struct Tour {
    double value;
    int32_t vehicle, stop_count; /* no stops: there is none */
    int32_t stops[2 * MAX_BRUTE_FORCE];
} Tour;

typedef struct Explorer {
    const Problem *problem;
    const RouteFilter *filter;
    Problem
        beginnings; /* the same, with one vehicle that need not return: it rules out hopeless beginnings */
    Tour tour;
    Tour *best; /* for each set */
} Explorer;

/* The best routes that serve exactly one set. */
typedef struct Share {
    bool possible;
    double value;
    const Tour *tours[MAX_BRUTE_FORCE];
} Share;

static Route route_of(const Tour *tour)
{
    return (Route){tour->vehicle, tour->stop_count, tour->stops};
}

static void explore(Explorer *explorer, unsigned served)
{
    Tour *tour = &explorer->tour;
    if (!route_is_valid(&explorer->beginnings, (Route){0, tour->stop_count, tour->stops}))
        return;
    bool may_end = tour->stop_count > 0 && tour->stops[tour->stop_count - 1] != RELOAD;
    if (may_end) {
        RouteMeasure measure;
        route_measure(explorer->problem, route_of(tour), &measure);
        tour->value = measure.value;
        Tour *best = &explorer->best[served];
        if (measure.valid && (best->stop_count == 0 || tour->value < best->value) &&
            (!explorer->filter || explorer->filter->allows(explorer->filter->argument, route_of(tour))))
            *best = *tour;
    }
    for (int32_t stop = may_end ? RELOAD : 0; stop < explorer->problem->customer_count; stop++) {
        unsigned bit = stop == RELOAD ? 0 : 1U << stop;
        if (served & bit)
            continue;
        tour->stops[tour->stop_count++] = stop;
        explore(explorer, served | bit);
        tour->stop_count--;
    }
}

static const Tour *best_tours(const Sample *sample, const RouteFilter *filter, int32_t vehicle)
{
    Vehicle unbound = sample->vehicles[vehicle];
    unbound.end_depot = NONE;
    unbound.break_count = 0;
    Explorer explorer = {
        &sample->problem, filter, sample->problem, {.vehicle = vehicle}, JOB_NEW(sample->job, Tour, SETS)};
    Customer customers[MAX_BRUTE_FORCE];
    for (int32_t i = 0; i < sample->problem.customer_count; i++) {
        customers[i] = sample->customers[i];
        if (customers[i].vehicle != NONE)
            customers[i].vehicle = customers[i].vehicle != vehicle;
    }
    explorer.beginnings.customers = customers;
    explorer.beginnings.vehicles = &unbound;
    explore(&explorer, 0);
    return explorer.best;
}

/* shares[routes][set]. Fewer routes are updated last, so that the one vehicle is used once. */
static void add_vehicle(Share (*shares)[SETS], int32_t customer_count, const Tour *tours)
{
    for (int32_t routes = customer_count; routes > 0; routes--) {
        for (unsigned set = 1; set < 1U << customer_count; set++) {
            Share *share = &shares[routes][set];
            for (unsigned part = set; part; part = (part - 1) & set) {
                const Share *rest = &shares[routes - 1][set ^ part];
                if (!rest->possible || tours[part].stop_count == 0 ||
                    (share->possible && share->value <= rest->value + tours[part].value))
                    continue;
                *share = *rest;
                share->value += tours[part].value;
                share->tours[routes - 1] = &tours[part];
            }
        }
    }
}

RoutePlan *brute_force(const Sample *sample, const RouteFilter *filter)
{
    const Problem *problem = &sample->problem;
    Share(*shares)[SETS] = job_alloc(sample->job, MAX_BRUTE_FORCE + 1, sizeof *shares);
    shares[0][0].possible = true;
    for (int32_t vehicle = 0; vehicle < problem->vehicle_count; vehicle++) {
        const Tour *tours = best_tours(sample, filter, vehicle);
        for (int32_t i = 0; i < problem->vehicles[vehicle].count && i < problem->customer_count; i++)
            add_vehicle(shares, problem->customer_count, tours);
    }

    unsigned required = filter ? filter->required : 0;
    RoutePlan *plan = plan_create(sample->job, problem);
    RoutePlan *best = plan_create(sample->job, problem);
    bool found = false;
    for (int32_t routes = 0; routes <= problem->customer_count; routes++) {
        for (unsigned set = 0; set < 1U << problem->customer_count; set++) {
            if (!shares[routes][set].possible || (set & required) != required)
                continue;
            plan_clear(plan);
            for (int32_t i = 0; i < routes; i++)
                plan_add_route(plan, route_of(shares[routes][set].tours[i]));
            plan_score(problem, plan);
            if (!found || plan_better(problem, plan, best))
                plan_copy(problem, best, plan);
            found = true;
        }
    }
    return found ? best : NULL;
}
