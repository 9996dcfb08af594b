/* One annealing of the whole solution, which settles the layout of its routes. */
#ifndef CVRPTW_SEARCH_PHASES_COOL_H
#define CVRPTW_SEARCH_PHASES_COOL_H

#include "search/phases/engine.h"

enum { MAX_COOLED = 32 };

/* Side by side: no more solutions than workers, or than MAX_COOLED. Each ends valid. One that cannot be
 * repaired goes back to the run's best plan or, given `havens` to keep them in, to its own. */
void cool_each(Engine *engine, Solution *const *solutions, Solution *const *havens, int count,
               const Budget *budget);

/* Threads that it has no sub-problems for cool copies. Leaves the solution as the run's best plan. */
void cool(Engine *engine, Solution *solution, const Budget *budget);

#endif
