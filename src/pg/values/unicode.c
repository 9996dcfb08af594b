/* Converting from the database's encoding, with the server's own conversions. */
#include "pg/values/unicode.h"

#include "catalog/namespace.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

enum { CHUNK = 256 }; /* bytes that are converted at a time */

/* Returns the bytes taken, which end before the first character that has no conversion. */
static int append_chunk(StringInfo utf8, Oid conversion, const char *text)
{
    int length = (int)strnlen(text, CHUNK);
    if (!OidIsValid(conversion)) { /* as in SQL_ASCII, whose text is most often UTF-8 */
        length = pg_encoding_verifymbstr(PG_UTF8, text, length);
        appendBinaryStringInfo(utf8, text, length);
        return length;
    }
    char converted[CHUNK * MAX_CONVERSION_GROWTH + 1];
    length = pg_do_encoding_conversion_buf(conversion, GetDatabaseEncoding(), PG_UTF8, (unsigned char *)text,
                                           length, (unsigned char *)converted, sizeof converted, true);
    appendStringInfoString(utf8, converted);
    return length;
}

const char *text_as_utf8(const char *text)
{
    if (GetDatabaseEncoding() == PG_UTF8)
        return text;
    Oid conversion = FindDefaultConversionProc(GetDatabaseEncoding(), PG_UTF8);
    StringInfoData utf8;
    initStringInfo(&utf8);
    while (*text) {
        CHECK_FOR_INTERRUPTS();
        int taken = append_chunk(&utf8, conversion, text);
        text += taken;
        for (int left = taken > 0 ? 0 : pg_encoding_mblen(GetDatabaseEncoding(), text); left > 0 && *text;
             left--) {
            unsigned char character[MAX_MULTIBYTE_CHAR_LEN + 1] = {0};
            appendStringInfoString(&utf8, (char *)unicode_to_utf8((unsigned char)*text++, character));
        }
    }
    return utf8.data;
}

int compare_code_points(const char *a, const char *b)
{
    int order = strcmp(a, b);
    if (order == 0 || GetDatabaseEncoding() == PG_UTF8)
        return order;
    size_t same = 0;
    while (a[same] == b[same])
        same++;
    if (!IS_HIGHBIT_SET(a[same]) || !IS_HIGHBIT_SET(b[same])) /* ASCII comes first in every encoding */
        return order;
    const char *first = text_as_utf8(a);
    const char *second = text_as_utf8(b);
    int converted_order = strcmp(first, second);
    pfree((void *)first);
    pfree((void *)second);
    return converted_order != 0 ? converted_order : order;
}
