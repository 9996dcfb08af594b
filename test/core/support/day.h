/* One route through a day of small whole numbers, where many things fall on the same tick. */
#ifndef CVRPTW_TEST_DAY_H
#define CVRPTW_TEST_DAY_H

#include "generate.h"

enum { DAY_CUSTOMERS = 5, DAY_DEPOTS = 3, DAY = 66 };

typedef struct Clock {
    double midnight, tick;
} Clock;

/* From seconds since 0 to milliseconds since 1970. Seed 0 has ticks of 1 from 0. */
Clock clock_of(uint64_t seed);

typedef struct Day {
    Sample *sample;
    Clock clock;
    Random random;
    Route route;
    FeatureSet features;
} Day;

/*
 * A seed gives the same day on any clock. `features` says which of breaks, rests, soft windows, setup and
 * homes it may have; the other rules of the clock always occur.
 */
Day day_create(uint64_t seed, Clock clock, FeatureSet features);
void day_print(const Day *day);

static inline double day_moment(const Day *day, int tick)
{
    return day->clock.midnight + tick * day->clock.tick;
}

#endif
