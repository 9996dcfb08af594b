/* A part's storage, what is put into it, and what comes out. */
#include "search/part.h"

#include <string.h>

static int32_t at_most(int64_t value, int32_t limit)
{
    return value < limit ? (int32_t)value : limit;
}

static void create_gaps(Gaps *gaps, const Survey *survey, int32_t room)
{
    float **arrays[] = {&gaps->rate,        &gaps->refund,       &gaps->departure, &gaps->due,
                        &gaps->range,       &gaps->trip_busy,    &gaps->trip_due,  &gaps->busy_before,
                        &gaps->busy_after,  &gaps->earliest_end, &gaps->longest,   &gaps->time_rate,
                        &gaps->latest_start};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        *arrays[i] = JOB_NEW(survey->job, float, room);
    for (int32_t gauge = 0; gauge < survey->gauge_count; gauge++)
        gaps->room[gauge] = JOB_NEW(survey->job, float, room);
    gaps->next = JOB_NEW(survey->job, int32_t, room);
    gaps->kind = JOB_NEW(survey->job, uint32_t, room);
    gaps->gauge_count = survey->gauge_count;
    gaps->pace = (float)(1 / survey->problem->travel.speed);
}

static uint32_t rule_if(bool present, ScanRule rule)
{
    return present ? (uint32_t)rule : 0;
}

static uint32_t scan_rules(const Survey *survey)
{
    uint32_t features = survey->features;
    const Travel *travel = &survey->problem->travel;
    bool duration = features & (FEATURE_MAX_DURATION | FEATURE_TIME_COST);
    bool timed = duration || features & FEATURE_WINDOWS;
    bool own = travel->kind == TRAVEL_MATRIX && travel->distances && travel->durations;
    return rule_if(timed, SCAN_WINDOWS) | rule_if(timed && own, SCAN_OWN_DURATIONS) |
           rule_if(duration, SCAN_DURATION) | rule_if(survey->gauge_count > 1, SCAN_GAUGES) |
           rule_if(timed && features & FEATURE_RELEASE_TIMES, SCAN_RELEASE) |
           rule_if(features & (FEATURE_SKILLS | FEATURE_OWN_VEHICLES), SCAN_KINDS) |
           rule_if(features & FEATURE_MAX_DISTANCE, SCAN_RANGE);
}

Part *part_create(const Survey *survey)
{
    Job *job = survey->job;
    const Problem *problem = survey->problem;
    Part *part = JOB_NEW(job, Part, 1);
    if (!part)
        return NULL;
    int32_t customers = at_most(problem->customer_count, MAX_PART);
    int32_t slots = at_most(customers + 2 * (int64_t)survey->kind_count, MAX_SLOTS);
    int32_t reloads =
        survey->features & FEATURE_TRIPS ? at_most((int64_t)customers * slots, MAX_PART + slots) : 0;
    int32_t nodes = customers + 2 * slots + reloads + 2 * BLOCK;
    int32_t tour = customers + at_most(reloads, customers + 1) + 2;
    uint32_t rules = scan_rules(survey);
    int32_t rows = (survey->symmetric ? 1 : 2) * (rules & SCAN_OWN_DURATIONS ? 2 : 1);
    *part = (Part){.survey = survey,
                   .problem = problem,
                   .customer_room = customers,
                   .slot_room = slots,
                   .reload_room = reloads,
                   .nodes = JOB_NEW(job, Node, nodes),
                   .clients = JOB_NEW(job, Client, customers),
                   .slots = JOB_NEW(job, Slot, slots),
                   .gaps = {.rules = rules},
                   .missed = JOB_NEW(job, int32_t, customers),
                   .missed_before = JOB_NEW(job, int32_t, customers),
                   .missed_kept = JOB_NEW(job, int32_t, customers),
                   .absent = JOB_NEW(job, int32_t, customers),
                   .touched = JOB_NEW(job, int32_t, slots),
                   .moved = JOB_NEW(job, int32_t, customers),
                   .pending = JOB_NEW(job, int32_t, customers),
                   .unkept = JOB_NEW(job, int32_t, slots),
                   .rows = JOB_NEW(job, float, (size_t)rows *customers *nodes),
                   .block_rows = JOB_NEW(job, int16_t, customers * (nodes / BLOCK)),
                   .known = JOB_NEW(job, Known, customers),
                   .places = JOB_NEW(job, int32_t, nodes),
                   .roll = JOB_NEW(job, int32_t, customers),
                   .node_of = JOB_NEW(job, int16_t, problem->customer_count),
                   .neighbour_rows = JOB_NEW(job, int16_t, customers * customers),
                   .tours = JOB_NEW(job, int32_t, 3 * slots * tour),
                   .outline = JOB_NEW(job, int32_t, 2 * problem->customer_count),
                   .stops = JOB_NEW(job, int32_t, 2 * problem->customer_count + tour),
                   .tour = JOB_NEW(job, int32_t, 2 * tour + 2),
                   .keyed = JOB_NEW(job, Keyed, customers + slots),
                   .keyed_spare = JOB_NEW(job, Keyed, customers + slots)};
    create_gaps(&part->gaps, survey, nodes);
    return job_aborted(job) ? NULL : part;
}

void part_clear(Part *part)
{
    part->customer_count = part->slot_count = part->reload_count = 0;
    part->absent_count = part->outline_count = 0;
}

/* The stops on the far side of a cut are customers, so that no trip there can be empty. */
static void cut_around(Slot *slot, int32_t customer)
{
    const Route route = slot->whole;
    int32_t centre = 0;
    while (route.stops[centre] != customer)
        centre++;
    slot->to = at_most(centre + MAX_PIECE / 2, route.stop_count);
    slot->from = centre > MAX_PIECE / 2 ? centre - MAX_PIECE / 2 : 0;
    slot->from -= slot->from > 0 && route.stops[slot->from - 1] == RELOAD;
    slot->to += slot->to < route.stop_count && route.stops[slot->to] == RELOAD;
}

bool part_add_route(Part *part, Route route, int32_t entry, int32_t pinned, int32_t around)
{
    if (part->slot_count == part->slot_room)
        return false;
    Slot slot = {.entry = entry, .whole = route, .to = route.stop_count, .whole_pinned = pinned};
    if (route.stop_count > MAX_PIECE)
        cut_around(&slot, around);
    for (int32_t i = slot.from; i < slot.to; i++)
        slot.reload_count += route.stops[i] == RELOAD;
    int32_t customers = slot.to - slot.from - slot.reload_count;
    if (part->customer_count + customers > part->customer_room ||
        part->reload_count + slot.reload_count > part->reload_room)
        return false;
    if (route.stop_count > 0)
        slot.whole.stops =
            memcpy(part->outline + part->outline_count, route.stops, sizeof *route.stops * route.stop_count);
    part->outline_count += route.stop_count;
    part->customer_count += customers;
    part->reload_count += slot.reload_count;
    part->slots[part->slot_count++] = slot;
    return true;
}

bool part_add_spare(Part *part, int32_t vehicle)
{
    return part_add_route(part, (Route){vehicle, 0, NULL}, NONE, 0, NONE);
}

bool part_add_absent(Part *part, int32_t customer)
{
    if (part->customer_count == part->customer_room)
        return false;
    part->customer_count++;
    part->absent[part->absent_count++] = customer;
    return true;
}

Route part_route(Part *part, const Slot *slot, const int32_t *nodes, int32_t count)
{
    int32_t length = 0;
    for (int32_t i = 0; i < slot->from; i++)
        part->stops[length++] = slot->whole.stops[i];
    for (int32_t i = 1; i < count - 1; i++)
        part->stops[length++] = part->nodes[nodes[i]].stop;
    for (int32_t i = slot->to; i < slot->whole.stop_count; i++)
        part->stops[length++] = slot->whole.stops[i];
    return (Route){slot->whole.vehicle, length, part->stops};
}
