/* One end of a window, between its cell and its Moment: the other end and the other rows may yet explain it.
 */
#ifndef CVRPTW_PG_CELLS_TIME_H
#define CVRPTW_PG_CELLS_TIME_H

#include "postgres.h"

#include "formats/typed/window.h"
#include "pg/cells/input.h"
#include "pg/values/clock.h"
#include "pg/values/value.h"

typedef struct Bound {
    int column;
    TypedTime typed; /* TIME_NONE unless it is text */
    Moment moment;   /* if its type leaves no doubt */
    Quantity number;
    bool has_number;
    bool has_zone;   /* by its type */
    Leaning leaning; /* that its place in a window adds */
} Bound;

/* False if the value is no time. */
bool value_bound(const Input *input, int column, CellValue value, Bound *bound);
/* Refuses what is no time. */
Bound cell_bound(const Input *input, int column);
/* Makes a typed number what its header says: a clock time, or a number of the header's unit. */
void heed_header(const Input *input, Bound *bound);
/* Also tells the clock of it. */
Moment bound_moment(Clock *clock, const Input *input, const Bound *bound, bool is_close);

#endif
