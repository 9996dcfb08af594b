/* The loops for any processor. */
#include "search/kernel/mixes.h"

const RouteLoops *portable_loops_for(uint32_t rules)
{
    return loops_for(rules);
}
