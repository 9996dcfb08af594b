/* Latitudes and longitudes as maps and receivers write them. */
#ifndef CVRPTW_FORMATS_TYPED_DEGREES_H
#define CVRPTW_FORMATS_TYPED_DEGREES_H

#include <stdbool.h>

typedef struct Degrees {
    double number;   /* negative to the south and west */
    char hemisphere; /* 'n', 's', 'e' or 'w' */
} Degrees;

/* With a hemisphere before or after it, and perhaps minutes and seconds. The text is trimmed, and in UTF-8.
 */
bool read_degrees(const char *text, Degrees *degrees);

#endif
