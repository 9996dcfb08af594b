/*
 * The scan, written once for vectors of any width. A kernel defines LANES, KERNEL (its functions'
 * attributes), the types Lanes and Marks, and lanes_max, lanes_min, lanes_least, lanes_equal (a bit for each
 * lane) and lanes_gather, then includes this.
 */
#include <string.h>

KERNEL static inline Lanes load(const float *values, int32_t at)
{
    Lanes lanes;
    memcpy(&lanes, values + at, sizeof lanes);
    return lanes;
}

KERNEL static inline Lanes all(float value)
{
    return value - (Lanes){0};
}

KERNEL static inline Lanes beyond(Lanes value, Lanes limit)
{
    return lanes_max(value - limit, all(0));
}

KERNEL static inline Marks choose(Marks condition, Marks yes, Marks no)
{
    return (condition & yes) | (~condition & no);
}

KERNEL static inline Lanes time_cost(const Gaps *gaps, const Query *query, int32_t at, Lanes in, Lanes out,
                                     uint32_t rules)
{
    Lanes departure = load(gaps->departure, at);
    Lanes due = load(gaps->due, at);
    Lanes late = all(0);
    if (rules & SCAN_RELEASE) {
        Lanes trip_due = load(gaps->trip_due, at);
        late = beyond(all(query->release), trip_due);
        departure =
            lanes_max(departure, lanes_min(all(query->release), trip_due) + load(gaps->trip_busy, at));
    }
    Lanes start = lanes_max(departure + in, all(query->open));
    Lanes timely = lanes_min(start, all(query->close));
    Lanes onward = out + query->service;
    Lanes late_here = (start - timely) + beyond(timely + onward, due);
    late = rules & SCAN_RELEASE ? late + late_here : late_here;
    if (!(rules & SCAN_DURATION))
        return late * query->time_weight;

    Lanes before = load(gaps->busy_before, at) + in;
    Lanes after = load(gaps->busy_after, at) + onward;
    Lanes end = lanes_max(load(gaps->earliest_end, at), timely + after);
    Lanes begin =
        lanes_min(load(gaps->latest_start, at), lanes_min(all(query->close), due - onward) - before);
    Lanes duration = lanes_max(before + after, end - begin - late);
    late += beyond(duration, load(gaps->longest, at));
    return late * query->time_weight + duration * load(gaps->time_rate, at);
}

KERNEL static inline Lanes insertion_cost(const Gaps *gaps, const Query *query, int32_t at, uint32_t rules)
{
    Lanes in = load(query->distance_in, at);
    Lanes out = lanes_gather(query->distance_out, gaps->next + at);
    Lanes cost = (in + out) * load(gaps->rate, at) - load(gaps->refund, at);
    for (int32_t gauge = 0; gauge < (rules & SCAN_GAUGES ? gaps->gauge_count : 1); gauge++)
        cost += beyond(all(query->amount[gauge]), load(gaps->room[gauge], at)) * query->amount_weight[gauge];
    if (rules & SCAN_RANGE)
        cost += beyond(in + out, load(gaps->range, at)) * query->range_weight;
    if (rules & SCAN_OWN_DURATIONS)
        cost += time_cost(gaps, query, at, load(query->duration_in, at),
                          lanes_gather(query->duration_out, gaps->next + at), rules);
    else if (rules & SCAN_WINDOWS)
        cost += time_cost(gaps, query, at, in * gaps->pace, out * gaps->pace, rules);
    if (rules & SCAN_KINDS) {
        Marks kind;
        memcpy(&kind, gaps->kind + at, sizeof kind);
        cost = (Lanes)choose((kind & (int32_t)query->kinds) == 0, (Marks)all(FAR), (Marks)cost);
    }
    return cost;
}

KERNEL __attribute__((always_inline)) static inline Found scan_with(const Gaps *gaps, const Query *query,
                                                                    float ceiling, uint32_t rules)
{
    enum { VECTORS = BLOCK / LANES };
    Lanes least[VECTORS];
    Marks where[VECTORS];
    for (int i = 0; i < VECTORS; i++) {
        least[i] = all(ceiling);
        where[i] = (Marks){0};
    }
    for (int32_t block = 0; block < query->block_count; block++) {
        for (int i = 0; i < VECTORS; i++) {
            int32_t at = query->blocks[block] + i * LANES;
            Lanes cost = insertion_cost(gaps, query, at, rules);
            where[i] = choose(cost < least[i], at - (Marks){0}, where[i]);
            least[i] = lanes_min(cost, least[i]);
        }
    }
    Lanes lowest = least[0];
    for (int i = 1; i < VECTORS; i++)
        lowest = lanes_min(lowest, least[i]);
    float cost = lanes_least(lowest);
    if (cost >= ceiling)
        return (Found){-1, cost};
    unsigned winners = 0;
    for (int i = 0; i < VECTORS; i++)
        winners |= lanes_equal(least[i], all(cost)) << i * LANES;
    int lane = __builtin_ctz(winners);
    return (Found){where[lane / LANES][lane % LANES] + lane % LANES, cost};
}

/* The commonest sets of rules get a loop of their own. */
KERNEL static inline Found scan_lanes(const Gaps *gaps, const Query *query, float ceiling)
{
    switch (gaps->rules) {
    case 0:
        return scan_with(gaps, query, ceiling, 0);
    case SCAN_WINDOWS:
        return scan_with(gaps, query, ceiling, SCAN_WINDOWS);
    case SCAN_WINDOWS | SCAN_OWN_DURATIONS:
        return scan_with(gaps, query, ceiling, SCAN_WINDOWS | SCAN_OWN_DURATIONS);
    case SCAN_WINDOWS | SCAN_DURATION:
        return scan_with(gaps, query, ceiling, SCAN_WINDOWS | SCAN_DURATION);
    case SCAN_WINDOWS | SCAN_DURATION | SCAN_KINDS:
        return scan_with(gaps, query, ceiling, SCAN_WINDOWS | SCAN_DURATION | SCAN_KINDS);
    default:
        return scan_with(gaps, query, ceiling, gaps->rules);
    }
}
