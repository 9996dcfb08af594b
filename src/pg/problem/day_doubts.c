/* Each kind of warning is given once, for the first row. */
#include "pg/problem/day_doubts.h"

static const double YARD = 500; /* metres: a vehicle this near to a stop is there */

typedef struct Fleet {
    int32 begun, under_way; /* routes */
    int32 route;            /* one of the latter */
} Fleet;

static bool is_at(const StatedProblem *whole, const Day *day, int32 spot, int32 site)
{
    const Location *here = &site_at(&whole->sites, spot)->location;
    const Location *there = &site_at(&whole->sites, site)->location;
    const bool on_earth = whole->units.frame.geographic;
    return day_place(day, spot) == day_place(day, site) ||
           (here->known && there->known && point_gap(on_earth, here->world, there->world) <= YARD * on_earth);
}

static bool warn_of_place(const StatedProblem *whole, const Remainder *remainder, int32 vehicle, Fleet fleet)
{
    const int32 spot = vehicle_spot(&whole->vehicles, vehicle);
    const int32 count = whole->problem.vehicles[vehicle].count;
    const char *why = NULL;
    const char *hint = NULL;
    if (spot == NONE || count == 0 || (fleet.begun > 0 && fleet.under_way == 0))
        return false;
    const Outset *outset = fleet.begun > 0 ? &remainder->routes[fleet.route].outset : NULL;
    const bool stands = !outset || outset->where == WHERE_AT_STOP || outset->where == WHERE_FINISHED;
    const int32 site = outset ? outset->site : start_depot(&whole->problem.vehicles[vehicle]);
    if (stands && site != spot && is_at(whole, remainder->day, spot, site))
        return false;
    if (!outset) {
        why = "its route has not begun";
        hint = "To start it elsewhere than at its depot, give it a start_depot_id.";
    } else if (count > 1) {
        why = psprintf("its count is %d", count);
        hint = "Give each vehicle a row of its own.";
    } else if (outset->where == WHERE_FINISHED) {
        why = "its route has ended";
        hint = "If it is still on its way, make the service_start NULL in the rows that have not begun.";
    } else if (day_place(remainder->day, spot) == NONE) {
        why = whole->units.has_matrix ? "matrix has no legs from there" : "no road leads on from there";
        hint = whole->units.has_matrix ? "Give the vehicle a node_id that matrix has rows for."
                                       : "Check the place, or raise options.max_snap_distance.";
    } else if (outset->is_cut_off) {
        why = "no way leads from there to its next stop";
        hint = "It is taken to finish its leg. Check the place.";
    } else if (stands && site != spot) {
        why =
            psprintf("it is at a stop elsewhere until %s", clock_text(&whole->units.clock, outset->arrival));
        hint = psprintf("If it has left, overwrite that stop's departure in %s.", whole->plan->name);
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

const char *shortage_text(const StatedProblem *whole, Shortage shortage)
{
    return psprintf("deliveries of %s%s are to come, and %s is on board for them", amount_text(shortage.due),
                    dimension_text(&whole->units.loads, shortage.dimension),
                    amount_text(shortage.due - shortage.amount));
}

static void warn_of_shortage(const StatedProblem *whole, const Remainder *remainder, const Key *vehicles)
{
    for (int32 i = 0; i < remainder->day->route_count; i++) {
        const RouteState *state = &remainder->routes[i];
        if (state->shortage.amount == 0)
            continue;
        const Origin origin =
            plan_origin(whole->plan, plan_row(whole->plan, last_entry(&state->history)->row), "load");
        ereport(
            WARNING, errmsg("%s is to deliver goods that it has not loaded", vehicle_label(vehicles[i])),
            errdetail("After %s, %s.", origin.row, shortage_text(whole, state->shortage)),
            errhint(
                "Give goods that were ordered after loading a row of their own, and leave loaded stops on "
                "their route. If the goods are on board, correct %s.load.",
                whole->plan->name));
        return;
    }
}

void warn_of_day(Call *call, const StatedProblem *whole, const Remainder *remainder, const Key *vehicles)
{
    const Day *day = remainder->day;
    Fleet *fleets = CALL_NEW(call, Fleet, whole->problem.vehicle_count);
    for (int32 i = 0; i < day->route_count; i++) {
        if (day->routes[i].vehicle == NONE)
            continue;
        Fleet *fleet = &fleets[day->routes[i].vehicle];
        fleet->begun +=
            remainder->routes[i].stage == STAGE_UNDER_WAY || remainder->routes[i].stage == STAGE_STOPPED;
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
    warn_of_shortage(whole, remainder, vehicles);
}
