/* The scan on four lanes, which the compiler maps to SSE2, NEON or plain code; and the choice of kernel. */
#include <stddef.h>

#include "search/scan.h"

#define LANES 4
#define KERNEL
typedef float Lanes __attribute__((vector_size(16)));
typedef int32_t Marks __attribute__((vector_size(16)));

static inline Lanes lanes_max(Lanes a, Lanes b)
{
#ifdef __SSE__
    return __builtin_ia32_maxps(a, b);
#else
    return (Lanes)(((a > b) & (Marks)a) | (~(a > b) & (Marks)b));
#endif
}

static inline Lanes lanes_min(Lanes a, Lanes b)
{
#ifdef __SSE__
    return __builtin_ia32_minps(a, b);
#else
    return (Lanes)(((a < b) & (Marks)a) | (~(a < b) & (Marks)b));
#endif
}

static inline float lanes_least(Lanes a)
{
    Lanes two = lanes_min(a, (Lanes){a[2], a[3], a[0], a[1]});
    return two[0] < two[1] ? two[0] : two[1];
}

static inline unsigned lanes_equal(Lanes a, Lanes b)
{
    Marks bits = (a == b) & (Marks){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
}

static inline Lanes lanes_gather(const float *values, const int32_t *at)
{
    return (Lanes){values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
}

#include "search/scan_lanes.h"

Found scan_portable(const Gaps *gaps, const Query *query, float ceiling)
{
    return scan_lanes(gaps, query, ceiling);
}

const Kernel *usable_kernels(void)
{
#ifdef __x86_64__
    static const Kernel kernels[] = {{"avx2", scan_avx2}, {"portable", scan_portable}, {NULL, NULL}};
    return __builtin_cpu_supports("avx2") ? kernels : kernels + 1;
#else
    static const Kernel kernels[] = {{"portable", scan_portable}, {NULL, NULL}};
    return kernels;
#endif
}
