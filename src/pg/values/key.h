/* Ids of any type. The text "17" and the number 17 are one id. */
#ifndef CVRPTW_PG_VALUES_KEY_H
#define CVRPTW_PG_VALUES_KEY_H

#include "postgres.h"

#include "pg/call/call.h"

typedef enum KeyKind { KEY_MISSING, KEY_INTEGER, KEY_TEXT } KeyKind;

typedef struct Key {
    KeyKind kind;
    union {
        int64 number;
        const char *text;
    };
} Key;

Key key_from_text(const char *text);
/* A copy that outlasts the row. */
Key key_keep(Call *call, Key key);
/* NULL if it is missing. */
const char *key_text(Key key);
/* For a message: text in quotes, and cut short. */
const char *key_label(Key key);

int key_compare(Key a, Key b);
uint64 key_hash(Key key);

/* These two take rows that begin with a Key. */
void sort_by_keys(Rows *rows);
int32 find_key(const Rows *rows, Key key); /* NONE if no row has it */

static inline Key key_at(const Rows *rows, int32 index)
{
    return *(const Key *)((const char *)rows->items + rows->size * index);
}

void put_key_number(ResultRow *row, Key key);

/* In quotes, and cut short. */
const char *quoted_text(const char *text);

#endif
