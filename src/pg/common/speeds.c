/* A class is an id of any type, and is matched as ids are. */
#include "pg/common/speeds.h"

#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/cells/key.h"
#include "pg/values/key_search.h"

static const double HUGE_FACTOR = 8; /* a van beside a walker is below it, and a speed in km/h hardly ever */

double cell_speed_factor(const Input *input, int column, Doubt *huge)
{
    const double factor = cell_figure(input, column, ALLOW_NEGATIVE | ALLOW_NO_THOUSANDS);
    if (factor < 1 / MAX_SPEED_FACTOR || factor > MAX_SPEED_FACTOR)
        reject(ERRCODE_INVALID_PARAMETER_VALUE, origin_of(input, column),
               factor <= 0 ? "is 0 or less" : "is out of range",
               psprintf("It is %s.", cell_quoted(input, column)),
               psprintf("Give a number from %g to %g, such as 0.5 for half the speed.", 1 / MAX_SPEED_FACTOR,
                        MAX_SPEED_FACTOR));
    if (factor >= HUGE_FACTOR)
        warn_of_cell(huge, input, column, "looks like a percentage or a speed, but is taken as a factor",
                     "1 is the usual speed, and 0.8 is 80% of it.");
    return factor;
}

TrafficClasses *begin_classes(TrafficClasses *classes, const Input *input, int column)
{
    if (!classes && input_has(input, column))
        ereport(WARNING, errmsg("column traffic_class of %s is ignored without options.traffic", input->name),
                errhint("Give the classes' speeds as options.traffic, or leave the column out."));
    if (classes && !input_has(input, column))
        classes->has_legs[NO_CLASS] = true;
    return input_has(input, column) ? classes : NULL;
}

void reject_class_count(Origin origin)
{
    reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin, "is one class too many",
           psprintf("A call may have %d.", MAX_CLASSES), "Give roads that slow down alike one class.");
}

static int32 unlisted_index(TrafficClasses *classes, const Input *input, int column, Key name)
{
    for (int32 i = 0; i < classes->unlisted.count; i++)
        if (key_compare(key_at(&classes->unlisted, i), name) == 0)
            return i;
    if (class_count(classes) > MAX_CLASSES)
        reject_class_count(origin_of(input, column));
    note_doubt(&classes->first_unlisted, input, column);
    *(Key *)rows_append(input->call, &classes->unlisted) = key_keep(input->call, name);
    return classes->unlisted.count - 1;
}

uint8 cell_class(TrafficClasses *classes, const Input *input, int column)
{
    const Key name = cell_key(input, column);
    int32 number = NO_CLASS;
    if (name.kind != KEY_MISSING) {
        const int32 listed = find_key(&classes->listed, name);
        number = 1 + (listed != NONE ? listed
                                     : classes->listed.count + unlisted_index(classes, input, column, name));
    }
    classes->has_legs[number] = true;
    return (uint8)number;
}

void order_classes(const TrafficClasses *classes, uint8 numbers[1 + MAX_CLASSES])
{
    const int32 first = 1 + classes->listed.count;
    for (int32 i = 0; i < class_count(classes); i++) {
        numbers[i] = (uint8)Min(i, first);
        for (int32 other = 0; i >= first && other < classes->unlisted.count; other++)
            numbers[i] +=
                key_compare(key_at(&classes->unlisted, other), key_at(&classes->unlisted, i - first)) < 0;
    }
}
