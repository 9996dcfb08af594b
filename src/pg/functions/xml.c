/* Users' text in XML. It is written in ASCII, so that the file is right in any client's encoding. */
#include "postgres.h"

#include "fmgr.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"

#include "pg/values/unicode.h"

static void append_character(StringInfo xml, pg_wchar character)
{
    static const char *const entities[] = {['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    if (character < ' ' || character == 0xFFFE ||
        character == 0xFFFF) /* XML has no place for most of these */
        appendStringInfoChar(xml, ' ');
    else if (character < lengthof(entities) && entities[character])
        appendStringInfoString(xml, entities[character]);
    else if (character <= '~')
        appendStringInfoChar(xml, (char)character);
    else
        appendStringInfo(xml, "&#%u;", character);
}

PG_FUNCTION_INFO_V1(cvrptw_xml);
Datum cvrptw_xml(PG_FUNCTION_ARGS)
{
    const unsigned char *at = (const unsigned char *)text_as_utf8(text_to_cstring(PG_GETARG_TEXT_PP(0)));
    StringInfoData xml;
    initStringInfo(&xml);
    for (; *at; at += pg_utf_mblen(at)) {
        CHECK_FOR_INTERRUPTS();
        append_character(&xml, utf8_to_unicode(at));
    }
    PG_RETURN_TEXT_P(cstring_to_text_with_len(xml.data, xml.len));
}
