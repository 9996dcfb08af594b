/* For the small hash tables of the parsers. */
#ifndef CVRPTW_FORMATS_TEXT_HASH_H
#define CVRPTW_FORMATS_TEXT_HASH_H

#include <stddef.h>
#include <stdint.h>

/* FNV-1a, folded so that the low bits depend on all. */
static inline size_t hash_bytes(const void *bytes, size_t size)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U;
    return (size_t)(hash ^ hash >> 32);
}

#endif
