/* Tells the formats apart, and gives an instance's distances. */
#include "formats/benchmarks/instance.h"

#include "formats/benchmarks/parsers.h"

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

/* The bare list has no keyword, so it is whatever the other two are not. */
static InstanceFormat detect_format(Lines lines)
{
    while (lines_next(&lines)) {
        if (at_solomon_customers(&lines))
            return FORMAT_SOLOMON;
        Word word = lines_word(&lines);
        if (word_is(word, "DIMENSION") || word_ends_with(word, "_SECTION"))
            return FORMAT_VRPLIB;
    }
    return FORMAT_CVRP_LIST;
}

bool instance_read(Job *job, const char *bytes, size_t length, Instance *instance, FormatError *error)
{
    static bool (*const PARSERS[])(Lines *, Instance *) = {[FORMAT_SOLOMON] = parse_solomon,
                                                           [FORMAT_VRPLIB] = parse_vrplib,
                                                           [FORMAT_CVRP_LIST] = parse_cvrp_list};
    *instance = (Instance){0};
    *error = (FormatError){0};
    Lines lines;
    bool parsed = lines_open(&lines, job, bytes, length, error);
    if (parsed) {
        instance->format = detect_format(lines);
        parsed = PARSERS[instance->format](&lines, instance);
    }
    lines_close(&lines);
    return parsed && !job_aborted(job);
}

double instance_distance(const Instance *instance, int32_t from, int32_t to, Rounding rounding)
{
    if (instance->matrix)
        return instance->matrix[(size_t)from * (size_t)instance->node_count + (size_t)to];
    const InstanceNode *a = &instance->nodes[from];
    const InstanceNode *b = &instance->nodes[to];
    return metric_distance(instance->metric, rounding, (Position){a->x, a->y, 0}, (Position){b->x, b->y, 0});
}
