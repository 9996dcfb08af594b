/* UTF-8, UTF-16 and UTF-32, told apart by their first bytes. */
#include "formats/text/decoder.h"

#include <string.h>

static bool starts_with(const char *bytes, size_t length, const char *mark)
{
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

Decoder decoder_for(const char *bytes, size_t length)
{
    Decoder decoder = decoder_for_utf8(bytes, length);
    if (length < 2)
        return decoder;
    decoder.big_endian = !bytes[0] || starts_with(bytes, length, "\xfe\xff");
    if (length >= 4 && (decoder.big_endian ? !bytes[0] && !bytes[1] : !bytes[2] && !bytes[3]))
        decoder.width = 4;
    else if (decoder.big_endian || !bytes[1] || starts_with(bytes, length, "\xff\xfe"))
        decoder.width = 2;
    return decoder;
}

static uint32_t next_narrow(Decoder *decoder)
{
    uint32_t first = *decoder->at++;
    int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : first >= 0xc2 ? 1 : 0;
    if (more == 0 || decoder->end - decoder->at < more)
        return first;
    uint32_t code = first & (0x3fU >> more);
    for (int i = 0; i < more; i++) {
        if ((decoder->at[i] & 0xc0) != 0x80)
            return first;
        code = code << 6 | (decoder->at[i] & 0x3fU);
    }
    decoder->at += more;
    return code;
}

static uint32_t peek_unit(const Decoder *decoder)
{
    uint32_t unit = 0;
    for (int i = 0; i < decoder->width; i++)
        unit = unit << 8 | decoder->at[decoder->big_endian ? i : decoder->width - 1 - i];
    return unit;
}

uint32_t decoder_next(Decoder *decoder)
{
    if (decoder->width == 1)
        return next_narrow(decoder);
    uint32_t code = peek_unit(decoder);
    decoder->at += decoder->width;
    if (code >> 10 != 0xd800 >> 10 || !decoder_has_more(decoder) || peek_unit(decoder) >> 10 != 0xdc00 >> 10)
        return code;
    code = 0x10000 + ((code & 0x3ff) << 10 | (peek_unit(decoder) & 0x3ff));
    decoder->at += decoder->width;
    return code;
}

uint32_t plain_form(uint32_t code)
{
    if (code == 0xa0 || (code >= 0x2000 && code <= 0x200b) || code == 0x202f || code == 0x3000 ||
        code == 0xfeff)
        return ' ';
    if ((code >= 0x2010 && code <= 0x2015) || code == 0x2212)
        return '-';
    if (code == 0x2019)
        return '\'';
    return code >= 0xff01 && code <= 0xff5e ? code - 0xff01 + '!' : code;
}

const char *binary_format(const char *bytes, size_t length)
{
    static const struct {
        const char *mark, *name;
    } FORMATS[] = {{"PK\3\4", "an .xlsx or .ods workbook, or another ZIP archive"},
                   {"\xd0\xcf\x11\xe0", "an .xls workbook, or one with a password"},
                   {"\x1f\x8b", "compressed with gzip"},
                   {"%PDF-", "a PDF document"},
                   {"SQLite format 3", "an SQLite database or a GeoPackage"},
                   {"PAR1\x15", "a Parquet file"}};
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++)
        if (starts_with(bytes, length, FORMATS[i].mark))
            return FORMATS[i].name;
    return NULL;
}
