/* Naming and ranking the causes. */
#include "model/diagnosis.h"

const char *cause_reason(Cause cause)
{
    static const char *const reasons[] = {
        [CAUSE_NO_VEHICLE] = "fleet",
        [CAUSE_SKILLS] = "skills",
        [CAUSE_DEMAND] = "capacity",
        [CAUSE_PICKUP] = "capacity",
        [CAUSE_NO_WAY_THERE] = "unreachable",
        [CAUSE_NO_WAY_BACK] = "unreachable",
        [CAUSE_LATE_START] = "time_window",
        [CAUSE_LATE_ARRIVAL] = "time_window",
        [CAUSE_DEPOT_CLOSED] = "time_window",
        [CAUSE_SHIFT_OVER] = "time_window",
        [CAUSE_BREAK] = "time_window",
        [CAUSE_MAX_DURATION] = "max_duration",
        [CAUSE_MAX_DISTANCE] = "max_distance",
        [CAUSE_NO_CHAIN] = "unreachable",
        [CAUSE_FLEET] = "fleet",
        [CAUSE_PRIZE] = "prize",
    };
    return reasons[cause];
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
