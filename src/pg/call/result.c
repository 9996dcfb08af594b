/* Rows go straight into the call's tuplestore. */
#include "pg/call/result.h"

#include <math.h>

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

ResultRow result_begin(Call *call)
{
    CHECK_FOR_INTERRUPTS();
    MemoryContextSwitchTo(call->row_context);
    return (ResultRow){.call = call};
}

void reject_result_type(void)
{
    ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("the cvrptw library does not match the extension's SQL definitions"),
            errhint("Run ALTER EXTENSION cvrptw UPDATE."));
}

void result_end(ResultRow *row)
{
    Call *call = row->call;
    if (row->count != call->result_type->natts)
        reject_result_type();
    tuplestore_putvalues(call->results, call->result_type, row->values, row->nulls);
    MemoryContextSwitchTo(call->context);
    MemoryContextReset(call->row_context);
}

void put_datum(ResultRow *row, Datum value, bool present)
{
    row->values[row->count] = value;
    row->nulls[row->count++] = !present;
}

void put_text(ResultRow *row, const char *text)
{
    put_datum(row, text ? CStringGetTextDatum(text) : 0, text);
}

void put_json(ResultRow *row, const char *json)
{
    put_datum(row, json ? DirectFunctionCall1(jsonb_in, CStringGetDatum(json)) : 0, json);
}

void put_figure(ResultRow *row, double figure)
{
    put_datum(row, Float8GetDatum(figure), !isnan(figure));
}

void put_integer(ResultRow *row, int32 value, bool present)
{
    put_datum(row, Int32GetDatum(value), present);
}
