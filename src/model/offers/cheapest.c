/* Tries every spot on every host. The checker has the last word on those that the bounds leave. */
#include "model/offers/cheapest.h"

#include <string.h>

#include "model/check.h"
#include "model/offers/hosts.h"
#include "model/rules/eligibility.h"
#include "model/rules/pairs.h"
#include "model/timetable.h"
#include "model/trips.h"

typedef enum NewReload { NO_RELOAD, RELOAD_BEFORE, RELOAD_AFTER } NewReload;

typedef struct Spot {
    const Host *host;
    NewReload reload;
    int32_t first, last; /* the gaps of the first and the last newcomer */
} Spot;

/* One thread's work on one offer. */
typedef struct Seeker {
    Job *job;
    Problem problem; /* in which the customer has only the window that is asked about */
    Customer *customers;
    int32_t *stops; /* room for any host with its new stops */
    int32_t newcomers[2], newcomer_count;
    Spot best;
    double best_cost; /* added to its route */
} Seeker;

typedef struct Desk {
    const Host *hosts;
    int32_t host_count;
    const bool *served;
    Seeker *seekers;
    Enquiries *enquiries;
} Desk;

static Route route_with(const Seeker *seeker, Spot spot)
{
    const Route host = spot.host->route;
    int32_t *stops = seeker->stops;
    int32_t count = 0;
    for (int32_t gap = 0; gap <= host.stop_count; gap++) {
        if (gap == spot.first && spot.reload == RELOAD_BEFORE)
            stops[count++] = RELOAD;
        if (gap == spot.first)
            stops[count++] = seeker->newcomers[0];
        if (gap == spot.last && seeker->newcomer_count == 2)
            stops[count++] = seeker->newcomers[1];
        if (gap == spot.last && spot.reload == RELOAD_AFTER)
            stops[count++] = RELOAD;
        if (gap < host.stop_count)
            stops[count++] = host.stops[gap];
    }
    return (Route){host.vehicle, count, stops};
}

static const Vehicle *vehicle_of(const Seeker *seeker, Spot spot)
{
    return &seeker->problem.vehicles[spot.host->route.vehicle];
}

static Beginning go_on_to(const Seeker *seeker, Spot spot, Beginning beginning, int32_t stop)
{
    return beginning_with(&seeker->problem, vehicle_of(seeker, spot), beginning,
                          waypoint_of(&seeker->problem, vehicle_of(seeker, spot), stop));
}

static bool begins_trip(Route route, int32_t gap)
{
    return gap == 0 || route.stops[gap - 1] == RELOAD;
}

static bool ends_trip(Route route, int32_t gap)
{
    return gap == route.stop_count || route.stops[gap] == RELOAD;
}

/* Never too strict: a new reload changes what is on board. */
static bool may_have_room(const Seeker *seeker, Spot spot, int32_t gap, const double *amounts)
{
    const int32_t dimensions = seeker->problem.dimensions;
    const double *capacity = vehicle_of(seeker, spot)->capacity;
    for (int32_t i = 0; i < dimensions && spot.host->loads && spot.reload == NO_RELOAD; i++)
        if (spot.host->loads[(size_t)gap * dimensions + i] + amounts[i] > loosened(capacity[i]))
            return false;
    return true;
}

/* `beginning` ends with the last newcomer. */
static void try_spot(Seeker *seeker, Spot spot, Beginning beginning)
{
    const Problem *problem = &seeker->problem;
    const Host *host = spot.host;
    if (spot.reload == RELOAD_AFTER) {
        if (ends_trip(host->route, spot.last))
            return;
        beginning = go_on_to(seeker, spot, beginning, RELOAD);
    }
    const double least = least_cost(problem, vehicle_of(seeker, spot), beginning, host->endings[spot.last]);
    if (!exceeds(seeker->best_cost, least - host->cost) || job_aborted(seeker->job))
        return;
    const Route route = route_with(seeker, spot);
    const int added = host->adds_first_call;
    if (lacks_first_call(problem, (Route){route.vehicle, route.stop_count - added, route.stops + added}) !=
        host->adds_first_call)
        return;
    RouteMeasure measure;
    route_measure(problem, route, &measure);
    if (!measure.valid)
        return;
    const double cost = route_cost(seeker->job, problem, route, &measure.times) - host->cost;
    if (exceeds(seeker->best_cost, cost)) {
        seeker->best = spot;
        seeker->best_cost = cost;
    }
}

/* `beginning` ends with the pickup. */
static void try_deliveries(Seeker *seeker, Spot spot, Beginning beginning)
{
    const Route route = spot.host->route;
    const int32_t delivery = seeker->newcomers[1];
    for (; beginning.departure < INFINITY; spot.last++) {
        if (!may_have_room(seeker, spot, spot.last, seeker->customers[delivery].freight))
            return;
        try_spot(seeker, spot, go_on_to(seeker, spot, beginning, delivery));
        if (ends_trip(route, spot.last))
            return;
        beginning = go_on_to(seeker, spot, beginning, route.stops[spot.last]);
    }
}

static void try_gaps(Seeker *seeker, const Host *host, NewReload reload)
{
    const Customer *first = &seeker->customers[seeker->newcomers[0]];
    for (int32_t gap = 0, trip = 0; gap <= host->route.stop_count && !job_aborted(seeker->job); gap++) {
        const Spot spot = {host, reload, gap, gap};
        trip = begins_trip(host->route, gap) ? gap : trip;
        if (gap < host->first_gap || (reload == RELOAD_BEFORE && gap == trip) ||
            !may_have_room(seeker, spot, trip, first->demand) ||
            !may_have_room(seeker, spot, gap, first->pickup))
            continue;
        Beginning beginning = host->beginnings[gap];
        if (reload == RELOAD_BEFORE)
            beginning = go_on_to(seeker, spot, beginning, RELOAD);
        beginning = go_on_to(seeker, spot, beginning, seeker->newcomers[0]);
        if (seeker->newcomer_count == 2)
            try_deliveries(seeker, spot, beginning);
        else
            try_spot(seeker, spot, beginning);
    }
}

static void try_host(Seeker *seeker, const Host *host)
{
    const int32_t first = seeker->newcomers[0];
    if (host->spare_stops < seeker->newcomer_count ||
        !vehicle_may_serve(&seeker->problem, host->route.vehicle, first) ||
        (host->adds_first_call && !needs_loading(&seeker->problem, first)))
        return;
    try_gaps(seeker, host, NO_RELOAD);
    if (host->has_spare_trip) {
        try_gaps(seeker, host, RELOAD_BEFORE);
        try_gaps(seeker, host, RELOAD_AFTER);
    }
}

static void describe_best(const Seeker *seeker, Offer *offer)
{
    const Spot best = seeker->best;
    const int32_t gap = offer->customer == seeker->newcomers[0] ? best.first : best.last;
    offer->vehicle = best.host->route.vehicle;
    offer->route = best.host->index;
    offer->old_before = gap - best.host->adds_first_call;
    offer->route_cost = best.host->cost;
    offer->added_cost = seeker->best_cost;
    for (int32_t i = 0; i < seeker->newcomer_count; i++)
        offer->added_cost -= seeker->customers[seeker->newcomers[i]].prize;
    int32_t count;
    Visit *visits = schedule_visits(seeker->job, &seeker->problem, route_with(seeker, best), &count);
    for (int32_t i = 0; visits && i < count; i++) {
        if (visits[i].kind == VISIT_CUSTOMER && visits[i].index == offer->customer) {
            offer->new_before = visits[i].position - offer->old_before;
            offer->service_start = visits[i].service_start;
        }
    }
    job_free(seeker->job, visits);
}

static void answer(void *argument, int item, int worker)
{
    const Desk *desk = argument;
    Seeker seeker = desk->seekers[worker];
    Offer *offer = &desk->enquiries->offers[item];
    Customer *customer = &seeker.customers[offer->customer];
    const Customer as_stated = *customer;
    customer->windows = &offer->window;
    customer->window_count = 1;

    const bool brings_partner = customer->end != PAIR_NONE && !desk->served[customer->partner];
    seeker.newcomers[0] = brings_partner ? lead_of(&seeker.problem, offer->customer) : offer->customer;
    seeker.newcomers[1] = seeker.customers[seeker.newcomers[0]].partner;
    seeker.newcomer_count = 1 + brings_partner;
    seeker.best_cost = INFINITY;
    for (int32_t i = 0; i < desk->host_count && !job_aborted(seeker.job); i++)
        try_host(&seeker, &desk->hosts[i]);
    offer->vehicle = offer->route = NONE;
    if (seeker.best.host)
        describe_best(&seeker, offer);
    *customer = as_stated;
    desk->enquiries->done++;
}

static Seeker *seekers_create(Job *job, const Problem *problem, const RoutePlan *plan, int count)
{
    Seeker *seekers = JOB_NEW(job, Seeker, count);
    for (int i = 0; seekers && i < count; i++) {
        Seeker *seeker = &seekers[i];
        *seeker = (Seeker){job, *problem, JOB_NEW(job, Customer, problem->customer_count),
                           .stops = JOB_NEW(job, int32_t, plan->stop_count + MOST_NEW_STOPS)};
        if (!seeker->customers || !seeker->stops)
            return NULL;
        memcpy(seeker->customers, problem->customers, sizeof(Customer) * (size_t)problem->customer_count);
        seeker->problem.customers = seeker->customers;
    }
    return seekers;
}

bool find_offers(Job *job, int threads, const Problem *problem, const RoutePlan *plan, const bool *locked,
                 Enquiries *enquiries)
{
    if (enquiries->count == 0)
        return !job_aborted(job);
    threads = threads < enquiries->count ? threads : enquiries->count;
    const JobMark mark = job_mark(job);
    bool *served = JOB_NEW(job, bool, problem->customer_count);
    Desk desk = {
        .served = served, .seekers = seekers_create(job, problem, plan, threads), .enquiries = enquiries};
    desk.hosts = find_hosts(job, problem, plan, locked, &desk.host_count);
    if (served && desk.seekers && desk.hosts) {
        for (int32_t i = 0; i < plan->stop_count; i++)
            if (plan->stops[i] != RELOAD)
                served[plan->stops[i]] = true;
        job_parallel(job, threads, enquiries->count, answer, &desk);
    }
    job_release(job, mark);
    return !job_aborted(job);
}
