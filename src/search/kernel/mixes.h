/* Has the compiler make the loops once for each common mix, so that nobody pays for a rule that they lack. */
#ifndef CVRPTW_SEARCH_KERNEL_MIXES_H
#define CVRPTW_SEARCH_KERNEL_MIXES_H

#include "search/kernel/insertions.h"
#include "search/kernel/refresh.h"
#include "search/kernel/tails.h"

/* A name, the rules that are known to apply, and those that are asked about as it runs. The first that fits
 * is taken. */
#ifdef KERNEL_FEW_MIXES
#define COMMON_MIXES(MIX) MIX(loads, 0, 0) MIX(windows, MIX_TIME, 0) MIX(any, 0, MIX_ALL)
#else
#define COMMON_MIXES(MIX)                                                                                    \
    MIX(loads, 0, 0)                                                                                         \
    MIX(untimed, 0, MIX_DIMENSIONS | MIX_DISTANCE | MIX_PEAKS | MIX_TRIPS)                                   \
    MIX(windows, MIX_TIME, 0)                                                                                \
    MIX(roads, MIX_TIME, MIX_OWN_DURATIONS | MIX_DIMENSIONS | MIX_SEVERAL_WINDOWS)                           \
    MIX(pickups, MIX_TIME | MIX_PEAKS, MIX_OWN_DURATIONS | MIX_PAIRS)                                        \
    MIX(trips, MIX_TIME | MIX_PEAKS | MIX_TRIPS, MIX_OWN_DURATIONS | MIX_RELEASE)                            \
    MIX(paid, MIX_TIME | MIX_DURATION, MIX_OWN_DURATIONS | MIX_DIMENSIONS | MIX_CURVED)                      \
    MIX(lunch, MIX_TIME | MIX_BREAKS, MIX_OWN_DURATIONS | MIX_DIMENSIONS)                                    \
    MIX(paid_lunch, MIX_TIME | MIX_BREAKS | MIX_DURATION, MIX_OWN_DURATIONS | MIX_DIMENSIONS)                \
    MIX(delays, MIX_TIME, MIX_OWN_DURATIONS | MIX_DIMENSIONS | MIX_SETUP | MIX_SOFT | MIX_RESTS)             \
    MIX(traffic, MIX_TIME | MIX_TRAFFIC, MIX_OWN_DURATIONS | MIX_DIMENSIONS | MIX_DURATION)                  \
    MIX(traffic_lunch, MIX_TIME | MIX_TRAFFIC | MIX_BREAKS,                                                  \
        MIX_OWN_DURATIONS | MIX_DIMENSIONS | MIX_DURATION)                                                   \
    MIX(rounds, 0, MIX_CURVED - 1)                                                                           \
    MIX(any, 0, MIX_ALL)
#endif

MIX_INLINE Mix known_mix(Mix actual, uint32_t known, uint32_t asked)
{
    return (Mix){known | (actual.rules & asked), (known | asked) & MIX_DIMENSIONS ? actual.dimensions : 1,
                 (known | asked) & MIX_BREAKS ? actual.break_states : 1};
}

#define DEFINE_LOOPS(name, known, asked)                                                                     \
    KERNEL_TARGET static void insert_##name(const RouteContext *context, SearchRoute *route,                 \
                                            const SearchRoute *old, int32_t leg, int32_t customer)           \
    {                                                                                                        \
        route_insert(known_mix(context->mix, known, asked), context, route, old, leg, customer);             \
    }                                                                                                        \
    KERNEL_TARGET static void replace_##name(const RouteContext *context, SearchRoute *route,                \
                                             const SearchRoute *old, int32_t first, int32_t end,             \
                                             const int32_t *nodes, int32_t count)                            \
    {                                                                                                        \
        route_replace(known_mix(context->mix, known, asked), context, route, old, first, end, nodes, count); \
    }                                                                                                        \
    KERNEL_TARGET static Found insertions_##name(const Scan *scan, const Newcomer *newcomer)                 \
    {                                                                                                        \
        return scan_insertions(known_mix(scan->context->mix, known, asked), scan, newcomer);                 \
    }                                                                                                        \
    KERNEL_TARGET static Found tails_##name(const Scan *scan, Cut cut)                                       \
    {                                                                                                        \
        return scan_tails(known_mix(scan->context->mix, known, asked), scan, cut);                           \
    }
COMMON_MIXES(DEFINE_LOOPS)

#define DEFINE_PRICES(name, known, asked)                                                                    \
    KERNEL_TARGET __attribute__((noinline)) static double name(                                              \
        const Scan *scan, const SearchRoute *route, const Newcomer *newcomer, const LegPrices *prices)       \
    {                                                                                                        \
        return price_legs(known_mix(scan->context->mix, known, asked), scan, route, newcomer, *prices);      \
    }
DEFINE_PRICES(prices_in_windows, MIX_TIME, 0)
DEFINE_PRICES(prices_on_roads, MIX_TIME | MIX_OWN_DURATIONS, 0)
DEFINE_PRICES(prices_with_any, 0, MIX_ALL)

KERNEL_TARGET static double price_any_legs(const Scan *scan, const SearchRoute *route,
                                           const Newcomer *newcomer, LegPrices prices)
{
    const uint32_t rules = scan->context->mix.rules & ~(MIX_DIMENSIONS | MIX_PEAKS | MIX_TRIPS | MIX_PAIRS);
    return (rules == MIX_TIME                         ? prices_in_windows
            : rules == (MIX_TIME | MIX_OWN_DURATIONS) ? prices_on_roads
                                                      : prices_with_any)(scan, route, newcomer, &prices);
}

#define LIST_LOOPS(name, known, asked)                                                                       \
    {known,                                                                                                  \
     asked,                                                                                                  \
     {route_start, insert_##name, replace_##name, insertions_##name, price_any_legs, tails_##name,           \
      price_removals}},

static const RouteLoops *loops_for(uint32_t rules)
{
    static const struct {
        uint32_t known, asked;
        RouteLoops loops;
    } mixes[] = {COMMON_MIXES(LIST_LOOPS)};
    size_t i = 0;
    while ((rules & ~mixes[i].asked) != mixes[i].known)
        i++;
    return &mixes[i].loops;
}

#endif
