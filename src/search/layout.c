/* Turns the routes and customers put into a part into its nodes. */
#include <string.h>

#include "search/atlas.h"
#include "search/move.h"
#include "search/rows.h"
#include "search/tour.h"

/* Rules that the nodes' own figures do not hold, and those that the scan can only bound. */
enum {
    ESTIMATED = FEATURE_SEVERAL_WINDOWS | FEATURE_BREAKS,
    MEASURED = ESTIMATED | FEATURE_DIMENSIONS | FEATURE_PICKUPS | FEATURE_MAX_DISTANCE | FEATURE_MAX_STOPS,
    KIND_BITS = 32,
};

static Node depot_node(const Problem *problem, int32_t depot, TimeWindow hours)
{
    Node node = {.slot = NONE,
                 .next = NONE,
                 .former_next = NONE,
                 .place = NONE,
                 .stop = RELOAD,
                 .open = hours.open,
                 .close = hours.close};
    if (depot != NONE) {
        node.place = problem->depots[depot].place;
        node.service = problem->depots[depot].service_time;
    }
    return node;
}

/* Several windows count as one, from the first opening to the last close. */
static Node customer_node(const Problem *problem, int32_t stop)
{
    const Customer *customer = &problem->customers[stop];
    return (Node){.slot = NONE,
                  .next = NONE,
                  .former_next = NONE,
                  .place = customer->place,
                  .open = customer->windows[0].open,
                  .close = customer->windows[customer->window_count - 1].close,
                  .service = customer->service_time,
                  .demand = customer->demand[0],
                  .stop = stop};
}

static Node stop_node(const Problem *problem, const Vehicle *vehicle, int32_t stop)
{
    return stop == RELOAD ? depot_node(problem, vehicle->depot, problem->depots[vehicle->depot].hours)
                          : customer_node(problem, stop);
}

static void lay_customer(Part *part, int32_t index, int32_t stop)
{
    const Survey *survey = part->survey;
    const Customer *customer = &part->problem->customers[stop];
    const Node node = part->nodes[index] = customer_node(part->problem, stop);
    Client *client = &part->clients[index];
    *client = (Client){.prize = customer->prize,
                       .rank = customer->optional ? NONE : customer->rank,
                       .absent_at = NONE,
                       .locked = is_locked(survey, stop),
                       .query = {.open = scan_time(part, node.open),
                                 .close = (float)smaller(scan_deadline(part->survey, node.close), FAR),
                                 .service = (float)node.service,
                                 .release = scan_time(part, customer->release_time)}};
    for (int32_t gauge = 0; gauge < survey->gauge_count; gauge++)
        client->query.amount[gauge] = (float)gauge_amount(survey->gauges[gauge], customer);
}

static double driving_time(const Problem *problem, int32_t from, int32_t to)
{
    return from == NONE || to == NONE ? 0 : travel_leg(&problem->travel, from, to).duration;
}

static void add_loads(const Survey *survey, int32_t stop, double *loads)
{
    for (int32_t gauge = 0; gauge < survey->gauge_count; gauge++)
        loads[gauge] += gauge_amount(survey->gauges[gauge], &survey->problem->customers[stop]);
}

/* The head of a cut slot is the stop before the cut, and can be left no sooner than it is now. */
static Node fold_beginning(const Part *part, Slot *slot, const Vehicle *vehicle)
{
    const Problem *problem = part->problem;
    Node head = depot_node(problem, vehicle->depot, vehicle_start_window(problem, vehicle));
    for (int32_t i = 0; i < slot->from; i++) {
        Node next = stop_node(problem, vehicle, slot->whole.stops[i]);
        next.open =
            larger(next.open, head.open + head.service + driving_time(problem, head.place, next.place));
        next.close = INFINITY;
        head = next;
        if (head.stop == RELOAD)
            memset(slot->load_before, 0, sizeof slot->load_before);
        else
            add_loads(part->survey, head.stop, slot->load_before);
    }
    head.demand = slot->load_before[0];
    head.stop = RELOAD;
    return head;
}

static Node fold_ending(const Part *part, Slot *slot, const Vehicle *vehicle)
{
    const Problem *problem = part->problem;
    Node tail = depot_node(problem, vehicle->end_depot, vehicle_end_window(problem, vehicle));
    for (int32_t i = slot->whole.stop_count - 1; i >= slot->to; i--) {
        Node last = stop_node(problem, vehicle, slot->whole.stops[i]);
        last.close =
            smaller(last.close, tail.close - last.service - driving_time(problem, last.place, tail.place));
        last.open = -INFINITY;
        tail = last;
        if (tail.stop == RELOAD)
            memset(slot->load_after, 0, sizeof slot->load_after);
        else
            add_loads(part->survey, tail.stop, slot->load_after);
    }
    tail.demand = slot->load_after[0];
    tail.service = 0;
    tail.stop = RELOAD;
    return tail;
}

static void grant_reloads(Part *part, int32_t spare_trips)
{
    int32_t first = part->customer_count + part->slot_count;
    int32_t share = part->slot_count > 0 ? (part->reload_room - part->reload_count) / part->slot_count : 0;
    for (int32_t i = 0; i < part->slot_count; i++) {
        Slot *slot = &part->slots[i];
        double allowed = part->problem->vehicles[slot->whole.vehicle].max_trips - 1;
        for (int32_t at = 0; at < slot->whole.stop_count; at++)
            allowed -= slot->whole.stops[at] == RELOAD;
        allowed = smaller(allowed, part->customer_count - slot->reload_count);
        int32_t more = (int32_t)larger(0, smaller(smaller(spare_trips, share), allowed));
        slot->first_reload = first;
        slot->reload_count += more;
        part->reload_count += more;
        first += slot->reload_count;
    }
}

static void lay_slot(Part *part, int32_t index)
{
    Slot *slot = &part->slots[index];
    const Vehicle *vehicle = &part->problem->vehicles[slot->whole.vehicle];
    size_t room =
        (size_t)part->customer_count + (size_t)smaller(part->reload_count, part->customer_count + 1) + 2;
    slot->nodes = part->tours + room * index;
    slot->saved = slot->nodes + room * part->slot_count;
    slot->kept = slot->saved + room * part->slot_count;
    slot->rates = objective_rates(part->problem, vehicle);
    slot->capacity = vehicle->capacity[0];
    slot->pinned = slot->whole_pinned > slot->from ? slot->whole_pinned - slot->from : 0;

    int32_t head = part->customer_count + index;
    int32_t tail = part->gaps.count + index;
    part->nodes[head] = fold_beginning(part, slot, vehicle);
    part->nodes[tail] = fold_ending(part, slot, vehicle);
    slot->opening = part->nodes[head].open;
    for (int32_t i = 0; i < slot->reload_count; i++)
        part->nodes[slot->first_reload + i] = stop_node(part->problem, vehicle, RELOAD);

    int32_t reload = slot->first_reload;
    slot->nodes[slot->count++] = head;
    for (int32_t i = slot->from; i < slot->to; i++) {
        int32_t stop = slot->whole.stops[i];

        slot->has_locks |= is_locked(part->survey, stop);
        slot->nodes[slot->count++] = stop == RELOAD ? reload++ : part->node_of[stop];
    }
    slot->nodes[slot->count++] = tail;
}

static void number_kinds(Part *part)
{
    int32_t kinds[MAX_SLOTS];
    int32_t count = 0;
    for (int32_t i = 0; i < part->slot_count; i++) {
        Slot *slot = &part->slots[i];
        kinds[count] = part->survey->kind_of[slot->whole.vehicle];
        slot->kind = 0;
        while (kinds[slot->kind] != kinds[count])
            slot->kind++;
        if (slot->kind < count)
            continue;
        count++;
        for (int32_t c = 0; c < part->customer_count && part->gaps.rules & SCAN_KINDS; c++)
            if (vehicle_may_serve(part->problem, slot->whole.vehicle, part->nodes[c].stop))
                part->clients[c].query.kinds |= 1U << slot->kind % KIND_BITS;
    }
    part->mixed = count > 1;
    part->kinds_overflow = count > KIND_BITS && part->gaps.rules & SCAN_KINDS;
}

static void number_ranks(Part *part)
{
    int32_t count = 0;
    for (int32_t c = 0; c < part->customer_count; c++)
        if (part->clients[c].rank != NONE)
            part->keyed[count++] = (Keyed){(float)part->clients[c].rank, c};
    sort_keyed(part->keyed, part->keyed_spare, count);
    part->rank_count = 0;
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || part->keyed[i].key != part->keyed[i - 1].key)
            part->missed[part->rank_count++] = 0;
        part->clients[part->keyed[i].item].rank = part->rank_count - 1;
    }
}

/* Numbers the customers so that each block is a neighbourhood. Whether they are those of the part before. */
static bool lay_customers(Part *part)
{
    int32_t count = 0;
    for (int32_t i = 0; i < part->slot_count; i++)
        for (int32_t at = part->slots[i].from; at < part->slots[i].to; at++)
            if (part->slots[i].whole.stops[at] != RELOAD)
                part->moved[count++] = part->slots[i].whole.stops[at];
    for (int32_t i = 0; i < part->absent_count; i++)
        part->moved[count++] = part->absent[i];
    bool same = count == part->roll_count;
    for (int32_t i = 0; i < count && same; i++)
        same = part->node_of[part->moved[i]] < count &&
               part->roll[part->node_of[part->moved[i]]] == part->moved[i];
    if (!same) {
        part->roll_count = count;
        memcpy(part->roll, part->moved, sizeof *part->roll * count);
        arrange_by_neighbourhood(part->survey->job, part->problem, part->roll, count, part->keyed,
                                 part->keyed_spare);
    }
    for (int32_t node = 0; node < count; node++) {
        part->node_of[part->roll[node]] = (int16_t)node;
        lay_customer(part, node, part->roll[node]);
    }
    number_ranks(part);
    return same;
}

static void lay_absent(Part *part)
{
    for (int32_t i = 0; i < part->absent_count; i++) {
        part->absent[i] = part->node_of[part->absent[i]];
        part->clients[part->absent[i]].absent_at = i;
        move_leave_out(part, part->absent[i]);
    }
}

static void choose_exactness(Part *part)
{
    const Survey *survey = part->survey;
    uint32_t rules = part->gaps.rules;
    part->estimated = survey->features & ESTIMATED || survey->has_forbidden_legs ||
                      survey->gauge_count == MAX_GAUGES || (rules & SCAN_RELEASE && rules & SCAN_DURATION);
    for (int32_t i = 0; i < part->slot_count; i++)
        part->estimated |= is_cut(&part->slots[i]) && rules & (SCAN_RELEASE | SCAN_DURATION);
    number_kinds(part);
    part->measured = part->estimated || survey->features & MEASURED;
}

void part_open(Part *part, int32_t spare_trips)
{
    grant_reloads(part, spare_trips);
    part->gaps.count = whole_blocks(part->customer_count + part->slot_count + part->reload_count);
    part->totals = (Totals){0};
    part->move = part->unkept_count = 0;
    for (int32_t node = 0; node < part->gaps.count; node++) {
        part->nodes[node].place = NONE;
        part->gaps.refund[node] = -FAR;
        part->gaps.next[node] = 0;
    }

    bool same_customers = lay_customers(part);
    lay_absent(part);
    for (int32_t i = 0; i < part->slot_count; i++)
        lay_slot(part, i);
    for (int32_t node = 0; node < part->gaps.count + part->slot_count; node++)
        part->places[node] = part->nodes[node].place;
    rows_reset(part, same_customers);
    choose_exactness(part);
    if (part->slot_count > 0) {
        const Vehicle *vehicle = &part->problem->vehicles[part->slots[0].whole.vehicle];
        for (int32_t c = 0; c < part->customer_count; c++)
            part->clients[c].remoteness = separation(&part->problem->travel, part->nodes[c].place,
                                                     part->problem->depots[vehicle->depot].place);
    }
    for (int32_t i = 0; i < part->slot_count; i++)
        tour_refresh(part, i);
    part_keep(part);
}
