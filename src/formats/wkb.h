/* Points and lines in PostGIS's extended well-known binary. */
#ifndef CVRPTW_FORMATS_WKB_H
#define CVRPTW_FORMATS_WKB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum ShapeKind { SHAPE_INVALID, SHAPE_POINT, SHAPE_LINE, SHAPE_OTHER } ShapeKind;

typedef struct Shape {
    ShapeKind kind; /* a MultiLineString is a line: its parts, one after another */
    int32_t srid;   /* 0 if it has none */
    size_t point_count;
    bool has_gaps; /* some part begins away from the end of the one before */
} Shape;

/* `coordinates` gets x and y of each point of a point or a line, and has room for `length` bytes. */
Shape wkb_read(const uint8_t *bytes, size_t length, double *coordinates);

static inline size_t wkb_size(size_t point_count)
{
    return 13 + 2 * sizeof(double) * point_count;
}

/* A point if there is one, else a line. Returns the length, which is at most wkb_size. */
size_t wkb_write(uint8_t *bytes, int32_t srid, const double *coordinates, size_t point_count);

#endif
