#include "support/walks.h"

#include <string.h>

#include "runtime/array.h"

enum { MEMORY = 3 };

/* The headings that a vehicle has driven, the latest first; NONE before its start. */
typedef struct History {
    int32_t headings[MEMORY];
} History;

static const History NO_HISTORY = {{NONE, NONE, NONE}};

/* At a junction, with so many places behind. */
typedef struct Halt {
    int32_t served, junction;
    History history;
    double time;
    bool is_new;
} Halt;

/* Within an edge, on the latest heading of its history. */
typedef struct Drive {
    int32_t served;
    History history;
    double share, time;
    bool has_stopped; /* just here */
} Drive;

typedef struct Walker {
    Job *job;
    const Survey *survey;
    const TurnRules *rules;
    const int32_t *places;
    int32_t count;
    Halt *halts;
    int32_t halt_count, halt_room;
    double least;
} Walker;

static Snap snap_at(const Walker *walker, int32_t served)
{
    return walker->survey->snaps[walker->places[served]];
}

static int32_t junction_of(const Walker *walker, Snap snap)
{
    return snap.share > 0 && snap.share < 1
               ? NONE
               : (int32_t)walker->survey->map.edges[snap.edge].ends[snap.share > 0];
}

static bool is_bound_to_a_side(const Walker *walker, Snap snap)
{
    return walker->rules->curb != SIDE_NONE && snap.side != SIDE_NONE &&
           is_two_way(&walker->survey->map.edges[snap.edge]);
}

static bool may_stop(const Walker *walker, Snap snap, int32_t heading)
{
    const Side seen = heading % 2 == FORWARD ? snap.side : snap.side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT;
    return snap.edge == heading / 2 && junction_of(walker, snap) == NONE &&
           (!is_bound_to_a_side(walker, snap) || seen == walker->rules->curb);
}

static void arrive(Walker *walker, Halt halt)
{
    while (halt.served < walker->count && junction_of(walker, snap_at(walker, halt.served)) == halt.junction)
        halt.served++;
    if (halt.served == walker->count)
        walker->least = fmin(walker->least, halt.time);
    if (halt.time >= walker->least)
        return;
    for (int32_t i = 0; i < walker->halt_count; i++) {
        Halt *known = &walker->halts[i];
        if (known->served == halt.served && known->junction == halt.junction &&
            memcmp(&known->history, &halt.history, sizeof(History)) == 0) {
            *known = halt.time < known->time ? halt : *known;
            return;
        }
    }
    walker->halts =
        array_with_room(walker->job, walker->halts, walker->halt_count, &walker->halt_room, sizeof(Halt));
    walker->halts[walker->halt_count++] = halt;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than twice the places */
static void drive_on(Walker *walker, Drive drive)
{
    const int32_t heading = drive.history.headings[0];
    const RoadEdge *edge = &walker->survey->map.edges[heading / 2];
    const double duration = edge->legs[heading % 2].duration;
    if (isinf(duration) || isinf(drive.time))
        return;
    if (drive.served == walker->count) {
        walker->least = fmin(walker->least, drive.time);
        return;
    }
    const Snap next = snap_at(walker, drive.served);
    const double ahead = heading % 2 == FORWARD ? next.share - drive.share : drive.share - next.share;
    if (may_stop(walker, next, heading) && ahead >= 0)
        drive_on(walker,
                 (Drive){drive.served + 1, drive.history, next.share, drive.time + ahead * duration, true});
    if (may_stop(walker, next, heading) && ahead == 0 && drive.has_stopped)
        return; /* it does not move between stops at one point */
    if (drive.has_stopped && !is_bound_to_a_side(walker, snap_at(walker, drive.served - 1)))
        drive_on(walker, (Drive){drive.served,
                                 {{heading ^ 1, NONE, NONE}},
                                 drive.share,
                                 drive.time + walker->rules->u_turn_time,
                                 false});
    const double left = heading % 2 == FORWARD ? 1 - drive.share : drive.share;
    arrive(walker, (Halt){drive.served, (int32_t)edge->ends[1 - heading % 2], drive.history,
                          drive.time + left * duration, true});
}

static bool has_name(const RoadMap *map, int32_t heading, int32_t name)
{
    for (int32_t i = 0; i < map->named_count; i++)
        if (map->named[i].name == name && map->named[i].heading == heading)
            return true;
    return false;
}

static double time_to_turn(const Walker *walker, History history, int32_t heading)
{
    const TurnRules *rules = walker->rules;
    double time = history.headings[0] == (heading ^ 1) ? rules->u_turn_time : 0;
    for (const Restriction *rule = rules->restrictions; rule < rules->restrictions + rules->restriction_count;
         rule++) {
        bool holds = true;
        for (int32_t back = 0; back < rule->length && holds; back++)
            holds = has_name(&walker->survey->map, back == 0 ? heading : history.headings[back - 1],
                             rule->path[rule->length - 1 - back]);
        time += holds ? rule->cost : 0;
    }
    return time;
}

static void leave(Walker *walker, Halt halt)
{
    const RoadMap *map = &walker->survey->map;
    const int32_t *behind = halt.history.headings;
    for (int32_t heading = 0; heading < 2 * map->edge_count; heading++)
        if (map->edges[heading / 2].ends[heading % 2] == halt.junction)
            drive_on(walker, (Drive){halt.served,
                                     {{heading, behind[0], behind[1]}},
                                     heading % 2,
                                     halt.time + time_to_turn(walker, halt.history, heading),
                                     false});
}

double quickest_walk(Job *job, const Survey *survey, const TurnRules *rules, const int32_t *places,
                     int32_t count)
{
    Walker walker = {job, survey, rules, places, count, .least = INFINITY};
    const Snap start = snap_at(&walker, 0);
    if (junction_of(&walker, start) != NONE)
        arrive(&walker, (Halt){0, junction_of(&walker, start), NO_HISTORY, 0, true});
    for (int32_t heading = 2 * start.edge; heading < 2 * start.edge + 2; heading++)
        if (may_stop(&walker, start, heading))
            drive_on(&walker, (Drive){1, {{heading, NONE, NONE}}, start.share, 0, true});
    for (bool any_new = true; any_new;) {
        any_new = false;
        for (int32_t i = 0; i < walker.halt_count; i++) {
            if (!walker.halts[i].is_new)
                continue;
            walker.halts[i].is_new = false;
            any_new = true;
            leave(&walker, walker.halts[i]);
        }
    }
    job_free(job, walker.halts);
    return walker.least;
}
