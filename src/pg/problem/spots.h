/* The places that a day under way adds to a call. */
#ifndef CVRPTW_PG_PROBLEM_SPOTS_H
#define CVRPTW_PG_PROBLEM_SPOTS_H

#include "postgres.h"

#include "pg/inputs/plan.h"
#include "pg/inputs/vehicles.h"

/* Adds a spot for each vehicle's own place, and for the rows around `now` that are at no customer or depot.
 * `plan` may be NULL. */
void add_spots(Call *call, GivenPlan *plan, double now, VehicleTable *vehicles, const Units *units,
               Sites *sites);

/* For each site, once the travel is read. NONE for a spot that no leg is known from. */
int32 *places_of_sites(Call *call, const Sites *sites, const Problem *problem);

#endif
