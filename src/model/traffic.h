/*
 * Speeds that change with the hour. They change in the middle of a leg too, so leaving later never arrives
 * sooner (Ichoua, Gendreau and Potvin, 2003). `driving` is the time that a stretch takes at a speed of 1.
 */
#ifndef CVRPTW_MODEL_TRAFFIC_H
#define CVRPTW_MODEL_TRAFFIC_H

#include <math.h>

#include "runtime/job.h"

#define MAX_SPEED_FACTOR 1e6 /* and its inverse is the least */

/* The speeds of one class of leg, period by period. */
typedef struct SpeedCurve {
    int32_t count;
    const double *starts;  /* [count + 1], from -INFINITY to INFINITY unless it recurs */
    const double *speeds;  /* [count] */
    const double *paces;   /* [count]: their inverses */
    const double *reached; /* [count + 1]: the driving done by each start, from the first that is finite */
    double cycle;          /* after which it recurs, both ways; or 0 */
    double fastest;
} SpeedCurve;

typedef struct SpeedChange {
    double time, speed;
} SpeedChange;

/*
 * `changes` ascend. With a cycle they lie within one, and the last holds until the first comes round again;
 * otherwise the speed before the first is 1. False if the job failed.
 */
bool speed_curve_init(SpeedCurve *curve, Job *job, const SpeedChange *changes, int32_t count, double cycle);

typedef struct Period {
    int32_t index;
    double shift; /* from the curve's starts to this turn of its cycle */
} Period;

/* The time is finite. */
static inline Period period_at(const SpeedCurve *curve, double time)
{
    const double shift =
        curve->cycle > 0 ? floor((time - curve->starts[0]) / curve->cycle) * curve->cycle : 0;
    const double *first = curve->starts;
    for (int32_t count = curve->count; count > 1; count -= count / 2)
        first += first[count / 2] + shift <= time ? count / 2 : 0;
    return (Period){(int32_t)(first - curve->starts), shift};
}

static inline double period_end(const SpeedCurve *curve, Period period)
{
    return curve->starts[period.index + 1] + period.shift;
}

/* The period that was last asked about, since the next question is most often in it or beside it. */
typedef struct Spell {
    double start, end, pace;
    const SpeedCurve *curve;
    Period period;
} Spell;

static inline Spell spell_of(const SpeedCurve *curve, Period period)
{
    return (Spell){curve->starts[period.index] + period.shift, period_end(curve, period),
                   curve->paces[period.index], curve, period};
}

/* The time is finite. */
static inline void spell_find(Spell *spell, double time)
{
    if (time >= spell->start && time < spell->end)
        return;
    const SpeedCurve *curve = spell->curve;
    Period period = {spell->period.index + (time < spell->start ? -1 : 1), spell->period.shift};
    if (period.index < 0 || period.index >= curve->count ||
        time < curve->starts[period.index] + period.shift || time >= period_end(curve, period))
        period = period_at(curve, time);
    *spell = spell_of(curve, period);
}

/* When so much has been driven since a period's start. It may be negative. */
double time_of_driving(const SpeedCurve *curve, int32_t index, double shift, double driving);

static inline double arrival_after(const SpeedCurve *curve, double departure, double driving)
{
    const Period period = period_at(curve, departure);
    const double speed = curve->speeds[period.index];
    const double end = period_end(curve, period);
    const double arrival = departure + driving / speed;
    return arrival <= end
               ? arrival
               : time_of_driving(curve, period.index + 1, period.shift, driving - (end - departure) * speed);
}

static inline double departure_before(const SpeedCurve *curve, double arrival, double driving)
{
    if (!isfinite(arrival))
        return arrival;
    const Period period = period_at(curve, arrival);
    const double speed = curve->speeds[period.index];
    const double start = curve->starts[period.index] + period.shift;
    const double departure = arrival - driving / speed;
    return departure >= start
               ? departure
               : time_of_driving(curve, period.index, period.shift, (arrival - start) * speed - driving);
}

double driving_between(const SpeedCurve *curve, double from, double to);

#endif
