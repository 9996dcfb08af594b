/* Straight lines on the Earth. */
#include "model/travel.h"

static const double EQUATORIAL_RADIUS = 6378137.0;
static const double ECCENTRICITY_SQUARED = 6.69437999014e-3;
static const double MEAN_RADIUS = 6371008.8;
static const double PI = 3.14159265358979323846;

/* By its series, since libm's last bit depends on the processor and plans must not. */
static double sine_of_degrees(double degrees)
{
    double angle = remainder(degrees, 360);
    if (fabs(angle) > 90)
        angle = copysign(180, angle) - angle;
    angle *= PI / 180;
    double sum = 1;
    for (int power = 23; power > 1; power -= 2)
        sum = 1 - sum * angle * angle / (power * (power - 1));
    return angle * sum;
}

Position position_on_globe(double longitude, double latitude)
{
    double sine = sine_of_degrees(latitude);
    double normal = EQUATORIAL_RADIUS / sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    double from_axis = normal * sine_of_degrees(90 - latitude);
    return (Position){from_axis * sine_of_degrees(90 - longitude), from_axis * sine_of_degrees(longitude),
                      normal * (1 - ECCENTRICITY_SQUARED) * sine};
}

/*
 * The chord is exact on the ellipsoid, and only the small bulge over it is taken from a sphere: the result is
 * within a centimetre of the geodesic at 100 km, and about 10 m at 1,000 km.
 */
double arc_over_chord(double chord)
{
    double sine = chord * (0.5 / MEAN_RADIUS); /* of half the angle at the centre */
    if (sine > 1)
        sine = 1;
    double diameter = 2 * MEAN_RADIUS;
    while (sine > 0.01) { /* halve the angle until three terms of the arcsine's series are exact */
        sine /= sqrt(2 + 2 * sqrt(1 - sine * sine));
        diameter *= 2;
    }
    double square = sine * sine;
    return diameter * sine * (1 + square * (1.0 / 6 + square * (3.0 / 40)));
}
