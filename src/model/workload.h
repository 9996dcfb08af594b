/* The figure by which routes are evened out. */
#ifndef CVRPTW_MODEL_WORKLOAD_H
#define CVRPTW_MODEL_WORKLOAD_H

#include "model/route.h"

/* 0 with BALANCE_NONE. */
double route_workload(const Problem *problem, Route route, const RouteTimes *times);

#endif
