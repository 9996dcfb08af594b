/* Each message names where the fault lies. */
#include "pg/call/messages.h"

#include <math.h>

#include "common/string.h"
#include "mb/pg_wchar.h"
#include "utils/formatting.h"
#include "utils/varlena.h"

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

bool is_slip_of(const char *right, const char *given, int edits)
{
    enum { LONGEST = 255 }; /* bounds the work */
    const int length = (int)strnlen(right, LONGEST);
    const int given_length = (int)strnlen(given, LONGEST);
    /* A header is in UTF-8, which the database may not be. */
    if (abs(length - given_length) > edits || Max(length, given_length) == LONGEST || !pg_is_ascii(right) ||
        !pg_is_ascii(given))
        return false;
    char *a = asc_tolower(right, length);
    char *b = asc_tolower(given, given_length);
    int same = 0;
    while (a[same] && a[same] == b[same])
        same++;
    const bool is_swap = edits > 0 && length == given_length && same + 1 < length && a[same] == b[same + 1] &&
                         a[same + 1] == b[same] && strcmp(a + same + 2, b + same + 2) == 0;
    const bool is_slip = is_swap || varstr_levenshtein(a, length, b, given_length, 1, 1, 1, true) <= edits;
    pfree(a);
    pfree(b);
    return is_slip;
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
