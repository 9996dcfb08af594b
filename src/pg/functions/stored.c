/* Stored results as typed rows, for the functions that are written in SQL. */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/tables/read.h"

static void begin_stored(Input *input)
{
    for (int i = 0; input->columns[i].name; i++)
        if (input->columns[i].flags & COLUMN_REQUIRED && !input_has(input, i))
            reject_missing_column(input, psprintf("column %s", input->columns[i].name), input->state);
}

/* An id keeps its spelling. */
static char *stored_text(const Input *input, int column)
{
    if (!strstr(input->columns[column].name, "_key") && !strstr(input->columns[column].name, "_id"))
        return cell_text(input, column);
    return (char *)key_text(cell_key(input, column));
}

/* Other types go by way of text, as after a round trip through a file. */
static void copy_row(Input *input)
{
    Call *call = input->call;
    ResultRow row = result_begin(call);
    for (int i = 0; i < call->result_type->natts; i++) {
        Oid wanted = TupleDescAttr(call->result_type, i)->atttypid;
        Datum value = 0;
        bool present = cell_datum(input, i, &value);
        char *text = present && input->bindings[i].type != wanted ? stored_text(input, i) : NULL;
        if (text) {
            Oid function;
            Oid parameter;
            getTypeInputInfo(wanted, &function, &parameter);
            value = OidInputFunctionCall(function, text, parameter, -1);
        }
        put_datum(&row, value, text || (present && input->bindings[i].type == wanted));
    }
    result_end(&row);
}

static void read_stored(Call *call, const char *name, const char *required, const char *hint)
{
    FunctionCallInfo fcinfo = call->fcinfo;
    Column columns[MAX_INPUT_COLUMNS] = {{0}};
    for (int i = 0; i < call->result_type->natts && i < MAX_INPUT_COLUMNS - 1; i++) {
        columns[i].name = NameStr(TupleDescAttr(call->result_type, i)->attname);
        columns[i].flags = strstr(required, psprintf(" %s ", columns[i].name)) ? COLUMN_REQUIRED : 0;
    }
    Input input = {.call = call,
                   .name = name,
                   .columns = columns,
                   .begin = begin_stored,
                   .row = copy_row,
                   .state = pstrdup(hint),
                   .is_ours = true};
    input_read(&input, text_to_cstring(PG_GETARG_TEXT_PP(0)));
}

static void read_stops(Call *call)
{
    read_stored(call, "plan", " route_id stop_seq stop_type ", "Give rows of cvrptw_solve, stored or not.");
}

static void read_runs(Call *call)
{
    read_stored(call, "runs", " algorithm seconds iterations improvements ",
                "Give rows of cvrptw_compare, stored or not.");
}

PG_FUNCTION_INFO_V1(cvrptw_stops);
Datum cvrptw_stops(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, read_stops);
}

PG_FUNCTION_INFO_V1(cvrptw_runs);
Datum cvrptw_runs(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, read_runs);
}
