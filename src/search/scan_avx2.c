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

KERNEL static inline float lanes_least(Lanes a)
{
    __m128 four = _mm_min_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    __m128 two = _mm_min_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtss_f32(_mm_min_ss(two, _mm_movehdup_ps(two)));
}

KERNEL static inline unsigned lanes_equal(Lanes a, Lanes b)
{
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_EQ_OQ));
}

/* The gather instruction measured no quicker than plain loads. */
KERNEL static inline Lanes lanes_gather(const float *values, const int32_t *at)
{
    return (Lanes){values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                   values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
}

#include "search/scan_lanes.h"

KERNEL Found scan_avx2(const Gaps *gaps, const Query *query, float ceiling)
{
    return scan_lanes(gaps, query, ceiling);
}
#endif
