/* What makes a vehicle too late for a customer, even on a route of its own. */
#ifndef CVRPTW_PG_OUTPUTS_DELAYS_H
#define CVRPTW_PG_OUTPUTS_DELAYS_H

#include "postgres.h"

#include "model/cause.h"
#include "pg/problem/stated.h"

/* The rule without which it would be in time, as the end of a sentence; "" if there is no one such rule. Of
 * a pair, `customer` is the end at fault, if either is. */
const char *delay_text(const StatedProblem *stated, int32 customer, const Diagnosis *why);

/* Likewise, for a route that is too long because it may not leave later. */
#define PUNCTUALITY_TEXT ", because a vehicle never leaves later if that adds lateness"

#endif
