/*
 * The moves that the methods share. Each is a Change: one or two tours put together anew from stretches of
 * the present ones. Distance and load take constant time, and so do windows unless a long stretch moves.
 */
#ifndef CVRPTW_METHODS_CHANGE_H
#define CVRPTW_METHODS_CHANGE_H

#include "methods/tours.h"

/* Positions from `first` to `last`, backwards if that is the lower. */
typedef struct Section {
    const Mark *first, *last;
} Section;

/* It begins at a depot, and ends at one. */
typedef struct Rebuild {
    int32_t tour, count, size;
    double distance;
    Section sections[5];
} Rebuild;

typedef struct Change {
    int32_t count; /* 0 if the move would do nothing */
    Rebuild rebuilds[2];
    double distance; /* added */
    int32_t tours;   /* added */
} Change;

/* To after `to`, which may be a tour's position 0. */
void change_relocate(Change *change, const Tours *tours, Place from, Place to);
void change_swap(Change *change, const Tours *tours, Place a, Place b);
/* Turns round positions first to last of a tour: 2-opt. */
void change_reverse(Change *change, const Tours *tours, int32_t tour, int32_t first, int32_t last);
/* Swaps what follows a and b: 2-opt*. For vehicles that are alike. */
void change_tails(Change *change, const Tours *tours, Place a, Place b);
/* Swaps stretches that begin at a and b, on two tours. */
void change_stretches(Change *change, const Tours *tours, Place a, int32_t length_a, Place b,
                      int32_t length_b, bool inverted);
/* 3-opt: cuts after positions cuts[0] < cuts[1] < cuts[2], and joins up in one of seven ways, from 1. */
enum { THREE_OPT_WAYS = 7 };
void change_three_opt(Change *change, const Tours *tours, int32_t tour, const int32_t cuts[3], int way);

bool change_fits(const Change *change, const Tours *tours);
void change_apply(const Change *change, Tours *tours);

/* Those of the rebuilt tours, found by walking them. */
typedef struct Excess {
    double load, lateness;
} Excess;
Excess change_excess(const Change *change, const Tours *tours);

/* Among the customers that are wanted, which must all be on tours. */
static inline Place random_customer(const Tours *tours)
{
    Ground *ground = tours->ground;
    return tours->places[ground->wanted[random_below(&ground->random, ground->wanted_count)]];
}

/* After a random customer, or before the first of a random tour. */
static inline Place random_gap(const Tours *tours)
{
    Ground *ground = tours->ground;
    int32_t drawn = random_below(&ground->random, ground->wanted_count + tours->count);
    return drawn < tours->count ? (Place){drawn, 0} : tours->places[ground->wanted[drawn - tours->count]];
}

#endif
