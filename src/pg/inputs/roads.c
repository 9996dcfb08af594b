/* Snapping the sites to each profile's edges, and the matrix between them. */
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
    uint8 *roles;     /* NULL for cvrptw_matrix */
    bool *uses_depot; /* NULL if it is the call's only map */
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

static Snap site_snap(const RoadBuilder *builder, int32 site)
{
    return builder->snapping.snaps[site_at(builder->sites, site)->location_index];
}

static const char *gap_sentence(const RoadBuilder *builder, int32 site)
{
    return psprintf("The %s is %s away.", nearest_road_text(builder->map, builder->roads.whose),
                    distance_text(builder->units, site_snap(builder, site).gap));
}

static bool is_visited(const RoadBuilder *builder, int32 site)
{
    return !builder->uses_depot || site >= builder->sites->depots.count || builder->uses_depot[site];
}

/* A depot has to be on the roads of some profile. */
static void check_depots(const RoadBuilder *builders, int32 count)
{
    const Sites *sites = builders->sites;
    const char *hint = "Check the depot's place and the roads' extent, or raise options.max_snap_distance.";
    for (int32 i = 0; i < sites->depots.count; i++) {
        const RoadBuilder *nearest = builders;
        bool has_snapped = false;
        for (const RoadBuilder *builder = builders; builder < builders + count; builder++) {
            has_snapped |= site_snap(builder, i).edge != NONE;
            nearest = site_snap(builder, i).gap < site_snap(nearest, i).gap ? builder : nearest;
        }
        if (!has_snapped)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(sites, i, "geom"),
                   "is too far from the roads", gap_sentence(nearest, i), hint);
    }
    for (const RoadBuilder *builder = builders; builder < builders + count; builder++) {
        for (int32 i = 0; i < sites->depots.count; i++) {
            if (site_snap(builder, i).edge != NONE || !is_visited(builder, i))
                continue;
            ereport(WARNING,
                    errmsg("depots.geom is too far from the roads of some of its vehicles for id %s",
                           key_label(site_at(sites, i)->id)),
                    errdetail("%s", gap_sentence(builder, i)), errhint("%s", hint));
            break;
        }
    }
}

static void warn_of_far_places(const RoadBuilder *builder)
{
    for (int32 i = 0; i < builder->sites->depots.count; i++) {
        const Snap snap = site_snap(builder, i);
        if (snap.edge != NONE)
            continue;
        ereport(WARNING, errmsg("some places are too far from the roads, and have no rows"),
                errdetail("The first is id %s, %s from the %s.", key_label(site_at(builder->sites, i)->id),
                          distance_text(builder->units, snap.gap),
                          nearest_road_text(builder->map, builder->roads.whose)),
                errhint("Raise options.max_snap_distance to take them in."));
        return;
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
        if (builder->snapping.outcomes[site_at(sites, i)->location_index] != outcome ||
            !is_visited(builder, i) || ++count > MOST_NAMED)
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
            WARNING,
            errmsg("places on roads%s that are cut off are served from another road: %s",
                   builder->roads.whose, names),
            errdetail("The first is %s from that road. Its own is on an island, or can be driven only in or "
                      "only out.",
                      distance_text(builder->units, site_snap(builder, first).gap)),
            errhint("Add the missing road or ferry, or lower options.max_snap_distance to leave such "
                    "places out."));
    names = sites_snapped(builder, SNAPPED_ON_ISLAND, &first);
    if (names)
        ereport(WARNING,
                errmsg("depots on roads%s that are cut off serve only the customers there: %s",
                       builder->roads.whose, names),
                errhint("If that is no island, add the missing road, or move the depot to its gate."));
}

/* True if it has warned. */
static bool warn_of_map(const RoadBuilder *builder, bool has_way_back)
{
    const RoadMap *map = builder->map;
    const bool is_one_way = !has_way_back && builder->snapping.edges_between > map->edge_count / 2;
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
                      distance_text(builder->units,
                                    point_gap(map->on_globe, map->loose_end[0], map->loose_end[1]))),
            errhint("Check source and target. Maps that were imported apart number their vertices alike."));
    return is_one_way || map->loose_end_count > 0;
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

static bool *depots_used(Call *call, const Problem *problem, const Layers *layers, int32 layer)
{
    bool *used = CALL_NEW(call, bool, problem->depot_count);
    for (int32 i = 0; i < problem->vehicle_count; i++) {
        const Vehicle *vehicle = &problem->vehicles[i];
        if (layers->of_profile[layers->profiles->of_vehicle[i]] != layer)
            continue;
        used[vehicle->depot] = used[start_depot(vehicle)] = true;
        if (vehicle->end_depot != NONE)
            used[vehicle->end_depot] = true;
    }
    return used;
}

static PlaceRole role_of(const Sites *sites, int32 site)
{
    if (is_spot(sites, site) && ((const Spot *)site_at(sites, site))->is_on_the_way)
        return ROLE_ON_THE_WAY;
    return site < sites->depots.count ? ROLE_DEPOT : ROLE_CUSTOMER;
}

/* The bikes' hub in a pedestrian zone is no reason for vans to stop on the roads that are cut off there. */
static uint8 *location_roles(Call *call, const RoadBuilder *builder)
{
    const Sites *sites = builder->sites;
    uint8 *roles = CALL_NEW(call, uint8, sites->locations.count);
    for (int32 i = 0; i < site_count(sites); i++)
        if (is_visited(builder, i))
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

static void snap_to_maps(Call *call, RoadBuilder *builders, int32 count, const EdgeTable *edges)
{
    const Sites *sites = builders->sites;
    bool has_warned = false;
    for (RoadBuilder *builder = builders; builder < builders + count; builder++) {
        builder->roles = sites->are_places ? NULL : location_roles(call, builder);
        call_in_background(call, snap_locations, builder, (ProgressSource){.phase = "road map"});
        has_warned = has_warned || warn_of_map(builder, edges->has_way_back);
    }
    if (!edges->for_figures)
        return;
    if (sites->are_places)
        warn_of_far_places(builders);
    else
        check_depots(builders, count);
    for (int32 i = 0; i < count; i++)
        warn_of_islands(&builders[i]);
}

/* The memory for all their legs is there before any is searched. */
static void search_maps(Call *call, RoadBuilder *builders, int32 count, const EdgeTable *edges)
{
    const Sites *sites = builders->sites;
    for (RoadBuilder *builder = builders; builder < builders + count; builder++) {
        call_in_background(call, lay_network, builder, (ProgressSource){.phase = "road map"});
        check_turn_rules(builder);
        if (edges->for_figures &&
            !road_matrix_reserve(call->job, builder->roads.network,
                                 (MatrixWants){!sites->are_places, edges->classes}, builder->matrix))
            call_check(call);
    }
    for (RoadBuilder *builder = builders; builder < builders + count; builder++) {
        call_in_background(call, search_roads, builder,
                           (ProgressSource){.phase = "travel times",
                                            .done = &builder->matrix->rows_done,
                                            .total = edges->for_figures ? builder->matrix->row_count
                                                                        : sites->locations.count});
        builder->roads.travel = builder->matrix->travel;
        builder->roads.deferred =
            edges->for_figures && builder->roads.options.defers_legs ? builder->matrix : NULL;
    }
    if (sites->are_places)
        warn_of_missing_pairs(&builders->roads, sites);
}

static void afford_legs(Call *call, const Sites *sites, int32 map_count)
{
    const double count = sites->locations.count;
    if (!job_afford(call->job, map_count * count * count * sizeof(Leg)))
        call_check(call);
}

RoadTable read_roads(Call *call, const char *source, RoadOptions options, RoadUsers users, const Sites *sites,
                     const Units *units)
{
    const bool for_figures = !units->has_matrix;
    if (!units->frame.known)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("roads cannot be used without coordinates"),
                errhint("Give customers and depots a place: geom, or lon and lat."));
    if (for_figures)
        afford_legs(call, sites, 1);

    RestrictionTable restrictions = read_restrictions(call, options.restrictions);
    EdgeTable edges = {begin_layers(call, users.profiles),
                       &restrictions,
                       .wants_classes = for_figures && !sites->are_places,
                       .classes = for_figures ? users.classes : NULL,
                       .on_globe = units->frame.geographic,
                       .for_figures = for_figures};
    read_edges(call, source, &edges);
    check_restrictions(&restrictions);

    int32 layers[MAX_LAYERS];
    int32 count = 0;
    for (int32 layer = 0; layer < edges.layers.count; layer++)
        if (layer_profile(&edges.layers, layer) != NONE)
            layers[count++] = layer;
    if (for_figures)
        afford_legs(call, sites, count);
    RoadBuilder *builders = CALL_NEW(call, RoadBuilder, count);
    MapPoint *places = location_points(call, sites);
    for (int32 i = 0; i < count; i++)
        builders[i] = (RoadBuilder){
            call->job,
            sites,
            units,
            &restrictions,
            .roads = {options, .forbids_turns = restrictions.forbids,
                      .whose = layer_text(&edges.layers, layers[i])},
            .map = &edges.maps[layers[i]],
            .places = places,
            .matrix = CALL_NEW(call, RoadMatrix, 1),
            .uses_depot = count > 1 ? depots_used(call, users.problem, &edges.layers, layers[i]) : NULL};
    snap_to_maps(call, builders, count, &edges);
    search_maps(call, builders, count, &edges);
    RoadTable table = {edges.layers, CALL_NEW(call, Roads, edges.layers.count)};
    for (int32 i = 0; i < count; i++)
        table.roads[layers[i]] = builders[i].roads;
    return table;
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
