/* Where places meet the roads. */
#ifndef CVRPTW_ROADS_SNAP_H
#define CVRPTW_ROADS_SNAP_H

#include "roads/nearest.h"

/* A place may have several. */
typedef enum PlaceRole {
    ROLE_DEPOT = 1 << 0,
    ROLE_CUSTOMER = 1 << 1,
    ROLE_ON_THE_WAY =
        1 << 2, /* a vehicle is there. With no other role, it may be on any edge, and has no side */
} PlaceRole;

/* What became of a place, where that is worth a word. */
typedef enum SnapOutcome {
    SNAPPED_PLAINLY,
    SNAPPED_ACROSS,    /* it stands at a road that is cut off, and snaps to another that is clearly farther */
    SNAPPED_ON_ISLAND, /* a depot stays on roads that are cut off, though the others are within the limit */
} SnapOutcome;

typedef struct Snapping {
    Snap *snaps;
    SnapOutcome *outcomes;
    int32_t edges_between; /* that cannot be driven back by any way */
} Snapping;

/*
 * Finds for each place the nearest point within `limit` on a main edge (see components.h) or on an island
 * that has a depot and its customers, or failing that on any edge. The map is arranged. A place whose x is
 * NaN is nowhere. `roles` is NULL for a plain matrix. False if the job was aborted.
 */
bool snap_places(Job *job, int threads, const RoadMap *map, Line places, const uint8_t *roles, double limit,
                 Snapping *snapping);

#endif
