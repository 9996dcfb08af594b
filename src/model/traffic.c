/* Builds a curve, and follows it across periods. */
#include "model/traffic.h"

bool speed_curve_init(SpeedCurve *curve, Job *job, const SpeedChange *changes, int32_t count, double cycle)
{
    const bool recurs = cycle > 0 && count > 0;
    double *starts = JOB_NEW(job, double, (size_t)count + 2);
    double *speeds = JOB_NEW(job, double, (size_t)count + 1);
    double *paces = JOB_NEW(job, double, (size_t)count + 1);
    double *reached = JOB_NEW(job, double, (size_t)count + 2);
    if (job_aborted(job))
        return false;
    int32_t kept = 0;
    for (int32_t i = recurs ? 0 : -1; i < count; i++) {
        const SpeedChange change = i < 0 ? (SpeedChange){-INFINITY, 1} : changes[i];
        if (kept > 0 && change.speed == speeds[kept - 1])
            continue;
        starts[kept] = change.time;
        speeds[kept++] = change.speed;
    }
    *curve = (SpeedCurve){kept, starts, speeds, paces, reached, recurs && kept > 1 ? cycle : 0, 0};
    starts[kept] = curve->cycle > 0 ? starts[0] + cycle : INFINITY;
    if (curve->cycle == 0)
        starts[0] = reached[0] = -INFINITY;
    for (int32_t i = 0; i < kept; i++) {
        paces[i] = 1 / speeds[i];
        curve->fastest = fmax(curve->fastest, speeds[i]);
        if (isfinite(starts[i]))
            reached[i + 1] = reached[i] + (starts[i + 1] - starts[i]) * speeds[i];
    }
    return true;
}

double time_of_driving(const SpeedCurve *curve, int32_t index, double shift, double driving)
{
    /* Most legs end in the next period, which needs no search and no rounded sum. */
    const int32_t next = driving < 0 ? index - 1 : index;
    if (next >= 0 && next < curve->count) {
        const double time = curve->starts[index] + driving / curve->speeds[next];
        if (time >= curve->starts[next] && time <= curve->starts[next + 1])
            return time + shift;
    }
    double reached = curve->reached[index] + driving;
    if (curve->cycle > 0) {
        const double turns = floor(reached / curve->reached[curve->count]);
        reached -= turns * curve->reached[curve->count];
        shift += turns * curve->cycle;
    }
    int32_t last = 0;
    for (int32_t count = curve->count; count > 1; count -= count / 2)
        last += curve->reached[last + count / 2] <= reached ? count / 2 : 0;
    const int32_t known = isfinite(curve->starts[last]) ? last : 1;
    return curve->starts[known] + (reached - curve->reached[known]) / curve->speeds[last] + shift;
}

double driving_between(const SpeedCurve *curve, double from, double to)
{
    const Period first = period_at(curve, from);
    const Period last = period_at(curve, to);
    if (first.index == last.index && first.shift == last.shift)
        return (to - from) * curve->speeds[first.index];
    double whole = curve->reached[last.index] - curve->reached[first.index + 1];
    if (curve->cycle > 0)
        whole += round((last.shift - first.shift) / curve->cycle) * curve->reached[curve->count];
    return (period_end(curve, first) - from) * curve->speeds[first.index] + whole +
           (to - (curve->starts[last.index] + last.shift)) * curve->speeds[last.index];
}
