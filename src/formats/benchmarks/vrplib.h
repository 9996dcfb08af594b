/* TSPLIB and VRPLIB. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_VRPLIB_H
#define CVRPTW_FORMATS_BENCHMARKS_VRPLIB_H

#include "formats/benchmarks/instance.h"
#include "formats/benchmarks/lines.h"

/* Begins before the first line, and fills a zeroed instance. */
bool parse_vrplib(Lines *lines, Instance *instance);

#endif
