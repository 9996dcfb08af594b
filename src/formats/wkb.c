/* Reads either byte order, and drops Z and M. */
#include "formats/wkb.h"

#include <math.h>
#include <string.h>

enum { WKB_POINT = 1, WKB_LINE = 2, WKB_MULTILINE = 5 };
static const uint32_t HAS_Z = 0x80000000U;
static const uint32_t HAS_M = 0x40000000U;
static const uint32_t HAS_SRID = 0x20000000U;

typedef struct Cursor {
    const uint8_t *at;
    size_t left;
    bool little_endian, overrun;
    int extra_ordinates;
} Cursor;

static uint64_t take(Cursor *cursor, size_t size)
{
    uint64_t value = 0;
    cursor->overrun |= cursor->left < size;
    if (cursor->overrun)
        return 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | cursor->at[cursor->little_endian ? size - 1 - i : i];
    cursor->at += size;
    cursor->left -= size;
    return value;
}

static uint32_t take_header(Cursor *cursor, int32_t *srid)
{
    cursor->little_endian = take(cursor, 1);
    uint32_t type = (uint32_t)take(cursor, 4);
    cursor->extra_ordinates = !!(type & HAS_Z) + !!(type & HAS_M);
    if (type & HAS_SRID)
        *srid = (int32_t)take(cursor, 4);
    return type & ~(HAS_Z | HAS_M | HAS_SRID);
}

static void take_points(Cursor *cursor, uint64_t count, Shape *shape, double *coordinates)
{
    for (uint64_t i = 0; i < count; i++) {
        uint64_t bits[2];
        bits[0] = take(cursor, 8);
        bits[1] = take(cursor, 8);
        for (int extra = 0; extra < cursor->extra_ordinates; extra++)
            take(cursor, 8);
        if (cursor->overrun)
            return;
        double *point = memcpy(coordinates + 2 * shape->point_count++, bits, sizeof bits);
        if (i == 0 && shape->point_count > 1)
            shape->has_gaps |= point[0] != point[-2] || point[1] != point[-1];
    }
}

Shape wkb_read(const uint8_t *bytes, size_t length, double *coordinates)
{
    Cursor cursor = {.at = bytes, .left = length};
    Shape shape = {.kind = SHAPE_LINE};
    uint32_t type = take_header(&cursor, &shape.srid);
    if (type == WKB_POINT) {
        shape.kind = SHAPE_POINT;
        take_points(&cursor, 1, &shape, coordinates);
        if (!cursor.overrun && isnan(coordinates[0]) && isnan(coordinates[1]))
            shape.point_count = 0; /* how an empty point is written */
    } else if (type == WKB_LINE) {
        take_points(&cursor, take(&cursor, 4), &shape, coordinates);
    } else if (type == WKB_MULTILINE) {
        int32_t ignored = 0;
        for (uint64_t parts = take(&cursor, 4); parts > 0 && !cursor.overrun; parts--) {
            cursor.overrun |= take_header(&cursor, &ignored) != WKB_LINE;
            take_points(&cursor, take(&cursor, 4), &shape, coordinates);
        }
    } else {
        shape.kind = SHAPE_OTHER;
    }
    return cursor.overrun ? (Shape){.kind = SHAPE_INVALID} : shape;
}

size_t wkb_write(uint8_t *bytes, int32_t srid, const double *coordinates, size_t point_count)
{
    const uint32_t header[] = {(point_count == 1 ? WKB_POINT : WKB_LINE) | HAS_SRID, (uint32_t)srid,
                               (uint32_t)point_count};
    size_t header_size = point_count == 1 ? 8 : 12;
    bytes[0] = *(const uint8_t *)&(uint16_t){1}; /* this machine's byte order */
    memcpy(bytes + 1, header, header_size);
    memcpy(bytes + 1 + header_size, coordinates, 2 * sizeof(double) * point_count);
    return 1 + header_size + 2 * sizeof(double) * point_count;
}
