/* A call's lifetime and memory. */
#include "pg/call/call.h"

#include <math.h>

#include "funcapi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "pg/call/module.h"
#include "runtime/array.h"

enum { ARENA_BLOCK = 32 * 1024 };

static void prepare_results(Call *call)
{
    ReturnSetInfo *info = (ReturnSetInfo *)call->fcinfo->resultinfo;
    if (!info || !IsA(info, ReturnSetInfo) || !(info->allowedModes & SFRM_Materialize))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("set-valued function called in context that cannot accept a set"));
    MemoryContext outer = MemoryContextSwitchTo(info->econtext->ecxt_per_query_memory);
    if (get_call_result_type(call->fcinfo, NULL, &call->result_type) != TYPEFUNC_COMPOSITE)
        elog(ERROR, "return type must be a row type");
    info->returnMode = SFRM_Materialize;
    info->setDesc = call->result_type;
    info->setResult = call->results =
        tuplestore_begin_heap(info->allowedModes & SFRM_Materialize_Random, false, work_mem);
    MemoryContextSwitchTo(outer);
}

Datum call_perform(FunctionCallInfo fcinfo, void (*body)(Call *call))
{
    check_stack_depth(); /* an input may call us again */
    Call call = {.fcinfo = fcinfo};
    if (fcinfo->flinfo->fn_retset)
        prepare_results(&call);
    call.context = AllocSetContextCreate(CurrentMemoryContext, "cvrptw", ALLOCSET_DEFAULT_SIZES);
    call.row_context = AllocSetContextCreate(call.context, "cvrptw row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext outer = MemoryContextSwitchTo(call.context);
    Job *job = call.job = job_create((size_t)settings.max_memory_kb * 1024);
    if (!job)
        ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory"));
    job_inject_fault(job, settings.debug_fail_at);
    PG_TRY();
    {
        body(&call);
    }
    PG_FINALLY();
    {
        job_destroy(job);
    }
    PG_END_TRY();
    MemoryContextSwitchTo(outer);
    Datum result = call.result ? PointerGetDatum(cstring_to_text(call.result)) : (Datum)0;
    MemoryContextDelete(call.context);
    return result;
}

static char *size_text(double bytes)
{
    double megabytes = ceil(bytes / 1024 / 1024);
    return megabytes < 10240 ? psprintf("%.0f MB", megabytes) : psprintf("%.0f GB", ceil(megabytes / 1024));
}

void call_check(const Call *call)
{
    CHECK_FOR_INTERRUPTS();
    switch (job_status(call->job)) {
    case JOB_RUNNING:
        return;
    case JOB_OVER_BUDGET:
        ereport(
            ERROR, errcode(ERRCODE_CONFIGURATION_LIMIT_EXCEEDED),
            errmsg("this problem needs at least %s of memory, but cvrptw.max_memory is %s",
                   size_text(job_memory_wanted(call->job)), size_text(settings.max_memory_kb * 1024.0)),
            errhint(
                "Split the problem, use fewer threads, or have an administrator raise cvrptw.max_memory."));
    case JOB_NO_THREAD:
        ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_RESOURCES), errmsg("could not start a thread"),
                errhint("The server is at its limit of processes or memory. Try fewer threads."));
    default:
        ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory"),
                errhint("The system refused memory that cvrptw.max_memory allows. Split the problem."));
    }
}

static void *granted(const Call *call, void *block)
{
    call_check(call);
    return block;
}

void *call_alloc(Call *call, size_t count, size_t size)
{
    if (count > ARENA_BLOCK / 8 / size)
        return granted(call, job_alloc(call->job, count, size));
    size_t bytes = MAXALIGN(count * size);
    if (bytes >= call->arena_left) {
        call->arena = granted(call, job_alloc(call->job, ARENA_BLOCK, 1));
        call->arena_left = ARENA_BLOCK;
    }
    call->arena += bytes;
    call->arena_left -= bytes;
    return call->arena - bytes;
}

char *call_strdup(Call *call, const char *text)
{
    size_t size = strlen(text) + 1;
    return memcpy(call_alloc(call, size, 1), text, size);
}

void *rows_append(Call *call, Rows *rows)
{
    if (rows->count == rows->room)
        rows->items = granted(call, array_grow(call->job, rows->items, &rows->room, rows->size));
    return (char *)rows->items + rows->size * rows->count++;
}
