/* An instance file as the Problem that cvrptw_solve would build from its tables. */
#ifndef CVRPTW_HARNESS_LOAD_H
#define CVRPTW_HARNESS_LOAD_H

#include "model/problem.h"
#include "runtime/job.h"

/*
 * `rounding` is "exact", "round" or "tenths". Rounded instances get a matrix up to 1,500 nodes, and exact
 * distances beyond. Places are the file's nodes in order. The caller sets the objective. On failure, says
 * why on stderr.
 */
bool load_instance(Job *job, const char *text, size_t length, const char *rounding, bool unlimited_fleet,
                   Problem *problem);

#endif
