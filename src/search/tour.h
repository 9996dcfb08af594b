/* The figures of a slot's route: exact in its nodes, and as floats in the gaps. */
#ifndef CVRPTW_SEARCH_TOUR_H
#define CVRPTW_SEARCH_TOUR_H

#include "search/part.h"

/* After any change to a slot's nodes. Updates the part's totals. */
void tour_refresh(Part *part, int32_t index);
/* The same, when the node at `position` is the only new one. */
void tour_refresh_at(Part *part, int32_t index, int32_t position);

/* What the model makes of a slot with these nodes. */
Tally tour_measure(Part *part, const Slot *slot, const int32_t *nodes, int32_t count);

#endif
