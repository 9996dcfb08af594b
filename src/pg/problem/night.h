/* Work that runs past midnight, in which a time without a date may be on the next day. */
#ifndef CVRPTW_PG_PROBLEM_NIGHT_H
#define CVRPTW_PG_PROBLEM_NIGHT_H

#include "postgres.h"

#include "pg/common/sites.h"
#include "pg/inputs/vehicles.h"

/* Tells the clock of it. Moves the shifts that lie within a depot's night to the next day. */
void find_night(Clock *clock, const Sites *sites, VehicleTable *fleet);

#endif
