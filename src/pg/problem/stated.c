/* The order in which inputs are read, built into the problem, and warned of. */
#include "pg/problem/stated.h"

#include "pg/inputs/customers.h"
#include "pg/inputs/depots.h"
#include "pg/inputs/matrix.h"
#include "pg/inputs/now.h"
#include "pg/inputs/pairs.h"
#include "pg/problem/night.h"
#include "pg/problem/plan_clock.h"
#include "pg/problem/same_places.h"
#include "pg/problem/speed_curves.h"
#include "pg/problem/spots.h"
#include "pg/problem/strays.h"
#include "pg/problem/travel.h"
#include "pg/tables/references.h"
#include "pg/tables/watch.h"

/* The inputs that results do not need. */
typedef struct Tables {
    CustomerTable customers;
    DepotTable depots;
    WindowTable windows;
    BreakTable breaks;
    TrafficTable *traffic; /* or NULL */
    int64 matrix_legs;
} Tables;

/* False also where nothing can be compared, as with a matrix alone. */
static bool is_new_longitude(const Rows *sites, double longitude)
{
    const double nearby = 1e-4;
    for (int32 i = 0; i < sites->count; i++) {
        const Location *location = &((const Site *)row_at(sites, i))->location;
        if (!location->known || fabs(location->world.x - longitude) < nearby ||
            fabs(location->given.x - longitude) < nearby)
            return false;
    }
    return true;
}

static Tables read_tables(Call *call, const Arguments *arguments, Units *units, VehicleTable *vehicles)
{
    Tables tables = {.customers = read_customers(call, arguments->customers, units)};
    const Rows *customers = &tables.customers.rows;
    const Location *sample = customers->count > 0 ? &((Site *)customers->items)->location : NULL;
    link_pairs(&tables.customers, &units->loads,
               arguments->options.now && (arguments->initial || arguments->plan));
    tables.depots = read_depots(call, arguments->depots, units);
    *vehicles = read_vehicles(call, arguments->vehicles, units, sample, arguments->options.now);
    warn_of_vehicle_ids(tables.customers.unread, &vehicles->rows);
    warn_of_shared_columns(tables.customers.unread, vehicles->unread);
    const Referents referents = {customers, &tables.depots.rows, is_new_longitude};
    warn_of_references(tables.customers.references, &referents);
    warn_of_references(vehicles->references, &referents);
    clear_blank_ids(&tables.customers, &tables.depots.rows, &vehicles->rows);
    if (isnan(arguments->capacity) && units->loads.demand.count + units->loads.pickup.count > 0)
        warn_of_unread_fleet(vehicles->unread);
    tables.windows = read_time_windows(call, arguments->time_windows, &units->clock, customers,
                                       tables.customers.further_windows);
    tables.breaks = read_breaks(call, arguments->breaks, &units->clock, &vehicles->rows);
    tables.traffic = read_traffic(call, arguments->options.traffic, &units->clock);
    return tables;
}

/* Its rows have places that the travel has to know, and may give the date. */
static void read_day_plan(Call *call, const Arguments *arguments, StatedProblem *stated)
{
    const Options *options = &arguments->options;
    const char *source = arguments->plan ? arguments->plan : arguments->initial;
    if (options->change_cost > 0 && !source)
        ereport(WARNING, errmsg("options.change_cost is ignored without initial"),
                errhint("It is charged for each customer that leaves the vehicle that initial gives it."));
    const bool is_needed =
        options->now || (arguments->plan ? arguments->takes_plan_date : options->change_cost > 0);
    if (!source || !is_needed)
        return;
    const PlanScope scope = options->now ? PLAN_TIMES : arguments->plan ? PLAN_DATE : PLAN_ORDER;
    stated->plan = CALL_NEW(call, GivenPlan, 1);
    *stated->plan = read_plan_rows(call, arguments->plan ? "plan" : "initial", source, &stated->sites,
                                   &stated->vehicles, scope);
}

static void settle_now(Call *call, Moment now, StatedProblem *stated)
{
    stated->now = now_figure(&stated->units.clock, now);
    if (stated->plan) {
        settle_plan_times(stated->plan, &stated->units.clock);
        warn_of_old_plan(stated->plan, &stated->units.clock, stated->now);
    }
    add_spots(call, stated->plan, stated->now, &stated->vehicles, &stated->units, &stated->sites);
}

static void settle_units(Call *call, const Arguments *arguments, Tables *tables, StatedProblem *stated)
{
    Units *units = &stated->units;
    units->frame = locate_sites(call, &stated->sites);
    const JsonbValue *given_now = arguments->options.now;
    const DateADT *date = arguments->plan_date;
    const bool has_plan_times = stated->plan && (given_now || arguments->takes_plan_date);
    if (!date && has_plan_times)
        date = date_of_plan(call, stated->plan, &units->clock);
    const Moment now = given_now ? read_now(&units->clock, json_value(given_now)) : (Moment){0};
    offer_traffic_date(tables->traffic, &units->clock);
    clock_set(&units->clock, date,
              (TravelTimes){units->frame.geographic,
                            units->has_matrix || units->has_roads || units->has_speed, units->has_matrix});
    find_work(&units->clock, &stated->sites, &stated->vehicles);
    place_windows(&units->clock, &stated->vehicles, &tables->customers, &tables->windows);
    place_breaks(&units->clock, &stated->vehicles, &tables->breaks);
    stated->windows = tables->windows;
    stated->breaks = tables->breaks;
    align_loads(&units->loads, !isnan(arguments->capacity));
    if (has_plan_times)
        align_plan(stated->plan, &units->clock);
    if (given_now)
        settle_now(call, now, stated);
}

static bool all_are_optional(const Problem *problem)
{
    for (int32 i = 0; i < problem->customer_count; i++)
        if (!problem->customers[i].optional)
            return false;
    return true;
}

static Objective default_objective(const Problem *problem, bool states_costs)
{
    /* Counting vehicles first would serve nobody if nobody has to be served. */
    return states_costs || all_are_optional(problem) ? OBJECTIVE_COST : OBJECTIVE_VEHICLES;
}

static void build_travel(Call *call, const Arguments *arguments, Tables *tables, Vehicle *vehicles,
                         StatedProblem *stated)
{
    Problem *problem = &stated->problem;
    const Profiles profiles = list_profiles(call, &stated->vehicles, problem->vehicle_count);
    if (profiles.named.count > 0)
        warn_of_customer_profiles(tables->customers.unread);
    TrafficClasses *classes = tables->traffic ? &tables->traffic->classes : NULL;
    problem->traffic = build_speed_curves(call, tables->traffic, &stated->units.clock, problem, stated->now);
    TravelSource source = read_travel(call, arguments, (RoadUsers){&profiles, problem, classes},
                                      &stated->sites, &stated->units);
    problem->travel = source.travels[0];
    problem->further_travels = source.travels + 1;
    problem->further_profiles = source.profile_count - 1;
    problem->class_count = problem->traffic && classes ? class_count(classes) : 0;
    for (int32 i = 0; i < problem->vehicle_count; i++)
        vehicles[i].profile = source.numbers[profiles.of_vehicle[i]];
    stated->roads = source.roads;
    stated->travel_seconds = source.seconds;
    tables->matrix_legs = source.matrix_legs;
}

/* Travel comes last, so that a fault in a row is told before the roads are searched. */
static void build_problem(Call *call, const Arguments *arguments, Tables *tables, StatedProblem *stated)
{
    Problem *problem = &stated->problem;
    Sites *sites = &stated->sites;
    Units *units = &stated->units;
    Skills blanks = offered_blanks(call, &stated->vehicles);
    stated->skills = needed_skills(call, &tables->customers, &blanks);
    warn_of_blank_skills(&stated->vehicles, &stated->skills);
    problem->skill_words = skill_words(&stated->skills);
    problem->dimensions = units->loads.dimension_count;

    Customer *customers = build_customers(call, &tables->customers, &tables->windows, &sites->depots,
                                          &stated->vehicles.rows, units, &stated->skills);
    build_pairs(call, &tables->customers, &units->loads, customers);
    problem->customers = customers;
    problem->customer_count = sites->customers.count;
    problem->rank_count = rank_customers(call, &tables->customers, customers);
    Depot *depots = build_depots(call, &tables->depots, &units->clock);
    problem->depots = depots;
    problem->depot_count = sites->depots.count;
    Vehicle *vehicles = build_vehicles(call, &stated->vehicles, &tables->breaks, &sites->depots,
                                       arguments->capacity, units, &stated->skills, problem);
    bool states_costs = stated->vehicles.states_costs || tables->customers.soft_windows.states_costs;
    problem->objective = arguments->objective == NONE ? default_objective(problem, states_costs)
                                                      : (Objective)arguments->objective;
    problem->balance = arguments->options.balance;
    problem->balance_slack = arguments->options.balance_slack;

    build_travel(call, arguments, tables, vehicles, stated);
    if (units->has_matrix && tables->customers.has_setup)
        join_same_places(call, problem, sites);
    for (int32 i = 0; i < problem->depot_count; i++)
        depots[i].place = site_at(sites, i)->place;
    for (int32 i = 0; i < problem->customer_count; i++)
        customers[i].place = customer_site(sites, i)->place;
}

static void warn_of_idle_balance(const Problem *problem)
{
    bool has_capacity = false;
    for (int32 i = 0; i < problem->vehicle_count; i++)
        for (int32 dimension = 0; dimension < problem->dimensions; dimension++)
            has_capacity |= isfinite(problem->vehicles[i].capacity[dimension]);
    if (problem->balance == BALANCE_LOAD && !has_capacity)
        ereport(WARNING, errmsg("options.balance evens out nothing: no vehicle has a capacity"),
                errhint("A load counts as its share of the capacity. Give one, or balance the stops."));
}

static void warn_of_idle_makespan(const Problem *problem)
{
    if (problem->objective == OBJECTIVE_MAKESPAN && all_are_optional(problem))
        ereport(
            WARNING, errmsg("the objective makespan serves nobody, since every customer has a prize"),
            errhint("Leave the prize NULL for those that must be served, or use the objective cost and end "
                    "the shifts early."));
}

/* About inputs that are valid, but probably not what was meant. */
static void warn_of_likely_mistakes(const Tables *tables, const StatedProblem *stated)
{
    const Units *units = &stated->units;
    const VehicleDoubts *doubts = &stated->vehicles.doubts;
    const SoftWindowNotes *soft_windows = &tables->customers.soft_windows;
    if (stated->sites.customers.count > 0)
        warn_of_places(&stated->sites, units);
    if (units->has_matrix)
        warn_of_missing_legs(&stated->sites, tables->matrix_legs);
    if (tables->traffic)
        warn_of_classes(tables->traffic, units->has_matrix);
    warn_of_stray_windows(&tables->windows);
    warn_of_early_breaks(&tables->breaks, &units->clock, &stated->vehicles.rows, &stated->problem);
    warn_of_soft_windows(soft_windows);
    warn_of_overtime(doubts);
    warn_of_swapped_breaks(&tables->breaks, is_in_seconds(units));
    warn_of_idle_balance(&stated->problem);
    if (is_in_seconds(units)) {
        warn_of_service_times(&tables->customers);
        warn_of_depot_durations(&tables->depots);
        warn_of_break_durations(&tables->breaks);
        warn_of_vehicle_durations(doubts);
        if (doubts->has_rate_unit) /* otherwise it may be a weight, and no money */
            warn_of_unit(&soft_windows->bare_rate, "a cost per minute or hour", "per second",
                         "cost_per_lateness (per min)");
    }
    warn_of_times(units);
    if (units->has_matrix && units->frame.geographic && (is_in_seconds(units) || doubts->in_metres.count > 0))
        for (int32 profile = 0; profile <= stated->problem.further_profiles; profile++)
            if (warn_of_matrix_units(profile_travel(&stated->problem, profile), &stated->sites, units))
                break;
    warn_of_vehicle_distances(doubts, units, soft_windows->has_rate_unit);
}

bool is_day(const Arguments *arguments, const StatedProblem *stated)
{
    return isfinite(stated->now) || (stated->plan && !arguments->plan);
}

const StatedProblem *read_problem(Call *call, const Arguments *arguments)
{
    require_argument(arguments->customers, "customers");
    require_argument(arguments->depots, "depots");
    StatedProblem *stated = CALL_NEW(call, StatedProblem, 1);
    stated->units = (Units){.has_matrix = arguments->matrix,
                            .has_roads = arguments->roads,
                            .has_speed = !isnan(arguments->speed)};
    Tables tables = read_tables(call, arguments, &stated->units, &stated->vehicles);
    stated->sites = (Sites){.depots = tables.depots.rows, .customers = tables.customers.rows};
    stated->problem.rank_count = stated->problem.dimensions = 1;
    stated->now = -INFINITY;
    read_day_plan(call, arguments, stated);
    if (stated->sites.customers.count == 0 &&
        !(stated->plan && stated->plan->rows.count > 0 && arguments->options.now)) {
        stated->plan = NULL;
        return stated;
    }
    if (stated->sites.depots.count == 0)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("depots has no rows"),
                errhint("Routes need a depot to start from."));
    check_own_depots(call, &tables.customers, &stated->sites.depots);
    check_start_depots(&stated->vehicles, &stated->sites.depots);
    settle_units(call, arguments, &tables, stated);
    build_problem(call, arguments, &tables, stated);
    warn_of_likely_mistakes(&tables, stated);
    if (!arguments->plan && !arguments->initial)
        warn_of_idle_makespan(&stated->problem);
    if (stated->plan)
        build_plan_routes(call, &stated->problem, &stated->sites, &stated->vehicles,
                          is_day(arguments, stated), stated->plan);
    return stated;
}
