/* The day, and the half of it, that a time without a date is in, as the shifts show. */
#ifndef CVRPTW_PG_PROBLEM_NIGHT_H
#define CVRPTW_PG_PROBLEM_NIGHT_H

#include "postgres.h"

#include "pg/inputs/customers.h"
#include "pg/inputs/vehicles.h"

/* Tells the clock of the shifts. Moves those that lie within a depot's night to the next day. */
void find_work(Clock *clock, const Sites *sites, VehicleTable *fleet);

/* Then times that are for one vehicle move into its night. Others that miss a night shift are warned of. */
void place_windows(const Clock *clock, const VehicleTable *fleet, CustomerTable *customers,
                   WindowTable *windows);
void place_breaks(const Clock *clock, const VehicleTable *fleet, BreakTable *breaks);

/* For a route that ends at `end`, and so outlasts the one day of a break without a date. True if it has
 * warned. */
bool warn_of_single_break(const Clock *clock, const BreakTable *breaks, Key id, const Vehicle *vehicle,
                          double end);

#endif
