/* A file's bytes as characters, and whether it is text at all. */
#ifndef CVRPTW_FORMATS_TEXT_DECODER_H
#define CVRPTW_FORMATS_TEXT_DECODER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Decoder {
    const unsigned char *at, *end;
    int width; /* of a code unit: 1, 2 or 4 */
    bool big_endian;
} Decoder;

/* By the byte-order mark, or else by where the zero bytes of the first ASCII character lie. */
Decoder decoder_for(const char *bytes, size_t length);

static inline Decoder decoder_for_utf8(const char *text, size_t length)
{
    return (Decoder){(const unsigned char *)text, (const unsigned char *)text + length, 1, false};
}

static inline bool decoder_has_more(const Decoder *decoder)
{
    return decoder->end - decoder->at >= decoder->width;
}

/* A byte that begins no UTF-8 sequence stands for itself, and so does half a pair of UTF-16. */
uint32_t decoder_next(Decoder *decoder);

/* The ASCII character that a no-break space, a dash or a full-width digit stands for; else the same. */
uint32_t plain_form(uint32_t code);

/* "a PDF document", by its first bytes; NULL if they are those of no known binary format. */
const char *binary_format(const char *bytes, size_t length);

#endif
