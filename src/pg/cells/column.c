/* Which units fit which measure. */
#include "pg/cells/column.h"

int place_among(const char *words, const char *word)
{
    size_t length = strlen(word);
    for (int place = 1; words && *words; place++) {
        size_t span = strcspn(words, " ");
        if (span == length && strncmp(words, word, span) == 0)
            return place;
        words += span + (words[span] == ' ');
    }
    return 0;
}

static bool find_rate(UnitKind kind, const Unit *unit, const Unit *per, double per_count, Scale *scale)
{
    scale->unit = unit_as(unit, UNIT_MONEY);
    per = unit_as(per, kind);
    if (!per || (unit && !scale->unit))
        return false;
    scale->ratio = (unit ? scale->unit->factor : 1) / (per->factor * per_count);
    return true;
}

bool find_scale(int measure, const Unit *unit, const Unit *per, double per_count, Scale *scale)
{
    *scale = (Scale){.ratio = 1, .is_stated = unit || per};
    if (!unit && !per)
        return true;
    if (measure & (COLUMN_DISTANCE_RATE | COLUMN_TIME_RATE))
        return find_rate(measure & COLUMN_TIME_RATE ? UNIT_TIME : UNIT_DISTANCE, unit, per, per_count, scale);
    if (per && !(measure & COLUMN_MONEY && per == unit_named("day") && per_count == 1))
        return false;
    if (!unit)
        return true;
    if (measure & COLUMN_LOAD) {
        scale->unit = unit;
        return unit_is_load(unit);
    }
    if (unit->kind == UNIT_CLOCK) {
        *scale = (Scale){.unit = measure & COLUMN_DURATION ? NULL : unit, .ratio = 1};
        return measure & (COLUMN_TIME | COLUMN_WINDOW) ||
               (measure & COLUMN_DURATION && unit != unit_named("hhmm"));
    }
    if (measure & (COLUMN_DURATION | COLUMN_TIME | COLUMN_WINDOW))
        scale->unit = unit_as(unit, UNIT_TIME);
    else if (measure & (COLUMN_DISTANCE | COLUMN_MONEY))
        scale->unit = unit_as(unit, measure & COLUMN_MONEY ? UNIT_MONEY : UNIT_DISTANCE);
    scale->ratio = scale->unit ? scale->unit->factor : 1;
    return scale->unit;
}

bool is_coordinate(const Column *column)
{
    return place_among("lon lat x y", column->name);
}
