/* The page of src/page, with a plan in it. It is written in ASCII, so that the file is right in any encoding.
 */
#include "postgres.h"

#include "fmgr.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"

#include "pg/values/unicode.h"

static const char PAGE[] = {
#include "page.inc" /* made by make */
    0};
static const char PLAN_MARK[] = "\"the plan goes here\"";

/* JSON has these only within strings. Without "<", no id can end the element that holds it. */
static void append_character(StringInfo html, pg_wchar character)
{
    if (character > 0xFFFF)
        appendStringInfo(html, "\\u%04x\\u%04x", 0xD800 + ((character - 0x10000) >> 10),
                         0xDC00 + (character & 0x3FF));
    else if (character > '~' || character == '<')
        appendStringInfo(html, "\\u%04x", character);
    else
        appendStringInfoCharMacro(html, (char)character);
}

PG_FUNCTION_INFO_V1(cvrptw_page);
Datum cvrptw_page(PG_FUNCTION_ARGS)
{
    const unsigned char *at = (const unsigned char *)text_as_utf8(text_to_cstring(PG_GETARG_TEXT_PP(0)));
    const char *mark = strstr(PAGE, PLAN_MARK);
    StringInfoData html;
    initStringInfo(&html);
    appendBinaryStringInfo(&html, PAGE, (int)(mark - PAGE));
    for (; *at; at += pg_utf_mblen(at)) {
        CHECK_FOR_INTERRUPTS();
        append_character(&html, utf8_to_unicode(at));
    }
    appendStringInfoString(&html, mark + strlen(PLAN_MARK));
    PG_RETURN_TEXT_P(cstring_to_text_with_len(html.data, html.len));
}
