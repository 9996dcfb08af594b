/* Sartori and Buriol's format: pickup-and-delivery pairs at real addresses. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_SARTORI_H
#define CVRPTW_FORMATS_BENCHMARKS_SARTORI_H

#include "formats/benchmarks/instance.h"
#include "formats/benchmarks/lines.h"

/* Begins before the first line, and fills a zeroed instance. */
bool parse_sartori(Lines *lines, Instance *instance);
/* Whether the current line shows this format, in a file that is not VRPLIB. */
bool at_sartori_keyword(const Lines *lines);

#endif
