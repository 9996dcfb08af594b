/* A vehicle never leaves later if that adds lateness, so it may have to wait for a later window instead. */
#ifndef CVRPTW_MODEL_PUNCTUALITY_H
#define CVRPTW_MODEL_PUNCTUALITY_H

#include "model/plan.h"

/* Of a route that breaks max_duration: whether it would not, were lateness free. */
bool punctuality_makes_too_long(Job *job, const Problem *problem, Route route);

#endif
