/* Figures as a person would have added them up. */
#ifndef CVRPTW_PG_OUTPUTS_FIGURES_H
#define CVRPTW_PG_OUTPUTS_FIGURES_H

#include "postgres.h"

#include <float.h>
#include <math.h>

/*
 * 1014 for 1013.9999999999999. A sum of so many terms, none of them or of its steps above `size`, becomes a
 * much shorter decimal if rounding can explain the difference. Any other figure stays as it is.
 */
static inline double without_dust(double sum, int terms, double size)
{
    static const double MUCH_SHORTER = 1000;
    static const double LARGEST_EXACT_POWER = 1e22;
    double dust = terms * DBL_EPSILON * fabs(size);
    double scale = 1;
    while (10 * scale * dust * MUCH_SHORTER <= 1 && scale < LARGEST_EXACT_POWER)
        scale *= 10;
    double decimal = rint(sum * scale) / scale;
    return dust * MUCH_SHORTER <= 1 && fabs(decimal - sum) <= dust ? decimal : sum;
}

#endif
