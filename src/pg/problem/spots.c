/* Only the leg that a vehicle is on needs places: the rows before it are given back as they are. */
#include "pg/problem/spots.h"

#include "miscadmin.h"

#include "day/day.h"
#include "pg/values/postgis.h"

static int32 add_spot(Call *call, Sites *sites, Spot spot)
{
    sites->spots.size = sizeof(Spot);
    *(Spot *)rows_append(call, &sites->spots) = spot;
    return site_count(sites) - 1;
}

/* Then a customer that is gone was known to the matrix by its id too. */
static bool ids_are_nodes(const Sites *sites)
{
    const Rows *rows = sites->customers.count > 0 ? &sites->customers : &sites->depots;
    for (int32 i = 0; i < rows->count; i++)
        if (((const Site *)row_at(rows, i))->node.kind != KEY_MISSING)
            return false;
    return true;
}

typedef struct Spotter {
    Call *call;
    const char *input;
    Frame frame;
    bool ids_are_nodes;
    Sites *sites;
} Spotter;

static void give_site(const Spotter *spotter, PlanRow *row)
{
    Site site = {.id = row->customer, .location = row->times->location};
    site.location.known &=
        spotter->frame.known && spotter->frame.geographic == (site.location.srid != SRID_NONE);
    if (!site.location.known)
        site.location = (Location){.known = false};
    if (spotter->ids_are_nodes)
        site.node = row->customer;
    if (site.id.kind == KEY_MISSING)
        site.id = (Key){KEY_INTEGER, .number = row->route_id};
    if (row->site == NONE && (site.location.known || site.node.kind != KEY_MISSING))
        row->site =
            add_spot(spotter->call, spotter->sites, (Spot){site, spotter->input, row->stop == STOP_BREAK});
}

/* Its last row that has begun, the stop that this is or follows, and the next stop. */
static void add_route_spots(const Spotter *spotter, PlanRow *first, PlanRow *end, double now)
{
    PlanRow *last = NULL;
    PlanRow *stop = NULL;
    for (PlanRow *row = first; row < end; row++) {
        if (isnan(row->times->times[ROW_START]) || is_after(row->times->times[ROW_START], now))
            continue;
        last = row;
        stop = row->stop == STOP_BREAK ? stop : row;
    }
    if (!stop)
        return;
    give_site(spotter, stop);
    give_site(spotter, last);
    PlanRow *next = last + 1;
    while (next < end && next->stop == STOP_BREAK)
        next++;
    if (next < end)
        give_site(spotter, next);
}

void add_spots(Call *call, GivenPlan *plan, double now, VehicleTable *vehicles, const Units *units,
               Sites *sites)
{
    for (int32 i = 0; i < vehicles->rows.count; i++) {
        VehicleRow *row = row_at(&vehicles->rows, i);
        Site site = {row->id, row->node,
                     .location = units->frame.known ? row->location : (Location){.known = false}};
        if (row->location.known || (units->has_matrix && row->node.kind != KEY_MISSING))
            row->spot = add_spot(call, sites, (Spot){site, "vehicles", true});
    }
    const Spotter spotter = {call, plan ? plan->name : NULL, units->frame,
                             units->has_matrix && ids_are_nodes(sites), sites};
    for (int32 first = 0, i = 0; plan && i < plan->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        if (next_on_route(plan, i))
            continue;
        add_route_spots(&spotter, row_at(&plan->rows, first), (PlanRow *)row_at(&plan->rows, i) + 1, now);
        first = i + 1;
    }
    if (sites->spots.count > 0)
        locate_sites(call, sites);
}

static bool has_way_out(const Problem *problem, int32 place)
{
    for (int32 profile = 0; profile <= problem->further_profiles; profile++) {
        CHECK_FOR_INTERRUPTS();
        const Travel *travel = profile_travel(problem, profile);
        for (int32 other = 0; other < travel->place_count; other++)
            if (other != place && isfinite(travel_leg(travel, place, other).distance))
                return true;
    }
    return false;
}

/* A matrix knows no coordinates, but it may know another site that has the same. */
int32 *places_of_sites(Call *call, const Sites *sites, const Problem *problem)
{
    int32 *places = CALL_NEW(call, int32, site_count(sites));
    int32 *at_location = CALL_NEW(call, int32, sites->locations.count); /* a place, plus 1 */
    for (int32 i = 0; i < site_count(sites); i++) {
        const Site *site = site_at(sites, i);
        int32 *known = &at_location[site->location_index];
        places[i] = site->place;
        if (!is_spot(sites, i) && site->location.known && !*known)
            *known = site->place + 1;
        else if (is_spot(sites, i) && (site->place == NONE || !has_way_out(problem, site->place)))
            places[i] = *known - 1;
    }
    return places;
}
