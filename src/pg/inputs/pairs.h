/* The customers' pickup_id, which makes a pair of two rows. */
#ifndef CVRPTW_PG_INPUTS_PAIRS_H
#define CVRPTW_PG_INPUTS_PAIRS_H

#include "postgres.h"

#include "pg/inputs/customers.h"

/* Gives the rows their `end` and `partner`, and both ends the higher priority. */
void link_pairs(CustomerTable *table, const LoadUnits *loads, bool has_history);
/* With `has_history` that is left to the caller, since the pickup may have been served and its row deleted.
 */
_Noreturn void reject_unknown_pickup(const CustomerRow *row);

/* Turns the demand of each pair's built customers into its freight. */
void build_pairs(Call *call, const CustomerTable *table, const LoadUnits *loads, Customer *customers);

/* The vehicle that a row is tied to, by itself or by its partner. */
Key tied_vehicle(const CustomerTable *table, const CustomerRow *row);

#endif
