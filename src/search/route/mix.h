/*
 * The mix of rules that routes are summarised for, and where each rule's summaries lie.
 *
 * A route is a table with a row for each position and a column for each figure. A figure "before" sums up the
 * route from its start to the departure from that position, and one "after" from the arrival there to its
 * end.
 */
#ifndef CVRPTW_SEARCH_ROUTE_MIX_H
#define CVRPTW_SEARCH_ROUTE_MIX_H

#include <stdbool.h>
#include <stdint.h>

typedef enum MixRule {
    MIX_TIME = 1 << 0,
    MIX_OWN_DURATIONS = 1 << 1, /* driving time is not in proportion to distance */
    MIX_SEVERAL_WINDOWS = 1 << 2,
    MIX_BREAKS = 1 << 3,
    MIX_DURATION = 1 << 4, /* time is paid for or limited */
    MIX_RELEASE = 1 << 5,
    MIX_DIMENSIONS = 1 << 6, /* other than one */
    MIX_PEAKS = 1 << 7,      /* a route is not simply fullest at its start */
    MIX_TRIPS = 1 << 8,
    MIX_DISTANCE = 1 << 9, /* distance is limited, or dearer for some vehicles */
    MIX_CURVED =
        1 << 10, /* a cost grows faster than its measure: overtime, or a workload that is evened out */
    MIX_PAIRS = 1 << 11,
    MIX_SETUP = 1 << 12, /* some customers share one */
    MIX_SOFT = 1 << 13,
    MIX_RESTS = 1 << 14,
    MIX_UNDER_WAY = 1 << 15, /* a change of vehicle has a cost, or one that is under way may reload */
    MIX_TRAFFIC = 1 << 16,
    MIX_ALL = (1 << 17) - 1,
} MixRule;

typedef struct Mix {
    uint32_t rules;
    int32_t dimensions;   /* of load that can bind */
    int32_t break_states; /* the most that any vehicle has */
} Mix;

/* These fold to constants in a kernel that is compiled for one mix. */
#define MIX_INLINE __attribute__((always_inline)) static inline

MIX_INLINE bool mix_has(Mix mix, uint32_t rules)
{
    return mix.rules & rules;
}

enum { COLUMN_NODE, COLUMN_LEG /* the distance to the next position */ };

/* For each break state. */
enum { DEPARTURE, WARP_BEFORE, LATEST_ARRIVAL, WARP_AFTER, WINDOW_COLUMNS };
enum { BUSY_BEFORE, LATEST_START, BUSY_AFTER, EARLIEST_END, DURATION_COLUMNS };
enum { TRIP_BUSY, TRIP_DUE, RELEASE_AFTER, RELEASE_COLUMNS };
/* For each dimension; only the first without MIX_PEAKS. */
enum { DEMAND_AFTER, PEAK_AFTER, PICKUP_BEFORE, PEAK_BEFORE, PEAK_COLUMNS };
enum { UNHURRIED_DEPARTURE, UNHURRIED_DRIVING, UNHURRIED_COLUMNS };
enum { SOFT_START, SOFT_WAIT, SOFT_SLACK, SOFT_RATE, SOFT_COLUMNS };

MIX_INLINE int window_columns(int state)
{
    return COLUMN_LEG + 1 + WINDOW_COLUMNS * state;
}

MIX_INLINE int duration_columns(Mix mix)
{
    return window_columns(mix_has(mix, MIX_TIME) ? mix.break_states : 0);
}

MIX_INLINE int release_columns(Mix mix)
{
    return duration_columns(mix) + DURATION_COLUMNS * mix_has(mix, MIX_DURATION);
}

MIX_INLINE int load_columns(Mix mix, int dimension)
{
    return release_columns(mix) + RELEASE_COLUMNS * mix_has(mix, MIX_RELEASE) +
           dimension * (mix_has(mix, MIX_PEAKS) ? PEAK_COLUMNS : 1);
}

/* How many pairs are on board on leaving a position. */
MIX_INLINE int pairs_column(Mix mix)
{
    return load_columns(mix, mix.dimensions);
}

/* From here on, columns tell nothing of the stops outside a piece of a route. */
MIX_INLINE int distance_column(Mix mix)
{
    return pairs_column(mix) + mix_has(mix, MIX_PAIRS);
}

MIX_INLINE int soft_columns(Mix mix)
{
    return distance_column(mix) + mix_has(mix, MIX_DISTANCE) + mix_has(mix, MIX_OWN_DURATIONS);
}

MIX_INLINE bool has_unhurried_columns(Mix mix)
{
    return mix_has(mix, MIX_TRAFFIC) && mix_has(mix, MIX_DURATION);
}

MIX_INLINE int unhurried_columns(Mix mix)
{
    return soft_columns(mix) + SOFT_COLUMNS * mix_has(mix, MIX_SOFT);
}

MIX_INLINE int column_count(Mix mix)
{
    return unhurried_columns(mix) + UNHURRIED_COLUMNS * has_unhurried_columns(mix) + mix_has(mix, MIX_RESTS);
}

/* Times a vehicle's pace, this is the driving time to the next position. */
MIX_INLINE int bare_driving_column(Mix mix)
{
    return mix_has(mix, MIX_OWN_DURATIONS) ? soft_columns(mix) - 1 : COLUMN_LEG;
}

/* The same with the rests that are taken on the way. */
MIX_INLINE int driving_column(Mix mix)
{
    return mix_has(mix, MIX_RESTS) ? column_count(mix) - 1 : bare_driving_column(mix);
}

/* The same as it counts for the duration. */
MIX_INLINE int timed_column(Mix mix)
{
    return mix_has(mix, MIX_TRAFFIC) ? unhurried_columns(mix) + UNHURRIED_DRIVING : driving_column(mix);
}

#endif
