/* Both ends of a pair state it, with the other's number and the amount, and the two must agree. */
#include "formats/benchmarks/pairs.h"

#include "formats/benchmarks/node_rows.h"

static const char HINT_PAIR[] =
    "A pickup has a positive demand, and ends with 0 and its delivery's number. "
    "The delivery has the negative of that demand, and ends with the pickup's number and 0.";

bool read_pair_figures(Lines *lines, InstanceNode *node)
{
    return lines_number(lines, "demand", &node->demand) && lines_window(lines, &node->open, &node->close) &&
           lines_amount(lines, "service time", &node->service_time) &&
           read_node_id(lines, "pickup's number", &node->pickup_id) &&
           read_node_id(lines, "delivery's number", &node->delivery_id);
}

static bool check_own_row(Lines *row, const InstanceNode *node)
{
    long long id = node->id;
    if (node->is_depot)
        return !(node->pickup_id || node->delivery_id) ||
               lines_fail(row, "The first node must be the depot.", "the depot is part of a pair");
    if (!node->pickup_id == !node->delivery_id)
        return lines_fail(row, HINT_PAIR, "node %lld names %s a delivery", id,
                          node->pickup_id ? "both a pickup and" : "neither a pickup nor");
    if (node->pickup_id && node->demand > 0)
        return lines_fail(row, HINT_PAIR, "delivery %lld has the positive demand %.15g", id, node->demand);
    if (node->delivery_id && node->demand < 0)
        return lines_fail(row, HINT_PAIR, "pickup %lld has the negative demand %.15g", id, node->demand);
    return true;
}

static bool check_other_end(Lines *row, const Instance *instance, const InstanceNode *node)
{
    bool is_delivery = node->pickup_id;
    const char *role = is_delivery ? "pickup" : "delivery";
    long long id = node->id;
    long long other_id = is_delivery ? node->pickup_id : node->delivery_id;
    int32_t index = instance_find_node(instance, other_id);
    if (index == NONE)
        return lines_fail(
            row, other_id > instance->nodes[instance->node_count - 1].id ? HINT_CUT_SHORT : HINT_PAIR,
            "%s %lld of node %lld is not in the file", role, other_id, id);
    const InstanceNode *other = &instance->nodes[index];
    if ((is_delivery ? other->delivery_id : other->pickup_id) != id)
        return lines_fail(row, HINT_PAIR, "%s %lld of node %lld does not name it as its %s", role, other_id,
                          id, is_delivery ? "delivery" : "pickup");
    return other->demand == -node->demand ||
           lines_fail(row, HINT_PAIR, "node %lld has the demand %.15g, but its %s %lld has %.15g", id,
                      node->demand, role, other_id, other->demand);
}

bool join_pairs(Lines rows, Instance *instance)
{
    InstanceNode *end = instance->nodes + instance->node_count;
    for (const InstanceNode *node = instance->nodes; node < end; node++)
        if (!lines_next(&rows) || !check_own_row(&rows, node) ||
            (!node->is_depot && !check_other_end(&rows, instance, node)))
            return false;
    for (InstanceNode *node = instance->nodes; node < end; node++)
        node->demand = node->pickup_id ? fabs(node->demand) : 0;
    return instance->node_count > 1 ||
           lines_fail(&rows, HINT_CUT_SHORT, "the file ends before the first customer");
}

static bool read_li_lim_node(Lines *lines, InstanceNode *node)
{
    return read_node_id(lines, "node's number", &node->id) && read_position(lines, node) &&
           read_pair_figures(lines, node);
}

bool parse_li_lim(Lines *lines, Instance *instance)
{
    int64_t figures = 0;
    while (figures < 2 && lines_next(lines))
        figures = lines_count_numbers(lines);
    if (figures != 3)
        return lines_fail(lines, NULL, "the nodes must follow three figures: vehicles, capacity and speed");
    double count = 0;
    double capacity = 0;
    double speed = 0;
    if (!lines_whole(lines, "number of vehicles", 1, INT32_MAX, &count) ||
        !lines_amount(lines, "capacity", &capacity) || !lines_amount(lines, "speed", &speed))
        return false;
    /* Some published files have 0, and their results are for 1 all the same. */
    if (speed != 0 && speed != 1)
        return lines_fail(lines, "Write 1, and give the speed to cvrptw_solve.",
                          "the speed %.15g is not supported", speed);
    Lines rows = *lines;
    return set_fleet(lines, instance, count, capacity) &&
           read_nodes(lines, instance, NULL, read_li_lim_node) && join_pairs(rows, instance);
}
