/* The scan on eight lanes. */
#include "search/scan.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 8
#define KERNEL __attribute__((target("avx2")))
typedef float Lanes __attribute__((vector_size(32)));
typedef int32_t Marks __attribute__((vector_size(32)));

KERNEL static inline Lanes lanes_max(Lanes a, Lanes b)
{
    return _mm256_max_ps(a, b);
}

KERNEL static inline Lanes lanes_min(Lanes a, Lanes b)
{
    return _mm256_min_ps(a, b);
}

KERNEL static inline Lanes lanes_gather(const float *values, const int32_t *at)
{
#ifdef HWGATHER
    return _mm256_i32gather_ps(values, _mm256_load_si256((const __m256i *)at), 4);
#else
    return (Lanes){values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                   values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
#endif
}

#include "search/scan_lanes.h"

KERNEL Found scan_avx2(const Gaps *gaps, const Query *query, float ceiling)
{
    return scan_lanes(gaps, query, ceiling);
}
#endif
