/* Ids of any type. The text "17" and the number 17 are one id, and spaces around an id do not count. */
#ifndef CVRPTW_PG_VALUES_KEY_H
#define CVRPTW_PG_VALUES_KEY_H

#include "postgres.h"

#include "common/hashfn.h"

#include "pg/call/messages.h"
#include "pg/call/result.h"
#include "pg/values/unicode.h"

typedef enum KeyKind { KEY_MISSING, KEY_INTEGER, KEY_TEXT } KeyKind;

typedef struct Key {
    KeyKind kind;
    union { /* what is compared */
        int64 number;
        const char *text;
    };
    const char *spelling; /* as it was given; NULL if that is the same */
    KeyType *type;        /* of its column; NULL for a number */
} Key;

Key key_from_text(const char *text);
/* A copy that outlasts the row. */
Key key_keep(Call *call, Key key);
/* As it was given; NULL if it is missing. */
const char *key_text(Key key);
/* For a message: text in quotes, and cut short. */
const char *key_label(Key key);

/* These two are exact between ids of one type. Between types they may miss what find_key finds. */
static inline int key_compare(Key a, Key b)
{
    if (a.kind != b.kind)
        return (int)a.kind - (int)b.kind;
    if (a.kind == KEY_TEXT)
        return compare_code_points(a.text, b.text);
    return a.kind == KEY_MISSING ? 0 : (a.number > b.number) - (a.number < b.number);
}

static inline uint64 key_hash(Key key)
{
    if (key.kind == KEY_TEXT)
        return hash_bytes_extended((const unsigned char *)key.text, (int)strlen(key.text), 0);
    return (uint64)key.number;
}

static inline Key key_at(const Rows *rows, int32 index)
{
    return *(const Key *)row_at(rows, index);
}

void put_key_number(ResultRow *row, Key key);

/* For "customers.demand ... for id 17". */
static inline Origin origin_by_id(const char *input, const char *column, Key id)
{
    return (Origin){input, column, psprintf("id %s", key_label(id))};
}

#endif
