/* The search for the plan that the objective likes best. */
#ifndef CVRPTW_SEARCH_PHASES_MINIMISE_H
#define CVRPTW_SEARCH_PHASES_MINIMISE_H

#include "search/phases/engine.h"

/* Fills an empty solution, from the run's `initial` if it has one. False if the job is aborted. */
bool make_first_plan(Engine *engine, Solution *solution);
void improve(Engine *engine, Solution *solution, const Budget *budget);
/* Both, with all that lies between, in the engine's whole budget. */
void minimise(Engine *engine, Solution *solution);
/* Only adds to the run's initial plan whoever fits. */
void serve_the_rest(Engine *engine, Solution *solution);

#endif
