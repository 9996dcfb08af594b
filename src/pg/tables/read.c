/* Runs an input's query read-only, and hands each row on as the executor makes it. */
#include "pg/tables/read.h"

#include "access/xact.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/tables/bind.h"
#include "pg/tables/query.h"
#include "pg/tables/references.h"
#include "pg/tables/watch.h"
#include "pg/values/key_search.h"
#include "pg/values/postgis.h"
#include "pg/values/value.h"

typedef struct Receiver {
    DestReceiver base;
    Input *input;
    MemoryContext row_context;
    Oid *types; /* of all columns, under any domain */
    bool in_row, has_bare_path;
    Tuplestorestate *waiting; /* rows put off until all have been seen */
    Rows waiting_numbers;
} Receiver;

static bool is_empty_row(const Receiver *receiver)
{
    const Input *input = receiver->input;
    for (int i = 0; i < input->description->natts; i++) {
        Form_pg_attribute attribute = TupleDescAttr(input->description, i);
        if (!input->slot->tts_isnull[i] && !is_blank(input->slot->tts_values[i], receiver->types[i]) &&
            strcmp(NameStr(attribute->attname), "ogc_fid") != 0) /* the row number that ogr2ogr adds */
            return false;
    }
    return true;
}

static void receive_description(DestReceiver *self, int operation, TupleDesc description)
{
    Receiver *receiver = (Receiver *)self;
    Input *input = receiver->input;
    MemoryContext outer = MemoryContextSwitchTo(input->call->context);
    input->description = description;
    receiver->types = palloc(sizeof(Oid) * description->natts);
    for (int i = 0; i < description->natts; i++)
        receiver->types[i] = getBaseType(TupleDescAttr(description, i)->atttypid);
    bind_columns(input);
    if (input->begin)
        input->begin(input);
    MemoryContextSwitchTo(outer);
}

static void put_off(Receiver *receiver)
{
    Input *input = receiver->input;
    MemoryContext outer = MemoryContextSwitchTo(input->call->context);
    if (!receiver->waiting) {
        receiver->waiting = tuplestore_begin_heap(false, false, work_mem);
        receiver->waiting_numbers.size = sizeof(int64);
    }
    tuplestore_puttupleslot(receiver->waiting, input->slot);
    *(int64 *)rows_append(input->call, &receiver->waiting_numbers) = input->row_number;
    MemoryContextSwitchTo(outer);
}

static void hand_on(Receiver *receiver, TupleTableSlot *slot, bool has_waited)
{
    Input *input = receiver->input;
    CHECK_FOR_INTERRUPTS();
    slot_getallattrs(slot);
    input->slot = slot;
    MemoryContext outer = MemoryContextSwitchTo(receiver->row_context);
    receiver->in_row = true;
    if (!is_empty_row(receiver)) {
        if (!has_waited && input->watch)
            watch_row(input);
        if (!has_waited && input->references)
            note_references(input);
        if (!has_waited && input->must_wait && input->must_wait(input))
            put_off(receiver);
        else
            input->row(input);
    }
    receiver->in_row = false;
    MemoryContextSwitchTo(outer);
    MemoryContextReset(receiver->row_context);
}

static bool receive_row(TupleTableSlot *slot, DestReceiver *self)
{
    Receiver *receiver = (Receiver *)self;
    receiver->input->row_number++;
    hand_on(receiver, slot, false);
    return true;
}

static void receive_end(DestReceiver *self)
{
    Receiver *receiver = (Receiver *)self;
    Input *input = receiver->input;
    if (input->settle)
        input->settle(input);
    if (input->watch)
        warn_of_signs(input);
    if (!receiver->waiting)
        return;
    TupleTableSlot *slot = MakeSingleTupleTableSlot(input->description, &TTSOpsMinimalTuple);
    for (int32 i = 0; tuplestore_gettupleslot(receiver->waiting, true, false, slot); i++) {
        input->row_number = ((int64 *)receiver->waiting_numbers.items)[i];
        hand_on(receiver, slot, true);
    }
    ExecDropSingleTupleTableSlot(slot);
    tuplestore_end(receiver->waiting);
}

static void receive_nothing(DestReceiver *self)
{
}

/* For errors from the query itself, or from PostGIS. */
static void name_input(void *argument)
{
    const Receiver *receiver = argument;
    if (receiver->in_row)
        errcontext("reading row " INT64_FORMAT " of %s", receiver->input->row_number, receiver->input->name);
    else
        errcontext("reading %s", receiver->input->name);
    int code = geterrcode();
    if (receiver->has_bare_path && !receiver->input->description &&
        (code == ERRCODE_UNDEFINED_TABLE || code == ERRCODE_UNDEFINED_FUNCTION ||
         code == ERRCODE_UNDEFINED_OBJECT))
        errhint("search_path has none of your schemas here, as when a materialized view is restored or "
                "refreshed. "
                "Write each name in the input with its schema, as in public.%s.",
                receiver->input->name);
}

void input_read(Input *input, const char *source)
{
    load_postgis(input->call);
    Receiver receiver = {
        .base = {receive_row, receive_description, receive_end, receive_nothing, DestTuplestore},
        .input = input,
        .has_bare_path = search_path_is_bare(),
        .row_context = AllocSetContextCreate(input->call->context, "cvrptw input", ALLOCSET_DEFAULT_SIZES)};
    ErrorContextCallback context = {
        .previous = error_context_stack, .callback = name_input, .arg = &receiver};
    error_context_stack = &context;
    const char *query = query_for(input->name, source);

    /* SPI's own read-only mode lets a function in the query write. An abort restores the flag. */
    bool was_read_only = XactReadOnly;
    XactReadOnly = true;
    SPI_connect();
    int status = SPI_execute_extended(query, &(SPIExecuteOptions){.read_only = true, .dest = &receiver.base});
    if (status < 0)
        elog(ERROR, "could not read %s: %s", input->name, SPI_result_code_string(status));
    SPI_finish();
    XactReadOnly = was_read_only;
    error_context_stack = context.previous;
    MemoryContextDelete(receiver.row_context);
}

Input read_rows(Call *call, const KeyedInput *kind, const char *source, Rows *rows, void *state)
{
    Input input = {.call = call,
                   .name = kind->name,
                   .columns = kind->columns,
                   .begin = kind->begin,
                   .row = kind->row,
                   .state = state,
                   .kind = kind->kind,
                   .rows = rows,
                   .most_rows = kind->most_rows};
    rows->size = kind->row_size;
    if (source)
        input_read(&input, source);
    if (kind->has_ids)
        sort_by_ids(rows, kind->name);
    else
        sort_by_keys(rows);
    return input;
}
