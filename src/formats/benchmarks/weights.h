/* VRPLIB's edge weights: functions and explicit matrices. Private to the instance parsers. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_WEIGHTS_H
#define CVRPTW_FORMATS_BENCHMARKS_WEIGHTS_H

#include "formats/benchmarks/instance.h"
#include "formats/benchmarks/lines.h"

/* Sets the metric and rounding of an EDGE_WEIGHT_TYPE. False if it names no function that we know. */
bool take_weight_function(Word name, bool is_tour, Instance *instance);

/* Which cells a file lists, row by row. */
typedef struct WeightLayout {
    const char *name;
    bool lower, diagonal, upper;
} WeightLayout;

/* By its EDGE_WEIGHT_FORMAT; NULL if unknown. */
const WeightLayout *weight_layout(Word name);

/* Reads the figures after the section's heading, however they are spread over lines. */
bool read_weights(Lines *lines, const WeightLayout *layout, Instance *instance);

#endif
