/* The hot loops, compiled from one source for each processor and each common mix of rules. */
#ifndef CVRPTW_SEARCH_KERNEL_KERNEL_H
#define CVRPTW_SEARCH_KERNEL_KERNEL_H

#include "search/route/newcomer.h"
#include "search/route/route.h"

/* What the loops read besides the routes. */
typedef struct RouteContext {
    Mix mix;
    Nodes *nodes;
    const double *load_scales; /* turn each dimension's load into so many typical customers */
} RouteContext;

/* Legs of a route, each known by the position that it leaves. Unless `end` is the route's, they come in
 * fours. */
typedef struct Span {
    _Alignas(8) int16_t route;
    int16_t first, end;
} Span;

typedef struct Scan {
    const RouteContext *context;
    const SearchRoute *routes;
    const Span *spans;
    int32_t span_count;
    Penalties penalties;
    double ceiling;
    bool hopeful; /* where a duration is only bounded, it is never overestimated */
} Scan;

/* The first of the cheapest legs. `route` is NONE if none is below the ceiling. */
typedef struct Found {
    int32_t route, leg;
    double cost;
} Found;

/* A leg that is to be cut. With `reversed`, the two prefixes are joined, and the two suffixes. */
typedef struct Cut {
    int32_t route, leg;
    bool reversed;
} Cut;

/* For each leg of a route, with room for its padding. */
typedef struct LegPrices {
    double *detours; /* what the distance alone costs */
    double *costs;   /* with times and limits, but no loads */
} LegPrices;

typedef struct RouteLoops {
    /* Fills a route that has its terms and storage, and no stops. */
    void (*start)(const RouteContext *context, SearchRoute *route, int32_t first_node, int32_t last_node);
    /* Makes `route` from `old` with a customer after a leg. They may share their storage. */
    void (*insert)(const RouteContext *context, SearchRoute *route, const SearchRoute *old, int32_t leg,
                   int32_t customer);
    /* The same with other nodes in place of positions [first, end), in storage of its own. */
    void (*replace)(const RouteContext *context, SearchRoute *route, const SearchRoute *old, int32_t first,
                    int32_t end, const int32_t *nodes, int32_t count);

    /* What a newcomer would add. */
    Found (*scan_insertions)(const Scan *scan, const Newcomer *newcomer);
    /* The same for every leg of one route. Returns the least cost. */
    double (*price_legs)(const Scan *scan, const SearchRoute *route, const Newcomer *newcomer,
                         LegPrices prices);
    /* What exchanging tails with the cut route would add (2-opt*), or on that route a reversal (2-opt). */
    Found (*scan_tails)(const Scan *scan, Cut cut);
    /* For each position, by how much the route's penalty would fall without that stop. */
    void (*price_removals)(const RouteContext *context, const SearchRoute *route, const Penalties *penalties,
                           double *reliefs);
} RouteLoops;

typedef struct Kernel {
    const char *name;
    const RouteLoops *(*loops_for)(uint32_t rules);
} Kernel;

/* Those that this processor can run, fastest first, then one without a name. All give the same answers. */
const Kernel *usable_kernels(void);

const RouteLoops *portable_loops_for(uint32_t rules);
const RouteLoops *avx2_loops_for(uint32_t rules);

#endif
