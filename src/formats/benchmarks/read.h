/* Reading a benchmark file of any format. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_READ_H
#define CVRPTW_FORMATS_BENCHMARKS_READ_H

#include "formats/benchmarks/instance.h"
#include "formats/text/error.h"

/* Tells the format by content. On failure either the job is aborted or `error` says why. */
bool instance_read(Job *job, const char *bytes, size_t length, Instance *instance, FormatError *error);

#endif
