/* Putting the pending customers back, one by one. */
#ifndef CVRPTW_SEARCH_MOVES_RECREATE_H
#define CVRPTW_SEARCH_MOVES_RECREATE_H

#include "search/moves/insert.h"

/* In one of several orders, drawn at random. */
void order_pending(SubProblem *sub);
/* Keeps that order within each rank. */
void order_by_rank(SubProblem *sub);

typedef struct Recreation {
    double limit;        /* it gives up once the move has added more */
    double prize_factor; /* an optional customer goes back if that costs less than so many times its prize */
    int reach;           /* as in PlaceQuery */
    bool strict;         /* likewise; only a strict one leaves a required customer out */
} Recreation;

/* False if it gave up. */
bool recreate(SubProblem *sub, Recreation how);

/* What serving a customer is worth at most. */
double worth_of(const SubProblem *sub, int32_t customer, double prize_factor);

#endif
