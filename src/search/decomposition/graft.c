/* Chooses the routes on both sides, and moves them. */
#include "search/decomposition/graft.h"

#include "model/trips.h"

typedef struct Grafter {
    Selector *selector;
    Solution *host;
    const Solution *donor;
    int32_t count;
    int32_t routes[MAX_ROUTES]; /* the donor's */
} Grafter;

static bool is_taken(const Grafter *grafter, int32_t customer)
{
    for (int32_t i = 0; i < grafter->count; i++)
        if (grafter->routes[i] == grafter->donor->stops[customer].route)
            return true;
    return false;
}

static void choose_routes(Grafter *grafter, Graft graft)
{
    Districts *districts = &grafter->selector->districts;
    districts_walk(districts, graft.seed);
    for (int32_t customer = graft.seed; customer != NONE && grafter->count < smaller(graft.taken, MAX_ROUTES);
         customer = districts_next(districts))
        if (grafter->donor->stops[customer].route != NONE && !is_taken(grafter, customer))
            grafter->routes[grafter->count++] = grafter->donor->stops[customer].route;
}

static double share_taken(const Grafter *grafter, int32_t entry)
{
    const Solution *host = grafter->host;
    int32_t taken = 0, all = 0;
    for (int32_t at = host->routes[entry].first; at != NONE; at = host->stops[at].next, all++)
        taken += is_taken(grafter, at);
    return (double)taken / all;
}

/* Among the routes of a kind of vehicle, or with NONE among all. */
static void drop_most_overlapping(Grafter *grafter, int32_t kind)
{
    Solution *host = grafter->host;
    int32_t chosen = NONE;
    double most = -1;
    for (int32_t entry = 0; entry < host->route_end; entry++) {
        const int32_t vehicle = host->routes[entry].vehicle;
        if (vehicle == NONE || (kind != NONE && host->info->kinds.kind_of[vehicle] != kind))
            continue;
        const double share = share_taken(grafter, entry);
        chosen = share > most ? entry : chosen;
        most = larger(share, most);
    }
    if (chosen != NONE)
        solution_remove(host, chosen);
}

static void free_vehicles(Grafter *grafter)
{
    const Solution *host = grafter->host;
    const VehicleKinds *kinds = &host->info->kinds;
    for (int32_t kind = 0; kind < kinds->count; kind++) {
        int64_t lacking = 0;
        for (int32_t i = 0; i < grafter->count; i++)
            lacking += kinds->kind_of[grafter->donor->routes[grafter->routes[i]].vehicle] == kind;
        for (int32_t i = kinds->starts[kind]; i < kinds->starts[kind + 1]; i++)
            lacking -= solution_idle(host, kinds->rows[i]);
        for (; lacking > 0; lacking--)
            drop_most_overlapping(grafter, kind);
    }
}

static bool has_stop(Route route, int32_t customer)
{
    for (int32_t i = 0; i < route.stop_count; i++)
        if (route.stops[i] == customer)
            return true;
    return false;
}

void graft_clear_way(Selector *selector, Solution *host, Route route, CutRoutes *cut)
{
    int32_t *stops = selector->stops;
    for (int32_t at = 0; at < route.stop_count; at++) {
        const int32_t entry = route.stops[at] == RELOAD ? NONE : host->stops[route.stops[at]].route;
        if (entry == NONE)
            continue;
        const Route whole = solution_route(host, entry, stops);
        int32_t kept = 0;
        for (int32_t i = 0; i < whole.stop_count; i++)
            if (stops[i] == RELOAD || !has_stop(route, stops[i]))
                stops[kept++] = stops[i];
        const Route rest = settle_trips(host->info->problem, whole.vehicle, stops, kept);
        solution_remove(host, entry);
        if (rest.stop_count == 0)
            continue;
        solution_add_measured(host, rest);
        if (cut && cut->count < MAX_ROUTES)
            cut->customers[cut->count++] = stops[stops[0] == RELOAD];
    }
}

void graft_routes(Selector *selector, Extract *extract, Solution *host, const Solution *donor, Graft graft)
{
    const Problem *problem = host->info->problem;
    Grafter grafter = {.selector = selector, .host = host, .donor = donor};
    choose_routes(&grafter, graft);
    for (int32_t i = 0; i < graft.dropped; i++)
        drop_most_overlapping(&grafter, NONE);
    free_vehicles(&grafter);
    CutRoutes cut = {0};
    for (int32_t i = 0; i < grafter.count; i++) {
        Route route = solution_route(donor, grafter.routes[i], graft.scratch);
        graft_clear_way(selector, host, route, &cut);
        route.vehicle = solution_idle_of_kind(host, host->info->kinds.kind_of[route.vehicle]);
        solution_add_measured(host, route);
    }
    for (int32_t i = 0; i < problem->customer_count; i++)
        if (host->stops[i].route == NONE && donor->stops[i].route != NONE)
            select_absent(selector, extract, i);
    for (int32_t i = 0; i < cut.count; i++)
        if (!is_taken(&grafter, cut.customers[i]))
            select_route_of(selector, extract, host, cut.customers[i]);
}
