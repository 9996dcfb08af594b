/* The roads input: reading its edges, snapping the stations to them, and the matrix between those. */
#include "pg/inputs/scenario.h"

#include "pg/outputs/wording.h"

enum { ID, SOURCE, TARGET, GEOM, COST, REVERSE_COST, COST_S, REVERSE_COST_S, LENGTH_M };

static const Column ROADS[] = {{"id", COLUMN_REQUIRED | COLUMN_LABEL, NULL, "gid"},
                               {"source", COLUMN_REQUIRED, "from start_vid source_id", NULL},
                               {"target", COLUMN_REQUIRED, "to end_vid target_id", NULL},
                               {"geom", COLUMN_REQUIRED | COLUMN_SPATIAL, "the_geom geometry way", NULL},
                               {"cost", 0, NULL, NULL},
                               {"reverse_cost", 0, "rcost rev_cost", NULL},
                               {"cost_s", 0, NULL, NULL},
                               {"reverse_cost_s", 0, NULL, NULL},
                               {"length_m", 0, NULL, NULL},
                               {0}};

typedef struct Builder {
    Scenario *scenario;
    RoadMap *map;
    int cost_column;
    MapPoint *places;
    const Snap *snaps;
    RoadMatrix matrix;
} Builder;

static void begin_roads(Input *input)
{
    Builder *builder = input->state;
    builder->cost_column = input_has(input, COST_S) ? COST_S : COST;
    if (!input_has(input, builder->cost_column))
        reject_missing_column(
            input, "column cost",
            "Give the seconds that each edge takes as cost, and as reverse_cost for the way back.");
    if (input_has(input, COST_S) && input_has(input, REVERSE_COST) && !input_has(input, REVERSE_COST_S))
        reject_missing_column(input, "column reverse_cost_s",
                              "With cost_s, the way back is read from reverse_cost_s.");
}

static Line cell_line(const Input *input, bool geographic)
{
    Call *call = input->call;
    Datum geometry;
    if (!cell_geometry(input, GEOM, &geometry))
        reject_not_given(input, GEOM);
    MapPoint *points;
    Shape shape = geometry_points(call, geometry, &points);
    if (geographic != (shape.srid != SRID_NONE))
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, GEOM),
               geographic ? "has no SRID" : "has an SRID",
               geographic ? "The places are on the Earth." : "The places are x and y without one.",
               "Give roads and places each an SRID, or neither.");
    bool transforms = geographic && shape.srid != SRID_WGS84;
    if (shape.kind == SHAPE_OTHER)
        geometry = geometry_apply(call, CURVE_TO_LINE, geometry);
    if (shape.has_gaps)
        geometry = geometry_apply(call, LINE_MERGE, geometry);
    if (transforms)
        geometry = geometry_transform(call, geometry, SRID_WGS84);
    if (shape.kind == SHAPE_OTHER || shape.has_gaps || transforms)
        shape = geometry_points(call, geometry, &points);
    if (shape.kind != SHAPE_LINE || shape.point_count == 0)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, GEOM), "is not a line", NULL,
               "Give a LineString or MultiLineString that is not empty.");
    for (size_t i = 0; i < shape.point_count; i++)
        check_point(input, GEOM, GEOM, points[i], geographic);
    return (Line){points, (int32)shape.point_count};
}

static void read_edge(Input *input)
{
    Builder *builder = input->state;
    bool has_unit = false;
    Road road = {.source = (int64)key_hash(cell_required_key(input, SOURCE))};
    road.target = (int64)key_hash(cell_required_key(input, TARGET));
    road.cost = cell_duration(input, builder->cost_column, ALLOW_NEGATIVE | ALLOW_INFINITY, &has_unit);
    road.reverse_cost = given_or(
        cell_duration(input, builder->cost_column + 1, ALLOW_NEGATIVE | ALLOW_INFINITY, &has_unit), -1);
    road.length = given_or(cell_figure(input, LENGTH_M, ALLOW_NOTHING), -1);
    road.line = cell_line(input, builder->map->on_globe);
    if (isnan(road.cost))
        reject_not_given(input, builder->cost_column);
    if (!road_map_add(input->call->job, builder->map, &road))
        call_check(input->call);
}

static void snap_stations(void *argument)
{
    Builder *builder = argument;
    const Scenario *scenario = builder->scenario;
    Job *job = scenario->call->job;
    if (road_map_arrange(job, builder->map))
        builder->snaps = snap_places(job, scenario->arguments.threads, builder->map,
                                     (Line){builder->places, scenario->stations.count},
                                     scenario->arguments.max_snap_distance);
}

static void search_roads(void *argument)
{
    Builder *builder = argument;
    Scenario *scenario = builder->scenario;
    Job *job = scenario->call->job;
    int32 count = scenario->stations.count;
    /* Tracing the legs of a plan is as much work as a few whole searches. */
    scenario->network = road_network_create(job, builder->map, builder->snaps, count,
                                            builder->matrix.distances ? count : 1 + count / 16);
    if (scenario->network && builder->matrix.distances)
        road_matrix_fill(job, scenario->arguments.threads, scenario->network, &builder->matrix);
}

static void check_snaps(const Scenario *scenario, const Snap *snaps)
{
    int32 stranded = 0;
    for (int32 i = 0; i < scenario->depots.count; i++) {
        Snap snap = snaps[site_at(scenario, i)->station];
        if (snap.edge != NONE)
            continue;
        if (!scenario->arguments.places)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, site_origin(scenario, i, "geom"),
                   "is too far from the roads",
                   psprintf("The nearest road is %s away.", distance_text(scenario, snap.gap)),
                   "Check the depot's place and the roads' extent, or raise options.max_snap_distance.");
        if (stranded++ == 0)
            ereport(WARNING, errmsg("some places are too far from the roads, and have no rows"),
                    errdetail("The first is id %s, %s from the nearest road.",
                              key_label(site_at(scenario, i)->id), distance_text(scenario, snap.gap)),
                    errhint("Raise options.max_snap_distance to take them in."));
    }
}

void read_roads(Scenario *scenario, bool for_figures)
{
    Call *call = scenario->call;
    if (!scenario->frame.known)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("roads cannot be used without coordinates"),
                errhint("Give customers and depots a place: geom, or lon and lat."));
    size_t count = scenario->stations.count;
    Builder builder = {
        .scenario = scenario, .map = CALL_NEW(call, RoadMap, 1), .places = CALL_NEW(call, MapPoint, count)};
    builder.map->on_globe = scenario->frame.geographic;
    for (size_t i = 0; i < count; i++) {
        const Location *station = (Location *)scenario->stations.items + i;
        builder.places[i] = station->known ? station->world : (MapPoint){NAN, NAN};
    }
    if (for_figures) {
        job_afford(call->job, 2.0 * (double)count * (double)count * sizeof(double));
        builder.matrix.distances = CALL_NEW(call, double, count *count);
        builder.matrix.durations = CALL_NEW(call, double, count *count);
        scenario->problem.travel = (Travel){
            TRAVEL_MATRIX, (int32)count, NULL, builder.matrix.distances, builder.matrix.durations, 1};
    }

    Input input = {.call = call,
                   .name = "roads",
                   .columns = ROADS,
                   .begin = begin_roads,
                   .row = read_edge,
                   .state = &builder};
    input_read(&input, scenario->arguments.roads);
    if (builder.map->edge_count == 0)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("roads has no open edge"),
                errhint("It has no rows, or every cost is negative."));
    call_in_background(call, snap_stations, &builder, (Watch){.phase = "road map"});
    if (for_figures)
        check_snaps(scenario, builder.snaps);
    call_in_background(
        call, search_roads, &builder,
        (Watch){.phase = "travel times", .done = &builder.matrix.rows_done, .total = (int32)count});
}
