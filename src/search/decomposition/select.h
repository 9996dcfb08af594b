/* Choosing what goes into a sub-problem. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_SELECT_H
#define CVRPTW_SEARCH_DECOMPOSITION_SELECT_H

#include "search/decomposition/districts.h"
#include "search/decomposition/extract.h"
#include "search/decomposition/solution.h"

/* What is known of a customer that is on no route. */
typedef enum Absence {
    ABSENCE_SERVABLE,
    ABSENCE_DOUBTFUL, /* it cannot be served alone, but might be by way of others */
    ABSENCE_HOPELESS,
    ABSENCE_OPTIONAL,
} Absence;

typedef struct Neighbourhood {
    int32_t customers, routes; /* it is complete once it has both */
    unsigned absences;         /* a bit for each that it takes */
} Neighbourhood;

typedef struct Selector {
    const ProblemInfo *info;
    Districts districts;
    Random random;
    uint8_t *absences;
    int64_t turn;
    int64_t *route_turns, *customer_turns; /* when each was last taken */
    int32_t *stops;                        /* scratch: a route */
    Keyed *kinds;
} Selector;

/* False if the job is aborted. */
bool selector_init(Selector *selector, const ProblemInfo *info, uint64_t seed);

/* The extracts of one turn come from one solution and share nothing. */
static inline void select_next_turn(Selector *selector)
{
    selector->turn++;
}

/* A customer that is free in this turn and has waited long, or NONE. */
int32_t select_seed(Selector *selector, const Solution *solution, unsigned absences);

/* False if it is taken or there is no room. */
bool select_route_of(Selector *selector, Extract *extract, const Solution *solution, int32_t customer);
bool select_absent(Selector *selector, Extract *extract, int32_t customer);
void select_around(Selector *selector, Extract *extract, const Solution *solution, int32_t seed,
                   Neighbourhood wanted);

/* Spare vehicles count as in use until the sub-problem is merged. False if none is idle or there is no room.
 */
bool select_spare(Extract *extract, Solution *solution, int32_t kind);
/* Up to `each` of the kinds that suit the seed best. */
void select_spares(Selector *selector, Extract *extract, Solution *solution, int32_t seed, int32_t each);

#endif
