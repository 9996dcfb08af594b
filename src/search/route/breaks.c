/* The orders in which a vehicle may take its breaks, as states. */
#include "search/route/breaks.h"

#include "search/route/nodes.h"

typedef struct StateFinder {
    const Vehicle *vehicle;
    BreakStates *states;
    BreakSet behind[MAX_BREAK_STATES];
} StateFinder;

static int add_state(StateFinder *finder, BreakSet behind, double floor, double rest)
{
    int index = finder->states->count++;
    finder->behind[index] = behind;
    finder->states->items[index] =
        (BreakState){floor, widened(break_deadline(finder->vehicle, behind)), rest, 0, 0};
    return index;
}

/* With `may_add` false it only leads to a state that is there already. */
static void take_break(StateFinder *finder, int from, int index, bool may_add)
{
    BreakStates *states = finder->states;
    const Break *pause = &finder->vehicle->breaks[index];
    const BreakState before = states->items[from];
    const BreakSet behind = finder->behind[from] | 1U << index;
    double floor = larger(before.floor, pause->window.open) + pause->duration;
    /* A route that starts once the break is over may be under way sooner than one that takes it. */
    if (floor > break_is_over_at(pause)) {
        floor = larger(before.floor, break_is_over_at(pause));
        states->exact = false;
    }
    int to = from + 1;
    while (to < states->count && (finder->behind[to] != behind || states->items[to].floor != floor))
        to++;
    if (to == states->count && !may_add) {
        states->exact = false;
        return;
    }
    if (to == states->count)
        add_state(finder, behind, floor, before.rest + pause->duration);
    states->items[from].later |= 1U << to;
    states->items[to].earlier |= 1U << from;
    /* Two breaks on one leg are not held against each other's windows. */
    states->exact &= before.ceiling + pause->duration <= states->items[to].ceiling;
}

void break_states_find(const Problem *problem, const Vehicle *vehicle, BreakStates *states)
{
    const double opening = vehicle_start_window(problem, vehicle).open;
    StateFinder finder = {.vehicle = vehicle, .states = states};
    states->count = 0;
    states->exact = true;
    add_state(&finder, breaks_never_due(vehicle, opening), opening, 0);
    int in_turn = 0; /* the last state of the order by closing time, for which room is always kept */
    for (int from = 0; from < states->count; from++) {
        const BreakSet behind = finder.behind[from];
        for (int i = next_break(behind); i < vehicle->break_count; i++) {
            if (behind >> i & 1 || !break_may_go_first(vehicle, behind, i))
                continue;
            bool goes_on_in_turn = from == in_turn && i == next_break(behind);
            int reserved = vehicle->break_count - __builtin_popcount(finder.behind[in_turn]);
            take_break(&finder, from, i, goes_on_in_turn || states->count + reserved < MAX_BREAK_STATES);
            if (goes_on_in_turn)
                in_turn = __builtin_ctz(states->items[from].later);
        }
    }
}
