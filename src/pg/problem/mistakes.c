/* Warnings about inputs that give a valid but absurd plan. Each kind is given once. */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/outputs/violations.h"

enum { SAMPLE = 101 };

static const double FAR_AWAY = 1e6;   /* metres from the nearest depot */
static const double FAR_OUTSIDE = 20; /* times as far as the others typically are */
/* A few places are strays from here on, if there is a wide gap between them and the rest. */
static const double OUT_OF_REGION = 1.5e5;
static const double WIDE_GAP = 4; /* times as far as the farthest of the rest */
static const double FEW = 0.1;    /* of the customers */
static const char *const STRAY_HINT =
    "Its address may not have been found, or longitude and latitude may be swapped.";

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
static double remoteness(const StatedProblem *stated, MapPoint point)
{
    double least = INFINITY;
    for (int32 i = 0; i < stated->depots.count && least > FAR_AWAY / FAR_OUTSIDE;
         i += 1 + stated->depots.count / SAMPLE)
        if (site_at(stated, i)->location.known)
            least = smaller(least, point_gap(true, point, site_at(stated, i)->location.world));
    return least;
}

/* True if it has warned. */
static bool warn_of_strays(const StatedProblem *stated)
{
    double gaps[SAMPLE];
    int count = 0;
    for (int32 i = 0; i < stated->customers.count; i += 1 + stated->customers.count / SAMPLE)
        if (customer_site(stated, i)->location.known)
            gaps[count++] = remoteness(stated, customer_site(stated, i)->location.world);
    double typical = count > 0 ? median(gaps, count) : 0;
    for (int32 i = 0; i < site_count(stated); i++) {
        CHECK_FOR_INTERRUPTS();
        const Location *location = &site_at(stated, i)->location;
        if (!location->known)
            continue;
        double gap = i < stated->depots.count ? 0 : remoteness(stated, location->world);
        bool at_zero =
            location->given.x == 0 && location->given.y == 0 && larger(gap, typical) > FAR_AWAY / 10;
        if (!at_zero &&
            !(isfinite(gap) && gap > FAR_AWAY && (gap > FAR_OUTSIDE * typical || typical > 2 * FAR_AWAY)))
            continue;
        Origin origin = site_origin(stated, i, "geom");
        ereport(WARNING,
                errmsg("%s has a place %s: %s", origin.input,
                       at_zero ? "at 0, 0" : psprintf("%s from any depot", distance_text(stated, gap)),
                       origin.row),
                errhint("%s", STRAY_HINT));
        return true;
    }
    return false;
}

static void warn_of_lone_places(const StatedProblem *stated)
{
    double rest = 0;
    double nearest = INFINITY;
    int32 lone = NONE;
    int32 count = 0;
    for (int32 i = 0; i < stated->customers.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const Location *location = &customer_site(stated, i)->location;
        double gap = location->known ? remoteness(stated, location->world) : 0;
        if (gap <= OUT_OF_REGION) {
            rest = larger(rest, gap);
        } else {
            count++;
            lone = gap < nearest ? i : lone;
            nearest = smaller(nearest, gap);
        }
    }
    if (lone != NONE && count < stated->customers.count && count <= 1 + FEW * stated->customers.count &&
        nearest > WIDE_GAP * rest)
        ereport(WARNING,
                errmsg("customers has a place %s from any depot: id %s", distance_text(stated, nearest),
                       key_label(customer_site(stated, lone)->id)),
                count > 1 ? errdetail("It is the nearest of %d that lie far from the rest.", count) : 0,
                errhint("%s", STRAY_HINT));
}

/* The only depot may be the address that was not found. */
static void warn_of_lone_depot(const StatedProblem *stated)
{
    const Location *first = &customer_site(stated, 0)->location;
    double gap = first->known ? remoteness(stated, first->world) : 0;
    if (stated->depots.count > 1 || stated->customers.count < 1 / FEW || gap <= OUT_OF_REGION || isinf(gap))
        return;
    for (int32 i = 1; i < stated->customers.count; i++) {
        const Location *location = &customer_site(stated, i)->location;
        if (location->known && point_gap(true, first->world, location->world) > gap / WIDE_GAP)
            return;
    }
    ereport(WARNING,
            errmsg("depots has a place %s from the customers: id %s", distance_text(stated, gap),
                   key_label(site_at(stated, 0)->id)),
            errhint("%s", STRAY_HINT));
}

static void warn_of_places(const StatedProblem *stated)
{
    /* With more depots, remoteness is only an estimate. */
    if (warn_of_strays(stated) || stated->depots.count >= SAMPLE)
        return;
    warn_of_lone_places(stated);
    warn_of_lone_depot(stated);
}

/* A day's deliveries in degrees span little, and lie away from the origin. */
static void warn_of_degrees(const StatedProblem *stated)
{
    MapBox box = box_empty();
    for (int32 i = 0; i < site_count(stated); i++)
        box = box_join(box, line_box((Line){&site_at(stated, i)->location.world, 1}));
    double span = larger(box.high.x - box.low.x, box.high.y - box.low.y);
    double reach = larger(larger(-box.low.x, box.high.x), larger(-box.low.y, box.high.y));
    if (reach <= 180 && span > 0 && span < 5 && span < reach / 2)
        ereport(WARNING, errmsg("x and y look like degrees, but are taken as coordinates without units"),
                errhint("Name them lon and lat, or give the geometry an SRID."));
}

static void warn_of_gaps(const StatedProblem *stated)
{
    double places = stated->problem.travel.place_count;
    double legs = places * (places - 1);
    if (2 * (double)stated->matrix_legs <= legs && legs > 0)
        ereport(WARNING,
                errmsg("matrix has rows for only " INT64_FORMAT " of %.0f legs", stated->matrix_legs, legs),
                errdetail("A leg without a row is forbidden."),
                errhint("Give both directions, and check that start_vid and end_vid are the places' node_id, "
                        "or else their id."));
}

void warn_of_likely_mistakes(const StatedProblem *stated)
{
    const Clock *clock = &stated->clock;
    if (stated->frame.geographic)
        warn_of_places(stated);
    else if (clock->tells_time && !stated->has_metres && !stated->arguments.matrix &&
             !stated->arguments.roads)
        warn_of_degrees(stated);
    if (stated->arguments.matrix)
        warn_of_gaps(stated);
    if (stated->first_stray_window.kind != KEY_MISSING)
        ereport(WARNING, errmsg("time_windows has rows for unknown customers"),
                errdetail("The first has customer_id %s.", key_label(stated->first_stray_window)),
                errhint("They are passed over. Select only the windows of this call's customers."));
}
