/* The best plan of a tiny problem, from every route that the checker accepts. */
#ifndef CVRPTW_TEST_BRUTE_FORCE_H
#define CVRPTW_TEST_BRUTE_FORCE_H

#include "generate.h"

enum { MAX_BRUTE_FORCE = 8 }; /* customers */

/* Narrows the plans tried: each customer in `required` (a bit for each) is served, on routes that it allows.
 */
typedef struct RouteFilter {
    bool (*allows)(const void *argument, Route route);
    const void *argument;
    unsigned required;
} RouteFilter;

/* Scored, with settled trips, and not balanced. `filter` may be NULL; the result is NULL if it allows no
 * plan. */
RoutePlan *brute_force(const Sample *sample, const RouteFilter *filter);

/* The most even plan with the customers of a valid, scored one and as many routes, within the slack. */
RoutePlan *brute_force_balanced(const Sample *sample, const RoutePlan *unbalanced);

#endif
