/* Where travel figures come from: straight lines, a matrix or roads, and in which units. */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/problem/stated.h"
#include "pg/values/postgis.h"

static const double DEFAULT_KMH = 40;
static const double KMH = 1000.0 / 3600; /* in metres a second */

static int compare_locations(const void *first, const void *second)
{
    CHECK_FOR_INTERRUPTS();
    const Location *a = first;
    const Location *b = second;
    if (a->known != b->known)
        return a->known ? -1 : 1;
    if (a->world.x != b->world.x)
        return a->world.x < b->world.x ? -1 : 1;
    return (a->world.y > b->world.y) - (a->world.y < b->world.y);
}

static void find_locations(StatedProblem *stated)
{
    int32 count = site_count(stated);
    Location *locations = CALL_NEW(stated->call, Location, count);
    for (int32 i = 0; i < count; i++)
        locations[i] = site_at(stated, i)->location;
    qsort(locations, count, sizeof *locations, compare_locations);
    int32 distinct = 0;
    for (int32 i = 0; i < count; i++)
        if (i == 0 || compare_locations(&locations[i], &locations[distinct - 1]) != 0)
            locations[distinct++] = locations[i];
    for (int32 i = 0; i < count; i++) {
        Site *site = site_at(stated, i);
        site->place = site->location_index =
            (int32)((Location *)bsearch(&site->location, locations, distinct, sizeof *locations,
                                        compare_locations) -
                    locations);
    }
    stated->locations = (Rows){locations, sizeof *locations, distinct, distinct};
}

/* The results take the SRID of the first customer that has coordinates. */
void choose_frame(StatedProblem *stated)
{
    int32 count = site_count(stated);
    int32 first = NONE;
    for (int32 i = 0; i < count; i++) {
        int32 index = (stated->depots.count + i) % count;
        const Location *location = &site_at(stated, index)->location;
        if (!location->known)
            continue;
        if (first == NONE) {
            first = index;
            stated->frame = (Frame){true, location->srid != SRID_NONE, location->srid};
        } else if (stated->frame.geographic != (location->srid != SRID_NONE)) {
            Origin other = site_origin(stated, stated->frame.geographic ? first : index, "geom");
            reject(ERRCODE_INVALID_PARAMETER_VALUE,
                   site_origin(stated, stated->frame.geographic ? index : first, "geom"),
                   "is x and y without an SRID",
                   psprintf("The place of %s in %s is on the Earth.", other.row, other.input),
                   "Give every place an SRID or lon and lat, or give none of them one.");
        }
    }
    find_locations(stated);
}

static void build_straight_lines(StatedProblem *stated)
{
    const Location *locations = stated->locations.items;
    Position *positions = CALL_NEW(stated->call, Position, stated->locations.count);
    bool geographic = stated->frame.geographic;
    for (int32 i = 0; i < stated->locations.count; i++) {
        CHECK_FOR_INTERRUPTS();
        MapPoint point = locations[i].world;
        positions[i] = geographic ? position_on_globe(point.x, point.y) : (Position){point.x, point.y, 0};
    }
    Travel *travel = &stated->problem.travel;
    travel->kind = geographic ? TRAVEL_GLOBE : TRAVEL_PLANE;
    travel->place_count = stated->locations.count;
    travel->positions = positions;
    if (!isnan(stated->arguments.speed))
        return;
    if (geographic) {
        travel->speed = DEFAULT_KMH * KMH;
        ereport(NOTICE, errmsg("travel times are for straight lines at %g km/h", DEFAULT_KMH),
                errhint("Give speed, matrix or roads."));
    } else if (stated->clock.tells_time || stated->clock.has_units) {
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("there are clock times, but coordinates without units"),
                errdetail("x and y, or a geometry without an SRID, do not say how long a leg takes."),
                errhint("If they are degrees, name them lon and lat. Otherwise give an SRID, a matrix, or "
                        "speed in units a second."));
    }
}

/* A matrix whose distances have a unit is driven at so many km/h, with or without coordinates. */
static void build_from_matrix(StatedProblem *stated)
{
    read_matrix(stated);
    if (stated->has_metres && !isnan(stated->arguments.speed))
        stated->problem.travel.speed = stated->arguments.speed * KMH;
}

void build_travel(StatedProblem *stated)
{
    const Arguments *arguments = &stated->arguments;
    Problem *problem = &stated->problem;
    problem->travel.speed =
        isnan(arguments->speed) ? 1 : arguments->speed * (stated->frame.geographic ? KMH : 1);
    double began = job_seconds(stated->call->job);
    if (arguments->matrix)
        build_from_matrix(stated);
    else if (arguments->roads && !isnan(arguments->speed))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("speed cannot be used with roads"),
                errhint("The roads' costs are the driving times. To change them, give a query that scales "
                        "cost and reverse_cost."));
    else if (!arguments->roads)
        build_straight_lines(stated);
    if (arguments->roads)
        read_roads(stated, !arguments->matrix);
    stated->travel_seconds = job_seconds(stated->call->job) - began;

    for (int32 i = 0; i < problem->depot_count; i++)
        unconstify(Depot *, problem->depots)[i].place = site_at(stated, i)->place;
    for (int32 i = 0; i < problem->customer_count; i++)
        unconstify(Customer *, problem->customers)[i].place = customer_site(stated, i)->place;
}
