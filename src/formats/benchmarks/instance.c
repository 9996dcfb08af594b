/* An instance's defaults, distances and ids. */
#include "formats/benchmarks/instance.h"

bool instance_add_nodes(Job *job, Instance *instance, int32_t count)
{
    instance->nodes = JOB_NEW(job, InstanceNode, count);
    if (!instance->nodes)
        return false;
    instance->node_count = count;
    for (int32_t i = 0; i < count; i++)
        instance->nodes[i] = (InstanceNode){.id = i, .close = INFINITY, .skill = NONE};
    return true;
}

InstanceVehicle plain_vehicle(double count)
{
    return (InstanceVehicle){.count = count,
                             .capacity = INFINITY,
                             .cost_per_distance = 1,
                             .max_duration = INFINITY,
                             .max_distance = INFINITY,
                             .max_trips = 1};
}

double instance_distance(const Instance *instance, int32_t from, int32_t to, Rounding rounding)
{
    if (instance->matrix)
        return instance->matrix[(size_t)from * (size_t)instance->node_count + (size_t)to];
    const InstanceNode *a = &instance->nodes[from];
    const InstanceNode *b = &instance->nodes[to];
    return metric_distance(instance->metric, rounding, (Position){a->x, a->y, 0}, (Position){b->x, b->y, 0});
}

/* Ids rise in every format. */
int32_t instance_find_node(const Instance *instance, int64_t id)
{
    int32_t low = 0;
    for (int32_t high = instance->node_count; low < high;) {
        int32_t middle = low + (high - low) / 2;
        if (instance->nodes[middle].id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low < instance->node_count && instance->nodes[low].id == id ? low : NONE;
}

bool instance_counts_vehicles(const Instance *instance)
{
    return instance->format != FORMAT_VRPLIB && instance->format != FORMAT_CVRP_LIST;
}
