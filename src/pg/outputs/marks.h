/* The keys of `details` that say what part a row plays. Pictures of a stored plan have nothing else to go by.
 */
#ifndef CVRPTW_PG_OUTPUTS_MARKS_H
#define CVRPTW_PG_OUTPUTS_MARKS_H

#include "postgres.h"

#include "pg/outputs/details.h"
#include "pg/problem/day.h"

/* For a row to come, which may be the first of its route. */
void mark_visit(Details *details, const StatedProblem *stated, int32 vehicle, const Visit *visit,
                bool is_first);

/* The user's own `note` on one of the whole day's customers goes wherever that does. */
void keep_note(Details *details, const StatedDay *day, int32 customer);

/* The details of a row of a route's history. What an earlier call said of its standing is replaced. */
const char *marked_history(const char *json, const StatedDay *day, int32 route, int32 at);

#endif
