/* A network over each profile's edges, and the matrix between the sites. */
#include "pg/inputs/roads.h"

#include "pg/call/background.h"
#include "roads/some_legs.h"

typedef struct RoadBuilder {
    Job *job;
    const Sites *sites;
    const SnappedMap *snapped;
    const RestrictionTable *restrictions;
    Roads roads;
    RoadMatrix *matrix;
} RoadBuilder;

static void lay_network(void *argument)
{
    RoadBuilder *builder = argument;
    const RoadOptions *options = &builder->roads.options;
    const TurnRules rules = {options->u_turn_time, options->curb, builder->restrictions->restrictions,
                             builder->restrictions->rows.count};
    builder->roads.network =
        road_network_create(builder->job, builder->snapped->map, builder->snapped->snapping.snaps,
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
    SnappedMap *maps = CALL_NEW(call, SnappedMap, count);
    for (int32 i = 0; i < count; i++) {
        maps[i] = (SnappedMap){
            sites, units, &edges.maps[layers[i]], layer_text(&edges.layers, layers[i]),
            .uses_depot = count > 1 ? depots_used(call, users.problem, &edges.layers, layers[i]) : NULL};
        builders[i] =
            (RoadBuilder){call->job,
                          sites,
                          &maps[i],
                          &restrictions,
                          .roads = {options, .forbids_turns = restrictions.forbids, .whose = maps[i].whose},
                          .matrix = CALL_NEW(call, RoadMatrix, 1)};
    }
    snap_to_maps(call, options.threads, options.max_snap_distance, maps, count, &edges);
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
