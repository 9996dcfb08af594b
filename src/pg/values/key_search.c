/* Finding an id among rows, whose ids may be of another type. */
#include "pg/values/key_search.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "model/problem.h"
#include "pg/values/key_type.h"

typedef struct IndexEntry {
    Key key;
    int32 row;
} IndexEntry;

/* The ids of some rows as one type would have them. */
struct KeyIndex {
    KeyIndex *next;
    KeyType *type;
    const void *items; /* of the rows, which keep their order from now on */
    int32 row_count;
    Rows entries;
};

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

int32 find_same_key(const Rows *rows, Key key)
{
    const char *found =
        rows->count > 0 ? bsearch(&key, rows->items, rows->count, rows->size, compare_rows) : NULL;
    return found ? (int32)((found - (const char *)rows->items) / rows->size) : NONE;
}

static const KeyIndex *index_of(Call *call, const Rows *rows, KeyType *type)
{
    for (const KeyIndex *index = call->key_indexes; index; index = index->next)
        if (index->type == type && index->items == rows->items && index->row_count == rows->count)
            return index;
    KeyIndex *index = CALL_NEW(call, KeyIndex, 1);
    *index = (KeyIndex){call->key_indexes, type, rows->items, rows->count, {.size = sizeof(IndexEntry)}};
    MemoryContext scratch = AllocSetContextCreate(call->context, "cvrptw ids", ALLOCSET_SMALL_SIZES);
    MemoryContext outer = MemoryContextSwitchTo(scratch);
    for (int32 i = 0; i < rows->count; i++) {
        CHECK_FOR_INTERRUPTS();
        Key key = key_as(type, key_at(rows, i));
        if (key.kind != KEY_MISSING)
            *(IndexEntry *)rows_append(call, &index->entries) = (IndexEntry){key_keep(call, key), i};
        MemoryContextReset(scratch);
    }
    MemoryContextSwitchTo(outer);
    MemoryContextDelete(scratch);
    sort_by_keys(&index->entries);
    return call->key_indexes = index;
}

/* NONE also if several rows are that one value. */
static int32 find_as(Call *call, const Rows *rows, Key key, KeyType *type)
{
    Key sought = key_as(type, key);
    if (sought.kind == KEY_MISSING)
        return NONE;
    const Rows *entries = &index_of(call, rows, type)->entries;
    int32 at = find_same_key(entries, sought);
    if (at == NONE || (at > 0 && key_compare(key_at(entries, at - 1), sought) == 0) ||
        (at + 1 < entries->count && key_compare(key_at(entries, at + 1), sought) == 0))
        return NONE;
    int32 row = ((const IndexEntry *)entries->items)[at].row;
    return key.type == type || key_at(rows, row).type == type ? row : NONE;
}

int32 find_alike_key(const Rows *rows, Key key)
{
    if (rows->count == 0)
        return NONE;
    /* A matrix's places are the depots and then the customers, which may differ in type. */
    KeyType *first = key_at(rows, 0).type;
    KeyType *last = key_at(rows, rows->count - 1).type;
    if (first == key.type && last == key.type)
        return NONE;
    Call *call = key_type_call(first ? first : last ? last : key.type);
    int32 row = find_as(call, rows, key, last);
    if (row == NONE && first != last)
        row = find_as(call, rows, key, first);
    if (row == NONE && key.type != first && key.type != last)
        row = find_as(call, rows, key, key.type);
    return row;
}

int32 find_key(const Rows *rows, Key key)
{
    int32 row = find_same_key(rows, key);
    return row != NONE || key.kind == KEY_MISSING ? row : find_alike_key(rows, key);
}

bool says_none(Key key)
{
    static const char *const words[] = {"-",    "--",  "\xE2\x80\x93", "\xE2\x80\x94",
                                        "none", "n/a", "any",          "all"};
    if (key.kind != KEY_TEXT)
        return false;
    const char *text = IS_HIGHBIT_SET(*key.text) ? text_as_utf8(key.text) : key.text;
    for (size_t i = 0; i < lengthof(words); i++)
        if (pg_strcasecmp(text, words[i]) == 0)
            return true;
    return false;
}

Key unless_none(const Rows *rows, Key key)
{
    return says_none(key) && find_key(rows, key) == NONE ? (Key){.kind = KEY_MISSING} : key;
}

void sort_by_ids(Rows *rows, const char *input)
{
    sort_by_keys(rows);
    for (int32 i = 1; i < rows->count; i++)
        if (key_compare(key_at(rows, i - 1), key_at(rows, i)) == 0)
            reject(ERRCODE_UNIQUE_VIOLATION, origin_by_id(input, "id", key_at(rows, i)), "is a duplicate",
                   NULL, "Every row needs an id of its own.");
}
