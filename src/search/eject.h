/* Making routes valid by taking customers off them. */
#ifndef CVRPTW_SEARCH_EJECT_H
#define CVRPTW_SEARCH_EJECT_H

#include "search/part.h"

/*
 * Makes customers pending until the slots that the move has touched break no rule: those that relieve most
 * for the fewest absences. False if some slot stays strained.
 */
bool eject_until_valid(Part *part);

#endif
