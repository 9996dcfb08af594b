/* Each kind of warning is given once. */
#include "pg/problem/strays.h"

#include "miscadmin.h"

enum { SAMPLE = 101 };

static const double FAR_AWAY = 1e6;   /* metres from the nearest depot */
static const double FAR_OUTSIDE = 20; /* times as far as the others typically are */
/* A few places are strays from here on, if there is a wide gap between them and the rest. */
static const double OUT_OF_REGION = 1.5e5;
static const double WIDE_GAP = 4; /* times as far as the farthest of the rest */
static const double FEW = 0.1;    /* of the customers */
static const char *const STRAY_HINT =
    "Its address may not have been found, or longitude and latitude may be swapped.";

static double median(double *figures, int count)
{
    qsort(figures, count, sizeof *figures, compare_figures);
    return figures[(count - 1) / 2];
}

/* How far a point is from the nearest depot, or from the nearest of a sample of them. */
static double remoteness(const Sites *sites, MapPoint point)
{
    double least = INFINITY;
    for (int32 i = 0; i < sites->depots.count && least > FAR_AWAY / FAR_OUTSIDE;
         i += 1 + sites->depots.count / SAMPLE)
        if (site_at(sites, i)->location.known)
            least = smaller(least, point_gap(true, point, site_at(sites, i)->location.world));
    return least;
}

/* True if it has warned. */
static bool warn_of_strays(const Sites *sites, const Units *units)
{
    double gaps[SAMPLE];
    int count = 0;
    for (int32 i = 0; i < sites->customers.count; i += 1 + sites->customers.count / SAMPLE)
        if (customer_site(sites, i)->location.known)
            gaps[count++] = remoteness(sites, customer_site(sites, i)->location.world);
    double typical = count > 0 ? median(gaps, count) : 0;
    for (int32 i = 0; i < site_count(sites); i++) {
        CHECK_FOR_INTERRUPTS();
        const Location *location = &site_at(sites, i)->location;
        if (!location->known)
            continue;
        double gap = i < sites->depots.count ? 0 : remoteness(sites, location->world);
        bool at_zero =
            location->given.x == 0 && location->given.y == 0 && larger(gap, typical) > FAR_AWAY / 10;
        if (!at_zero &&
            !(isfinite(gap) && gap > FAR_AWAY && (gap > FAR_OUTSIDE * typical || typical > 2 * FAR_AWAY)))
            continue;
        Origin origin = site_origin(sites, i, "geom");
        ereport(WARNING,
                errmsg("%s has a place %s: %s", origin.input,
                       at_zero ? "at 0, 0" : psprintf("%s from any depot", distance_text(units, gap)),
                       origin.row),
                errhint("%s", STRAY_HINT));
        return true;
    }
    return false;
}

static void warn_of_lone_places(const Sites *sites, const Units *units)
{
    double rest = 0;
    double nearest = INFINITY;
    int32 lone = NONE;
    int32 count = 0;
    for (int32 i = 0; i < sites->customers.count; i++) {
        CHECK_FOR_INTERRUPTS();
        const Location *location = &customer_site(sites, i)->location;
        double gap = location->known ? remoteness(sites, location->world) : 0;
        if (gap <= OUT_OF_REGION) {
            rest = larger(rest, gap);
        } else {
            count++;
            lone = gap < nearest ? i : lone;
            nearest = smaller(nearest, gap);
        }
    }
    if (lone != NONE && count < sites->customers.count && count <= 1 + FEW * sites->customers.count &&
        nearest > WIDE_GAP * rest)
        ereport(WARNING,
                errmsg("customers has a place %s from any depot: id %s", distance_text(units, nearest),
                       key_label(customer_site(sites, lone)->id)),
                count > 1 ? errdetail("It is the nearest of %d that lie far from the rest.", count) : 0,
                errhint("%s", STRAY_HINT));
}

/* The only depot may be the address that was not found. */
static void warn_of_lone_depot(const Sites *sites, const Units *units)
{
    const Location *first = &customer_site(sites, 0)->location;
    double gap = first->known ? remoteness(sites, first->world) : 0;
    if (sites->depots.count > 1 || sites->customers.count < 1 / FEW || gap <= OUT_OF_REGION || isinf(gap))
        return;
    for (int32 i = 1; i < sites->customers.count; i++) {
        const Location *location = &customer_site(sites, i)->location;
        if (location->known && point_gap(true, first->world, location->world) > gap / WIDE_GAP)
            return;
    }
    ereport(WARNING,
            errmsg("depots has a place %s from the customers: id %s", distance_text(units, gap),
                   key_label(site_at(sites, 0)->id)),
            errhint("%s", STRAY_HINT));
}

static void warn_of_far_places(const Sites *sites, const Units *units)
{
    /* With more depots, remoteness is only an estimate. */
    if (warn_of_strays(sites, units) || sites->depots.count >= SAMPLE)
        return;
    warn_of_lone_places(sites, units);
    warn_of_lone_depot(sites, units);
}

/* A day's deliveries in degrees span little, and lie away from the origin. */
static void warn_of_degrees(const Sites *sites, const Units *units)
{
    MapBox box = sites_box(sites);
    double span = larger(box.high.x - box.low.x, box.high.y - box.low.y);
    double reach = larger(larger(-box.low.x, box.high.x), larger(-box.low.y, box.high.y));
    /* Without clock times it takes more: a speed or geometries, and fractions. */
    bool is_likely =
        units->clock.tells_time || ((units->has_speed || units->has_geometries) &&
                                    (box.low.x != floor(box.low.x) || box.high.x != floor(box.high.x)));
    if (!is_likely || !(reach <= 180 && span > 0 && span < 5 && span < reach / 2))
        return;
    if (units->has_geometries)
        ereport(WARNING,
                errmsg("geom looks like degrees, but has no SRID and is taken as coordinates without units"),
                errhint("Write it as SRID=4326;POINT(13.4 52.5), or give ST_SetSRID(geom::geometry, 4326)."));
    else
        ereport(WARNING, errmsg("x and y look like degrees, but are taken as coordinates without units"),
                errhint("Name them lon and lat, or give the geometry an SRID."));
}

void warn_of_places(const Sites *sites, const Units *units)
{
    if (units->frame.geographic)
        warn_of_far_places(sites, units);
    else if (!units->has_metres && !units->has_matrix && !units->has_roads)
        warn_of_degrees(sites, units);
}
