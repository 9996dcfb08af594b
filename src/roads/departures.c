/* Bundles are the leaves of a k-d tree. */
#include "roads/departures.h"

#include "runtime/sort.h"

typedef struct Bundler {
    const RoadNetwork *network;
    const Passing *departures;
    Keyed *keyed, *spare;
} Bundler;

static MapPoint point_of(const Bundler *bundler, int32_t departure)
{
    return bundler->network->snaps[bundler->departures[departure].place].point;
}

static void sort_along_longer_side(const Bundler *bundler, Keyed *keyed, int32_t count)
{
    MapBox box = box_empty();
    for (int32_t i = 0; i < count; i++) {
        const MapPoint point = point_of(bundler, keyed[i].item);
        box = box_join(box, (MapBox){point, point});
    }
    const bool on_globe = bundler->network->map->on_globe;
    const bool is_wide = point_gap(on_globe, box.low, (MapPoint){box.high.x, box.low.y}) >
                         point_gap(on_globe, box.low, (MapPoint){box.low.x, box.high.y});
    for (int32_t i = 0; i < count; i++) {
        const MapPoint point = point_of(bundler, keyed[i].item);
        keyed[i].key = (float)(is_wide ? point.x - box.low.x : point.y - box.low.y);
    }
    sort_keyed(keyed, bundler->spare, count);
}

/* Level by level, each part is halved between two bundles. */
static void split_into_bundles(const Job *job, const Bundler *bundler, int32_t count, int32_t bundles)
{
    for (int64_t parts = 1; parts < bundles; parts *= 2) {
        for (int64_t part = 0; part < parts && !job_aborted(job); part++) {
            const int64_t first = part * bundles / parts * SEARCH_LANES;
            const int64_t end = (part + 1) * bundles / parts * SEARCH_LANES;
            sort_along_longer_side(bundler, bundler->keyed + first,
                                   (int32_t)((end < count ? end : count) - first));
        }
    }
}

bool bundle_departures(Job *job, const RoadNetwork *network, const Passing *departures, int32_t count,
                       Bundles *bundles)
{
    const Bundler bundler = {network, departures, JOB_NEW(job, Keyed, count), JOB_NEW(job, Keyed, count)};
    *bundles = (Bundles){.members = JOB_NEW(job, int32_t, count)};
    if (!bundler.keyed || !bundler.spare || !bundles->members)
        return false;
    for (int32_t i = 0; i < count; i++)
        if (network->snaps[departures[i].place].edge != NONE)
            bundler.keyed[bundles->member_count++].item = i;
    bundles->count = (bundles->member_count + SEARCH_LANES - 1) / SEARCH_LANES;
    split_into_bundles(job, &bundler, bundles->member_count, bundles->count);
    for (int32_t i = 0; i < bundles->member_count; i++)
        bundles->members[i] = bundler.keyed[i].item;
    job_free(job, bundler.keyed);
    job_free(job, bundler.spare);
    return !job_aborted(job);
}

const int32_t *set_out(Dijkstra *dijkstra, const RoadNetwork *network, const Passing *departures,
                       const Bundles *bundles, int32_t bundle)
{
    const int32_t first = bundle * SEARCH_LANES;
    dijkstra_clear(dijkstra);
    for (int lane = 0; lane < SEARCH_LANES && first + lane < bundles->member_count; lane++) {
        const WayRange ways = ways_of(network, departures[bundles->members[first + lane]]);
        for (const Way *way = ways.begin; way < ways.end; way++) {
            dijkstra_add_origin(dijkstra, lane, way->terminal, 0);
            if (way->turned != NONE)
                dijkstra_add_origin(dijkstra, lane, way->turned, network->u_turn_time);
        }
    }
    return bundles->members + first;
}

int32_t best_arrival(const Dijkstra *dijkstra, int lane, const RoadNetwork *network, Passing goal)
{
    const WayRange ways = ways_of(network, goal);
    int32_t best = NONE;
    Leg least = NO_LEG;
    for (const Way *way = ways.begin; way < ways.end && way->terminal != NONE; way++) {
        for (int side = 0; side <= way->is_two_sided; side++) {
            const int32_t terminal = side ? way->turned : way->terminal;
            const Leg leg = dijkstra_leg(dijkstra, lane, terminal);
            if (clearly_beats(leg, least)) {
                least = leg;
                best = terminal;
            }
        }
    }
    return best;
}
