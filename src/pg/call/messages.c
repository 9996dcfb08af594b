/* Each message names where the fault lies. */
#include "pg/call/messages.h"

#include <math.h>

#include "mb/pg_wchar.h"

enum { LONGEST_QUOTE = 60 };

void reject(int sqlstate, Origin origin, const char *fault, const char *detail, const char *hint)
{
    ereport(ERROR, errcode(sqlstate),
            errmsg("%s.%s %s for %s", origin.input, origin.column, fault, origin.row),
            detail ? errdetail("%s", detail) : 0, errhint("%s", hint));
}

void reject_argument(const char *name, const char *fault, const char *hint)
{
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("%s %s", name, fault),
            errhint("%s", hint));
}

void warn_of_doubt(const Doubt *doubt, const char *fault, const char *hint)
{
    const Origin *origin = &doubt->origin;
    if (doubt->count > 0)
        ereport(WARNING, errmsg("%s.%s %s", origin->input, origin->column, fault),
                errdetail("It is %s for %s.", doubt->cell, origin->row), errhint("%s", hint));
}

const char *quoted_text(const char *text)
{
    int length = pg_mbcliplen(text, (int)strnlen(text, 2 * LONGEST_QUOTE), LONGEST_QUOTE);
    return psprintf("\"%.*s%s\"", length, text, text[length] ? "..." : "");
}

const char *amount_text(double amount)
{
    return fabs(amount) < 1e4 ? psprintf("%.6g", amount) : psprintf("%.15g", rint(100 * amount) / 100);
}
