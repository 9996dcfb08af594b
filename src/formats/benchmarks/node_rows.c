/* The rows are counted first, since not every format says how many there are. */
#include "formats/benchmarks/node_rows.h"

static bool next_row(Lines *lines, const char *end)
{
    if (!lines_next(lines))
        return false;
    Lines ahead = *lines;
    Word word = lines_word(&ahead);
    return !(end && word_is(word, end)) && (!word_is(word, "EOF") || lines_next(&ahead));
}

bool read_nodes(Lines *lines, Instance *instance, const char *end, NodeReader *read_node)
{
    int32_t count = 0;
    for (Lines ahead = *lines; next_row(&ahead, end);)
        if (++count > MAX_INSTANCE_NODES)
            return lines_fail(&ahead, NULL, "the file has more than %d customers", MAX_CUSTOMERS);
    if (count == 0)
        return lines_fail(lines, HINT_CUT_SHORT, "the file ends before the depot");
    if (!instance_add_nodes(lines->job, instance, count))
        return false;
    for (int32_t i = 0; i < count; i++) {
        InstanceNode *node = &instance->nodes[i];
        if (!lines_next(lines) || !read_node(lines, node) || !lines_finish(lines))
            return false;
        if (i == 0 && node->demand != 0)
            return lines_fail(lines, "The first node must be the depot.", "the depot has a demand of %.15g",
                              node->demand);
        if (i > 0 && node->id <= node[-1].id)
            return lines_fail(lines, "Customers must be numbered in rising order.",
                              "customer %lld comes after number %lld", (long long)node->id,
                              (long long)node[-1].id);
    }
    instance->nodes[0].is_depot = true;
    instance->depot_count = 1;
    instance->has_coordinates = true;
    return true;
}

bool read_node_id(Lines *lines, const char *what, int64_t *id)
{
    double number = 0;
    if (!lines_whole(lines, what, 0, MAX_FIGURE, &number))
        return false;
    *id = (int64_t)number;
    return true;
}

bool read_position(Lines *lines, InstanceNode *node)
{
    return lines_number(lines, "x coordinate", &node->x) && lines_number(lines, "y coordinate", &node->y);
}

bool set_fleet(Lines *lines, Instance *instance, double count, double capacity)
{
    instance->vehicles = JOB_NEW(lines->job, InstanceVehicle, 1);
    if (!instance->vehicles)
        return false;
    instance->vehicles[0] = plain_vehicle(count);
    instance->vehicles[0].capacity = capacity;
    instance->vehicle_count = 1;
    return true;
}
