/* Distance and driving time between places, in the input's own units. */
#ifndef CVRPTW_MODEL_TRAVEL_H
#define CVRPTW_MODEL_TRAVEL_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

typedef enum TravelKind {
    TRAVEL_PLANE,
    TRAVEL_GLOBE, /* points come from position_on_globe; distances are metres */
    TRAVEL_MATRIX,
} TravelKind;

typedef struct Position {
    double x, y, z; /* z is 0 on the plane */
} Position;

typedef struct Ways Ways;

typedef struct Travel {
    TravelKind kind;
    int32_t place_count;
    const Position *positions; /* unless TRAVEL_MATRIX */

    /*
     * TRAVEL_MATRIX: [from * place_count + to], 0 on the diagonal, INFINITY (in both) for a forbidden leg.
     * One of the two may be NULL, and then follows from the other and the speed.
     */
    const double *distances;
    const double *durations;

    double speed; /* units of distance for each unit of time; positive */

    /* TRAVEL_MATRIX only, and each may be NULL. The first two are laid out as `durations`. */
    const double *turn_times; /* the part of each duration that no speed factor scales */
    const uint8_t *classes;   /* the class of road that each leg spends longest in; 0 for none */
    const Ways *ways;         /* with these, the figures above are only the least over the ways: see ways.h */
} Travel;

enum { MAX_WAYS = 64 }; /* of one place */

/* The ways in which places can be passed: in which direction, and how far into a turn restriction. */
struct Ways {
    const int32_t *first; /* [place_count + 1]: where each place's begin. Each has at least one */
    Travel between;       /* its places are the ways; it has both distances and durations */
};

typedef struct Leg {
    double distance, duration;
} Leg;

/* Earth-centred metres on the WGS 84 ellipsoid. */
Position position_on_globe(double longitude, double latitude);
/* The way over the Earth's surface between two points that are `chord` metres apart through it. */
double arc_over_chord(double chord);

static inline double position_gap(Position a, Position b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

static inline Leg travel_leg(const Travel *travel, int32_t from, int32_t to)
{
    if (travel->kind != TRAVEL_MATRIX) {
        double gap = position_gap(travel->positions[from], travel->positions[to]);
        double distance = travel->kind == TRAVEL_GLOBE ? arc_over_chord(gap) : gap;
        return (Leg){distance, distance / travel->speed};
    }
    size_t cell = (size_t)from * (size_t)travel->place_count + (size_t)to;
    if (!travel->distances)
        return (Leg){travel->durations[cell] * travel->speed, travel->durations[cell]};
    if (!travel->durations)
        return (Leg){travel->distances[cell], travel->distances[cell] / travel->speed};
    return (Leg){travel->distances[cell], travel->durations[cell]};
}

static inline int travel_class(const Travel *travel, int32_t from, int32_t to)
{
    return travel->classes ? travel->classes[(size_t)from * (size_t)travel->place_count + (size_t)to] : 0;
}

#endif
