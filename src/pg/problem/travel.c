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

static void check_turn_options(const Arguments *arguments)
{
    const char *name = turn_option(&arguments->options);
    if (name && !arguments->roads)
        reject_argument(psprintf("options.%s", name), "cannot be used without roads",
                        "Give roads. Straight lines and a matrix know nothing of turns.");
    if (name && arguments->matrix)
        ereport(WARNING, errmsg("options.%s shapes only the lines, since matrix gives the figures", name),
                errdetail("Each line is drawn on its own, so a vehicle may still turn at a stop."),
                errhint("Leave out matrix to plan with turns."));
}

TravelSource read_travel(Call *call, const Arguments *arguments, Sites *sites, Units *units)
{
    TravelSource source = {0};
    check_turn_options(arguments);
    double began = job_seconds(call->job);
    if (arguments->matrix) {
        MatrixTable matrix = read_matrix(call, arguments->matrix, sites, units);
        source.travel = matrix.travel;
        source.matrix_legs = matrix.leg_count;
        if (units->has_speed)
            source.travel.speed = arguments->speed * (is_in_metres(units) ? KMH : 1);
    } else if (!arguments->roads) {
        source.travel = straight_lines(call, sites, units, arguments->speed);
    } else if (units->has_speed) {
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("speed cannot be used with roads"),
                errhint("The roads' costs are the driving times. To change them, give a query that scales "
                        "cost and reverse_cost."));
    }
    if (arguments->roads) {
        source.roads = read_roads(call, arguments->roads, road_options(arguments), sites, units);
        if (!arguments->matrix)
            source.travel = source.roads.travel;
    }
    source.seconds = job_seconds(call->job) - began;
    return source;
}
