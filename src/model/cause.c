/* Naming and ranking the causes. */
#include "model/cause.h"

#include <stddef.h>

const char *cause_reason(Cause cause)
{
    switch (cause) {
    case CAUSE_NO_VEHICLE:
    case CAUSE_HAS_LEFT:
    case CAUSE_FLEET:
        return "fleet";
    case CAUSE_TWO_VEHICLES:
        return "vehicle_id";
    case CAUSE_OWN_DEPOT:
        return "depot_id";
    case CAUSE_MAX_WORK:
        return "max_work";
    case CAUSE_SKILLS:
        return "skills";
    case CAUSE_DEMAND:
    case CAUSE_PICKUP:
        return "capacity";
    case CAUSE_NO_WAY_THERE:
    case CAUSE_NO_WAY_BACK:
    case CAUSE_NO_CHAIN:
        return "unreachable";
    case CAUSE_LATE_START:
    case CAUSE_LATE_ARRIVAL:
    case CAUSE_DEPOT_CLOSED:
    case CAUSE_SHIFT_OVER:
    case CAUSE_BREAK:
        return "time_window";
    case CAUSE_MAX_DURATION:
        return "max_duration";
    case CAUSE_MAX_DISTANCE:
        return "max_distance";
    case CAUSE_MAX_STOPS:
        return "max_stops";
    case CAUSE_PRIZE:
        return "prize";
    case CAUSE_NONE:
        break;
    }
    return NULL;
}

/* Causes of one stage are told apart by their figures alone. */
static Cause stage_of(Cause cause)
{
    if (cause == CAUSE_PICKUP)
        return CAUSE_DEMAND;
    return cause == CAUSE_SHIFT_OVER ? CAUSE_DEPOT_CLOSED : cause;
}

/* Loads miss by a share, since their dimensions have different units. */
static double miss(Diagnosis diagnosis)
{
    double excess = diagnosis.value - diagnosis.limit;
    return stage_of(diagnosis.cause) == CAUSE_DEMAND ? excess / diagnosis.value : excess;
}

bool comes_closer(Diagnosis a, Diagnosis b)
{
    return stage_of(a.cause) != stage_of(b.cause) ? a.cause > b.cause : miss(a) < miss(b);
}
