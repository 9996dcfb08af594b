/* Solomon's format, and the bare CVRP list. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_LISTS_H
#define CVRPTW_FORMATS_BENCHMARKS_LISTS_H

#include "formats/benchmarks/instance.h"
#include "formats/benchmarks/lines.h"

/* Each begins before the first line, and fills a zeroed instance. */
bool parse_solomon(Lines *lines, Instance *instance);
bool parse_cvrp_list(Lines *lines, Instance *instance);
/* Whether the current line is one of the two headings of Solomon's list of customers. */
bool at_solomon_customers(const Lines *lines);

#endif
