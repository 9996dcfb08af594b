/* Ordering, finding and showing ids. */
#include "pg/values/key.h"

#include "common/hashfn.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

enum { LONGEST_QUOTE = 60 };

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
    return key;
}

const char *key_text(Key key)
{
    if (key.kind == KEY_INTEGER)
        return psprintf(INT64_FORMAT, key.number);
    return key.kind == KEY_TEXT ? key.text : NULL;
}

const char *quoted_text(const char *text)
{
    int length = pg_mbcliplen(text, (int)strnlen(text, 2 * LONGEST_QUOTE), LONGEST_QUOTE);
    return psprintf("\"%.*s%s\"", length, text, text[length] ? "..." : "");
}

const char *key_label(Key key)
{
    if (key.kind == KEY_MISSING)
        return "NULL";
    return key.kind == KEY_TEXT ? quoted_text(key.text) : key_text(key);
}

int key_compare(Key a, Key b)
{
    if (a.kind != b.kind)
        return (int)a.kind - (int)b.kind;
    if (a.kind == KEY_TEXT)
        return strcmp(a.text, b.text);
    return a.kind == KEY_MISSING ? 0 : (a.number > b.number) - (a.number < b.number);
}

uint64 key_hash(Key key)
{
    if (key.kind == KEY_TEXT)
        return hash_bytes_extended((const unsigned char *)key.text, (int)strlen(key.text), 0);
    return (uint64)key.number;
}

static int compare_rows(const void *a, const void *b)
{
    CHECK_FOR_INTERRUPTS();
    return key_compare(*(const Key *)a, *(const Key *)b);
}

void sort_by_keys(Rows *rows)
{
    if (rows->count > 1)
        qsort(rows->items, rows->count, rows->size, compare_rows);
}

int32 find_key(const Rows *rows, Key key)
{
    const char *found =
        rows->count > 0 ? bsearch(&key, rows->items, rows->count, rows->size, compare_rows) : NULL;
    return found ? (int32)((found - (const char *)rows->items) / rows->size) : NONE;
}

void put_key_number(ResultRow *row, Key key)
{
    put_datum(row, Int64GetDatum(key.kind == KEY_INTEGER ? key.number : 0), key.kind == KEY_INTEGER);
}
