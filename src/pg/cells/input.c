/* Errors about an input as a whole. */
#include "pg/cells/input.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"

const char *attribute_name(const Input *input, int attribute)
{
    return NameStr(TupleDescAttr(input->description, attribute)->attname);
}

void reject_missing_column(const Input *input, const char *what, const char *hint)
{
    StringInfoData names;
    initStringInfo(&names);
    for (int i = 0; i < input->description->natts; i++)
        appendStringInfo(&names, "%s%s", i > 0 ? ", " : "", quote_identifier(attribute_name(input, i)));
    ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN), errmsg("%s has no %s", input->name, what),
            errdetail("Its columns are: %s.", names.data), errhint("%s", hint));
}

void *add_row(const Input *input)
{
    if (input->rows->count >= input->most_rows)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("%s has more than %d rows", input->name, input->most_rows),
                errhint("Split the problem, by region or by day."));
    return rows_append(input->call, input->rows);
}
