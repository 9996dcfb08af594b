/* The quickest legs between all of a network's places. */
#ifndef CVRPTW_ROADS_MATRIX_H
#define CVRPTW_ROADS_MATRIX_H

#include "roads/table.h"

/* The matrix is reserved. False if the job was aborted. */
bool road_matrix_fill(Job *job, int threads, const RoadNetwork *network, RoadMatrix *matrix);

#endif
