/* The fastest ways between a depot and the customers, by way of other customers, for sparse matrices. */
#ifndef CVRPTW_MODEL_CHAINS_H
#define CVRPTW_MODEL_CHAINS_H

#include "model/plan.h"

enum { MAX_CHAIN = 100 }; /* stops; joining two ways takes the square of this */

/* One for each customer. */
typedef struct Link {
    double duration; /* driving, and the service of those on the way; INFINITY if there is no way */
    int32_t via;     /* the next customer towards the depot, or NONE */
    bool settled;
} Link;

typedef enum Heading { HEADING_OUT, HEADING_BACK, HEADING_COUNT } Heading;

/* Reads the whole matrix. Allocated from the job; NULL if it is aborted. */
Link *chains_find(Job *job, const Problem *problem, int32_t profile, int32_t depot, Heading heading);

/*
 * Writes the stops that lead to a customer, itself, and those that lead back (`back` is NULL for an open
 * route). Returns their number, or 0 if the two ways share a stop or have more than MAX_CHAIN.
 */
int32_t chains_join(const Link *out, const Link *back, int32_t customer, int32_t *stops);

#endif
