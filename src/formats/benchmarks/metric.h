/* Distances between coordinates, as benchmark files define them. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_METRIC_H
#define CVRPTW_FORMATS_BENCHMARKS_METRIC_H

#include <stdbool.h>

#include "model/travel.h"

/* All but the first are TSPLIB's MAN_2D, MAX_2D, ATT and GEO, whose definitions include their rounding. */
typedef enum Metric { METRIC_EUCLIDEAN, METRIC_MANHATTAN, METRIC_MAXIMUM, METRIC_ATT, METRIC_GEO } Metric;

/* What becomes of a Euclidean distance. */
typedef enum Rounding { ROUND_NONE, ROUND_NEAREST, ROUND_TENTHS, ROUND_DOWN, ROUND_UP } Rounding;

/* Takes "exact", "round", "tenths", "floor" or "ceil". */
bool rounding_from_name(const char *name, Rounding *rounding);

double metric_distance(Metric metric, Rounding rounding, Position from, Position to);

#endif
