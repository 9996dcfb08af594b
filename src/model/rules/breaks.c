/* Breaks with windows. */
#include "model/rules/breaks.h"

BreakSet breaks_never_due(const Vehicle *vehicle, double opening)
{
    BreakSet excused = 0;
    for (int i = 0; i < vehicle->break_count; i++) {
        double close = vehicle->breaks[i].window.close;
        excused |= (BreakSet)(close == INFINITY || exceeds(opening, close)) << i;
    }
    return excused;
}

BreakSet breaks_over_by(const Vehicle *vehicle, double start)
{
    BreakSet over = 0;
    for (int i = 0; i < vehicle->break_count; i++)
        over |= (BreakSet)!exceeds(break_is_over_at(&vehicle->breaks[i]), start) << i;
    return over;
}

bool break_may_go_first(const Vehicle *vehicle, BreakSet behind, int index)
{
    const Break *pause = &vehicle->breaks[index];
    for (int i = next_break(behind); i < index; i++) {
        const Break *sooner = &vehicle->breaks[i];
        bool can_stand_in = sooner->duration == pause->duration && sooner->window.open <= pause->window.open;
        if (!(behind >> i & 1) &&
            (can_stand_in || exceeds(pause->window.open + pause->duration, sooner->window.close)))
            return false;
    }
    return true;
}

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        note_feature(list, problem->vehicles[i].break_count > 0, FEATURE_BREAKS, "breaks");
}

static void identify(const Problem *problem, const Vehicle *vehicle, uint64_t *hash)
{
    (void)problem;
    for (int i = 0; i < vehicle->break_count; i++) {
        hash_figure(hash, vehicle->breaks[i].window.open);
        hash_figure(hash, vehicle->breaks[i].window.close);
        hash_figure(hash, vehicle->breaks[i].duration);
    }
}

/* The scheduler places them, and one that it cannot place in time is late like any other visit. */
const RuleFamily BREAK_RULES = {list_features, identify, NULL, NULL, NULL};
