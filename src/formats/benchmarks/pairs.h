/* Li and Lim's format for pickup-and-delivery pairs, whose rows Sartori and Buriol's has too. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_PAIRS_H
#define CVRPTW_FORMATS_BENCHMARKS_PAIRS_H

#include "formats/benchmarks/instance.h"
#include "formats/benchmarks/lines.h"

/* Number, two coordinates, demand, window, service time, and the numbers of its pickup and its delivery. */
enum { PAIRED_NODE_FIGURES = 9 };

/* Begins before the first line, and fills a zeroed instance. */
bool parse_li_lim(Lines *lines, Instance *instance);

/* Those of a row after its coordinates. */
bool read_pair_figures(Lines *lines, InstanceNode *node);
/* Checks the pairs, and leaves each amount as its delivery's demand. `rows` is before the depot's line. */
bool join_pairs(Lines rows, Instance *instance);

#endif
