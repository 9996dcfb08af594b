/* Reads either byte order, and drops Z and M. Collections may nest to any depth, since they take no stack. */
#include "formats/wkb.h"

#include <math.h>
#include <string.h>

enum {
    WKB_POINT = 1,
    WKB_LINE = 2,
    WKB_POLYGON = 3,
    WKB_MULTIPOINT = 4,
    WKB_MULTILINE = 5,
    WKB_MULTIPOLYGON = 6,
    WKB_COLLECTION = 7,
    WKB_ARCS = 8,
    WKB_COMPOUND_CURVE = 9,
    WKB_CURVE_POLYGON = 10,
    WKB_MULTICURVE = 11,
    WKB_MULTISURFACE = 12,
    WKB_POLYHEDRAL_SURFACE = 15,
    WKB_TIN = 16,
    WKB_TRIANGLE = 17,
};
static const uint32_t HAS_Z = 0x80000000U;
static const uint32_t HAS_M = 0x40000000U;
static const uint32_t HAS_SRID = 0x20000000U;

typedef struct Reader {
    const uint8_t *at;
    size_t left;
    bool little_endian;
    int extra_ordinates;
    double *coordinates;
    ShapePart *parts; /* may be NULL */
    WkbContents contents;
} Reader;

static uint64_t take(Reader *reader, size_t size)
{
    uint64_t value = 0;
    reader->contents.readable &= reader->left >= size;
    if (!reader->contents.readable)
        return 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | reader->at[reader->little_endian ? size - 1 - i : i];
    reader->at += size;
    reader->left -= size;
    return value;
}

static uint32_t take_header(Reader *reader)
{
    reader->little_endian = take(reader, 1);
    uint32_t type = (uint32_t)take(reader, 4);
    reader->extra_ordinates = !!(type & HAS_Z) + !!(type & HAS_M);
    if (type & HAS_SRID)
        reader->contents.srid = (int32_t)take(reader, 4);
    return type & ~(HAS_Z | HAS_M | HAS_SRID);
}

static void take_part(Reader *reader, ShapePart part)
{
    WkbContents *contents = &reader->contents;
    uint64_t count = part.kind == PART_POINT ? 1 : take(reader, 4);
    for (uint64_t i = 0; i < count && contents->readable; i++) {
        uint64_t bits[2];
        bits[0] = take(reader, 8);
        bits[1] = take(reader, 8);
        for (int extra = 0; extra < reader->extra_ordinates; extra++)
            take(reader, 8);
        double point[2];
        memcpy(point, bits, sizeof point);
        bool is_empty_point = part.kind == PART_POINT && isnan(point[0]) && isnan(point[1]);
        if (!contents->readable || is_empty_point)
            return;
        memcpy(reader->coordinates + 2 * contents->point_count++, point, sizeof point);
        part.point_count++;
    }
    if (part.point_count > 0 && reader->parts)
        reader->parts[contents->part_count] = part;
    contents->part_count += part.point_count > 0;
}

static void take_curve(Reader *reader, uint32_t type, PartKind kind)
{
    size_t first = reader->contents.part_count;
    bool compound = type == WKB_COMPOUND_CURVE;
    for (uint64_t pieces = compound ? take(reader, 4) : 1; pieces > 0 && reader->contents.readable;
         pieces--) {
        type = compound ? take_header(reader) : type;
        reader->contents.readable &= type == WKB_LINE || type == WKB_ARCS;
        take_part(reader, (ShapePart){kind, 0, type == WKB_ARCS, reader->contents.part_count > first});
    }
}

static void take_polygon(Reader *reader, bool curved)
{
    size_t first = reader->contents.part_count;
    for (uint64_t rings = take(reader, 4); rings > 0 && reader->contents.readable; rings--)
        take_curve(reader, curved ? take_header(reader) : WKB_LINE,
                   reader->contents.part_count > first ? PART_HOLE : PART_SHELL);
}

/* Of a collection it takes only the head, and returns the number of members that follow. */
static uint64_t take_geometry(Reader *reader)
{
    uint32_t type = take_header(reader);
    switch (type) {
    case WKB_MULTIPOINT:
    case WKB_MULTILINE:
    case WKB_MULTIPOLYGON:
    case WKB_COLLECTION:
    case WKB_MULTICURVE:
    case WKB_MULTISURFACE:
    case WKB_POLYHEDRAL_SURFACE:
    case WKB_TIN:
        return take(reader, 4);
    case WKB_POINT:
        take_part(reader, (ShapePart){.kind = PART_POINT});
        return 0;
    case WKB_POLYGON:
    case WKB_TRIANGLE:
    case WKB_CURVE_POLYGON:
        take_polygon(reader, type == WKB_CURVE_POLYGON);
        return 0;
    default:
        take_curve(reader, type, PART_LINE);
        return 0;
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): they are written through the struct */
WkbContents wkb_read_parts(const uint8_t *bytes, size_t length, double *coordinates, ShapePart *parts)
{
    Reader reader = {
        .at = bytes, .left = length, .coordinates = coordinates, .parts = parts, .contents.readable = true};
    for (uint64_t pending = 1; pending > 0 && reader.contents.readable; pending--)
        pending += take_geometry(&reader);
    return reader.contents.readable ? reader.contents : (WkbContents){.readable = false};
}

WkbContents wkb_read(const uint8_t *bytes, size_t length, double *coordinates)
{
    return wkb_read_parts(bytes, length, coordinates, NULL);
}

static uint8_t *put_word(uint8_t *at, uint32_t word)
{
    memcpy(at, &word, sizeof word);
    return at + sizeof word;
}

static uint8_t *put_header(uint8_t *at, uint32_t type, int32_t srid)
{
    *at = *(const uint8_t *)&(uint16_t){1}; /* this machine's byte order */
    return srid ? put_word(put_word(at + 1, type | HAS_SRID), (uint32_t)srid) : put_word(at + 1, type);
}

size_t wkb_write(uint8_t *bytes, int32_t srid, const double *coordinates, const ShapePart *parts,
                 size_t part_count)
{
    bool several = part_count > 1;
    uint8_t *at = several ? put_word(put_header(bytes, WKB_MULTILINE, srid), (uint32_t)part_count) : bytes;
    for (const ShapePart *part = parts; part < parts + part_count; part++) {
        size_t count = (size_t)part->point_count;
        if (count == 1 && !several)
            at = put_header(at, WKB_POINT, srid);
        else
            at = put_word(put_header(at, part->is_arcs ? WKB_ARCS : WKB_LINE, several ? 0 : srid),
                          (uint32_t)count);
        memcpy(at, coordinates, 2 * sizeof(double) * count);
        at += 2 * sizeof(double) * count;
        coordinates += 2 * count;
    }
    return (size_t)(at - bytes);
}
