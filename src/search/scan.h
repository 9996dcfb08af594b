/*
 * The hot loop: where does a customer cost least?
 *
 * A gap is the leg that leaves a node, and has that node's index. Its figures are floats in flat arrays, so
 * the scan only estimates: the exact figures of a route are worked out when it changes.
 */
#ifndef CVRPTW_SEARCH_SCAN_H
#define CVRPTW_SEARCH_SCAN_H

#include <stdbool.h>
#include <stdint.h>

enum {
    BLOCK = 16,     /* gaps that are scanned or skipped together */
    MAX_GAUGES = 8, /* amounts beyond these are left to the model */
};

#define FAR 1e30F /* stands for infinity, which would breed NaN */

/* What the scan weighs besides distance and the first gauge. */
typedef enum ScanRule {
    SCAN_WINDOWS = 1 << 0,
    SCAN_OWN_DURATIONS = 1 << 1, /* driving time is not in proportion to distance */
    SCAN_GAUGES = 1 << 2,
    SCAN_KINDS = 1 << 3,
    SCAN_RANGE = 1 << 4,
    SCAN_DURATION = 1 << 5,
    SCAN_RELEASE = 1 << 6,
} ScanRule;

typedef struct Gaps {
    int32_t count; /* a multiple of BLOCK */
    uint32_t rules;
    int32_t gauge_count;
    float pace; /* time for a unit of distance, unless SCAN_OWN_DURATIONS */

    int32_t *next;
    float *rate;   /* for a unit of distance */
    float *refund; /* what the route pays now for what the insertion replaces; -FAR closes the gap */
    float *room[MAX_GAUGES]; /* a gauge is something that fills up: a load, or the number of stops */
    float *departure, *due;  /* the earliest from this node; the latest arrival at the next */

    uint32_t *kind;              /* SCAN_KINDS: the vehicle's bit */
    float *range;                /* SCAN_RANGE: how long the two new legs may be */
    float *trip_busy, *trip_due; /* SCAN_RELEASE: time since the trip began; the latest it may begin */

    /* SCAN_DURATION: time without waiting before and after the gap, and figures of the whole route. */
    float *busy_before, *busy_after, *earliest_end, *latest_start, *longest, *time_rate;
} Gaps;

typedef struct Query {
    const float *distance_in, *duration_in;   /* from each node to the customer */
    const float *distance_out, *duration_out; /* from the customer to each node */
    const int16_t *blocks;                    /* the first gap of each block to scan */
    int32_t block_count;
    float open, close, service, release;
    uint32_t kinds;
    float amount[MAX_GAUGES];
    float amount_weight[MAX_GAUGES], time_weight, range_weight; /* the price of each unit too many */
} Query;

typedef struct Found {
    int32_t gap; /* one of the cheapest, the same for every kernel,, or -1 if none is below the ceiling */
    float cost;
} Found;

typedef Found (*Scan)(const Gaps *gaps, const Query *query, float ceiling);

typedef struct Kernel {
    const char *name;
    Scan scan;
} Kernel;

/* Those that this processor can run, fastest first, then one without a name. All give the same answers. */
const Kernel *usable_kernels(void);

Found scan_portable(const Gaps *gaps, const Query *query, float ceiling);
Found scan_avx2(const Gaps *gaps, const Query *query, float ceiling);

#endif
