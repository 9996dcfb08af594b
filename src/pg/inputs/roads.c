/* Snapping the sites to the roads' edges, and the matrix between them. */
#include "pg/inputs/roads.h"

#include "lib/stringinfo.h"

#include "pg/call/background.h"
#include "pg/inputs/road_edges.h"
#include "roads/arrange.h"
#include "roads/snap.h"
#include "roads/some_legs.h"

typedef struct RoadBuilder {
    Job *job;
    const Sites *sites;
    const Units *units;
    const RestrictionTable *restrictions;
    Roads roads;
    RoadMap *map;
    MapPoint *places;
    uint8 *roles; /* NULL for cvrptw_matrix */
    Snapping snapping;
    RoadMatrix *matrix;
} RoadBuilder;

static void snap_locations(void *argument)
{
    RoadBuilder *builder = argument;
    const RoadOptions *options = &builder->roads.options;
    Job *job = builder->job;
    if (road_map_arrange(job, builder->map))
        snap_places(job, options->threads, builder->map,
                    (Line){builder->places, builder->sites->locations.count}, builder->roles,
                    options->max_snap_distance, &builder->snapping);
}

static void lay_network(void *argument)
{
    RoadBuilder *builder = argument;
    const RoadOptions *options = &builder->roads.options;
    const TurnRules rules = {options->u_turn_time, options->curb, builder->restrictions->restrictions,
                             builder->restrictions->rows.count};
    builder->roads.network = road_network_create(builder->job, builder->map, builder->snapping.snaps,
                                                 builder->sites->locations.count, &rules);
}

static void search_roads(void *argument)
{
    RoadBuilder *builder = argument;
    RoadNetwork *network = builder->roads.network;
    const int threads = builder->roads.options.threads;
    const int32 rows = builder->roads.options.defers_legs ? 0 : builder->matrix->row_count;
    /* Tracing the legs of a plan is as much work as a few whole searches. */
    if (road_network_prepare(builder->job, threads, network,
                             rows > 0 ? rows : 1 + network->place_count / 16) &&
        rows > 0)
        road_matrix_fill(builder->job, threads, network, builder->matrix);
}

static void check_turn_rules(const RoadBuilder *builder)
{
    const RoadNetwork *network = builder->roads.network;
    if (network->ambiguous_restriction != NONE)
        reject_ambiguous_restriction(builder->restrictions, network->ambiguous_restriction);
    for (int32 i = 0; network->crowded_place != NONE && i < site_count(builder->sites); i++)
        if (site_at(builder->sites, i)->location_index == network->crowded_place)
            reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, site_origin(builder->sites, i, "geom"),
                   psprintf("can be reached in more than %d ways", MAX_WAYS),
                   "Each edge and each restriction that leads there makes one.",
                   "Move the place off the junction, or give fewer restrictions around it.");
}

static void check_snaps(const RoadMap *map, const Sites *sites, const Units *units, const Snap *snaps)
{
    int32 stranded = 0;
    for (int32 i = 0; i < sites->depots.count; i++) {
        Snap snap = snaps[site_at(sites, i)->location_index];
        if (snap.edge != NONE)
            continue;
        if (!sites->are_places)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(sites, i, "geom"),
                   "is too far from the roads",
                   psprintf("The %s is %s away.", nearest_road_text(map), distance_text(units, snap.gap)),
                   "Check the depot's place and the roads' extent, or raise options.max_snap_distance.");
        if (stranded++ == 0)
            ereport(WARNING, errmsg("some places are too far from the roads, and have no rows"),
                    errdetail("The first is id %s, %s from the %s.", key_label(site_at(sites, i)->id),
                              distance_text(units, snap.gap), nearest_road_text(map)),
                    errhint("Raise options.max_snap_distance to take them in."));
    }
}

/* "customers id 3, customers id 8 and 5 more", or NULL if no site has snapped so. */
static const char *sites_snapped(const RoadBuilder *builder, SnapOutcome outcome, int32 *first)
{
    enum { MOST_NAMED = 10 };
    const Sites *sites = builder->sites;
    StringInfoData names;
    initStringInfo(&names);
    int32 count = 0;
    for (int32 i = 0; i < (outcome == SNAPPED_ON_ISLAND ? sites->depots.count : site_count(sites)); i++) {
        if (builder->snapping.outcomes[site_at(sites, i)->location_index] != outcome || ++count > MOST_NAMED)
            continue;
        Origin origin = site_origin(sites, i, "geom");
        appendStringInfo(&names, "%s%s %s", count > 1 ? ", " : "", origin.input, origin.row);
        *first = count == 1 ? i : *first;
    }
    if (count > MOST_NAMED)
        appendStringInfo(&names, " and %d more", count - MOST_NAMED);
    return count > 0 ? names.data : NULL;
}

static void warn_of_islands(const RoadBuilder *builder)
{
    int32 first = NONE;
    const char *names = sites_snapped(builder, SNAPPED_ACROSS, &first);
    if (names)
        ereport(
            WARNING, errmsg("places on roads that are cut off are served from another road: %s", names),
            errdetail(
                "The first is %s from that road. Its own is on an island, or can be driven only in or "
                "only out.",
                distance_text(builder->units,
                              builder->snapping.snaps[site_at(builder->sites, first)->location_index].gap)),
            errhint("Add the missing road or ferry, or lower options.max_snap_distance to leave such "
                    "places out."));
    names = sites_snapped(builder, SNAPPED_ON_ISLAND, &first);
    if (names)
        ereport(WARNING, errmsg("depots on roads that are cut off serve only the customers there: %s", names),
                errhint("If that is no island, add the missing road, or move the depot to its gate."));
}

static void warn_of_map(const RoadBuilder *builder, bool has_way_back)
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
                      distance_text(builder->units,
                                    point_gap(map->on_globe, map->loose_end[0], map->loose_end[1]))),
            errhint("Check source and target. Maps that were imported apart number their vertices alike."));
}

/* cvrptw_matrix has no reasons to tell this. If any pair has no way, then one with the first place has none.
 */
static void warn_of_missing_pairs(const Roads *roads, const Sites *sites)
{
    const Travel *travel = &roads->travel;
    const Snap *snaps = roads->network->snaps;
    const Site *first = NULL;
    for (int32 i = 0; i < sites->depots.count; i++) {
        const Site *site = site_at(sites, i);
        if (snaps[site->location_index].edge == NONE)
            continue;
        first = first ? first : site;
        bool there = isfinite(travel_leg(travel, first->place, site->place).duration);
        if (there && isfinite(travel_leg(travel, site->place, first->place).duration))
            continue;
        ereport(WARNING, errmsg("some pairs of places have no way by road, and have no rows"),
                errdetail("The first is from id %s to id %s.", key_label(there ? site->id : first->id),
                          key_label(there ? first->id : site->id)),
                errhint("Their roads are not connected, or only by one-way roads%s.",
                        roads->forbids_turns ? " or forbidden turns" : ""));
        return;
    }
}

static uint8 *location_roles(Call *call, const Sites *sites)
{
    uint8 *roles = CALL_NEW(call, uint8, sites->locations.count);
    for (int32 i = 0; i < site_count(sites); i++)
        roles[site_at(sites, i)->location_index] |= i < sites->depots.count ? ROLE_DEPOT : ROLE_CUSTOMER;
    return roles;
}

/* Takes a map from its edges to its travel. Several maps may share the sites and the restrictions. */
static Roads roads_over_map(Call *call, RoadMap *map, bool has_way_back, const RestrictionTable *restrictions,
                            RoadOptions options, const Sites *sites, const Units *units)
{
    const bool for_figures = !units->has_matrix;
    RoadBuilder builder = {.job = call->job,
                           .sites = sites,
                           .units = units,
                           .restrictions = restrictions,
                           .roads = {options, .forbids_turns = restrictions->forbids},
                           .map = map,
                           .matrix = CALL_NEW(call, RoadMatrix, 1),
                           .places = CALL_NEW(call, MapPoint, sites->locations.count)};
    builder.roles = sites->are_places ? NULL : location_roles(call, sites);
    for (int32 i = 0; i < sites->locations.count; i++) {
        const Location *location = row_at(&sites->locations, i);
        builder.places[i] = location->known ? location->world : (MapPoint){NAN, NAN};
    }
    call_in_background(call, snap_locations, &builder, (ProgressSource){.phase = "road map"});
    warn_of_map(&builder, has_way_back);
    if (for_figures) {
        check_snaps(map, sites, units, builder.snapping.snaps);
        warn_of_islands(&builder);
    }
    call_in_background(call, lay_network, &builder, (ProgressSource){.phase = "road map"});
    check_turn_rules(&builder);
    if (for_figures &&
        !road_matrix_reserve(call->job, builder.roads.network,
                             (MatrixWants){!sites->are_places, options.wants_classes}, builder.matrix))
        call_check(call);
    call_in_background(
        call, search_roads, &builder,
        (ProgressSource){.phase = "travel times",
                         .done = &builder.matrix->rows_done,
                         .total = for_figures ? builder.matrix->row_count : sites->locations.count});
    builder.roads.travel = builder.matrix->travel;
    builder.roads.deferred = for_figures && options.defers_legs ? builder.matrix : NULL;
    if (sites->are_places)
        warn_of_missing_pairs(&builder.roads, sites);
    return builder.roads;
}

Roads read_roads(Call *call, const char *source, RoadOptions options, const Sites *sites, const Units *units)
{
    const bool for_figures = !units->has_matrix;
    if (!units->frame.known)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("roads cannot be used without coordinates"),
                errhint("Give customers and depots a place: geom, or lon and lat."));
    const double count = sites->locations.count;
    if (for_figures && !job_afford(call->job, 2 * count * count * sizeof(double)))
        call_check(call);

    RestrictionTable restrictions = read_restrictions(call, options.restrictions);
    RoadMap *map = CALL_NEW(call, RoadMap, 1);
    map->on_globe = units->frame.geographic;
    const bool has_way_back = read_edges(call, source, map, &restrictions, for_figures);
    check_restrictions(&restrictions);
    return roads_over_map(call, map, has_way_back, &restrictions, options, sites, units);
}

typedef struct DeferredSearch {
    Job *job;
    const Roads *roads;
    const bool *wanted;
} DeferredSearch;

static void search_some_roads(void *argument)
{
    const DeferredSearch *search = argument;
    const Roads *roads = search->roads;
    road_matrix_fill_some(search->job, roads->options.threads, roads->network, search->wanted,
                          roads->deferred);
}

void search_deferred_legs(Call *call, const Roads *roads, const bool *wanted)
{
    call_in_background(call, search_some_roads, &(DeferredSearch){call->job, roads, wanted},
                       (ProgressSource){.phase = "travel times",
                                        .done = &roads->deferred->rows_done,
                                        .total = roads->deferred->row_count});
}
