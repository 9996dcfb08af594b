/* Keeping and showing ids. */
#include "pg/values/key.h"

/* "007" stays text, so that it comes back as it was given. */
Key key_from_text(const char *text)
{
    const char *digits = text + (*text == '-');
    if ((*digits >= '1' && *digits <= '9') || strcmp(text, "0") == 0) {
        char *end;
        errno = 0;
        int64 number = strtoll(text, &end, 10);
        if (!*end && errno == 0)
            return (Key){KEY_INTEGER, .number = number};
    }
    return (Key){KEY_TEXT, .text = text};
}

Key key_keep(Call *call, Key key)
{
    if (key.kind == KEY_TEXT)
        key.text = call_strdup(call, key.text);
    if (key.spelling)
        key.spelling = call_strdup(call, key.spelling);
    return key;
}

const char *key_text(Key key)
{
    if (key.spelling)
        return key.spelling;
    if (key.kind == KEY_INTEGER)
        return psprintf(INT64_FORMAT, key.number);
    return key.kind == KEY_TEXT ? key.text : NULL;
}

const char *key_label(Key key)
{
    if (key.kind == KEY_MISSING)
        return "NULL";
    return key.kind == KEY_TEXT || key.spelling ? quoted_text(key_text(key)) : key_text(key);
}

void put_key_number(ResultRow *row, Key key)
{
    put_datum(row, Int64GetDatum(key.kind == KEY_INTEGER ? key.number : 0), key.kind == KEY_INTEGER);
}
