/*
 * Several positions of a route at once. A kernel that defines KERNEL_AVX2 first gets four; any other gets
 * two, which the compiler maps to SSE2, NEON or plain code. Every lane is plain IEEE arithmetic, so all
 * agree.
 */
#ifndef CVRPTW_SEARCH_ROUTE_LANES_H
#define CVRPTW_SEARCH_ROUTE_LANES_H

#include <string.h>

#include "search/route/route.h"

#ifdef KERNEL_AVX2
#include <immintrin.h>
enum { LANES = 4 };
#define KERNEL_TARGET __attribute__((target("avx2")))
#else
enum { LANES = 2 };
#define KERNEL_TARGET
#endif

#define KERNEL_INLINE KERNEL_TARGET MIX_INLINE

typedef double Lanes __attribute__((vector_size(sizeof(double) * LANES)));
typedef int64_t Marks __attribute__((vector_size(sizeof(double) * LANES)));

#ifdef KERNEL_AVX2
KERNEL_INLINE Lanes lanes_choose(Marks condition, Lanes yes, Lanes no)
{
    return _mm256_blendv_pd(no, yes, (Lanes)condition);
}

KERNEL_INLINE Lanes lanes_max(Lanes a, Lanes b)
{
    return _mm256_max_pd(a, b);
}

KERNEL_INLINE Lanes lanes_min(Lanes a, Lanes b)
{
    return _mm256_min_pd(a, b);
}

/* A bit for each lane. */
KERNEL_INLINE unsigned lanes_marked(Marks marks)
{
    return (unsigned)_mm256_movemask_pd((Lanes)marks);
}

/* In every lane. */
KERNEL_INLINE Lanes lanes_least(Lanes a)
{
    a = _mm256_min_pd(a, _mm256_permute2f128_pd(a, a, 1));
    return _mm256_min_pd(a, _mm256_permute_pd(a, 5));
}

/* The gather instruction measured no quicker than plain loads. */
KERNEL_INLINE Lanes lanes_gather(const double *values, const NodeId *at)
{
    return (Lanes){values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
}

KERNEL_INLINE Lanes lanes_counting(void)
{
    return (Lanes){0, 1, 2, 3};
}
#else
KERNEL_INLINE Lanes lanes_choose(Marks condition, Lanes yes, Lanes no)
{
    return (Lanes)((condition & (Marks)yes) | (~condition & (Marks)no));
}

KERNEL_INLINE Lanes lanes_max(Lanes a, Lanes b)
{
#ifdef __SSE2__
    return __builtin_ia32_maxpd(a, b);
#else
    return lanes_choose((Marks)(a > b), a, b);
#endif
}

KERNEL_INLINE Lanes lanes_min(Lanes a, Lanes b)
{
#ifdef __SSE2__
    return __builtin_ia32_minpd(a, b);
#else
    return lanes_choose((Marks)(a < b), a, b);
#endif
}

KERNEL_INLINE unsigned lanes_marked(Marks marks)
{
#ifdef __SSE2__
    return (unsigned)__builtin_ia32_movmskpd((Lanes)marks);
#else
    return (unsigned)((marks[0] & 1) | (marks[1] & 2));
#endif
}

KERNEL_INLINE Lanes lanes_least(Lanes a)
{
    return lanes_min(a, (Lanes){a[1], a[0]});
}

KERNEL_INLINE Lanes lanes_gather(const double *values, const NodeId *at)
{
    return (Lanes){values[at[0]], values[at[1]]};
}

KERNEL_INLINE Lanes lanes_counting(void)
{
    return (Lanes){0, 1};
}
#endif

KERNEL_INLINE Lanes lanes_all(double value)
{
    return value - (Lanes){0};
}

KERNEL_INLINE Lanes lanes_load(const double *values)
{
    Lanes lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

KERNEL_INLINE void lanes_store(double *values, Lanes lanes)
{
    memcpy(values, &lanes, sizeof lanes);
}

KERNEL_INLINE Lanes lanes_beyond(Lanes value, Lanes limit)
{
    return lanes_max(value - limit, lanes_all(0));
}

/* Prefixes or suffixes of a route: those from a position on, or with `repeated` that one in every lane. */
typedef struct Segments {
    const double *columns;
    ptrdiff_t room, position;
    bool repeated;
} Segments;

KERNEL_INLINE Segments segments_at(const SearchRoute *route, ptrdiff_t position, bool repeated)
{
    return (Segments){route->columns, route->room, position, repeated};
}

KERNEL_INLINE Lanes figure_of(Segments segments, int column)
{
    const double *at = segments.columns + column * segments.room + segments.position;
    return segments.repeated ? lanes_all(*at) : lanes_load(at);
}

KERNEL_INLINE Lanes positions_of(Segments segments)
{
    Lanes first = lanes_all((double)segments.position);
    return segments.repeated ? first : first + lanes_counting();
}

#endif
