/* Makes the rest of a day ready for an ordinary search. */
#ifndef CVRPTW_DAY_REPLAN_H
#define CVRPTW_DAY_REPLAN_H

#include "day/easing.h"

/*
 * Sets the run's problem, initial plan and locks, and may spend some of its limits. The problem has the
 * remainder's customers and vehicles, and hard limits that allow no more lateness than serving them takes.
 * False if the job is aborted.
 */
bool replan_prepare(Run *run, const Remainder *remainder);

#endif
