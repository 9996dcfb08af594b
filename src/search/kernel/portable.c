/* The loops for any processor. */
#if defined(__x86_64__) && !defined(KERNEL_FEW_MIXES)
#define KERNEL_FEW_MIXES /* hardly any lacks AVX2, and each mix takes seconds to compile */
#endif
#include "search/kernel/mixes.h"

const RouteLoops *portable_loops_for(uint32_t rules)
{
    return loops_for(rules);
}
