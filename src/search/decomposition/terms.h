/* What each route of a sub-problem allows and charges, and how far its summaries can be trusted. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_TERMS_H
#define CVRPTW_SEARCH_DECOMPOSITION_TERMS_H

#include "search/decomposition/extract.h"

/* How a sub-problem sees objectives that count routes, and distance that is free. */
typedef struct Pricing {
    double distance_scale, opening_charge;
    double token_rate;
    double evening; /* the weight of a workload's square, where routes are evened out */
    bool hopeful;   /* no route that is valid may seem broken */
} Pricing;

/* The terms, and what they point to. */
typedef struct TermsRoom {
    RouteTerms *terms;
    BreakStates *breaks;
    double *capacities;
    Spell *spells;
} TermsRoom;

/* The job may fail. */
TermsRoom terms_room_for(const ProblemInfo *info, int32_t routes);

/* For one of the extract's pieces. The sub-problem has its nodes. */
RouteTerms *lay_terms(const TermsRoom *room, const Extract *extract, int32_t index, Pricing pricing,
                      const SubProblem *sub);

/* With these, summaries in traffic are estimates. Where bounds are wanted, every hour counts as the best. */
static inline bool hopes_for_clear_roads(Mix mix, Pricing pricing)
{
    return pricing.hopeful && mix_has(mix, MIX_TRAFFIC) &&
           mix_has(mix, MIX_DURATION | MIX_BREAKS | MIX_RELEASE | MIX_TRIPS | MIX_RESTS);
}

static inline int32_t depot_node(const Extract *extract, int32_t depot)
{
    return extract->customer_count + extract_find_depot(extract, depot);
}

#endif
