/* One call of a SQL function, with its memory and threads. However it ends, all are released. */
#ifndef CVRPTW_PG_CALL_CALL_H
#define CVRPTW_PG_CALL_CALL_H

#include "postgres.h"

#include "fmgr.h"
#include "utils/tuplestore.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "runtime/job.h"

typedef struct KeyIndex KeyIndex;
typedef struct KeyType KeyType;
typedef struct Postgis Postgis;

typedef struct Call {
    FunctionCallInfo fcinfo;
    Job *job;
    MemoryContext context;     /* lasts as long as the call */
    MemoryContext row_context; /* emptied after each result row */
    Postgis *postgis;          /* looked up when first needed */
    KeyType *key_types;        /* lists of those made so far */
    KeyIndex *key_indexes;
    char *arena;
    size_t arena_left;
    double reported_at; /* the last progress notice */

    Tuplestorestate *results; /* if the function returns a set */
    TupleDesc result_type;
    const char *result; /* if it returns text; allocated in `context` */
} Call;

/* Runs the body of a SQL function. */
Datum call_perform(FunctionCallInfo fcinfo, void (*body)(Call *call));

/* Raises the error of a job that has failed, and lets interrupts through. */
void call_check(const Call *call);

/* Zeroed, and counted against cvrptw.max_memory. Never NULL. */
void *call_alloc(Call *call, size_t count, size_t size);
#define CALL_NEW(call, type, count) ((type *)call_alloc((call), (size_t)(count), sizeof(type)))
char *call_strdup(Call *call, const char *text);

/* An array that grows at its end. Zero it and set `size` to begin. */
typedef struct Rows {
    void *items;
    size_t size;
    int32 count, room;
} Rows;

/* The new item, zeroed. */
void *rows_append(Call *call, Rows *rows);

static inline void *row_at(const Rows *rows, int32 index)
{
    return (char *)rows->items + rows->size * index;
}

#endif
