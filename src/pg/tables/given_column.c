/* Names must match, and units must fit. */
#include "pg/tables/given_column.h"

bool header_fits(const GivenColumn *given, const Column *column, Scale *scale)
{
    const Header *header = &given->header;
    const Unit *unit = header->unit;
    const Unit *per = header->per;
    if (column->flags & (COLUMN_DISTANCE_RATE | COLUMN_TIME_RATE)) {
        if (strcmp(header->name, column->name) != 0) {
            /* A cost per day is a fixed cost, and one per m is for metres. */
            if (!per ||
                (column->flags & COLUMN_TIME_RATE && (per->kind != UNIT_TIME || per == unit_named("day"))))
                return false;
        } else if (unit && !per && unit->kind != UNIT_MONEY) { /* "cost_per_distance (km)" */
            per = unit;
            unit = NULL;
        } else if (unit && !per) { /* only its currency */
            bool fits = find_scale(COLUMN_MONEY, unit, NULL, 1, scale);
            scale->is_stated = false;
            return fits;
        }
    }
    if (is_coordinate(column) && unit && !per) {
        *scale = (Scale){.unit = unit, .ratio = 1};
        return strlen(column->name) > 1 ? unit->kind == UNIT_ANGLE : unit == unit_named("m");
    }
    return find_scale(column->flags, unit, per, header->per_count, scale);
}

static bool is_called(const Column *column, const char *name)
{
    return strcmp(name, column->name) == 0 || place_among(column->aliases, name);
}

bool header_means(const GivenColumn *given, const Column *column, Scale *scale)
{
    const Header *header = &given->header;
    *scale = (Scale){.ratio = 1};
    if (is_called(column, header->whole))
        return true;
    bool is_rate = column->flags & (COLUMN_DISTANCE_RATE | COLUMN_TIME_RATE) &&
                   !(column->flags & COLUMN_SURCHARGE) &&
                   (strcmp(header->name, "cost") == 0 || (!*header->name && header->unit));
    return (is_rate || is_called(column, header->name)) &&
           (!*header->note || column->flags & COLUMN_WINDOW) && header_fits(given, column, scale);
}
