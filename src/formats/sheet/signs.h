/* Signs that a column which is not read states a rule, in whatever language its header is. */
#ifndef CVRPTW_FORMATS_SHEET_SIGNS_H
#define CVRPTW_FORMATS_SHEET_SIGNS_H

#include <stdint.h>

#include "formats/sheet/vocabulary.h"
#include "formats/typed/header.h"

/* Of several that a column shows, the first is told. */
typedef enum Sign {
    SIGN_NONE,
    SIGN_CALLED_OFF, /* one cell is enough for these three */
    SIGN_PICKUP,
    SIGN_DAYS,
    SIGN_VEHICLE,
    SIGN_RIDE_LIMIT,
    SIGN_TIME, /* of day, or a range of them */
    SIGN_DURATION,
    SIGN_LOAD,
    SIGN_DISTANCE,
    SIGN_UNIT, /* the unit of another column's figures */
    SIGN_COUNT
} Sign;

/* What a column's header and cells have shown so far. */
typedef struct Signs {
    SheetKind kind;
    bool is_harmless; /* an address, a note or a record of what happened */
    bool names_state, names_cancelled, names_active, names_day, names_time, names_unit, names_vehicle;
    bool names_ride_limit;
    bool names_other_row; /* "Deliver to", if its cells are ids */
    Sign measure;         /* what the header says that figures are */
    const Unit *unit;     /* of those; may be NULL */
    uint64_t first_day;   /* its hash; 0 until there is one */
    bool has_figure;
    int32_t filled;
    int32_t counts[SIGN_COUNT];
} Signs;

/* `name` is a plain one, and `words` are between spaces. */
bool has_word_among(const char *name, const char *words);

/* `text` is the header. It and the cells are in UTF-8, and those are trimmed. */
Signs signs_begin(const char *text, SheetKind kind);
/* False once further cells need no look. */
bool signs_want_more(const Signs *signs);
/* What a cell that is not blank shows. Hand that to signs_count, or SIGN_NONE if the rule is obeyed anyway.
 */
Sign cell_sign(Signs *signs, const char *cell);
void signs_count(Signs *signs, Sign sign);

Sign column_sign(const Signs *signs);

#endif
