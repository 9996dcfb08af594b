/* Shuffling, and a logarithm and exponential from IEEE arithmetic alone. */
#include "runtime/random.h"

#include <math.h>

static const double LN_2 = 0.69314718055994530942;

void random_shuffle(Random *random, int32_t *items, int32_t count)
{
    for (int32_t i = count - 1; i > 0; i--) {
        int32_t other = random_below(random, i + 1);
        int32_t item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}

double portable_log(double x)
{
    int exponent = 0;
    double mantissa = frexp(x, &exponent) * 1.41421356237309504880; /* now centred on 1 */
    double ratio = (mantissa - 1) / (mantissa + 1);
    double square = ratio * ratio;
    double series = 1 + square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7 + square * (1.0 / 9))));
    return (exponent - 0.5) * LN_2 + 2 * ratio * series;
}

double portable_exp(double x)
{
    if (!(x > -745))
        return 0;
    if (x > 710)
        return INFINITY;
    double doublings = floor(x / LN_2 + 0.5);
    double rest = x - doublings * LN_2;
    double sum = 1;
    for (int power = 9; power > 0; power--)
        sum = 1 + sum * rest / power;
    return ldexp(sum, (int)doublings);
}
