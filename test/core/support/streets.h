/* Road maps for tests, and one call that takes them through every step. */
#ifndef CVRPTW_TEST_STREETS_H
#define CVRPTW_TEST_STREETS_H

#include "roads/arrange.h"
#include "roads/matrix.h"
#include "roads/paths.h"
#include "roads/snap.h"

typedef struct Streets {
    bool on_globe;
    Road *roads;
    int32_t road_count;
    Line places;
    double snap_limit;
    const uint8_t *roles; /* may be NULL */
    TurnRules rules;
    MatrixWants wants;
} Streets;

/*
 * A bent grid of side * side junctions about 100 apart, with one-way and closed streets, gaps, loops,
 * parallel edges, edges of no length or cost, and places on, between, beside and far from them.
 */
Streets random_streets(Job *job, uint64_t seed, int32_t side, int32_t place_count);

/* Names every road, and adds some of: a time for U-turns, a kerb, and restrictions of up to four edges. */
void add_random_turn_rules(Job *job, uint64_t seed, Streets *streets);

typedef struct Survey {
    RoadMap map;
    const Snap *snaps;
    const RoadNetwork *network;
    RoadMatrix matrix;
    RoadPath *paths; /* from each place to the next */
} Survey;

/* NULL if the job was aborted. */
Survey *survey_streets(Job *job, const Streets *streets, int threads, int32_t searches);
/* Bit for bit. */
bool same_surveys(const Survey *a, const Survey *b, int32_t place_count);

#endif
