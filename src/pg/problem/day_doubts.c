/* Each kind of warning is given once, for the first row. */
#include "pg/problem/day_doubts.h"

static const double YARD = 500; /* metres: a vehicle this near to where it starts is there */

typedef struct Fleet {
    int32 begun, under_way; /* routes */
    int32 route;            /* one of the latter */
} Fleet;

static bool is_at_start(const StatedProblem *whole, const Day *day, int32 vehicle, int32 spot)
{
    const int32 start = start_depot(&whole->problem.vehicles[vehicle]);
    const Location *here = &site_at(&whole->sites, spot)->location;
    const Location *there = &site_at(&whole->sites, start)->location;
    const bool on_earth = whole->units.frame.geographic;
    return day_place(day, spot) == day_place(day, start) ||
           (here->known && there->known && point_gap(on_earth, here->world, there->world) <= YARD * on_earth);
}

static bool warn_of_place(const StatedProblem *whole, const Remainder *remainder, int32 vehicle, Fleet fleet)
{
    const int32 spot = vehicle_spot(&whole->vehicles, vehicle);
    const int32 count = whole->problem.vehicles[vehicle].count;
    const char *why = NULL;
    const char *hint = NULL;
    if (spot == NONE || count == 0 || (fleet.begun == 0 && is_at_start(whole, remainder->day, vehicle, spot)))
        return false;
    if (fleet.begun > 0 &&
        (fleet.under_way == 0 || remainder->routes[fleet.route].outset.where == WHERE_FINISHED))
        return false;
    if (fleet.begun == 0) {
        why = "its route has not begun";
        hint = "To start it elsewhere than at its depot, give it a start_depot_id.";
    } else if (count > 1) {
        why = psprintf("its count is %d", count);
        hint = "Give each vehicle a row of its own.";
    } else if (day_place(remainder->day, spot) == NONE) {
        why = whole->units.has_matrix ? "matrix has no legs from there" : "no road leads on from there";
        hint = whole->units.has_matrix ? "Give the vehicle a node_id that matrix has rows for."
                                       : "Check the place, or raise options.max_snap_distance.";
    } else if (remainder->routes[fleet.route].outset.is_cut_off) {
        why = "no way leads from there to its next stop";
        hint = "It is taken to finish its leg. Check the place.";
    } else {
        return false;
    }
    ereport(WARNING,
            errmsg("the place of vehicle %s is ignored: %s",
                   key_label(vehicle_key(&whole->vehicles, vehicle)), why),
            errhint("%s", hint));
    return true;
}

static bool warn_of_count(const StatedProblem *whole, int32 vehicle, Fleet fleet)
{
    const int32 count = whole->problem.vehicles[vehicle].count;
    if (fleet.under_way <= count)
        return false;
    ereport(WARNING,
            errmsg("vehicle %s has a count of %d, but %d of its routes have begun",
                   key_label(vehicle_key(&whole->vehicles, vehicle)), count, fleet.under_way),
            errdetail("All of them go on."),
            errhint("To stop one, give its rows in %s a vehicle_id that vehicles lacks.", whole->plan->name));
    return true;
}

static void warn_of_own_vehicles(const StatedProblem *whole, const Remainder *remainder)
{
    for (int32 i = 0; i < whole->problem.customer_count; i++) {
        const CustomerState *state = &remainder->customers[i];
        const int32 own = whole->problem.customers[i].vehicle;
        if (own == NONE || state->stage != CUSTOMER_OPEN || state->route == NONE ||
            remainder->day->routes[state->route].vehicle == own)
            continue;
        ereport(
            WARNING,
            errmsg("customers.vehicle_id is overruled for id %s",
                   key_label(key_at(&whole->sites.customers, i))),
            errdetail("Its goods are on board of vehicle %s.",
                      key_label(vehicle_key(&whole->vehicles, remainder->day->routes[state->route].vehicle))),
            errhint("If they are still at the depot, leave its row out of %s.", whole->plan->name));
        return;
    }
}

void warn_of_day(Call *call, const StatedProblem *whole, const Remainder *remainder)
{
    const Day *day = remainder->day;
    Fleet *fleets = CALL_NEW(call, Fleet, whole->problem.vehicle_count);
    for (int32 i = 0; i < day->route_count; i++) {
        if (day->routes[i].vehicle == NONE)
            continue;
        Fleet *fleet = &fleets[day->routes[i].vehicle];
        fleet->begun += remainder->routes[i].stage != STAGE_PLANNED;
        if (remainder->routes[i].stage == STAGE_UNDER_WAY) {
            fleet->under_way++;
            fleet->route = i;
        }
    }
    for (int32 i = 0; i < whole->problem.vehicle_count && !warn_of_place(whole, remainder, i, fleets[i]);)
        i++;
    for (int32 i = 0; i < whole->problem.vehicle_count && !warn_of_count(whole, i, fleets[i]);)
        i++;
    warn_of_own_vehicles(whole, remainder);
}
