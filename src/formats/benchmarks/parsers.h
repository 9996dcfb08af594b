/* One parser for each format, and what they share. Private to the instance parsers. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_PARSERS_H
#define CVRPTW_FORMATS_BENCHMARKS_PARSERS_H

#include "formats/benchmarks/lines.h"

enum { MAX_NODES = MAX_CUSTOMERS + 1 };

/* Each begins before the first line, and fills a zeroed instance. */
bool parse_solomon(Lines *lines, Instance *instance);
bool parse_cvrp_list(Lines *lines, Instance *instance);
bool parse_vrplib(Lines *lines, Instance *instance);

/* Whether the current line is one of the two headings of Solomon's list of customers. */
bool at_solomon_customers(const Lines *lines);

/* Customers that ask for nothing, numbered from 0. */
bool instance_add_nodes(Job *job, Instance *instance, int32_t count);
/* Based at node 0, with one trip and no limit. */
InstanceVehicle plain_vehicle(double count);

#endif
