/* The scan on sixteen lanes. */
#include "search/scan.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 16
#define KERNEL __attribute__((target("avx512f")))
typedef float Lanes __attribute__((vector_size(64)));
typedef int32_t Marks __attribute__((vector_size(64)));

KERNEL static inline Lanes lanes_max(Lanes a, Lanes b)
{
    return _mm512_max_ps(a, b);
}

KERNEL static inline Lanes lanes_min(Lanes a, Lanes b)
{
    return _mm512_min_ps(a, b);
}

KERNEL static inline float lanes_least(Lanes a)
{
    return _mm512_reduce_min_ps(a);
}

KERNEL static inline unsigned lanes_equal(Lanes a, Lanes b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ);
}

KERNEL static inline Lanes lanes_gather(const float *values, const int32_t *at)
{
    return (Lanes){values[at[0]],  values[at[1]],  values[at[2]],  values[at[3]],
                   values[at[4]],  values[at[5]],  values[at[6]],  values[at[7]],
                   values[at[8]],  values[at[9]],  values[at[10]], values[at[11]],
                   values[at[12]], values[at[13]], values[at[14]], values[at[15]]};
}

#include "search/scan_lanes.h"

KERNEL Found scan_avx512(const Gaps *gaps, const Query *query, float ceiling)
{
    return scan_lanes(gaps, query, ceiling);
}
#endif
