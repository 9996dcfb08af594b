/* Geometries in PostGIS's extended well-known binary. */
#ifndef CVRPTW_FORMATS_WKB_H
#define CVRPTW_FORMATS_WKB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A polygon is a shell, and the holes that follow it. */
typedef enum PartKind { PART_POINT, PART_LINE, PART_SHELL, PART_HOLE } PartKind;

/* A run of one point or more. Nothing says that a line has two, or that a ring is closed. */
typedef struct ShapePart {
    PartKind kind;
    int32_t point_count;
    bool is_arcs;   /* each three points are an arc of a circle */
    bool continues; /* it is a further piece of the line or ring before */
} ShapePart;

typedef struct WkbContents {
    bool readable;
    int32_t srid; /* 0 if it has none */
    size_t point_count, part_count;
} WkbContents;

/* Room for the parts of so many bytes: each has a point. */
static inline size_t wkb_most_parts(size_t length)
{
    return length / (2 * sizeof(double));
}

/*
 * Flattens a geometry of any type into the parts that are not empty. `coordinates` gets x and y of each
 * point, and has room for `length` bytes.
 */
WkbContents wkb_read_parts(const uint8_t *bytes, size_t length, double *coordinates, ShapePart *parts);
/* Only the points. */
WkbContents wkb_read(const uint8_t *bytes, size_t length, double *coordinates);

static inline size_t wkb_size(size_t point_count, size_t part_count)
{
    return 13 + 9 * part_count + 2 * sizeof(double) * point_count;
}

/*
 * One part is a point if it has only one, and else a line or arcs. Several are a MultiLineString. Returns the
 * length, which is at most wkb_size.
 */
size_t wkb_write(uint8_t *bytes, int32_t srid, const double *coordinates, const ShapePart *parts,
                 size_t part_count);

#endif
