/* The distance functions of TSPLIB (Reinelt, 1995), and the roundings of other benchmark sets. */
#include "formats/benchmarks/metric.h"

#include <math.h>
#include <string.h>

/* The published tour lengths depend on these very digits. */
static const double GEO_PI = 3.141592;
static const double GEO_RADIUS = 6378.388;

bool rounding_from_name(const char *name, Rounding *rounding)
{
    static const char *const NAMES[] = {[ROUND_NONE] = "exact",
                                        [ROUND_NEAREST] = "round",
                                        [ROUND_TENTHS] = "tenths",
                                        [ROUND_DOWN] = "floor",
                                        [ROUND_UP] = "ceil"};
    for (Rounding each = ROUND_NONE; each <= ROUND_UP; each++) {
        if (strcmp(name, NAMES[each]) == 0) {
            *rounding = each;
            return true;
        }
    }
    return false;
}

static double rounded(double exact, Rounding rounding)
{
    switch (rounding) {
    case ROUND_NEAREST:
        return floor(exact + 0.5);
    case ROUND_TENTHS:
        return floor(exact * 10) / 10;
    case ROUND_DOWN:
        return floor(exact);
    case ROUND_UP:
        return ceil(exact);
    default:
        return exact;
    }
}

/* 38.24 is 38 degrees and 24 minutes. */
static double geo_radians(double coordinate)
{
    double degrees = trunc(coordinate);
    return GEO_PI * (degrees + 5 * (coordinate - degrees) / 3) / 180;
}

/* x is the latitude. Whole kilometres, and 1 between two nodes at one place. */
static double geo_distance(Position from, Position to)
{
    double across = cos(geo_radians(from.y) - geo_radians(to.y));
    double difference = cos(geo_radians(from.x) - geo_radians(to.x));
    double sum = cos(geo_radians(from.x) + geo_radians(to.x));
    double cosine = 0.5 * ((1 + across) * difference - (1 - across) * sum);
    return floor(GEO_RADIUS * acos(fmax(-1, fmin(1, cosine))) + 1);
}

double metric_distance(Metric metric, Rounding rounding, Position from, Position to)
{
    double width = fabs(from.x - to.x);
    double height = fabs(from.y - to.y);
    switch (metric) {
    case METRIC_MANHATTAN:
        return rounded(width + height, ROUND_NEAREST);
    case METRIC_MAXIMUM:
        return rounded(fmax(width, height), ROUND_NEAREST);
    case METRIC_ATT:
        return rounded(sqrt((width * width + height * height) / 10), ROUND_UP);
    case METRIC_GEO:
        return geo_distance(from, to);
    default:
        return rounded(position_gap(from, to), rounding);
    }
}
