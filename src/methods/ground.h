/* The beginning and end of a published method's run. */
#ifndef CVRPTW_METHODS_GROUND_H
#define CVRPTW_METHODS_GROUND_H

#include "methods/tours.h"

/* Calls run_begin, and gives tours without customers. NULL if the job is aborted. */
Tours *tours_begin(Run *run);

/* Notes tours that keep every rule, if they are the best yet by the problem's objective. */
void tours_offer(const Tours *tours);
/* Leaves the best in the run. False if the job was aborted. */
bool tours_finish(Ground *ground);

/* In what the methods model. */
bool vehicles_are_alike(const Vehicle *a, const Vehicle *b);

#endif
