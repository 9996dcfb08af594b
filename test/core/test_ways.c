/* The ways that a route takes, against a table that is filled from the route's end. */
#include "model/schedule.h"
#include "model/ways.h"
#include "support/expect.h"
#include "support/generate.h"

/* Above any route's duration here, and small enough to leave sums of whole numbers exact. */
static const double FORBIDDEN = 1e9;

static double penalised(Leg leg)
{
    return isinf(leg.duration) ? FORBIDDEN : leg.duration;
}

static double least_duration(const Problem *problem, Route route)
{
    const Ways *ways = problem->travel.ways;
    double ahead[2][MAX_WAYS] = {0};
    int32_t next = NONE;
    int32_t moves = 0;
    for (int32_t position = route.stop_count; position >= -1; position--) {
        const int32_t place = route_place(problem, route, position);
        if (place == next)
            continue;
        const double *beyond = ahead[moves % 2];
        double *here = ahead[++moves % 2];
        for (int32_t way = 0; next != NONE && way < ways->first[place + 1] - ways->first[place]; way++) {
            here[way] = INFINITY;
            for (int32_t to = ways->first[next]; to < ways->first[next + 1]; to++)
                here[way] =
                    fmin(here[way], penalised(travel_leg(&ways->between, ways->first[place] + way, to)) +
                                        beyond[to - ways->first[next]]);
        }
        next = place;
    }
    double least = INFINITY;
    for (int32_t way = 0; way < ways->first[next + 1] - ways->first[next]; way++)
        least = fmin(least, ahead[moves % 2][way]);
    return least;
}

static void expect_best_ways(const Problem *problem, Route route)
{
    const int32_t *first = problem->travel.ways->first;
    Hops hops;
    hops_begin(&hops, problem, route);
    double duration = 0;
    double distance = 0;
    int32_t way = NONE;
    for (int32_t position = 0; position <= route.stop_count; position++) {
        const int32_t behind = route_place(problem, route, position - 1);
        const int32_t place = route_place(problem, route, position);
        const Hop hop = next_hop(&hops, place);
        EXPECT(position == 0 ? hop.from >= first[behind] && hop.from < first[behind + 1] : hop.from == way);
        EXPECT(place == NONE ? hop.to == NONE : hop.to >= first[place] && hop.to < first[place + 1]);
        way = hop.to;
        duration += penalised(hop_leg(hop));
        distance += isinf(hop_leg(hop).distance) ? 0 : hop_leg(hop).distance;
    }
    EXPECT_EQUAL(duration, least_duration(problem, route));
    EXPECT_EQUAL(schedule_times(problem, route).distance, distance);
}

static Sample *sample_with_ways(uint64_t seed)
{
    return sample_create((Recipe){.customers = 12,
                                  .depots = 2,
                                  .features = FEATURE_WAYS | FEATURE_OPEN_ROUTES | FEATURE_END_DEPOTS,
                                  .terrain = (Terrain)(TERRAIN_ASYMMETRIC + seed % 3)},
                         seed);
}

static void routes_of_any_length_take_the_quickest_ways(uint64_t seed)
{
    Sample *sample = sample_with_ways(seed);
    Random random = {seed};
    int32_t stops[4 * WAY_BATCH];
    const Route route = {0, 1 + (int32_t)(seed % (sizeof stops / sizeof *stops)), stops};
    for (int32_t i = 0; i < route.stop_count; i++)
        stops[i] = random_below(&random, sample->problem.customer_count + 1) - 1;
    expect_best_ways(&sample->problem, route);
    sample_free(sample);
}

/* Two lanes between two places never meet. The first is the quicker until the last leg, which may undo that.
 */
static void a_way_may_be_settled_many_stops_later(uint64_t seed)
{
    enum { COUNT = 3 * WAY_BATCH, WAYS = 5 };
    const double last = seed % 2 ? 2 * COUNT : 2;
    const double no = INFINITY;
    const double legs[] = {0,    1,  1,  1,  1,  /* from the depot */
                           last, 0,  no, 1,  no, /* from one place in the first lane */
                           1,    no, 0,  no, 2,  /* and in the second */
                           last, 1,  no, 0,  no, /* from the other place */
                           1,    no, 2,  no, 0};
    const Ways ways = {(int32_t[]){0, 1, 3, WAYS},
                       {TRAVEL_MATRIX, WAYS, .distances = legs, .durations = legs, .speed = 1}};
    Sample *sample = sample_blank(2, 1, 1);
    sample->problem.travel.ways = &ways;
    int32_t stops[COUNT];
    for (int32_t i = 0; i < COUNT; i++)
        stops[i] = i % 2;
    expect_best_ways(&sample->problem, (Route){0, COUNT, stops});
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(routes_of_any_length_take_the_quickest_ways, 512);
    RUN_SEEDS(a_way_may_be_settled_many_stops_later, 2);
    return test_end();
}
