/* Places that give a valid but absurd plan: far from all others, or degrees taken for plain coordinates. */
#ifndef CVRPTW_PG_PROBLEM_STRAYS_H
#define CVRPTW_PG_PROBLEM_STRAYS_H

#include "postgres.h"

#include "pg/common/sites.h"

void warn_of_places(const Sites *sites, const Units *units);

#endif
