/* String removal (Christiaens and Vanden Berghe, 2020). */
#ifndef CVRPTW_SEARCH_RUIN_H
#define CVRPTW_SEARCH_RUIN_H

#include "search/part.h"

/*
 * Makes pending a string from each of a few routes near the seed, about `size` customers in all, and the
 * nearest of those that are left out.
 */
void ruin_strings(Part *part, int32_t seed, double size);

/* Makes pending every customer of a slot that is not locked. */
void ruin_slot(Part *part, int32_t index);

#endif
