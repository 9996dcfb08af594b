/* Drives each planted route, and writes the rules around what it did. */
#include "plant.h"

enum { SERVICE = 5, LOADING = 10, SETUP = 8, BREAK = 30, DIMENSIONS = 2, HOME = 2 };

static const Rest REST = {.max_work = 90, .duration = 15};
static const double SPARE = 1.02;
static const double SLACK = 60; /* at most, on each side of a planted time */

typedef struct Planter {
    Sample *sample;
    FeatureSet features;
    Random random;
    Vehicle *vehicle;
    Route route;
    int32_t *stops;
    int32_t place;
    double time, distance;
    double work; /* since the last rest */
} Planter;

static double draw(Planter *planter, double most)
{
    return most * random_unit(&planter->random);
}

static bool uses(Planter *planter, Feature feature, double share)
{
    return planter->features & (uint32_t)feature && draw(planter, 1) < share;
}

/* A rest comes as late as it can, which may be in the middle of a leg. */
static void work_for(Planter *planter, double duration, bool may_split)
{
    planter->time += duration;
    planter->work += duration;
    while (planter->vehicle->rest_count > 0 && planter->work > REST.max_work) {
        planter->work = may_split ? planter->work - REST.max_work : duration;
        planter->time += REST.duration;
    }
}

static void drive_to(Planter *planter, int32_t place)
{
    const Leg leg = travel_leg(&planter->sample->problem.travel, planter->place, place);
    work_for(planter, leg.duration, true);
    planter->distance += leg.distance;
    planter->place = place;
}

/* Around a centre, in the order of their bearing. Neighbouring routes overlap. */
static void scatter(Planter *planter, int32_t first, int32_t count, double bearing)
{
    const double radius = 30 + draw(planter, 30);
    for (int32_t i = 0; i < count; i++) {
        const double angle = bearing + M_PI + 2 * M_PI * (i + draw(planter, 1)) / count;
        const double reach = 18 * sqrt(draw(planter, 1));
        planter->sample->positions[planter->sample->customers[first + i].place] = (Position){
            radius * cos(bearing) + reach * cos(angle), radius * sin(bearing) + reach * sin(angle), 0};
    }
}

static void serve(Planter *planter, int32_t index, double trip_start)
{
    Sample *sample = planter->sample;
    Customer *customer = &sample->customers[index];
    const int32_t count = planter->route.stop_count;
    const bool is_next_door =
        count > 0 && planter->stops[count - 1] != RELOAD && uses(planter, FEATURE_SETUP, 0.3);
    if (is_next_door)
        customer->place = planter->place;
    customer->setup_time = uses(planter, FEATURE_SETUP, 0.8) ? SETUP : 0;
    customer->service_time = SERVICE;
    const double duration = SERVICE + (is_next_door ? 0 : customer->setup_time);
    drive_to(planter, customer->place);
    work_for(planter, duration, false);
    const double start = planter->time - duration;
    const TimeWindow window = {start - draw(planter, SLACK), start + draw(planter, SLACK)};
    const TimeWindow later = {window.close + SLACK, window.close + 2 * SLACK};
    if (uses(planter, FEATURE_SEVERAL_WINDOWS, 0.4)) {
        customer->windows = SAMPLE_ARRAY(sample, TimeWindow, window, later);
        customer->window_count = 2;
    } else if (uses(planter, FEATURE_WINDOWS, 0.9)) {
        customer->windows = SAMPLE_ARRAY(sample, TimeWindow, window);
    }
    customer->demand = SAMPLE_ARRAY(sample, double, 1 + floor(draw(planter, 9)), floor(draw(planter, 9)));
    customer->pickup = SAMPLE_ARRAY(sample, double, uses(planter, FEATURE_PICKUPS, 0.5) ? 6 : 0, 0);
    if (uses(planter, FEATURE_RELEASE_TIMES, 0.3))
        customer->release_time = trip_start;
    if (uses(planter, FEATURE_SKILLS, 0.3))
        customer->skills = planter->vehicle->skills;
    if (uses(planter, FEATURE_OWN_VEHICLES, 0.1))
        customer->vehicle = planter->route.vehicle;
    if (uses(planter, FEATURE_OWN_DEPOTS, 0.3))
        customer->depot = planter->vehicle->depot;
    if (uses(planter, FEATURE_SOFT_WINDOWS, 0.5)) {
        customer->soft_close = start + draw(planter, SLACK / 4);
        customer->cost_per_lateness = 1;
    }
    customer->rank = random_below(&planter->random, sample->problem.rank_count);
    planter->stops[planter->route.stop_count++] = index;
}

/* The last stop may deliver for an earlier one of its trip. The first stays plain, and so needs the loading.
 */
static void pair_up(Planter *planter)
{
    const int32_t last = planter->route.stop_count - 1;
    int32_t first = last;
    while (first > 0 && planter->stops[first - 1] != RELOAD)
        first--;
    if (last - first < 2 || !uses(planter, FEATURE_PAIRS, 0.5))
        return;
    const int32_t pickup = planter->stops[first + 1 + random_below(&planter->random, last - first - 1)];
    const Customer *customer = &planter->sample->customers[pickup];
    if (customer->end == PAIR_NONE)
        sample_pair(planter->sample, pickup, planter->stops[last], customer->demand);
}

static double peak_load(const Problem *problem, Route route, int32_t dimension)
{
    double peak = 0;
    for (int32_t first = 0, end = 0; first < route.stop_count && dimension < problem->dimensions;
         first = ++end) {
        double load = 0;
        for (; end < route.stop_count && route.stops[end] != RELOAD; end++)
            load += problem->customers[route.stops[end]].demand[dimension];
        peak = larger(peak, load);
        for (int32_t i = first; i < end; i++) {
            const Customer *customer = &problem->customers[route.stops[i]];
            load += customer->pickup[dimension] - customer->demand[dimension];
            if (customer->end != PAIR_NONE)
                load += (customer->end == PAIR_PICKUP ? 1 : -1) * customer->freight[dimension];
            peak = larger(peak, load);
        }
    }
    return peak;
}

static void limit_vehicle(Planter *planter, double start, int32_t count)
{
    const Problem *problem = &planter->sample->problem;
    Vehicle *vehicle = planter->vehicle;
    vehicle->capacity = SAMPLE_ARRAY(planter->sample, double, SPARE *peak_load(problem, planter->route, 0),
                                     SPARE *peak_load(problem, planter->route, 1));
    if (uses(planter, FEATURE_MAX_DURATION, 1))
        vehicle->max_duration = SPARE * (planter->time - start);
    else if (uses(planter, FEATURE_WINDOWS, 1))
        vehicle->shift = (TimeWindow){start, start + SPARE * (planter->time - start)};
    if (uses(planter, FEATURE_MAX_DISTANCE, 1))
        vehicle->max_distance = SPARE * planter->distance;
    if (uses(planter, FEATURE_MAX_STOPS, 1))
        vehicle->max_stops = count + uses(planter, FEATURE_MAX_STOPS, 0.3);
    vehicle->cost_per_time = uses(planter, FEATURE_TIME_COST, 1);
    vehicle->cost_per_overtime = uses(planter, FEATURE_OVERTIME, 1);
    vehicle->regular_duration = (planter->time - start) * (0.8 + draw(planter, 0.4));
}

/* Returns when the loading begins, rounded down. */
static double load_at_depot(Planter *planter)
{
    const double loading = planter->sample->depots[0].service_time;
    if (planter->route.stop_count > 0 || planter->vehicle->home != NONE)
        planter->stops[planter->route.stop_count++] = RELOAD;
    drive_to(planter, 0);
    work_for(planter, loading, false);
    return floor(planter->time - loading);
}

static void plant_route(Planter *planter, int32_t index, int32_t count)
{
    Sample *sample = planter->sample;
    Vehicle *vehicle = planter->vehicle = &sample->vehicles[index];
    const double start = floor(draw(planter, 60));
    scatter(planter, index * count, count, 2 * M_PI * index / sample->problem.vehicle_count);
    vehicle->skills = SAMPLE_ARRAY(sample, uint64_t, 1U << random_below(&planter->random, 3));
    vehicle->max_trips = 1 + uses(planter, FEATURE_TRIPS, 0.5);
    vehicle->end_depot =
        uses(planter, FEATURE_OPEN_ROUTES, 0.4) ? NONE : uses(planter, FEATURE_END_DEPOTS, 0.5);
    planter->route = (Route){index, 0, planter->stops};
    vehicle->home = uses(planter, FEATURE_HOMES, 0.6) ? HOME : NONE;
    vehicle->rests = &REST;
    vehicle->rest_count = uses(planter, FEATURE_RESTS, 1);
    planter->place = start_depot(vehicle);
    planter->distance = planter->work = 0;
    planter->time = start;
    double trip_start = load_at_depot(planter);
    for (int32_t i = 0; i < count; i++) {
        if (i == count / 2 && vehicle->max_trips > 1)
            trip_start = load_at_depot(planter);
        if (i == 2 * count / 3 && uses(planter, FEATURE_BREAKS, 1)) {
            vehicle->breaks =
                SAMPLE_ARRAY(sample, Break, {{planter->time - BREAK, planter->time + BREAK}, BREAK});
            vehicle->break_count = 1;
            planter->time += BREAK;
        }
        serve(planter, index * count + i, trip_start);
        pair_up(planter);
    }
    if (vehicle->end_depot != NONE)
        drive_to(planter, vehicle->end_depot);
    limit_vehicle(planter, start, count);
}

Sample *sample_planted(int32_t routes, int32_t stops_each, FeatureSet features, uint64_t seed,
                       RoutePlan **planted)
{
    Sample *sample = sample_blank(routes * stops_each, HOME + 1, routes);
    Planter planter = {.sample = sample, .features = features, .random = {~seed}};
    planter.stops = JOB_NEW(sample->job, int32_t, stops_each + 2);
    sample->positions[1] = (Position){20, 10, 0};
    sample->positions[HOME] = (Position){-15, 20, 0};
    sample->depots[0].service_time = uses(&planter, FEATURE_LOADING_TIME, 1) ? LOADING : 0;
    sample->problem.dimensions = uses(&planter, FEATURE_DIMENSIONS, 1) ? DIMENSIONS : 1;
    sample->problem.rank_count = uses(&planter, FEATURE_PRIORITIES, 1) ? 3 : 1;
    sample->problem.skill_words = uses(&planter, FEATURE_SKILLS, 1);
    sample->problem.objective = features & FEATURE_TIME_COST ? OBJECTIVE_COST : OBJECTIVE_DISTANCE;
    *planted = plan_create(sample->job, &sample->problem);
    for (int32_t i = 0; i < routes; i++) {
        plant_route(&planter, i, stops_each);
        plan_add_route(*planted, planter.route);
    }
    return sample;
}
