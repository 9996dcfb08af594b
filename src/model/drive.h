/* A leg as one vehicle drives it, at whatever hour. */
#ifndef CVRPTW_MODEL_DRIVE_H
#define CVRPTW_MODEL_DRIVE_H

#include "model/ways.h"

/* A stretch of it is known by what is left to drive at a speed of 1. Turns come first, and take their time.
 */
typedef struct Drive {
    double length;
    double rolling;          /* the last part of that, which traffic scales */
    const SpeedCurve *curve; /* NULL without traffic */
} Drive;

/* `length` is the hop's duration, or 0 if it is forbidden. */
static inline Drive drive_of(const Problem *problem, Hop hop, double length)
{
    if (!problem->traffic || hop.to == NONE || length == 0)
        return (Drive){length, length, NULL};
    return (Drive){length, length - hop_turning(hop),
                   &problem->traffic[travel_class(hop.travel, hop.from, hop.to)]};
}

static inline double turning_in(const Drive *drive, double left)
{
    return larger(left - drive->rolling, 0);
}

/* From when `left` is to go, until `then_left` is. */
static inline double drive_time(const Drive *drive, double now, double left, double then_left)
{
    if (!drive->curve || left == then_left)
        return left - then_left;
    const double turning = turning_in(drive, left) - turning_in(drive, then_left);
    return arrival_after(drive->curve, now + turning, larger(left - then_left - turning, 0)) - now;
}

static inline double left_after(const Drive *drive, double now, double left, double time)
{
    if (!drive->curve)
        return left - time;
    const double turning = smaller(turning_in(drive, left), time);
    return larger(left - turning - driving_between(drive->curve, now + turning, now + time), 0);
}

/* No hour lets the vehicle drive it sooner. `to` may be NONE. */
Leg least_leg(const Problem *problem, const Vehicle *vehicle, int32_t from, int32_t to);
/* No leg takes the vehicle less than its duration over this. */
double top_speed(const Problem *problem, const Vehicle *vehicle);

#endif
