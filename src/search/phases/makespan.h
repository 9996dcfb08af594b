/* Ending the last route as early as it can. */
#ifndef CVRPTW_SEARCH_PHASES_MAKESPAN_H
#define CVRPTW_SEARCH_PHASES_MAKESPAN_H

#include "search/phases/engine.h"

/* Both give a copy of a problem rows of its own, from the job. */
void end_shifts_by(Job *job, Problem *problem, double end);
/* Only distance is left to count, and no prize. */
void set_costs_aside(Job *job, Problem *problem);

/* For an empty solution, over a problem whose costs are set aside. It changes that one's shifts. */
void hurry(Engine *engine, Solution *solution);

#endif
