/*
 * Solomon's format, which Gehring and Homberger also use, and the bare CVRP list ("nodes vehicles capacity",
 * then "demand x y").
 */
#include "formats/benchmarks/lists.h"

#include <string.h>

#include "formats/benchmarks/node_rows.h"

static bool read_solomon_node(Lines *lines, InstanceNode *node)
{
    return read_node_id(lines, "customer number", &node->id) && read_position(lines, node) &&
           lines_amount(lines, "demand", &node->demand) && lines_window(lines, &node->open, &node->close) &&
           lines_amount(lines, "service time", &node->service_time);
}

bool at_solomon_customers(const Lines *lines)
{
    Lines rest = *lines;
    if (word_is(lines_word(&rest), "CUSTOMER") && lines_at_end_of_line(&rest))
        return true;
    return strncmp(lines->cursor, "CUST", strlen("CUST")) == 0 && strstr(lines->cursor, "COORD");
}

/* The last two numbers before the customers, whether under their headings or each beside its own. */
static bool read_solomon_fleet(Lines *lines, Instance *instance)
{
    Lines figures[2];
    int64_t found = 0;
    bool in_block = false;
    while (lines_next(lines) && !at_solomon_customers(lines)) {
        if (strncmp(lines->cursor, "VEHICLE", strlen("VEHICLE")) == 0) {
            in_block = true;
            found = 0;
        }
        for (; in_block && !lines_at_end_of_line(lines); lines_word(lines))
            if (lines_at_number(lines) && found++ < 2)
                figures[found - 1] = *lines;
    }
    if (found != 2)
        return lines_fail(lines, NULL,
                          "the customers must follow VEHICLE with two figures, its NUMBER and CAPACITY");
    double count = 0;
    double capacity = 0;
    return lines_whole(&figures[0], "number of vehicles", 1, INT32_MAX, &count) &&
           lines_amount(&figures[1], "capacity", &capacity) && set_fleet(lines, instance, count, capacity);
}

/* The format has no count and no end mark, but one service time for all: 90 cut to 9 can be told. */
static bool last_figure_is_cut(const Lines *lines, const Instance *instance)
{
    const InstanceNode *nodes = instance->nodes;
    int32_t last = instance->node_count - 1;
    if (last < 3 || lines->end[-1] < '0' || lines->end[-1] > '9')
        return false;
    for (int32_t i = 2; i < last; i++)
        if (nodes[i].service_time != nodes[1].service_time)
            return false;
    double shortened = nodes[1].service_time;
    while (shortened >= 10 && shortened > nodes[last].service_time)
        shortened = floor(shortened / 10);
    return shortened == nodes[last].service_time && shortened != nodes[1].service_time;
}

bool parse_solomon(Lines *lines, Instance *instance)
{
    if (!read_solomon_fleet(lines, instance))
        return false;
    Lines ahead = *lines;
    if (lines_next(&ahead) && at_solomon_customers(&ahead))
        *lines = ahead;
    if (!read_nodes(lines, instance, NULL, read_solomon_node))
        return false;
    if (instance->node_count == 1)
        return lines_fail(lines, HINT_CUT_SHORT, "the file ends before the first customer");
    return !last_figure_is_cut(lines, instance) ||
           lines_fail(lines, "If the figure is right, end the line.",
                      "the file seems to end in the middle of the service time");
}

static bool read_listed_node(Lines *lines, InstanceNode *node)
{
    return lines_amount(lines, "demand", &node->demand) && read_position(lines, node);
}

bool parse_cvrp_list(Lines *lines, Instance *instance)
{
    int64_t figures = 0;
    while (figures < 2 && lines_next(lines))
        figures = lines_count_numbers(lines);
    if (figures != 3)
        return lines_fail(lines,
                          "A Solomon file has a CUSTOMER heading, a VRPLIB file has DIMENSION, Sartori and "
                          "Buriol's has NODES, and Li and Lim's has rows of nine figures. A bare list begins "
                          "with three: nodes, vehicles and capacity.",
                          "the file is not in a known format");
    double nodes = 0;
    double count = 0;
    double capacity = 0;
    if (!lines_whole(lines, "number of nodes", 1, MAX_INSTANCE_NODES, &nodes) ||
        !lines_whole(lines, "number of vehicles", 1, INT32_MAX, &count) ||
        !lines_amount(lines, "capacity", &capacity) || !set_fleet(lines, instance, count, capacity) ||
        !read_nodes(lines, instance, NULL, read_listed_node))
        return false;
    return instance->node_count == nodes ||
           lines_fail(lines, instance->node_count < nodes ? HINT_CUT_SHORT : NULL,
                      "the file has %d nodes, but its first line promises %.0f", instance->node_count, nodes);
}
