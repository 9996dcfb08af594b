/* What to say of a column that is not read and shows a sign of a rule. */
#ifndef CVRPTW_PG_CELLS_SIGN_WORDS_H
#define CVRPTW_PG_CELLS_SIGN_WORDS_H

#include "postgres.h"

#include "formats/sheet/signs.h"

/* "it holds times of day". */
const char *sign_reason(Sign sign);
const char *sign_hint(Sign sign, SheetKind kind);

/* For a column of ours under a header such as "capacity (cwt)". `flags` are its measure. */
const char *unknown_unit_hint(const char *column, int flags);

#endif
