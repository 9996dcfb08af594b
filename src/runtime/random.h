/* Seeded random numbers, and the two functions that annealing needs, with the same bits on every processor.
 */
#ifndef CVRPTW_RUNTIME_RANDOM_H
#define CVRPTW_RUNTIME_RANDOM_H

#include <stdint.h>

typedef struct Random {
    uint64_t state; /* any value is a good seed */
} Random;

/* SplitMix64 (Steele, Lea and Flood, 2014). */
static inline uint64_t random_bits(Random *random)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* In [0, bound). */
static inline int32_t random_below(Random *random, int32_t bound)
{
    return (int32_t)(((random_bits(random) >> 32) * (uint64_t)bound) >> 32);
}

/* In (0, 1). */
static inline double random_unit(Random *random)
{
    return ((double)(int64_t)(random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

void random_shuffle(Random *random, int32_t *items, int32_t count);

/* libm picks its code by processor, and results differ in the last bit. These are good to about 1e-9. */
double portable_log(double x); /* x > 0 */
double portable_exp(double x);

#endif
