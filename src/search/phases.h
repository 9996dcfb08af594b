/* The phases of a search, in order. Each leaves the draft valid, and ends soon if the job is aborted. */
#ifndef CVRPTW_SEARCH_PHASES_H
#define CVRPTW_SEARCH_PHASES_H

#include "search/crew.h"

/* Fills an empty draft with as much of the run's initial plan as keeps the rules. */
void adopt_initial(Crew *crew, Draft *draft);

/* Inserts the unassigned into near routes or new ones; the optional at up to `appetite` times their prize. */
void construct(Crew *crew, Draft *draft, double appetite);

/* Tries every place for each required customer that is left, and notes those that have no prospect. */
void complete(Crew *crew, Draft *draft);

/* Serves required customers that are left, then, if the objective counts routes, empties routes. */
void shrink_fleet(Crew *crew, Draft *draft);

/* Spends the rest of the budget on the cost. */
void improve(Crew *crew, Draft *draft);

#endif
