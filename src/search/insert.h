/* Putting one pending customer back. */
#ifndef CVRPTW_SEARCH_INSERT_H
#define CVRPTW_SEARCH_INSERT_H

#include "search/part.h"

#define ANY_COST                                                                                             \
    1e20 /* above every insertion that a strict part allows, below every one that it does not                \
          */

typedef enum Care {
    CARE_BLINK,      /* now and then overlooks the cheapest place */
    CARE_EXACT,      /* never does, and has the model confirm it */
    CARE_EXHAUSTIVE, /* finds a place if there is one */
} Care;

/* At its cheapest place. False if none costs less than the ceiling. */
bool insert_customer(Part *part, int32_t customer, double ceiling, Care care);

/* As the only stop of an empty slot, whatever that costs or breaks. */
void insert_alone(Part *part, int32_t customer, int32_t slot);

#endif
