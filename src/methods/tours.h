/*
 * What the published methods work on: routes from one depot, with sums at each stop that price a change in
 * constant time. A method may use more routes than there are vehicles; tours_finish folds those back in.
 */
#ifndef CVRPTW_METHODS_TOURS_H
#define CVRPTW_METHODS_TOURS_H

#include "model/run.h"
#include "runtime/random.h"

/* Customers have their own index, and the depot has the next. */
typedef struct Stop {
    double open, close, service, demand;
} Stop;

/* A place in a tour. */
typedef struct Mark {
    int32_t stop;
    double distance, load; /* from the depot, on leaving */
    double departure;      /* infinite once the tour is late */
    double latest;         /* the last arrival that keeps the rest on time */
} Mark;

/* Marks 0 and size + 1 are the depot. */
typedef struct Tour {
    Mark *marks;
    int32_t size, room;
    int32_t vehicle;
    TimeWindow hours;
    double capacity;
    Rates rates; /* of the problem's objective */
    double value;
} Tour;

typedef struct Place {
    int32_t tour, position; /* NONE if it is on none */
} Place;

/* What all the tours of a run share. */
typedef struct Ground {
    Run *run;
    Random random;
    int32_t depot;
    Stop *stops;
    double *distances, *durations; /* one table if they are equal */
    bool symmetric, mixed;
    int32_t fleet;                 /* tours from here on have no vehicle of their own */
    int32_t *drivers;              /* the vehicle of each tour, the largest first */
    int32_t *wanted, wanted_count; /* the customers that some vehicle can serve alone */
    int32_t *scratch;
    int32_t *timed;     /* a tour's customers, for the scheduler */
    struct Tours *best; /* by the problem's objective */

    RoutePlan *plan;
} Ground;

typedef struct Tours {
    Ground *ground;
    Tour *tours;
    int32_t count; /* tours beyond these have never been used */
    int32_t used, served;
    double distance, value;
    Place *places;
} Tours;

Tours *tours_create(Ground *ground);
void tours_clear(Tours *tours);
void tours_copy(Tours *to, const Tours *from);

/*
 * Puts these customers between the first `head` of a tour and its last `tail`. The index may be
 * tours->count, for a new one. If the job fails it stays.
 */
void tours_splice(Tours *tours, int32_t index, int32_t head, const int32_t *customers, int32_t count,
                  int32_t tail);

static inline void tours_set(Tours *tours, int32_t index, const int32_t *customers, int32_t count)
{
    tours_splice(tours, index, 0, customers, count, 0);
}

/* Squeezes out the empty tours, if vehicles are alike. */
void tours_compact(Tours *tours);

/* How many tours have no vehicle. */
int32_t tours_surplus(const Tours *tours);

static inline const Mark *mark_at(const Tours *tours, Place place)
{
    return &tours->tours[place.tour].marks[place.position];
}

static inline double distance_between(const Ground *ground, int32_t from, int32_t to)
{
    return ground->distances[from * (ground->depot + 1) + to];
}

static inline double duration_between(const Ground *ground, int32_t from, int32_t to)
{
    return ground->durations[from * (ground->depot + 1) + to];
}

/* When service ends at a stop, having left the one before at `departure`; infinite if that is too late. */
static inline double departure_from(const Ground *ground, int32_t before, double departure, int32_t stop)
{
    double start = larger(departure + duration_between(ground, before, stop), ground->stops[stop].open);
    return exceeds(start, ground->stops[stop].close) ? INFINITY : start + ground->stops[stop].service;
}

/* What a customer adds after a position; infinite if it does not fit there. */
double insertion_price(const Ground *ground, const Tour *tour, int32_t position, int32_t customer);
void tours_insert(Tours *tours, int32_t index, int32_t position, int32_t customer);

#endif
