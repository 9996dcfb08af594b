/* A break or a rest that a route takes. */
#ifndef CVRPTW_MODEL_PAUSE_H
#define CVRPTW_MODEL_PAUSE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Pause {
    int32_t position; /* of the stop that it comes before: -1 for the start */
    int8_t index;
    bool is_rest;
    double driven; /* of its leg, at a speed of 1; NaN for as early as it may */
} Pause;

#endif
