/* Snapping, and the errors and warnings about places that are far from the roads or cut off. */
#include "pg/inputs/snapped_maps.h"

#include "lib/stringinfo.h"

#include "pg/call/background.h"
#include "roads/arrange.h"

static Snap site_snap(const SnappedMap *snapped, int32 site)
{
    return snapped->snapping.snaps[site_at(snapped->sites, site)->location_index];
}

static const char *gap_sentence(const SnappedMap *snapped, int32 site)
{
    return psprintf("The %s is %s away.", nearest_road_text(snapped->map, snapped->whose),
                    distance_text(snapped->units, site_snap(snapped, site).gap));
}

static bool is_visited(const SnappedMap *snapped, int32 site)
{
    return !snapped->uses_depot || site >= snapped->sites->depots.count || snapped->uses_depot[site];
}

/* A depot has to be on the roads of some profile. */
static void check_depots(const SnappedMap *maps, int32 count)
{
    const Sites *sites = maps->sites;
    const char *hint = "Check the depot's place and the roads' extent, or raise options.max_snap_distance.";
    for (int32 i = 0; i < sites->depots.count; i++) {
        const SnappedMap *nearest = maps;
        bool has_snapped = false;
        for (const SnappedMap *snapped = maps; snapped < maps + count; snapped++) {
            has_snapped |= site_snap(snapped, i).edge != NONE;
            nearest = site_snap(snapped, i).gap < site_snap(nearest, i).gap ? snapped : nearest;
        }
        if (!has_snapped)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(sites, i, "geom"),
                   "is too far from the roads", gap_sentence(nearest, i), hint);
    }
    for (const SnappedMap *snapped = maps; snapped < maps + count; snapped++) {
        for (int32 i = 0; i < sites->depots.count; i++) {
            if (site_snap(snapped, i).edge != NONE || !is_visited(snapped, i))
                continue;
            ereport(WARNING,
                    errmsg("depots.geom is too far from the roads of some of its vehicles for id %s",
                           key_label(site_at(sites, i)->id)),
                    errdetail("%s", gap_sentence(snapped, i)), errhint("%s", hint));
            break;
        }
    }
}

static void warn_of_far_places(const SnappedMap *snapped)
{
    for (int32 i = 0; i < snapped->sites->depots.count; i++) {
        const Snap snap = site_snap(snapped, i);
        if (snap.edge != NONE)
            continue;
        ereport(WARNING, errmsg("some places are too far from the roads, and have no rows"),
                errdetail("The first is id %s, %s from the %s.", key_label(site_at(snapped->sites, i)->id),
                          distance_text(snapped->units, snap.gap),
                          nearest_road_text(snapped->map, snapped->whose)),
                errhint("Raise options.max_snap_distance to take them in."));
        return;
    }
}

/* "customers id 3, customers id 8 and 5 more", or NULL if no site has snapped so. */
static const char *sites_snapped(const SnappedMap *snapped, SnapOutcome outcome, int32 *first)
{
    enum { MOST_NAMED = 10 };
    const Sites *sites = snapped->sites;
    StringInfoData names;
    initStringInfo(&names);
    int32 count = 0;
    for (int32 i = 0; i < (outcome == SNAPPED_ON_ISLAND ? sites->depots.count : site_count(sites)); i++) {
        if (snapped->snapping.outcomes[site_at(sites, i)->location_index] != outcome ||
            !is_visited(snapped, i) || ++count > MOST_NAMED)
            continue;
        Origin origin = site_origin(sites, i, "geom");
        appendStringInfo(&names, "%s%s %s", count > 1 ? ", " : "", origin.input, origin.row);
        *first = count == 1 ? i : *first;
    }
    if (count > MOST_NAMED)
        appendStringInfo(&names, " and %d more", count - MOST_NAMED);
    return count > 0 ? names.data : NULL;
}

static void warn_of_islands(const SnappedMap *snapped)
{
    int32 first = NONE;
    const char *names = sites_snapped(snapped, SNAPPED_ACROSS, &first);
    if (names)
        ereport(
            WARNING,
            errmsg("places on roads%s that are cut off are served from another road: %s", snapped->whose,
                   names),
            errdetail("The first is %s from that road. Its own is on an island, or can be driven only in or "
                      "only out.",
                      distance_text(snapped->units, site_snap(snapped, first).gap)),
            errhint("Add the missing road or ferry, or lower options.max_snap_distance to leave such "
                    "places out."));
    names = sites_snapped(snapped, SNAPPED_ON_ISLAND, &first);
    if (names)
        ereport(WARNING,
                errmsg("depots on roads%s that are cut off serve only the customers there: %s",
                       snapped->whose, names),
                errhint("If that is no island, add the missing road, or move the depot to its gate."));
}

/* True if it has warned. */
static bool warn_of_map(const SnappedMap *snapped, bool has_way_back)
{
    const RoadMap *map = snapped->map;
    const bool is_one_way = !has_way_back && snapped->snapping.edges_between > map->edge_count / 2;
    if (is_one_way)
        ereport(WARNING, errmsg("roads has no column for the way back, so every edge is one-way"),
                errdetail("No way leads back from most of them."),
                errhint("For two-way streets, give a query with cost AS reverse_cost."));
    if (map->loose_end_count > 0)
        ereport(
            WARNING, errmsg("roads has edges that share a vertex, but whose lines do not meet"),
            errdetail("One ends at %.10g %.10g, and the next begins at %.10g %.10g. The %s between them take "
                      "no time.",
                      map->loose_end[0].x, map->loose_end[0].y, map->loose_end[1].x, map->loose_end[1].y,
                      distance_text(snapped->units,
                                    point_gap(map->on_globe, map->loose_end[0], map->loose_end[1]))),
            errhint("Check source and target. Maps that were imported apart number their vertices alike."));
    return is_one_way || map->loose_end_count > 0;
}

static PlaceRole role_of(const Sites *sites, int32 site)
{
    if (is_spot(sites, site) && ((const Spot *)site_at(sites, site))->is_on_the_way)
        return ROLE_ON_THE_WAY;
    return site < sites->depots.count ? ROLE_DEPOT : ROLE_CUSTOMER;
}

/* The bikes' hub in a pedestrian zone is no reason for vans to stop on the roads that are cut off there. */
static uint8 *location_roles(Call *call, const SnappedMap *snapped)
{
    const Sites *sites = snapped->sites;
    uint8 *roles = CALL_NEW(call, uint8, sites->locations.count);
    for (int32 i = 0; i < site_count(sites); i++)
        if (is_visited(snapped, i))
            roles[site_at(sites, i)->location_index] |= role_of(sites, i);
    return roles;
}

static MapPoint *location_points(Call *call, const Sites *sites)
{
    MapPoint *points = CALL_NEW(call, MapPoint, sites->locations.count);
    for (int32 i = 0; i < sites->locations.count; i++) {
        const Location *location = row_at(&sites->locations, i);
        points[i] = location->known ? location->world : (MapPoint){NAN, NAN};
    }
    return points;
}

typedef struct SnapWork {
    Job *job;
    int threads;
    double limit;
    Line places;
    const uint8 *roles; /* NULL for cvrptw_matrix */
    SnappedMap *snapped;
} SnapWork;

static void snap_locations(void *argument)
{
    const SnapWork *work = argument;
    SnappedMap *snapped = work->snapped;
    if (road_map_arrange(work->job, snapped->map))
        snap_places(work->job, work->threads, snapped->map, work->places, work->roles, work->limit,
                    &snapped->snapping);
}

void snap_to_maps(Call *call, int threads, double limit, SnappedMap *maps, int32 count,
                  const EdgeTable *edges)
{
    const Sites *sites = maps->sites;
    const Line places = {location_points(call, sites), sites->locations.count};
    bool has_warned = false;
    for (SnappedMap *snapped = maps; snapped < maps + count; snapped++) {
        SnapWork work = {
            call->job, threads, limit, places, sites->are_places ? NULL : location_roles(call, snapped),
            snapped};
        call_in_background(call, snap_locations, &work, (ProgressSource){.phase = "road map"});
        has_warned = has_warned || warn_of_map(snapped, edges->has_way_back);
    }
    if (!edges->for_figures)
        return;
    if (sites->are_places)
        warn_of_far_places(maps);
    else
        check_depots(maps, count);
    for (int32 i = 0; i < count; i++)
        warn_of_islands(&maps[i]);
}
