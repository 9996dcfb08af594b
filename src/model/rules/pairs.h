/* Pickup-and-delivery pairs. Their freight is in load.c. */
#ifndef CVRPTW_MODEL_RULES_PAIRS_H
#define CVRPTW_MODEL_RULES_PAIRS_H

#include "model/rules/rule.h"

extern const RuleFamily PAIR_RULES;

/* The one that stands for a customer and its partner: the pickup. */
static inline int32_t lead_of(const Problem *problem, int32_t customer)
{
    return problem->customers[customer].end == PAIR_DELIVERY ? problem->customers[customer].partner
                                                             : customer;
}

/* With its partner's. */
static inline double joint_prize(const Problem *problem, int32_t customer)
{
    const Customer *order = &problem->customers[customer];
    return order->prize + (order->end == PAIR_NONE ? 0 : problem->customers[order->partner].prize);
}

#endif
