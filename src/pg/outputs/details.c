/* Figures are written with the server's own printf, which no setting or locale affects. */
#include "pg/outputs/details.h"

#include "utils/builtins.h"
#include "utils/json.h"

static void begin_entry(Details *details, const char *key)
{
    if (!details->json.data)
        initStringInfo(&details->json);
    appendStringInfo(&details->json, "%s\"%s\": ", details->json.len > 0 ? ", " : "", key);
}

Details details_without(const char *json, const char *const *keys)
{
    Details details = {0};
    Datum object = DirectFunctionCall1(jsonb_in, CStringGetDatum(json ? json : "{}"));
    for (; *keys; keys++)
        object = DirectFunctionCall2(jsonb_delete, object, CStringGetTextDatum(*keys));
    const char *rest = DatumGetCString(DirectFunctionCall1(jsonb_out, object));
    initStringInfo(&details.json);
    appendBinaryStringInfo(&details.json, rest + 1, (int)strlen(rest) - 2);
    return details;
}

void detail_text(Details *details, const char *key, const char *text)
{
    if (!text)
        return;
    begin_entry(details, key);
    escape_json(&details->json, text);
}

void detail_figure(Details *details, const char *key, double figure)
{
    if (!isfinite(figure))
        return;
    begin_entry(details, key);
    appendStringInfo(&details->json, "%.15g", figure);
}

void detail_json(Details *details, const char *key, JsonbValue *value)
{
    if (!value)
        return;
    begin_entry(details, key);
    Jsonb *whole = JsonbValueToJsonb(value);
    JsonbToCString(&details->json, &whole->root, (int)VARSIZE(whole));
}

void detail_flag(Details *details, const char *key, bool is_set)
{
    if (!is_set)
        return;
    begin_entry(details, key);
    appendStringInfoString(&details->json, "true");
}

void detail_time(Details *details, const char *key, const Clock *clock, double figure)
{
    detail_figure(details, key, figure);
    if (clock->tells_time && isfinite(figure))
        detail_text(details, psprintf("%s_clock", key), clock_text(clock, figure));
}

void detail_duration(Details *details, const char *key, const Clock *clock, double seconds)
{
    detail_figure(details, key, seconds);
    if (!clock->tells_time || !isfinite(seconds))
        return;
    seconds = rint(seconds);
    const char *rest = fmod(seconds, 60) > 0 ? psprintf(":%02.0f", fmod(seconds, 60)) : "";
    detail_text(details, psprintf("%s_clock", key),
                psprintf("%02.0f:%02.0f%s", floor(seconds / 3600), floor(fmod(seconds, 3600) / 60), rest));
}

const char *details_json(const Details *details)
{
    return details->json.len > 0 ? psprintf("{%s}", details->json.data) : NULL;
}
