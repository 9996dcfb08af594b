/* Nearness in place and in time. */
#include "methods/neighbours.h"

#include "methods/pace.h"
#include "runtime/sort.h"

static const double WAITING_WEIGHT = 0.2; /* against lateness: a vehicle may wait, but may not be late */

static double typical_leg_from(const Ground *ground, int32_t customer)
{
    enum { RANK = 5 };
    double nearest[RANK];
    int32_t count = 0;
    for (int32_t i = 0; i < ground->wanted_count; i++) {
        double leg = distance_between(ground, customer, ground->wanted[i]);
        if (leg == 0 || leg >= (count == RANK ? nearest[RANK - 1] : INFINITY))
            continue;
        int32_t at = count == RANK ? RANK - 1 : count++;
        for (; at > 0 && nearest[at - 1] > leg; at--)
            nearest[at] = nearest[at - 1];
        nearest[at] = leg;
    }
    double leg = count > 0 ? nearest[count - 1] : distance_between(ground, ground->depot, customer);
    return leg > 0 ? leg : 1;
}

/* Distance for each unit of time, on the legs from the depot. */
static double mean_speed(const Ground *ground)
{
    double distance = 0;
    double duration = 0;
    for (int32_t i = 0; i < ground->wanted_count; i++) {
        distance += distance_between(ground, ground->depot, ground->wanted[i]);
        duration += duration_between(ground, ground->depot, ground->wanted[i]);
    }
    return distance > 0 && duration > 0 ? distance / duration : 1;
}

/* The leg, and the least waiting or lateness that it brings. */
static double remoteness(const Ground *ground, int32_t from, int32_t to, double speed)
{
    const Stop *a = &ground->stops[from];
    const Stop *b = &ground->stops[to];
    double time = a->service + duration_between(ground, from, to);
    double waiting = larger(b->open - a->close - time, 0);
    double lateness = larger(a->open + time - b->close, 0);
    return distance_between(ground, from, to) + speed * (WAITING_WEIGHT * waiting + lateness);
}

bool find_neighbours(Neighbours *neighbours, const Ground *ground)
{
    Job *job = ground->run->job;
    const int32_t count = ground->wanted_count;
    const double speed = mean_speed(ground);
    Keyed *keyed = JOB_NEW(job, Keyed, 2 * count);
    *neighbours = (Neighbours){.of = job_alloc(job, (size_t)ground->depot, sizeof *neighbours->of),
                               .count = count > MAX_NEIGHBOURS ? MAX_NEIGHBOURS : count - 1};
    for (int32_t i = 0; i < count && !is_out_of_time(ground->run); i++) {
        int32_t customer = ground->wanted[i];
        for (int32_t j = 0; j < count - 1; j++) {
            int32_t other = ground->wanted[j + (j >= i)];
            keyed[j] = (Keyed){(float)smaller(remoteness(ground, customer, other, speed),
                                              remoteness(ground, other, customer, speed)),
                               other};
        }
        sort_keyed(keyed, keyed + count, count - 1);
        for (int32_t j = 0; j < neighbours->count; j++)
            neighbours->of[customer][j] = keyed[j].item;
        neighbours->typical_leg += typical_leg_from(ground, customer) / count;
    }
    job_free(job, keyed);
    return !job_aborted(job);
}
