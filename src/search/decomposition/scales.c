/* Typical legs, from a sample or from a plan. */
#include "search/decomposition/scales.h"

#include "model/drive.h"
#include "runtime/random.h"

enum { LEG_SAMPLES = 1000 };

static const double OUTLIER =
    40; /* times the geometric mean: one stray customer must not heat up all the rest */

Scales scales_guess(const Problem *problem, const int32_t *order)
{
    Scales scales;
    Leg sum = {0, 0};
    int32_t count = 0;
    for (int32_t i = 0; i < problem->customer_count; i += 1 + problem->customer_count / LEG_SAMPLES) {
        int32_t from = i > 0 ? problem->customers[order[i - 1]].place : problem->depots[0].place;
        Leg leg = least_leg(problem, &problem->vehicles[0], from, problem->customers[order[i]].place);
        if (leg.distance == INFINITY)
            continue;
        sum = (Leg){sum.distance + leg.distance, sum.duration + leg.duration};
        count++;
    }
    scales.leg = sum.distance > 1e-12 ? sum.distance / count : 1;
    scales.duration = sum.duration > 1e-12 ? sum.duration / count : 1;
    Rates rates = objective_rates(problem, &problem->vehicles[0]);
    double cost = rates.distance * scales.leg + rates.time * scales.duration;
    scales.cost = scales.step = cost > 1e-12 ? cost : 1;
    return scales;
}

/* To the next customer of its trip; 0 if there is none. */
static double inner_leg(const Solution *solution, int32_t customer)
{
    const Problem *problem = solution->info->problem;
    int32_t next = solution->stops[customer].next;
    if (solution->stops[customer].route == NONE || next == NONE || solution->stops[next].reload_before)
        return 0;
    const Vehicle *vehicle = &problem->vehicles[solution->routes[solution->stops[customer].route].vehicle];
    double distance = travel_leg(vehicle_travel(problem, vehicle), problem->customers[customer].place,
                                 problem->customers[next].place)
                          .distance;
    return isfinite(distance) && distance > 1e-12 ? distance : 0;
}

static double mean_inner_leg(const Solution *solution, double otherwise)
{
    const int32_t customers = solution->info->problem->customer_count;
    double logs = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < customers; i++) {
        double leg = inner_leg(solution, i);
        logs += leg > 0 ? portable_log(leg) : 0;
        count += leg > 0;
    }
    if (count < 10)
        return otherwise;
    double longest = OUTLIER * portable_exp(logs / count);
    double sum = 0;
    for (int32_t i = 0; i < customers; i++) {
        double leg = inner_leg(solution, i);
        sum += leg < longest ? leg : 0;
    }
    return sum / count;
}

void scales_calibrate(Scales *scales, const Solution *solution)
{
    const Problem *problem = solution->info->problem;
    double legs = solution->served + solution->route_count;
    double running = solution->value;
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        running -= solution->in_use[i] * objective_rates(problem, &problem->vehicles[i]).fixed;
    double cost = larger(running, 0.01 * solution->value);
    double distance = solution->distance;
    if (legs == 0 || cost < 1e-12 || distance < 1e-12)
        return;
    scales->duration *= distance / legs / scales->leg;
    scales->leg = distance / legs;
    scales->cost = cost / legs * (problem->objective == OBJECTIVE_PRODUCT ? solution->route_count : 1);
    scales->step = scales->cost * larger(1e-7, mean_inner_leg(solution, scales->leg) / scales->leg);
}
