/* Choosing what goes into a part, and putting its result back into the draft. */
#ifndef CVRPTW_SEARCH_GATHER_H
#define CVRPTW_SEARCH_GATHER_H

#include "search/atlas.h"
#include "search/draft.h"
#include "search/part.h"

/* What is known of a customer that is on no route. */
typedef enum Prospect {
    PROSPECT_FAIR,
    PROSPECT_DOUBTFUL, /* it cannot be served alone, but might be by way of others */
    PROSPECT_HOPELESS,
    PROSPECT_OPTIONAL,
} Prospect;

typedef struct Wish {
    int32_t customers, routes; /* it stops once it has both */
    unsigned prospects;        /* a bit for each that it takes */
} Wish;

typedef struct Gatherer {
    const Survey *survey;
    Atlas atlas;
    Random random;
    uint8_t *prospects;
    int64_t turn;
    int64_t *route_turns, *customer_turns; /* when each was last taken */
    int32_t *stops;                        /* scratch: a route */
    Keyed *kinds;
} Gatherer;

/* False if the job is aborted. */
bool gatherer_init(Gatherer *gatherer, const Survey *survey, uint64_t seed);

/* The parts gathered within one turn come from one draft and share nothing. */
static inline void gather_next_turn(Gatherer *gatherer)
{
    gatherer->turn++;
}

/* A customer that is free in this turn and has waited long, or NONE. */
int32_t gather_seed(Gatherer *gatherer, const Draft *draft, unsigned prospects);

/* False if it is taken or there is no room. */
bool gather_route_of(Gatherer *gatherer, Part *part, const Draft *draft, int32_t customer);
bool gather_absent(Gatherer *gatherer, Part *part, int32_t customer);
void gather_around(Gatherer *gatherer, Part *part, const Draft *draft, int32_t seed, Wish wish);

/* Spare vehicles count as in use until the part is merged. False if none is idle or there is no room. */
bool gather_spare(Part *part, Draft *draft, int32_t kind);
/* Up to `each` of the kinds that suit the seed best. */
void gather_spares(Gatherer *gatherer, Part *part, Draft *draft, int32_t seed, int32_t each);

/* Gives back the spares. Takes over the result if it is wanted and the checker accepts it, and says so. */
bool merge_part(Part *part, Draft *draft, bool wanted);

#endif
