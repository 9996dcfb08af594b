/* Serving the required customers that greedy insertion has left out. */
#ifndef CVRPTW_SEARCH_PHASES_SERVE_H
#define CVRPTW_SEARCH_PHASES_SERVE_H

#include "search/phases/engine.h"

void serve_everyone(Engine *engine, Solution *solution);

#endif
