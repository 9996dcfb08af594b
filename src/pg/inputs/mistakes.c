/* Warnings about inputs that give a valid but absurd plan. Each kind is given once. */
#include "pg/inputs/scenario.h"

#include "miscadmin.h"

#include "pg/outputs/wording.h"

enum { SAMPLE = 101 };

static const double FAR_AWAY = 1e6;     /* metres from the middle of the others */
static const double FAR_OUTSIDE = 20;   /* times as far as they typically are */
static const double BRIEF_SERVICE = 30; /* seconds: no stop is that short, but many last so many minutes */

static int compare_figures(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *figures, int count)
{
    qsort(figures, count, sizeof *figures, compare_figures);
    return figures[(count - 1) / 2];
}

/* How far a point is from the nearest depot, or from the nearest of a sample of them. */
static double remoteness(const Scenario *scenario, MapPoint point)
{
    double least = INFINITY;
    for (int32 i = 0; i < scenario->depots.count && least > FAR_AWAY / FAR_OUTSIDE;
         i += 1 + scenario->depots.count / SAMPLE)
        if (site_at(scenario, i)->location.known)
            least = smaller(least, point_gap(true, point, site_at(scenario, i)->location.world));
    return least;
}

static void warn_of_strays(const Scenario *scenario)
{
    double gaps[SAMPLE];
    int count = 0;
    for (int32 i = 0; i < scenario->customers.count; i += 1 + scenario->customers.count / SAMPLE)
        if (customer_site(scenario, i)->location.known)
            gaps[count++] = remoteness(scenario, customer_site(scenario, i)->location.world);
    double typical = count > 0 ? median(gaps, count) : 0;
    for (int32 i = 0; i < site_count(scenario); i++) {
        CHECK_FOR_INTERRUPTS();
        const Location *location = &site_at(scenario, i)->location;
        if (!location->known)
            continue;
        double gap = i < scenario->depots.count ? 0 : remoteness(scenario, location->world);
        bool at_zero =
            location->given.x == 0 && location->given.y == 0 && larger(gap, typical) > FAR_AWAY / 10;
        if (!at_zero &&
            !(isfinite(gap) && gap > FAR_AWAY && (gap > FAR_OUTSIDE * typical || typical > 2 * FAR_AWAY)))
            continue;
        Origin origin = site_origin(scenario, i, "geom");
        ereport(WARNING,
                errmsg("%s has a place %s: %s", origin.input,
                       at_zero ? "at 0, 0" : psprintf("%s from any depot", distance_text(scenario, gap)),
                       origin.row),
                errhint("Its address may not have been found, or longitude and latitude may be swapped."));
        return;
    }
}

/* A day's deliveries in degrees span little, and lie away from the origin. */
static void warn_of_degrees(const Scenario *scenario)
{
    MapBox box = box_empty();
    for (int32 i = 0; i < site_count(scenario); i++)
        box = box_join(box, line_box((Line){&site_at(scenario, i)->location.world, 1}));
    double span = larger(box.high.x - box.low.x, box.high.y - box.low.y);
    double reach = larger(larger(-box.low.x, box.high.x), larger(-box.low.y, box.high.y));
    if (reach <= 180 && span > 0 && span < 5 && span < reach / 2)
        ereport(WARNING, errmsg("x and y look like degrees, but are taken as coordinates without units"),
                errhint("Name them lon and lat, or give the geometry an SRID."));
}

static void warn_of_minutes(const Scenario *scenario)
{
    double longest = 0;
    for (int32 i = 0; i < scenario->customers.count; i++)
        longest = larger(longest, customer_site(scenario, i)->service_time);
    if (longest > 0 && longest <= BRIEF_SERVICE)
        ereport(WARNING, errmsg("customers.service_time looks like minutes, but is taken as seconds"),
                errdetail("The longest is %g.", longest), errhint("Multiply it by 60, or give an interval."));
}

static void warn_of_gaps(const Scenario *scenario)
{
    double places = scenario->problem.travel.place_count;
    double legs = places * (places - 1);
    if (2 * (double)scenario->matrix_legs <= legs && legs > 0)
        ereport(WARNING,
                errmsg("matrix has rows for only " INT64_FORMAT " of %.0f legs", scenario->matrix_legs, legs),
                errdetail("A leg without a row is forbidden."),
                errhint("Give both directions, and check that start_vid and end_vid are the places' node_id, "
                        "or else their id."));
}

void warn_of_likely_mistakes(const Scenario *scenario)
{
    const Clock *clock = &scenario->clock;
    if (scenario->frame.geographic)
        warn_of_strays(scenario);
    else if (clock->tells_time && !scenario->arguments.matrix && !scenario->arguments.roads)
        warn_of_degrees(scenario);
    if ((clock->tells_time || (scenario->frame.geographic && !scenario->arguments.matrix)) &&
        !scenario->has_service_units)
        warn_of_minutes(scenario);
    if (scenario->arguments.matrix)
        warn_of_gaps(scenario);
    if (scenario->first_stray_window.kind != KEY_MISSING)
        ereport(WARNING, errmsg("time_windows has rows for unknown customers"),
                errdetail("The first has customer_id %s.", key_label(scenario->first_stray_window)),
                errhint("They are passed over. Select only the windows of this call's customers."));
}
