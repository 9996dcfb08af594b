/*
 * Goods on board are delivered, and a vehicle comes home, even where that is late or over a limit. So the
 * remainder's windows and limits are widened by as much as those duties need, and by no more.
 */
#ifndef CVRPTW_DAY_EASING_H
#define CVRPTW_DAY_EASING_H

#include "day/remainder.h"
#include "model/run.h"

typedef struct Easing {
    const Remainder *remainder;
    Problem problem; /* the remainder's, widened; it has these arrays */
    Customer *customers;
    Depot *depots;
    Vehicle *vehicles;

    /* As a Run takes them. A vehicle keeps the stop that it is on its way to or waits at, if it can. */
    RoutePlan *plan;
    bool *locked;

    bool *is_late; /* for each customer: it cannot be on time */
    int32_t late_count;
} Easing;

/* For a remainder whose plan has no customer twice. Of `run` it takes the job, the limits and the seed. False
 * if the job is aborted. */
bool easing_find(const Run *run, const Remainder *remainder, Easing *easing);

/* Gives a customer another close for its last window. False if the job failed. */
bool close_at(Job *job, Customer *customer, double close);
/* Lets it be served at any time after that close, at a cost. */
bool keep_open(Job *job, Customer *customer, double rate);

#endif
