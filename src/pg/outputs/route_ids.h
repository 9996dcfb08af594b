/* The route_id of each route of a day under way. */
#ifndef CVRPTW_PG_OUTPUTS_ROUTE_IDS_H
#define CVRPTW_PG_OUTPUTS_ROUTE_IDS_H

#include "postgres.h"

#include "pg/problem/day.h"

/* A route of the result. It has a history, stops to come, or both. */
typedef struct NumberedRoute {
    int32 id;
    int32 day_route, plan_route; /* or NONE */
} NumberedRoute;

/* In the order of their ids, which they keep as far as they can. Returns their number. */
int32 number_routes(Call *call, const StatedDay *day, const RoutePlan *plan, NumberedRoute **routes);

#endif
