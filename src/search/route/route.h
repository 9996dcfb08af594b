/* A route as the search knows it: by summaries of its prefixes and suffixes, laid out as mix.h says. */
#ifndef CVRPTW_SEARCH_ROUTE_ROUTE_H
#define CVRPTW_SEARCH_ROUTE_ROUTE_H

#include "model/schedule.h"
#include "search/route/breaks.h"
#include "search/route/mix.h"
#include "search/route/nodes.h"

/* The ways to break rules, each with a penalty of its own. */
typedef enum Excess { EXCESS_TIME, EXCESS_LOAD, EXCESS_DISTANCE, EXCESS_COUNT } Excess;

/* The price of a unit of each. */
typedef struct Penalties {
    double of[EXCESS_COUNT];
} Penalties;

typedef struct RouteCost {
    double value;
    double surcharge; /* its part that is for lateness, overtime and workload */
    double excess[EXCESS_COUNT];
    double detour; /* what the ways of its stops add to the summaries' distance */
} RouteCost;

/* A route costs so much more as the square of its workload. */
typedef struct Evening {
    Balance balance;
    double weight;
    double outside; /* the workload beyond a piece, and of the past */
    double least;   /* the past's peak load */
} Evening;

/* What a route's vehicle allows and charges. Of a long route, a sub-problem has only stops [from, to). */
typedef struct RouteTerms {
    Rates rates;
    double steering_rate; /* for a unit of distance in a scan; above 0 even where distance is free */
    double pace;          /* the driving time for a unit of a leg's `driving` */
    double max_duration, max_distance;
    double max_stops, max_reloads;
    const double *capacity; /* in each dimension that can bind */
    const BreakStates *breaks;
    TimeWindow start, end;
    double loading;
    int32_t reload; /* the node */
    int32_t pinned; /* stops that nothing may come before */
    int32_t kind, profile;
    bool has_locks;
    Care care;
    bool needs_scheduler; /* its summaries only bound its times */

    bool from_home;     /* a reload may be its first stop */
    bool begins_loaded; /* its vehicle is under way, and no reload comes before its piece */
    bool settles_call;  /* that comes and goes as its first trip needs */
    bool trusts_rests; /* if it is on time with the rests where they are guessed, that is all there is to know
                        */
    Rest rest;         /* the one that is guessed; with an infinite max_work, none is */
    double worked;     /* toward that, at the start */
    double restless;   /* the work that needs no rest at all */
    double unseen_cost;    /* the lateness beyond a piece */
    double outer_distance; /* of the legs beyond a piece, as summaries would have it */
    Evening evening;

    const Travel *travel;
    Spell *spells; /* for each class of leg */
    const Node *nodes;
    double least_pace; /* at the best hour */
    bool pays_time;    /* a shorter duration would cost less */

    const Vehicle *vehicle;
    Route whole;
    int32_t from, to;
} RouteTerms;

/* Rows after the end, which a scan may read but never chooses. */
enum { PADDING = 3 };
#define CLOSED_LEG (-1e200) /* replacing a leg of this length never pays */

typedef int64_t __attribute__((may_alias)) NodeId;

typedef struct SearchRoute {
    double *columns;
    int32_t room; /* rows, and so the distance from one column to the next */
    int32_t size; /* the start, the stops and the end */
    int32_t reloads;
    bool empty;
    bool calls_first; /* one of the reloads is its first stop, and uses up no trip */
    bool rests_guessed, rests_unsure;
    bool scheduled; /* `cost` is the scheduler's word, or as good */
    const RouteTerms *terms;
    RouteCost cost;
    double severity; /* its penalties count so many times */

    double next_excess_stops; /* what any further customer adds */

    /* By the summaries. */
    double distance, duration;
    double time_excess;
    double workload; /* unless that is the duration */
    double latest_start, earliest_end, rest, waiting;
    double saving; /* of duration by a later start, in traffic, when the scheduler was last asked */
} SearchRoute;

MIX_INLINE double *column_of(const SearchRoute *route, int column)
{
    return route->columns + (ptrdiff_t)column * route->room;
}

MIX_INLINE NodeId *nodes_of(const SearchRoute *route)
{
    return (NodeId *)route->columns;
}

static inline int32_t customers_on(const SearchRoute *route)
{
    return route->size - 2 - route->reloads;
}

static inline double driven_distance(const SearchRoute *route)
{
    return route->distance + route->cost.detour;
}

static inline bool is_cut(const RouteTerms *terms)
{
    return terms->from > 0 || terms->to < terms->whole.stop_count;
}

static inline bool is_broken(const RouteCost *cost)
{
    return cost->excess[EXCESS_TIME] + cost->excess[EXCESS_LOAD] + cost->excess[EXCESS_DISTANCE] > 0;
}

static inline double penalty_of(const Penalties *penalties, const RouteCost *cost)
{
    return penalties->of[EXCESS_TIME] * cost->excess[EXCESS_TIME] +
           penalties->of[EXCESS_LOAD] * cost->excess[EXCESS_LOAD] +
           penalties->of[EXCESS_DISTANCE] * cost->excess[EXCESS_DISTANCE];
}

/* Positions from `first` to `last` have new nodes. With none, `last` is one less than `first`. */
typedef struct Change {
    int32_t first, last;
} Change;

#endif
