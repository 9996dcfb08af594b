/* What a vehicle that is under way has on board, by the loads of its history. */
#ifndef CVRPTW_DAY_CARGO_H
#define CVRPTW_DAY_CARGO_H

#include "day/history.h"

/* In one dimension: the goods that are still to be delivered from on board. */
typedef struct Goods {
    double all, from_depot;
    double largest_freight; /* of a pair */
} Goods;

/* For one of the day's customers. `goods` has an entry for each dimension. */
void add_goods(const Day *day, int32_t customer, Goods *goods);

/* What goes back to the depot: all that has been collected, and goods that nobody wants. */
double returning_load(const Problem *problem, const History *history, Goods goods, int32_t dimension);

/* More is to be delivered than can be on board. */
typedef struct Shortage {
    int32_t dimension;
    double due, amount; /* the latter is 0 if there is none */
} Shortage;

Shortage find_shortage(const Day *day, const History *history, const Goods *goods);

#endif
