/* Each hint names the column that would state the rule, for a header and for a query alike. */
#include "pg/cells/sign_words.h"

#include "pg/cells/column.h"

const char *sign_reason(Sign sign)
{
    static const char *const reasons[SIGN_COUNT] = {[SIGN_CALLED_OFF] =
                                                        "it marks rows that are not to be planned",
                                                    [SIGN_PICKUP] = "it marks pickups",
                                                    [SIGN_DAYS] = "it has several days",
                                                    [SIGN_VEHICLE] = "it names vehicles",
                                                    [SIGN_RIDE_LIMIT] = "it limits the time on board",
                                                    [SIGN_TIME] = "it holds times",
                                                    [SIGN_DURATION] = "it holds durations",
                                                    [SIGN_LOAD] = "it holds loads",
                                                    [SIGN_DISTANCE] = "it holds distances",
                                                    [SIGN_UNIT] = "it holds units"};
    return reasons[sign];
}

/* NULL if the input has no column for it. */
static const char *column_for(Sign sign, SheetKind kind)
{
    bool is_fleet = kind == SHEET_VEHICLES;
    switch (sign) {
    case SIGN_VEHICLE:
        return "vehicle_id";
    case SIGN_TIME:
        return "tw_open, tw_close or time_window";
    case SIGN_DURATION:
        return is_fleet ? "max_duration with its unit, or give it in breaks"
               : kind == SHEET_CUSTOMERS || kind == SHEET_DEPOTS ? "service_time with its unit"
                                                                 : NULL;
    case SIGN_LOAD:
        return is_fleet                  ? "capacity with its unit"
               : kind == SHEET_CUSTOMERS ? "demand or pickup with its unit, and give a row's whole load"
                                         : NULL;
    default:
        return is_fleet ? "max_distance with its unit" : NULL;
    }
}

const char *sign_hint(Sign sign, SheetKind kind)
{
    switch (sign) {
    case SIGN_CALLED_OFF:
        return "Every row is planned. Select only those that should be.";
    case SIGN_PICKUP:
        return "A demand is brought from the depot. Give what is collected as pickup.";
    case SIGN_DAYS:
        return "All rows are planned for one day. Select that day's, or give the windows as timestamps.";
    case SIGN_RIDE_LIMIT:
        return "There is no such rule. Give the pickup a tw_open, and the delivery a tw_close that much "
               "later.";
    case SIGN_UNIT:
        return "Put the unit in each load's own cell, as in 1.2 t, or in its header.";
    default:
        if (sign == SIGN_LOAD && kind == SHEET_DEPOTS)
            return "Depots have no loads. If the rows are customers, name it demand or pickup with its unit.";
        return column_for(sign, kind)
                   ? psprintf("If it is a rule, name it %s. Otherwise leave it out.", column_for(sign, kind))
                   : "This input has no such rule. Leave the column out.";
    }
}

const char *unknown_unit_hint(const char *column, int flags)
{
    const char *unit = flags & COLUMN_LOAD       ? "kg"
                       : flags & COLUMN_DISTANCE ? "km"
                       : flags & COLUMN_DURATION ? "min"
                                                 : NULL;
    if (!unit)
        return psprintf("If the figures need no converting, name the column %s.", column);
    return psprintf(
        "Give the figures in a unit that is known, and name it in the header, as in \"%s (%s)\".%s", column,
        unit, flags & COLUMN_LOAD ? " For other things that are counted, give all loads as one array." : "");
}
