/* Viterbi's method (1967) along a route: for each way of passing a stop, the best way to have come there. */
#include "model/ways.h"

/* Where so many more places have not settled a way, the best so far is taken, so that the time stays linear.
 */
enum { MOST_LOOKAHEAD = 16 * WAY_BATCH };

typedef struct Total {
    int32_t forbidden_legs;
    double duration, distance;
} Total;

/* The ways of one stop. */
typedef struct Stage {
    int32_t first, count;
    Total totals[MAX_WAYS];
} Stage;

static bool is_less(Total a, Total b)
{
    if (a.forbidden_legs != b.forbidden_legs)
        return a.forbidden_legs < b.forbidden_legs;
    return a.duration < b.duration || (a.duration == b.duration && a.distance < b.distance);
}

static Total total_with(Total total, const Travel *between, size_t cell)
{
    if (between->durations[cell] == INFINITY)
        return (Total){total.forbidden_legs + 1, total.duration, total.distance};
    return (Total){total.forbidden_legs, total.duration + between->durations[cell],
                   total.distance + between->distances[cell]};
}

static void set_ways(const Hops *hops, int32_t position, Stage *stage)
{
    const int32_t *first = hops->ways->first + route_place(hops->problem, hops->route, position);
    stage->first = first[0];
    stage->count = first[1] - first[0];
}

/* Also gives, for each way of the next stage, the one of this stage that it is best reached from. */
static inline void advance(const Travel *between, const Stage *stage, Stage *next, uint8_t *sources)
{
    const size_t width = (size_t)between->place_count;
    int32_t to = 0;
    do {
        const size_t cell = (size_t)stage->first * width + (size_t)(next->first + to);
        Total least = total_with(stage->totals[0], between, cell);
        sources[to] = 0;
        for (int32_t from = 1; from < stage->count; from++) {
            const Total total = total_with(stage->totals[from], between, cell + from * width);
            if (is_less(total, least)) {
                least = total;
                sources[to] = (uint8_t)from;
            }
        }
        next->totals[to] = least;
    } while (++to < next->count);
}

/* The next position that is at another place, or NONE. */
static int32_t next_move(const Hops *hops, int32_t position)
{
    const int32_t here = route_place(hops->problem, hops->route, position);
    while (++position <= hops->route.stop_count) {
        const int32_t place = route_place(hops->problem, hops->route, position);
        if (place != here)
            return place == NONE ? NONE : position;
    }
    return NONE;
}

/* Of the ways of `stage`, which is at chosen_until. It looks ahead until all the best ways on agree. */
static int32_t way_for_the_rest(const Hops *hops, Stage *stage, Stage *next)
{
    uint8_t roots[MAX_WAYS] = {0};
    for (int32_t way = 0; way < stage->count; way++)
        roots[way] = (uint8_t)way;
    for (int32_t position = hops->chosen_until, looked = 0;
         looked < MOST_LOOKAHEAD && (position = next_move(hops, position)) != NONE; looked++) {
        uint8_t sources[MAX_WAYS];
        set_ways(hops, position, next);
        advance(hops->travel, stage, next, sources);
        bool agree = true;
        for (int32_t way = 0; way < next->count; way++) {
            sources[way] = roots[sources[way]];
            agree &= sources[way] == sources[0];
        }
        for (int32_t way = 0; way < next->count; way++)
            roots[way] = sources[way];
        if (agree)
            return roots[0];
        Stage *passed = stage;
        stage = next;
        next = passed;
    }
    int32_t best = 0;
    for (int32_t way = 1; way < stage->count; way++)
        best = is_less(stage->totals[way], stage->totals[best]) ? way : best;
    return roots[best];
}

void choose_ways(Hops *hops)
{
    Stage stages[2];
    stages[0].first = hops->at;
    stages[0].count = 1;
    if (hops->at == NONE)
        set_ways(hops, -1, &stages[0]);
    for (int32_t way = 0; way < stages[0].count; way++)
        stages[0].totals[way] = (Total){0};
    const int32_t first_at_start = stages[0].first;

    uint8_t sources[WAY_BATCH][MAX_WAYS];
    int32_t count = 0;
    for (int32_t position; count < WAY_BATCH && (position = next_move(hops, hops->chosen_until)) != NONE;
         count++) {
        Stage *next = &stages[(count + 1) % 2];
        hops->chosen_until = position;
        set_ways(hops, position, next);
        advance(hops->travel, &stages[count % 2], next, sources[count]);
        hops->chosen[count] = next->first;
    }

    int32_t way = way_for_the_rest(hops, &stages[count % 2], &stages[(count + 1) % 2]);
    for (int32_t i = count - 1; i >= 0; i--) {
        hops->chosen[i] += way;
        way = sources[i][way];
    }
    hops->at = first_at_start + way;
    hops->chosen_count = count;
    hops->used = 0;
}

static int32_t first_way(const Ways *ways, Passing passing)
{
    return passing.way == NONE ? ways->first[passing.place] : passing.way;
}

static int32_t last_way(const Ways *ways, Passing passing)
{
    return passing.way == NONE ? ways->first[passing.place + 1] - 1 : passing.way;
}

Leg quickest_leg(const Ways *ways, Passing from, Passing to)
{
    Leg quickest = {INFINITY, INFINITY};
    for (int32_t from_way = first_way(ways, from); from_way <= last_way(ways, from); from_way++) {
        for (int32_t to_way = first_way(ways, to); to_way <= last_way(ways, to); to_way++) {
            const Leg leg = travel_leg(&ways->between, from_way, to_way);
            quickest = leg.duration < quickest.duration ? leg : quickest;
        }
    }
    return quickest;
}

LeastLeg least_over_ways(const Ways *ways, int32_t from, int32_t to)
{
    const Travel *between = &ways->between;
    LeastLeg least = {{INFINITY, INFINITY}, INFINITY, 0};
    for (int32_t from_way = ways->first[from]; from_way < ways->first[from + 1]; from_way++) {
        for (int32_t to_way = ways->first[to]; to_way < ways->first[to + 1]; to_way++) {
            const size_t cell = (size_t)from_way * (size_t)between->place_count + (size_t)to_way;
            if (between->durations[cell] == INFINITY)
                continue;
            if (between->classes && between->durations[cell] < least.leg.duration)
                least.road_class = between->classes[cell];
            least.leg.distance = smaller(least.leg.distance, between->distances[cell]);
            least.leg.duration = smaller(least.leg.duration, between->durations[cell]);
            least.turn_time = smaller(least.turn_time, between->turn_times ? between->turn_times[cell] : 0);
        }
    }
    least.turn_time = least.turn_time < INFINITY ? least.turn_time : 0;
    return least;
}
