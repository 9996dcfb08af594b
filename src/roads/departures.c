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

bool bundle_departures(Job *job, Expedition *expedition, int32_t count)
{
    const RoadNetwork *network = expedition->network;
    const Passing *departures = expedition->departures;
    Bundles *bundles = &expedition->bundles;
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

/* Whether a leg may begin, or end, with the vehicle turned round. Where it may end so, turning is free. */
static bool may_be_turned(const Way *way, bool leg_begins)
{
    return leg_begins ? way->turned != NONE : way->is_two_sided;
}

const int32_t *set_out(Dijkstra *dijkstra, const Expedition *expedition, int32_t bundle)
{
    const Bundles *bundles = &expedition->bundles;
    const int32_t first = bundle * SEARCH_LANES;
    dijkstra_clear(dijkstra);
    for (int lane = 0; lane < SEARCH_LANES && first + lane < bundles->member_count; lane++) {
        const WayRange ways =
            ways_of(expedition->network, expedition->departures[bundles->members[first + lane]]);
        for (const Way *way = ways.begin; way < ways.end; way++) {
            dijkstra_add_origin(dijkstra, lane, way->terminal, 0);
            if (may_be_turned(way, expedition->direction == FORWARD))
                dijkstra_add_origin(dijkstra, lane, way->turned, expedition->network->u_turn_time);
        }
    }
    return bundles->members + first;
}

static inline void consider(const Dijkstra *dijkstra, int lane, int32_t terminal, double turn_time,
                            Arrival *best)
{
    const Leg leg = leg_sum(dijkstra_leg(dijkstra, lane, terminal), (Leg){0, turn_time});
    if (path_beats(leg, best->leg))
        *best = (Arrival){terminal, leg, turn_time};
}

Arrival best_arrival(const Dijkstra *dijkstra, int lane, const Expedition *expedition, Passing goal)
{
    const WayRange ways = ways_of(expedition->network, goal);
    Arrival best = {NONE, NO_LEG, 0};
    for (const Way *way = ways.begin; way < ways.end && way->terminal != NONE; way++) {
        consider(dijkstra, lane, way->terminal, 0, &best);
        if (may_be_turned(way, expedition->direction == BACKWARD))
            consider(dijkstra, lane, way->turned, expedition->network->u_turn_time, &best);
    }
    return best;
}

bool is_settled(const Expedition *expedition, Passing goal, Arrival arrival, double horizon)
{
    return arrival.leg.duration < horizon || horizon == INFINITY ||
           expedition->network->snaps[goal.place].edge == NONE;
}
