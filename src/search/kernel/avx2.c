/* The loops on four lanes. */
#include "search/kernel/kernel.h"

#ifdef __x86_64__
#define KERNEL_AVX2
#include "search/kernel/mixes.h"

const RouteLoops *avx2_loops_for(uint32_t rules)
{
    return loops_for(rules);
}
#endif
