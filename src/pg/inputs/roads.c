/* The roads input: snapping the locations to its edges, and the matrix between those. */
#include "postgres.h"

#include "lib/stringinfo.h"

#include "pg/call/background.h"
#include "pg/inputs/road_edges.h"
#include "pg/outputs/violations.h"
#include "roads/arrange.h"
#include "roads/matrix.h"
#include "roads/snap.h"

typedef struct Builder {
    StatedProblem *stated;
    RoadMap *map;
    MapPoint *places;
    uint8 *roles; /* NULL for cvrptw_matrix */
    Snapping snapping;
    RoadMatrix matrix;
} Builder;

static void snap_locations(void *argument)
{
    Builder *builder = argument;
    const StatedProblem *stated = builder->stated;
    Job *job = stated->call->job;
    if (road_map_arrange(job, builder->map))
        snap_places(job, stated->arguments.threads, builder->map,
                    (Line){builder->places, stated->locations.count}, builder->roles,
                    stated->arguments.options.max_snap_distance, &builder->snapping);
}

static void search_roads(void *argument)
{
    Builder *builder = argument;
    StatedProblem *stated = builder->stated;
    Job *job = stated->call->job;
    int32 count = stated->locations.count;
    /* Tracing the legs of a plan is as much work as a few whole searches. */
    stated->network = road_network_create(job, builder->map, builder->snapping.snaps, count,
                                          builder->matrix.distances ? count : 1 + count / 16);
    if (stated->network && builder->matrix.distances)
        road_matrix_fill(job, stated->arguments.threads, stated->network, &builder->matrix);
}

static void check_snaps(const StatedProblem *stated, const Snap *snaps)
{
    int32 stranded = 0;
    for (int32 i = 0; i < stated->depots.count; i++) {
        Snap snap = snaps[site_at(stated, i)->location_index];
        if (snap.edge != NONE)
            continue;
        if (!stated->arguments.places)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(stated, i, "geom"),
                   "is too far from the roads",
                   psprintf("The nearest road is %s away.", distance_text(stated, snap.gap)),
                   "Check the depot's place and the roads' extent, or raise options.max_snap_distance.");
        if (stranded++ == 0)
            ereport(WARNING, errmsg("some places are too far from the roads, and have no rows"),
                    errdetail("The first is id %s, %s from the nearest road.",
                              key_label(site_at(stated, i)->id), distance_text(stated, snap.gap)),
                    errhint("Raise options.max_snap_distance to take them in."));
    }
}

/* "customers id 3, customers id 8 and 5 more", or NULL if no site has snapped so. */
static const char *sites_snapped(const Builder *builder, SnapOutcome outcome, int32 *first)
{
    enum { MOST_NAMED = 10 };
    const StatedProblem *stated = builder->stated;
    StringInfoData names;
    initStringInfo(&names);
    int32 count = 0;
    for (int32 i = 0; i < (outcome == SNAPPED_ON_ISLAND ? stated->depots.count : site_count(stated)); i++) {
        if (builder->snapping.outcomes[site_at(stated, i)->location_index] != outcome || ++count > MOST_NAMED)
            continue;
        Origin origin = site_origin(stated, i, "geom");
        appendStringInfo(&names, "%s%s %s", count > 1 ? ", " : "", origin.input, origin.row);
        *first = count == 1 ? i : *first;
    }
    if (count > MOST_NAMED)
        appendStringInfo(&names, " and %d more", count - MOST_NAMED);
    return count > 0 ? names.data : NULL;
}

static void warn_of_islands(const Builder *builder)
{
    const StatedProblem *stated = builder->stated;
    int32 first = NONE;
    const char *names = sites_snapped(builder, SNAPPED_ACROSS, &first);
    if (names)
        ereport(
            WARNING, errmsg("places on roads that are cut off are served from another road: %s", names),
            errdetail(
                "The first is %s from that road. Its own is on an island, or can be driven only in or "
                "only out.",
                distance_text(stated, builder->snapping.snaps[site_at(stated, first)->location_index].gap)),
            errhint("Add the missing road or ferry, or lower options.max_snap_distance to leave such "
                    "places out."));
    names = sites_snapped(builder, SNAPPED_ON_ISLAND, &first);
    if (names)
        ereport(WARNING, errmsg("depots on roads that are cut off serve only the customers there: %s", names),
                errhint("If that is no island, add the missing road, or move the depot to its gate."));
}

static void warn_of_map(const Builder *builder, bool has_way_back)
{
    const RoadMap *map = builder->map;
    if (!has_way_back && builder->snapping.edges_between > map->edge_count / 2)
        ereport(WARNING, errmsg("roads has no column for the way back, so every edge is one-way"),
                errdetail("No way leads back from most of them."),
                errhint("For two-way streets, give a query with cost AS reverse_cost."));
    if (map->loose_end_count > 0)
        ereport(
            WARNING, errmsg("roads has edges that share a vertex, but whose lines do not meet"),
            errdetail("One ends at %.10g %.10g, and the next begins at %.10g %.10g. The %s between them take "
                      "no time.",
                      map->loose_end[0].x, map->loose_end[0].y, map->loose_end[1].x, map->loose_end[1].y,
                      distance_text(builder->stated,
                                    point_gap(map->on_globe, map->loose_end[0], map->loose_end[1]))),
            errhint("Check source and target. Maps that were imported apart number their vertices alike."));
}

/* cvrptw_matrix has no reasons to tell this. If any pair has no way, then one with the first place has none.
 */
static void warn_of_missing_pairs(const StatedProblem *stated, const Snap *snaps)
{
    const Site *first = NULL;
    for (int32 i = 0; i < stated->depots.count; i++) {
        const Site *site = site_at(stated, i);
        if (snaps[site->location_index].edge == NONE)
            continue;
        first = first ? first : site;
        bool there = isfinite(travel_leg(&stated->problem.travel, first->place, site->place).duration);
        if (there && isfinite(travel_leg(&stated->problem.travel, site->place, first->place).duration))
            continue;
        ereport(WARNING, errmsg("some pairs of places have no way by road, and have no rows"),
                errdetail("The first is from id %s to id %s.", key_label(there ? site->id : first->id),
                          key_label(there ? first->id : site->id)),
                errhint("Their roads are not connected, or only by one-way roads."));
        return;
    }
}

static uint8 *location_roles(const StatedProblem *stated)
{
    uint8 *roles = CALL_NEW(stated->call, uint8, stated->locations.count);
    for (int32 i = 0; i < site_count(stated); i++)
        roles[site_at(stated, i)->location_index] |= i < stated->depots.count ? ROLE_DEPOT : ROLE_CUSTOMER;
    return roles;
}

void read_roads(StatedProblem *stated, bool for_figures)
{
    Call *call = stated->call;
    if (!stated->frame.known)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("roads cannot be used without coordinates"),
                errhint("Give customers and depots a place: geom, or lon and lat."));
    size_t count = stated->locations.count;
    Builder builder = {
        .stated = stated, .map = CALL_NEW(call, RoadMap, 1), .places = CALL_NEW(call, MapPoint, count)};
    builder.roles = stated->arguments.places ? NULL : location_roles(stated);
    builder.map->on_globe = stated->frame.geographic;
    for (size_t i = 0; i < count; i++) {
        const Location *location = (Location *)stated->locations.items + i;
        builder.places[i] = location->known ? location->world : (MapPoint){NAN, NAN};
    }
    if (for_figures) {
        job_afford(call->job, 2.0 * (double)count * (double)count * sizeof(double));
        builder.matrix.distances = CALL_NEW(call, double, count *count);
        builder.matrix.durations = CALL_NEW(call, double, count *count);
        stated->problem.travel = (Travel){
            TRAVEL_MATRIX, (int32)count, NULL, builder.matrix.distances, builder.matrix.durations, 1};
    }

    bool has_way_back = read_edges(call, stated->arguments.roads, builder.map, for_figures);
    call_in_background(call, snap_locations, &builder, (ProgressSource){.phase = "road map"});
    warn_of_map(&builder, has_way_back);
    if (for_figures) {
        check_snaps(stated, builder.snapping.snaps);
        warn_of_islands(&builder);
    }
    call_in_background(
        call, search_roads, &builder,
        (ProgressSource){.phase = "travel times", .done = &builder.matrix.rows_done, .total = (int32)count});
    if (stated->arguments.places)
        warn_of_missing_pairs(stated, builder.snapping.snaps);
}
