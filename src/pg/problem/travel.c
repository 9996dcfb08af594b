/* A speed is in km/h wherever distances are known to be metres. */
#include "pg/problem/travel.h"

#include "miscadmin.h"

#include "pg/inputs/matrix.h"

static const double DEFAULT_KMH = 40;
static const double KMH = 1000.0 / 3600; /* in metres a second */

static Travel straight_lines(Call *call, const Sites *sites, const Units *units, double speed)
{
    const Location *locations = sites->locations.items;
    Position *positions = CALL_NEW(call, Position, sites->locations.count);
    bool geographic = units->frame.geographic;
    for (int32 i = 0; i < sites->locations.count; i++) {
        CHECK_FOR_INTERRUPTS();
        MapPoint point = locations[i].world;
        positions[i] = geographic ? position_on_globe(point.x, point.y) : (Position){point.x, point.y, 0};
    }
    Travel travel = {.kind = geographic ? TRAVEL_GLOBE : TRAVEL_PLANE,
                     .place_count = sites->locations.count,
                     .positions = positions,
                     .speed = units->has_speed ? speed * (geographic ? KMH : 1) : 1};
    if (units->has_speed)
        return travel;
    if (geographic) {
        travel.speed = DEFAULT_KMH * KMH;
        ereport(NOTICE, errmsg("travel times are for straight lines at %g km/h", DEFAULT_KMH),
                errhint("Give speed, matrix or roads."));
    } else if (units->clock.tells_time || units->clock.has_units) {
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("there are clock times, but coordinates without units"),
                errdetail("x and y, or a geometry without an SRID, do not say how long a leg takes."),
                errhint("If they are degrees, name them lon and lat. Otherwise give an SRID, a matrix, or "
                        "speed in units a second."));
    }
    return travel;
}

RoadOptions road_options(const Arguments *arguments)
{
    const Options *options = &arguments->options;
    return (RoadOptions){.threads = arguments->threads,
                         .max_snap_distance = options->max_snap_distance,
                         .u_turn_time = options->u_turn_time,
                         .curb = options->curb,
                         .restrictions = options->restrictions,
                         .defers_legs = arguments->defers_road_legs};
}

static void check_road_options(const Arguments *arguments)
{
    if (!arguments->roads && has_snap_option(&arguments->options))
        ereport(WARNING, errmsg("options.max_snap_distance is ignored without roads"),
                errhint("Give roads, or leave it out."));
    const char *name = turn_option(&arguments->options);
    if (name && !arguments->roads)
        reject_argument(psprintf("options.%s", name), "cannot be used without roads",
                        "Give roads. Straight lines and a matrix know nothing of turns.");
    if (name && arguments->matrix)
        ereport(WARNING, errmsg("options.%s shapes only the lines, since matrix gives the figures", name),
                errdetail("Each line is drawn on its own, so a vehicle may still turn at a stop."),
                errhint("Leave out matrix to plan with turns."));
}

static int32 layer_of(const Layers *layers, int32 profile)
{
    return layers->profiles ? layers->of_profile[profile] : SHARED_LAYER;
}

/* `figures` are for each layer of the matrix, and NULL if the roads give them. */
static TravelSource number_profiles(Call *call, const Profiles *profiles, const Layers *matrix,
                                    const Travel *figures, const RoadTable *roads)
{
    const int32 most = Min(profile_count(profiles), 2 * MAX_LAYERS);
    TravelSource source = {.numbers = CALL_NEW(call, int32, profile_count(profiles)),
                           .travels = CALL_NEW(call, Travel, most),
                           .roads = roads->roads ? CALL_NEW(call, Roads, most) : NULL};
    int32 shared = NONE;
    for (int32 i = 0; i < profile_count(profiles); i++) {
        const int32 matrix_layer = layer_of(matrix, i);
        const int32 road_layer = layer_of(&roads->layers, i);
        const bool is_shared = matrix_layer == SHARED_LAYER && road_layer == SHARED_LAYER;
        const int32 number = is_shared && shared != NONE ? shared : source.profile_count++;
        shared = is_shared ? number : shared;
        source.numbers[i] = number;
        if (figures)
            source.travels[number] = figures[matrix_layer];
        if (source.roads)
            source.roads[number] = roads->roads[road_layer];
        if (source.roads && !figures)
            source.travels[number] = source.roads[number].travel;
    }
    return source;
}

TravelSource read_travel(Call *call, const Arguments *arguments, RoadUsers users, Sites *sites, Units *units)
{
    check_road_options(arguments);
    double began = job_seconds(call->job);
    MatrixTable matrix = {0};
    RoadTable roads = {0};
    Travel lines;
    const Travel *figures = NULL;
    if (arguments->matrix) {
        matrix = read_matrix(call, arguments->matrix, users.profiles, users.classes, sites, units);
        figures = matrix.travels;
        for (int32 layer = 0; layer < matrix.layers.count && units->has_speed; layer++)
            matrix.travels[layer].speed = arguments->speed * (is_in_metres(units) ? KMH : 1);
    } else if (!arguments->roads) {
        lines = straight_lines(call, sites, units, arguments->speed);
        figures = &lines;
        if (users.classes)
            users.classes->has_legs[NO_CLASS] = true;
    } else if (units->has_speed) {
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("speed cannot be used with roads"),
                errhint("The roads' costs are the driving times. To change them, give a query that scales "
                        "cost and reverse_cost, or cost_s and reverse_cost_s if it has those."));
    }
    if (arguments->roads)
        roads = read_roads(call, arguments->roads, road_options(arguments), users, sites, units);
    if (!matrix.layers.has_named_rows && !roads.layers.has_named_rows)
        warn_of_idle_profiles(users.profiles, "is ignored: no row of matrix or roads has a profile");
    else if (arguments->matrix && !matrix.layers.has_named_rows)
        warn_of_idle_profiles(users.profiles, "shapes only the lines: no row of matrix has a profile");
    TravelSource source = number_profiles(call, users.profiles, &matrix.layers, figures, &roads);
    source.matrix_legs = matrix.leg_count;
    source.seconds = job_seconds(call->job) - began;
    return source;
}
