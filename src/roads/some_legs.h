/* The quickest legs between some of a network's places. */
#ifndef CVRPTW_ROADS_SOME_LEGS_H
#define CVRPTW_ROADS_SOME_LEGS_H

#include "roads/matrix.h"

/* As road_matrix_fill, but a leg is forbidden unless it is `wanted`, which is laid out as the table of
 * places. */
bool road_matrix_fill_some(Job *job, int threads, const RoadNetwork *network, const bool *wanted,
                           RoadMatrix *matrix);

#endif
