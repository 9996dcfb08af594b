/* Turns a list of single vehicles, each with the customers that it may serve, into kinds and skills. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_FLEET_H
#define CVRPTW_FORMATS_BENCHMARKS_FLEET_H

#include "formats/benchmarks/instance.h"

/*
 * Merges the instance's equal vehicles, in order of first appearance. `allowed` is NULL or
 * [vehicle * node_count + node]. False if the job is aborted.
 */
bool merge_fleet(Job *job, Instance *instance, const bool *allowed);

#endif
