/* The descent of the cwdth family: λ(1, 0), the best move of one customer to another tour, until none
 * improves. */
#ifndef CVRPTW_METHODS_RELOCATIONS_H
#define CVRPTW_METHODS_RELOCATIONS_H

#include "methods/tours.h"

/* What is known of a customer's places on other tours. */
typedef struct Opening {
    Place place;  /* the cheapest, or NONE */
    double price; /* no place adds less */
} Opening;

/* Tours with each customer's opening, so that after a move only the two changed tours are searched again. */
typedef struct Relocations {
    Tours *tours;
    Opening *openings;
} Relocations;

/* Beginning with a copy of these tours. False if the job is aborted. */
bool relocations_create(Relocations *relocations, const Tours *tours);
void relocations_copy(Relocations *to, const Relocations *from);

/* Whether the tour stays on time without that stop. */
bool can_leave(const Tours *tours, Place place);
/* To after `to`, on another tour. */
void relocate(Relocations *relocations, int32_t customer, Place to);
/* By the product of tours and distance. The `held` customers stay where they are. */
void descend_by_relocations(Relocations *relocations, const bool *held);

#endif
