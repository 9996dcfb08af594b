/* Seeded random problems. Everything is drawn as small whole numbers, then put into the recipe's units. */
#include "generate.h"

#include <stdlib.h>
#include <string.h>

#include "model/check.h"
#include "model/ways.h"

enum {
    MAP_SIZE = 50,
    MEAN_DEMAND = 5,
    DRAWN_DIMENSIONS = 3,
    DRAWN_WINDOWS = 3,
    DRAWN_BREAKS = 3,
    DRAWN_RESTS = 3,
    DRAWN_RANKS = 3,
    DRAWN_WAYS = 3,
    DRAWN_CLASSES = 3,
    DRAWN_CHANGES = 6,
    SKILL_WORDS = 2,
};

typedef struct Maker {
    Recipe recipe;
    Random random;
    Sample *sample;
    int32_t day; /* long enough for a route of the recipe's size */
    double length_unit, time_unit, load_unit, midnight;
} Maker;

static int32_t draw(Maker *maker, int32_t low, int32_t high)
{
    return low + random_below(&maker->random, high - low + 1);
}

/* Whether to use a feature on this row. */
static bool uses(Maker *maker, Feature feature, int32_t percent)
{
    return (maker->recipe.features & (uint32_t)feature) && draw(maker, 0, 99) < percent;
}

static double in_unit(Maker *maker, int32_t number, double unit)
{
    if (maker->recipe.figures == FIGURES_REAL && number > 0)
        return (number + 0.5 * random_unit(&maker->random)) * unit;
    return unit < 1 ? number / round(1 / unit) : number * unit;
}

static double draw_length(Maker *maker, int32_t low, int32_t high)
{
    return in_unit(maker, draw(maker, low, high), maker->length_unit);
}

static double draw_span(Maker *maker, int32_t low, int32_t high)
{
    return in_unit(maker, draw(maker, low, high), maker->time_unit);
}

static double draw_moment(Maker *maker, int32_t low, int32_t high)
{
    return maker->midnight + draw_span(maker, low, high);
}

static double draw_load(Maker *maker, int32_t low, int32_t high)
{
    return in_unit(maker, draw(maker, low, high), maker->load_unit);
}

static TimeWindow window_between(Maker *maker, int32_t open, int32_t close)
{
    double opening = draw_moment(maker, open, open);
    return (TimeWindow){opening, fmax(opening, draw_moment(maker, close, close))};
}

static void *allocate(Sample *sample, size_t count, size_t size)
{
    void *block = job_alloc(sample->job, count, size);
    if (!block)
        abort();
    return block;
}

void *sample_keep(Sample *sample, const void *bytes, size_t size)
{
    return memcpy(allocate(sample, 1, size), bytes, size);
}

static void choose_units(Maker *maker)
{
    Figures figures = maker->recipe.figures;
    maker->length_unit = maker->time_unit = maker->load_unit = figures == FIGURES_TINY ? 0.001 : 1;
    if (figures == FIGURES_EPOCH) {
        maker->time_unit = 60000;
        maker->load_unit = 1e6;
        maker->midnight = 1.8e12;
    }
    if (figures == FIGURES_EPOCH || maker->recipe.terrain == TERRAIN_GLOBE)
        maker->length_unit = 100;
}

/* The leg between two cells of the map. Driving uphill (east) is longer, and northward slower. */
static void draw_leg(Maker *maker, Position from, Position to, size_t cell)
{
    Terrain terrain = maker->recipe.terrain;
    int32_t distance = (int32_t)(fabs(from.x - to.x) + fabs(from.y - to.y));
    int32_t duration = distance;
    if (terrain == TERRAIN_ASYMMETRIC) {
        distance += (int32_t)fmax(0, to.x - from.x);
        duration += (int32_t)fmax(0, to.y - from.y);
    } else if (terrain != TERRAIN_GRID) {
        distance = draw(maker, 0, 2 * MAP_SIZE);
        duration = draw(maker, 0, 3) ? draw(maker, 0, MAP_SIZE) : draw(maker, 0, 4 * MAP_SIZE);
    }
    bool forbidden = terrain == TERRAIN_SPARSE && draw(maker, 0, 2) == 0;
    double stretch = maker->recipe.figures == FIGURES_REAL ? sqrt(1.1) : 1;
    Sample *sample = maker->sample;
    sample->distances[cell] = forbidden ? INFINITY : distance * stretch * maker->length_unit;
    if (sample->durations)
        sample->durations[cell] = forbidden ? INFINITY : duration * stretch * maker->time_unit;
}

static void draw_matrix(Maker *maker)
{
    Sample *sample = maker->sample;
    Travel *travel = &sample->problem.travel;
    size_t count = (size_t)travel->place_count;
    travel->kind = TRAVEL_MATRIX;
    travel->positions = NULL;
    travel->distances = sample->distances = allocate(sample, count * count, sizeof(double));
    if (maker->recipe.terrain != TERRAIN_GRID)
        travel->durations = sample->durations = allocate(sample, count * count, sizeof(double));
    for (size_t from = 0; from < count; from++)
        for (size_t to = 0; to < count; to++)
            if (from != to)
                draw_leg(maker, sample->positions[from], sample->positions[to], from * count + to);
}

/* Half of the legs between ways have a turn or a detour on top of the leg between their places. */
static Leg draw_way_leg(Maker *maker, Leg least)
{
    if (maker->recipe.terrain == TERRAIN_SPARSE && draw(maker, 0, 3) == 0)
        return (Leg){INFINITY, INFINITY};
    if (draw(maker, 0, 1))
        return least;
    const double detour = draw(maker, 0, 1) ? draw_length(maker, 0, 20) : 0;
    return (Leg){least.distance + detour, least.duration + draw_span(maker, 1, 20)};
}

static void draw_way_legs(Maker *maker, const Ways *ways, int32_t from, int32_t to, double *distances,
                          double *durations)
{
    const Leg least = travel_leg(&maker->sample->problem.travel, from, to);
    for (int32_t out = ways->first[from]; out < ways->first[from + 1]; out++) {
        for (int32_t in = ways->first[to]; in < ways->first[to + 1]; in++) {
            const Leg leg = from != to  ? draw_way_leg(maker, least)
                            : out == in ? least
                                        : (Leg){INFINITY, INFINITY};
            distances[out * ways->between.place_count + in] = leg.distance;
            durations[out * ways->between.place_count + in] = leg.duration;
        }
    }
}

static void draw_ways(Maker *maker)
{
    Sample *sample = maker->sample;
    Travel *travel = &sample->problem.travel;
    const int32_t places = travel->place_count;
    int32_t *first = allocate(sample, (size_t)places + 1, sizeof *first);
    for (int32_t place = 0; place < places; place++)
        first[place + 1] = first[place] + draw(maker, 1, DRAWN_WAYS);
    const size_t cells = (size_t)first[places] * (size_t)first[places];
    double *distances = allocate(sample, cells, sizeof *distances);
    double *durations = allocate(sample, cells, sizeof *durations);
    const Ways *ways = SAMPLE_ARRAY(
        sample, Ways,
        {first, {TRAVEL_MATRIX, first[places], .distances = distances, .durations = durations, .speed = 1}});
    for (int32_t cell = 0; cell < places * places; cell++) {
        draw_way_legs(maker, ways, cell / places, cell % places, distances, durations);
        const Leg least = least_over_ways(ways, cell / places, cell % places).leg;
        sample->distances[cell] = least.distance;
        sample->durations[cell] = least.duration;
    }
    travel->ways = ways;
    sample->terrain = sample->terrain == TERRAIN_SPARSE ? TERRAIN_SPARSE : TERRAIN_NON_METRIC;
}

static void draw_travel(Maker *maker)
{
    Travel *travel = &maker->sample->problem.travel;
    Position *positions = maker->sample->positions;
    Terrain terrain = maker->recipe.terrain;
    travel->speed = maker->length_unit / maker->time_unit;
    for (int32_t place = 0; place < travel->place_count; place++) {
        double x = draw(maker, 0, MAP_SIZE);
        double y = draw(maker, 0, MAP_SIZE);
        if (terrain == TERRAIN_GLOBE)
            positions[place] = position_on_globe(5 + x * 0.0015, 52 + y * 0.0009); /* cells of 100 m */
        else if (terrain == TERRAIN_PLANE)
            positions[place] = (Position){x * maker->length_unit, y * maker->length_unit, 0};
        else
            positions[place] = (Position){x, y, 0};
    }
    if (terrain == TERRAIN_GLOBE)
        travel->kind = TRAVEL_GLOBE;
    else if (terrain != TERRAIN_PLANE)
        draw_matrix(maker);
    if (maker->sample->durations && maker->recipe.features & FEATURE_WAYS)
        draw_ways(maker);
}

/* One further matrix, and the same places. */
static void draw_profile(Maker *maker)
{
    Sample *sample = maker->sample;
    Problem *problem = &sample->problem;
    const Sample first = *sample;
    draw_matrix(maker);
    Travel *further = SAMPLE_ARRAY(sample, Travel, problem->travel);
    further->ways = NULL;
    for (int32_t cell = 0; cell < further->place_count * further->place_count; cell++)
        sample->distances[cell] *= 1.5;
    *sample = first;
    problem->further_profiles = 1;
    problem->further_travels = further;
}

static double draw_speed(Maker *maker)
{
    static const double speeds[] = {0.25, 0.5, 0.8, 1, 1.25, 2};
    return speeds[draw(maker, 0, sizeof speeds / sizeof *speeds - 1)];
}

/* Classes, and so short cuts, only where the legs have those anyway. */
static void draw_traffic(Maker *maker)
{
    Sample *sample = maker->sample;
    Problem *problem = &sample->problem;
    problem->class_count = sample->terrain >= TERRAIN_NON_METRIC ? DRAWN_CLASSES : 1;
    SpeedCurve *curves = allocate(sample, DRAWN_CLASSES, sizeof *curves);
    for (int32_t i = 0; i < problem->class_count; i++) {
        SpeedChange changes[DRAWN_CHANGES];
        const int32_t count = draw(maker, 0, DRAWN_CHANGES);
        const int32_t part = maker->day / 2 / (count + 1) * draw(maker, 1, 2);
        for (int32_t at = 0; at < count; at++)
            changes[at] =
                (SpeedChange){draw_moment(maker, at * part, (at + 1) * part - 1), draw_speed(maker)};
        speed_curve_init(&curves[i], sample->job, changes, count,
                         draw(maker, 0, 1) * (count + 1) * part * maker->time_unit);
    }
    problem->traffic = curves;
    const size_t cells = (size_t)problem->travel.place_count * (size_t)problem->travel.place_count;
    uint8_t *classes = problem->class_count > 1 ? allocate(sample, cells, 1) : NULL;
    for (size_t cell = 0; classes && cell < cells; cell++)
        classes[cell] = (uint8_t)draw(maker, 0, DRAWN_CLASSES - 1);
    problem->travel.classes = problem->travel.ways ? NULL : classes;
}

/* A few skills, in both words. */
static const uint64_t *draw_skills(Maker *maker, int32_t percent)
{
    uint64_t *skills = allocate(maker->sample, SKILL_WORDS, sizeof *skills);
    skills[0] |= uses(maker, FEATURE_SKILLS, percent) ? 1U : 0U;
    skills[0] |= uses(maker, FEATURE_SKILLS, percent) ? UINT64_C(1) << 63 : 0U;
    skills[1] |= uses(maker, FEATURE_SKILLS, percent) ? 4U : 0U;
    return skills;
}

static void draw_windows(Maker *maker, Customer *customer)
{
    int32_t count = uses(maker, FEATURE_SEVERAL_WINDOWS, 50) ? draw(maker, 2, DRAWN_WINDOWS) : 1;
    if (count == 1 && !uses(maker, FEATURE_WINDOWS, 70))
        return;
    TimeWindow *windows = allocate(maker->sample, (size_t)count, sizeof *windows);
    int32_t part = maker->day / count;
    for (int32_t i = 0; i < count; i++) {
        int32_t width = draw(maker, 0, 5) ? draw(maker, 0, part / 2) : 0;
        int32_t open = i * part + draw(maker, 0, part - width - 1);
        windows[i] = window_between(maker, open, open + width);
    }
    if (draw(maker, 0, 9) == 0)
        windows[0].open = -INFINITY;
    if (draw(maker, 0, 9) == 0)
        windows[count - 1].close = INFINITY;
    customer->windows = windows;
    customer->window_count = count;
}

/* For each unit of time, so that it weighs about as much as driving. */
static double draw_rate(Maker *maker)
{
    const Problem *problem = &maker->sample->problem;
    return draw(maker, 1, 6) / 2.0 * (problem->objective == OBJECTIVE_DURATION ? 1 : problem->travel.speed);
}

static void draw_soft_close(Maker *maker, Customer *customer)
{
    const double opening = customer->windows[0].open;
    const bool is_near = isfinite(opening) && draw(maker, 0, 2);
    customer->soft_close = is_near ? opening + (draw(maker, 0, 1) ? draw_span(maker, 0, 40) : 0)
                                   : draw_moment(maker, 0, maker->day * 2 / 3);
    customer->cost_per_lateness = draw_rate(maker);
}

static void draw_customer(Maker *maker, Customer *customer)
{
    const Problem *problem = &maker->sample->problem;
    double *demand = allocate(maker->sample, 2 * (size_t)problem->dimensions, sizeof *demand);
    double *pickup = demand + problem->dimensions;
    const bool needs_no_goods = uses(maker, FEATURE_HOMES, 40);
    for (int32_t i = 0; i < problem->dimensions; i++) {
        demand[i] = needs_no_goods ? 0 : draw_load(maker, 0, 2 * MEAN_DEMAND);
        pickup[i] = uses(maker, FEATURE_PICKUPS, 60) ? draw_load(maker, 0, 3 * MEAN_DEMAND) : 0;
    }
    customer->demand = demand;
    customer->pickup = pickup;
    if (draw(maker, 0, 19) == 0)
        customer->place = draw(maker, 0, customer->place);
    if (customer > maker->sample->customers && uses(maker, FEATURE_SETUP, 40))
        customer->place = customer[-1].place;
    if (uses(maker, FEATURE_SETUP, 70))
        customer->setup_time = draw_span(maker, 1, 20);
    customer->service_time = draw(maker, 0, 3) ? draw_span(maker, 1, 15) : 0;
    customer->skills = draw_skills(maker, 15);
    draw_windows(maker, customer);
    if (uses(maker, FEATURE_SOFT_WINDOWS, 60))
        draw_soft_close(maker, customer);
    if (uses(maker, FEATURE_OWN_DEPOTS, 30))
        customer->depot = draw(maker, 0, problem->depot_count - 1);
    if (uses(maker, FEATURE_RELEASE_TIMES, 40))
        customer->release_time = draw_moment(maker, 0, maker->day / 3);
    if (uses(maker, FEATURE_OWN_VEHICLES, 25))
        customer->vehicle = draw(maker, 0, problem->vehicle_count - 1);
    customer->rank = draw(maker, 0, problem->rank_count - 1);
    customer->optional = uses(maker, FEATURE_PRIZES, 50);
    if (customer->optional)
        customer->prize = problem->objective == OBJECTIVE_DURATION ? draw_span(maker, 0, 2 * MAP_SIZE)
                                                                   : draw_length(maker, 0, 2 * MAP_SIZE);
}

void sample_pair(Sample *sample, int32_t pickup, int32_t delivery, const double *freight)
{
    const size_t dimensions = (size_t)sample->problem.dimensions;
    Customer *from = &sample->customers[pickup];
    Customer *to = &sample->customers[delivery];
    from->end = PAIR_PICKUP;
    from->partner = delivery;
    to->end = PAIR_DELIVERY;
    to->partner = pickup;
    from->freight = to->freight = sample_keep(sample, freight, dimensions * sizeof *freight);
    from->demand = to->demand = allocate(sample, dimensions, sizeof *freight);
    from->rank = to->rank;
    from->optional = to->optional;
    from->prize = from->optional ? from->prize : 0;
}

/* Mostly so that the pair can be served: the end that closes first is its pickup. */
static void draw_pair(Maker *maker, int32_t one, int32_t other)
{
    const Customer *a = &maker->sample->customers[one];
    const Customer *b = &maker->sample->customers[other];
    const double a_closes = a->windows[a->window_count - 1].close;
    const double b_closes = b->windows[b->window_count - 1].close;
    const bool swapped = a_closes != b_closes && draw(maker, 0, 9) ? b_closes < a_closes : draw(maker, 0, 1);
    double freight[DRAWN_DIMENSIONS];
    for (int32_t i = 0; i < maker->sample->problem.dimensions; i++)
        freight[i] = draw_load(maker, 0, 3 * MEAN_DEMAND);
    sample_pair(maker->sample, swapped ? other : one, swapped ? one : other, freight);
}

/* In one problem of four, as many as can be. */
static void draw_pairs(Maker *maker)
{
    const int32_t count = maker->sample->problem.customer_count;
    const int32_t percent = draw(maker, 0, 3) ? 55 : 100;
    int32_t *order = allocate(maker->sample, (size_t)count, sizeof *order);
    for (int32_t i = 0; i < count; i++)
        order[i] = i;
    random_shuffle(&maker->random, order, count);
    for (int32_t i = 0; i + 1 < count; i += 2)
        if (uses(maker, FEATURE_PAIRS, percent))
            draw_pair(maker, order[i], order[i + 1]);
}

static void draw_depot(Maker *maker, Depot *depot)
{
    depot->hours.open = draw(maker, 0, 1) ? maker->midnight : draw_moment(maker, 0, 20);
    if (uses(maker, FEATURE_WINDOWS, 70))
        depot->hours.close = draw_moment(maker, maker->day, maker->day + 2 * MAP_SIZE);
    if (uses(maker, FEATURE_LOADING_TIME, 80))
        depot->service_time = draw_span(maker, 1, 20);
}

/* Their windows may overlap. */
static void draw_breaks(Maker *maker, Vehicle *vehicle)
{
    vehicle->break_count = draw(maker, 1, DRAWN_BREAKS);
    Break *breaks = allocate(maker->sample, (size_t)vehicle->break_count, sizeof *breaks);
    int32_t part = maker->day / vehicle->break_count;
    for (int32_t i = 0; i < vehicle->break_count; i++) {
        int32_t close = i * part + draw(maker, 0, part - 1);
        int32_t width = draw(maker, 0, 5) ? draw(maker, 0, close < 80 ? close : 80) : 0;
        breaks[i].window = window_between(maker, close - width, close);
        breaks[i].duration = draw_span(maker, 1, 30);
    }
    vehicle->breaks = breaks;
}

/* Now and then a longer rest is due sooner than a shorter one, or a service fits between none. */
static void draw_rests(Maker *maker, Vehicle *vehicle)
{
    vehicle->rest_count = draw(maker, 0, 1) ? 1 : draw(maker, 2, DRAWN_RESTS);
    Rest *rests = allocate(maker->sample, (size_t)vehicle->rest_count, sizeof *rests);
    for (int32_t i = 0; i < vehicle->rest_count; i++) {
        rests[i].max_work = draw_span(maker, 20 + 30 * i, 120 + 60 * i);
        rests[i].duration = draw_span(maker, 1 + 12 * i, 12 + 12 * i);
    }
    vehicle->rests = rests;
}

static void draw_limits(Maker *maker, Vehicle *vehicle)
{
    int32_t size = maker->recipe.route_size;
    if (uses(maker, FEATURE_WINDOWS, 40)) {
        vehicle->shift.open = draw_moment(maker, 0, maker->day / 4);
        vehicle->shift.close = draw_moment(maker, maker->day * 3 / 4, maker->day * 5 / 4);
    }
    if (uses(maker, FEATURE_MAX_DURATION, 80))
        vehicle->max_duration = draw_span(maker, maker->day / 4, maker->day);
    if (uses(maker, FEATURE_MAX_DISTANCE, 80))
        vehicle->max_distance = draw_length(maker, maker->day / 4, maker->day * 3 / 4);
    if (uses(maker, FEATURE_MAX_STOPS, 80))
        vehicle->max_stops = draw(maker, 1 + size / 4, size + 1);
    if (uses(maker, FEATURE_TRIPS, 80))
        vehicle->max_trips = draw(maker, 2, 4);
    if (uses(maker, FEATURE_BREAKS, 80))
        draw_breaks(maker, vehicle);
    if (uses(maker, FEATURE_RESTS, 80))
        draw_rests(maker, vehicle);
}

static void draw_vehicle(Maker *maker, Vehicle *vehicle)
{
    const Problem *problem = &maker->sample->problem;
    int32_t size = maker->recipe.route_size;
    int32_t needed = 1 + problem->customer_count / size / problem->vehicle_count;
    vehicle->count = maker->recipe.scarce ? draw(maker, (needed + 1) / 2, needed) : problem->customer_count;
    vehicle->depot = vehicle->end_depot = draw(maker, 0, problem->depot_count - 1);
    if (uses(maker, FEATURE_END_DEPOTS, 60))
        vehicle->end_depot = draw(maker, 0, problem->depot_count - 1);
    if (uses(maker, FEATURE_OPEN_ROUTES, 60))
        vehicle->end_depot = NONE;
    if (problem->depot_count > 1 && uses(maker, FEATURE_HOMES, 70))
        vehicle->home = (vehicle->depot + draw(maker, 1, problem->depot_count - 1)) % problem->depot_count;
    if (problem->further_profiles > 0)
        vehicle->profile = draw(maker, 0, 1);
    if (uses(maker, FEATURE_SPEEDS, 60))
        vehicle->speed_factor = fmax(draw_speed(maker), 0.5);
    draw_limits(maker, vehicle);

    int32_t load = MEAN_DEMAND * size / (vehicle->max_trips > 1 ? 2 : 1);
    double *capacity = allocate(maker->sample, (size_t)problem->dimensions, sizeof *capacity);
    for (int32_t i = 0; i < problem->dimensions; i++)
        capacity[i] = draw(maker, 0, 9) ? draw_load(maker, load * 3 / 4, load * 3 / 2) : INFINITY;
    vehicle->capacity = capacity;
    vehicle->skills = draw_skills(maker, 70);
    if (problem->vehicle_count > 1) {
        vehicle->fixed_cost = draw(maker, 0, 1) ? draw_length(maker, 0, 2 * MAP_SIZE) : 0;
        vehicle->cost_per_distance = draw(maker, 1, 4) / 2.0;
    }
    if (uses(maker, FEATURE_TIME_COST, 80))
        vehicle->cost_per_time = draw(maker, 1, 4) / 2.0 * problem->travel.speed;
    if (uses(maker, FEATURE_OVERTIME, 80)) {
        vehicle->cost_per_overtime = draw_rate(maker);
        vehicle->regular_duration = draw_span(maker, 0, maker->day * 2 / 3);
    }
}

/* Unless it could not even come home. */
static void draw_under_way(Maker *maker, int32_t index, Customer *anchor)
{
    Sample *sample = maker->sample;
    Vehicle *vehicle = &sample->vehicles[index];
    const Vehicle idle = *vehicle;
    const Customer plain = *anchor;
    vehicle->under_way = anchor->on_board = true;
    vehicle->count = 1;
    vehicle->home = draw(maker, 0, sample->problem.depot_count - 1);
    vehicle->anchor = (int32_t)(anchor - sample->customers);
    vehicle->must_call = vehicle->max_trips > 1 && draw(maker, 0, 3) == 0;
    vehicle->recall_cost =
        maker->recipe.change_costs && draw(maker, 0, 1) ? draw_length(maker, 0, MAP_SIZE) : 0;
    vehicle->past_workload = maker->recipe.balance == BALANCE_LOAD ? 0.5 : draw(maker, 0, 5);
    for (int i = 0; i < vehicle->rest_count; i++)
        vehicle->worked[i] = smaller(draw_span(maker, 0, 100), vehicle->rests[i].max_work);
    anchor->vehicle = index;
    anchor->is_waypoint = draw(maker, 0, 1);
    anchor->optional = false;
    anchor->prize = 0;
    if (route_is_valid(&sample->problem, (Route){index, 1, &vehicle->anchor}))
        return;
    *vehicle = idle;
    *anchor = plain;
}

static void draw_day_under_way(Maker *maker)
{
    Problem *problem = &maker->sample->problem;
    problem->has_change_costs = maker->recipe.change_costs;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        Customer *customer = &maker->sample->customers[i];
        const int32_t index = i < problem->vehicle_count ? i : draw(maker, 0, problem->vehicle_count - 1);
        const bool may_board = maker->recipe.under_way && customer->end == PAIR_NONE;
        if (may_board && i < problem->vehicle_count) {
            draw_under_way(maker, index, customer);
        } else if (may_board && problem->vehicles[index].under_way && draw(maker, 0, 1)) {
            customer->on_board = true;
            customer->vehicle = index;
        } else if (maker->recipe.change_costs && draw(maker, 0, 3)) {
            customer->usual_vehicle = draw(maker, NONE, problem->vehicle_count - 1);
            customer->change_cost = draw_length(maker, 0, MAP_SIZE);
        }
    }
}

static void fill_blanks(Sample *sample)
{
    const Problem *problem = &sample->problem;
    const double *nothing = SAMPLE_ARRAY(sample, double, 0);
    const double *unlimited = SAMPLE_ARRAY(sample, double, INFINITY);
    const uint64_t *no_skills = allocate(sample, SKILL_WORDS, sizeof *no_skills);
    const TimeWindow *always = SAMPLE_ARRAY(sample, TimeWindow, {-INFINITY, INFINITY});
    for (int32_t i = 0; i < problem->depot_count; i++)
        sample->depots[i] = (Depot){.place = i, .hours = {0, INFINITY}};
    for (int32_t i = 0; i < problem->customer_count; i++) {
        Customer *customer = &sample->customers[i];
        *customer = plain_customer();
        customer->place = problem->depot_count + i;
        customer->window_count = 1;
        customer->windows = always;
        customer->demand = customer->pickup = nothing;
        customer->skills = no_skills;
    }
    for (Vehicle *vehicle = sample->vehicles; vehicle < sample->vehicles + problem->vehicle_count;
         vehicle++) {
        *vehicle = unlimited_vehicle(1);
        vehicle->capacity = unlimited;
        vehicle->skills = no_skills;
        vehicle->shift = *always;
    }
}

Sample *sample_blank(int32_t customers, int32_t depots, int32_t vehicles)
{
    Job *job = job_create(SIZE_MAX / 2);
    Sample *sample = job ? JOB_NEW(job, Sample, 1) : NULL;
    if (!sample)
        abort();
    sample->job = job;
    sample->customers = allocate(sample, (size_t)customers, sizeof(Customer));
    sample->depots = allocate(sample, (size_t)depots, sizeof(Depot));
    sample->vehicles = allocate(sample, (size_t)vehicles, sizeof(Vehicle));
    sample->positions = allocate(sample, (size_t)customers + (size_t)depots, sizeof(Position));
    sample->problem = (Problem){
        .customer_count = customers,
        .depot_count = depots,
        .vehicle_count = vehicles,
        .customers = sample->customers,
        .depots = sample->depots,
        .vehicles = sample->vehicles,
        .dimensions = 1,
        .rank_count = 1,
        .travel = {.place_count = customers + depots, .positions = sample->positions, .speed = 1},
        .objective = OBJECTIVE_DISTANCE,
    };
    fill_blanks(sample);
    return sample;
}

Sample *sample_create(Recipe recipe, uint64_t seed)
{
    recipe.route_size = recipe.route_size ? recipe.route_size : 5;
    Sample *sample = sample_blank(recipe.customers, recipe.depots ? recipe.depots : 1,
                                  recipe.vehicles ? recipe.vehicles : 1);
    Maker maker = {
        .recipe = recipe, .random = {~seed}, .sample = sample, .day = 150 + 40 * recipe.route_size};
    Problem *problem = &sample->problem;
    sample->terrain = recipe.terrain;
    problem->objective = recipe.objective;
    problem->balance = recipe.balance;
    problem->balance_slack = recipe.balance == BALANCE_NONE ? 0 : draw(&maker, 0, 6) / 20.0;
    problem->dimensions = recipe.features & FEATURE_DIMENSIONS ? draw(&maker, 2, DRAWN_DIMENSIONS) : 1;
    problem->rank_count = recipe.features & FEATURE_PRIORITIES ? draw(&maker, 2, DRAWN_RANKS) : 1;
    problem->skill_words = recipe.features & FEATURE_SKILLS ? SKILL_WORDS : 0;
    choose_units(&maker);
    draw_travel(&maker);
    if (sample->distances && recipe.features & FEATURE_PROFILES)
        draw_profile(&maker);
    if (recipe.features & FEATURE_TRAFFIC)
        draw_traffic(&maker);
    for (int32_t i = 0; i < problem->depot_count; i++)
        draw_depot(&maker, &sample->depots[i]);
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        draw_vehicle(&maker, &sample->vehicles[i]);
    for (int32_t i = 0; i < problem->customer_count; i++)
        draw_customer(&maker, &sample->customers[i]);
    if (recipe.features & FEATURE_PAIRS)
        draw_pairs(&maker);
    if (recipe.under_way || recipe.change_costs)
        draw_day_under_way(&maker);
    return sample;
}

void sample_free(Sample *sample)
{
    job_destroy(sample->job);
}

Recipe recipe_draw(Random *random, int32_t max_customers)
{
    Recipe recipe = {0};
    recipe.customers = 1 + random_below(random, max_customers);
    recipe.depots = 1 + random_below(random, 3);
    recipe.vehicles = 1 + random_below(random, 3);
    recipe.route_size = 2 + random_below(random, 7);
    recipe.scarce = random_below(random, 2);
    recipe.terrain = (Terrain)random_below(random, TERRAIN_COUNT);
    recipe.figures = (Figures)random_below(random, FIGURES_COUNT);
    recipe.objective = (Objective)random_below(random, OBJECTIVE_MAKESPAN + 1);
    /* From all rules at once down to one in eight, since few rules take other paths than many. */
    recipe.features = ALL_FEATURES;
    for (int32_t thinnings = random_below(random, 4); thinnings > 0; thinnings--)
        recipe.features &= (uint32_t)random_bits(random);
    return recipe;
}
