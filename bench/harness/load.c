/* Builds a Problem from an instance, by the conventions of the published results. */
#include "load.h"

#include <stdio.h>

#include "formats/benchmarks/read.h"

enum {
    LARGEST_ROUNDED_MATRIX = 1500,
    MIXED_FLEET_COST_SCALE = 100, /* those files hold their costs as whole hundredths */
};

static bool build_travel(Job *job, const Instance *instance, Rounding rounding, Travel *travel)
{
    int32_t count = instance->node_count;
    *travel =
        (Travel){.kind = TRAVEL_MATRIX, .place_count = count, .durations = instance->matrix, .speed = 1};
    if (instance->matrix)
        return true;
    if (rounding != ROUND_NONE && count <= LARGEST_ROUNDED_MATRIX) {
        double *matrix = JOB_NEW(job, double, count *count);
        for (int32_t cell = 0; matrix && cell < count * count; cell++)
            matrix[cell] = instance_distance(instance, cell / count, cell % count, rounding);
        travel->durations = matrix;
        return matrix;
    }
    Position *positions = JOB_NEW(job, Position, count);
    for (int32_t i = 0; positions && i < count; i++)
        positions[i] = (Position){instance->nodes[i].x, instance->nodes[i].y, 0};
    travel->kind = TRAVEL_PLANE;
    travel->positions = positions;
    return positions;
}

static void add_skill(uint64_t *words, int32_t skill)
{
    words[skill / 64] |= UINT64_C(1) << skill % 64;
}

static bool build_stops(Job *job, const Instance *instance, Problem *problem)
{
    Customer *customers = JOB_NEW(job, Customer, instance->node_count);
    Depot *depots = JOB_NEW(job, Depot, instance->depot_count);
    TimeWindow *windows = JOB_NEW(job, TimeWindow, instance->node_count);
    uint64_t *skills = JOB_NEW(job, uint64_t, (size_t)instance->node_count * problem->skill_words);
    if (job_aborted(job))
        return false;
    for (int32_t i = 0; i < instance->node_count; i++, skills += problem->skill_words) {
        const InstanceNode *node = &instance->nodes[i];
        windows[i] = (TimeWindow){node->open, node->close};
        if (node->is_depot) {
            depots[problem->depot_count++] = (Depot){i, windows[i], node->service_time};
            continue;
        }
        if (node->skill != NONE)
            add_skill(skills, node->skill);
        Customer *customer = &customers[problem->customer_count++];
        *customer = plain_customer();
        customer->place = i;
        customer->window_count = 1;
        customer->windows = &windows[i];
        customer->demand = &node->demand;
        customer->pickup = &node->pickup;
        customer->skills = skills;
        customer->service_time = node->service_time;
        customer->release_time = node->release_time > 0 ? node->release_time : -INFINITY;
        customer->prize = node->prize;
        customer->optional = node->prize > 0;
    }
    problem->customers = customers;
    problem->depots = depots;
    return true;
}

static bool build_fleet(Job *job, const Instance *instance, bool unlimited, Problem *problem)
{
    Vehicle *vehicles = JOB_NEW(job, Vehicle, instance->vehicle_count);
    uint64_t *skills = JOB_NEW(job, uint64_t, (size_t)instance->vehicle_count * problem->skill_words);
    if (job_aborted(job))
        return false;
    double scale = instance->has_distance_costs ? MIXED_FLEET_COST_SCALE : 1;
    for (int32_t i = 0; i < instance->vehicle_count; i++, skills += problem->skill_words) {
        const InstanceVehicle *kind = &instance->vehicles[i];
        int32_t depot = 0;
        while (problem->depots[depot].place != kind->depot)
            depot++;
        for (int32_t skill = 0; skill < instance->skill_count; skill++)
            if (instance->skills[(size_t)i * instance->skill_count + skill])
                add_skill(skills, skill);
        Vehicle *vehicle = &vehicles[i];
        *vehicle = unlimited_vehicle(unlimited ? instance->node_count : (int32_t)kind->count);
        vehicle->depot = vehicle->end_depot = depot;
        vehicle->capacity = &kind->capacity;
        vehicle->skills = skills;
        vehicle->shift = (TimeWindow){-INFINITY, INFINITY};
        vehicle->max_duration = kind->max_duration;
        vehicle->max_distance = kind->max_distance;
        vehicle->max_trips = (int32_t)kind->max_trips;
        vehicle->fixed_cost = kind->fixed_cost / scale;
        vehicle->cost_per_distance = kind->cost_per_distance / scale;
    }
    problem->vehicles = vehicles;
    problem->vehicle_count = instance->vehicle_count;
    return true;
}

bool load_instance(Job *job, const char *text, size_t length, const char *rounding, bool unlimited_fleet,
                   Problem *problem)
{
    Rounding rule = ROUND_NONE;
    if (!rounding_from_name(rounding, &rule)) {
        fprintf(stderr, "unknown rounding: %s\n", rounding);
        return false;
    }
    Instance instance;
    FormatError error;
    if (!instance_read(job, text, length, &instance, &error)) {
        fprintf(stderr, "line %lld: %s\n", (long long)error.line,
                job_aborted(job) ? "out of memory" : error.message);
        return false;
    }
    *problem = (Problem){.dimensions = 1, .skill_words = (instance.skill_count + 63) / 64, .rank_count = 1};
    return build_travel(job, &instance, rule, &problem->travel) && build_stops(job, &instance, problem) &&
           build_fleet(job, &instance, unlimited_fleet, problem);
}
