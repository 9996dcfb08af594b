/* What the formats with a line for each node share. Private to the instance parsers. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_NODE_ROWS_H
#define CVRPTW_FORMATS_BENCHMARKS_NODE_ROWS_H

#include "formats/benchmarks/instance.h"
#include "formats/benchmarks/lines.h"

typedef bool NodeReader(Lines *lines, InstanceNode *node);

/* Reads the lines before the one that begins with `end`, or with NULL all that remain. The depot is first. */
bool read_nodes(Lines *lines, Instance *instance, const char *end, NodeReader *read_node);

bool read_node_id(Lines *lines, const char *what, int64_t *id);
bool read_position(Lines *lines, InstanceNode *node);

/* Vehicles that are all alike. */
bool set_fleet(Lines *lines, Instance *instance, double count, double capacity);

#endif
