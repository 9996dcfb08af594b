/* Ids of any type. The text "17" and the number 17 are one id, and spaces around an id do not count. */
#ifndef CVRPTW_PG_VALUES_KEY_H
#define CVRPTW_PG_VALUES_KEY_H

#include "postgres.h"

#include "common/hashfn.h"

#include "pg/call/call.h"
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

/* These take rows that begin with a Key, and give NONE if no row has the id. */
void sort_by_keys(Rows *rows);
/* By key_compare, in sorted rows. */
int32 find_same_key(const Rows *rows, Key key);
/* The one row whose id, of another type, is the same value of either type. The rows need not be sorted. */
int32 find_alike_key(const Rows *rows, Key key);
/* The first of those two, and failing that the second. */
int32 find_key(const Rows *rows, Key key);

static inline Key key_at(const Rows *rows, int32 index)
{
    return *(const Key *)((const char *)rows->items + rows->size * index);
}

void put_key_number(ResultRow *row, Key key);

/* In quotes, and cut short. */
const char *quoted_text(const char *text);

#endif
