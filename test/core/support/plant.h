/* Days built around a known plan, which serves everyone with 2% to spare. */
#ifndef CVRPTW_TEST_PLANT_H
#define CVRPTW_TEST_PLANT_H

#include "generate.h"

/* Each route has a vehicles row of its own. `planted` gets the plan, in the sample's job. */
Sample *sample_planted(int32_t routes, int32_t stops_each, FeatureSet features, uint64_t seed,
                       RoutePlan **planted);

#endif
