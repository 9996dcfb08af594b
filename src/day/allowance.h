/* What is left of a vehicle's limits, regular hours and breaks. */
#ifndef CVRPTW_DAY_ALLOWANCE_H
#define CVRPTW_DAY_ALLOWANCE_H

#include "day/outset.h"

/* For one that is under way. A limit that it has passed already is left negative. */
void leave_allowance(Job *job, const Problem *problem, const History *history, const Outset *outset,
                     Vehicle *vehicle);
/* For one that has only taken a break, before its start. */
void leave_allowance_after_break(Job *job, const History *history, Vehicle *vehicle);

#endif
