/* Who may serve whom: skills, and customers that are tied to a vehicle or a depot. */
#ifndef CVRPTW_MODEL_RULES_ELIGIBILITY_H
#define CVRPTW_MODEL_RULES_ELIGIBILITY_H

#include "model/rules/rule.h"

extern const RuleFamily ELIGIBILITY_RULES;

/* Without any of these, the search does not ask vehicle_may_serve. */
enum {
    ELIGIBILITY_FEATURES = FEATURE_SKILLS | FEATURE_OWN_VEHICLES | FEATURE_OWN_DEPOTS | FEATURE_UNDER_WAY
};

static inline bool is_of_row(const Problem *problem, int32_t vehicle, int32_t row)
{
    return vehicle == row ||
           (problem->vehicles[vehicle].is_split && problem->vehicles[vehicle].split_from == row);
}

/* It has the skills, can still load the goods, and the customer is not tied to another or to another depot.
 * Likewise for its partner. */
bool vehicle_may_serve(const Problem *problem, int32_t vehicle, int32_t customer);

#endif
