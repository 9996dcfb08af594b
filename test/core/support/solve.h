/* Running an algorithm on a sample, and what must hold for every answer. */
#ifndef CVRPTW_TEST_SOLVE_H
#define CVRPTW_TEST_SOLVE_H

#include "generate.h"
#include "methods/methods.h"

/* A request with no time limit, in the sample's job. */
Run *run_for(const Sample *sample, int64_t iterations, int threads, uint64_t seed);
/* With the method's usual settings. */
bool solve_by(const Method *method, Run *run);

/* Rules broken, other than by leaving customers out. */
int count_violations(const Sample *sample, const RoutePlan *plan);
/* A required customer that is left out though one place on a route, or an idle vehicle, would take it; or
 * NONE. The ends of a pair are tried apart only on short routes over a metric terrain. */
int32_t find_insertable(const Sample *sample, const RoutePlan *plan);
bool same_plan(const RoutePlan *a, const RoutePlan *b);

/* The customer goes before stop `at`, and its delivery, if it has one, before stop `until`. */
Route route_with(const Problem *problem, Route route, int32_t customer, int32_t at, int32_t until,
                 int32_t *stops);

#endif
