/* Asks the scan for a place, has the model confirm it where it must, and considers a new trip. */
#include "search/insert.h"

#include <string.h>

#include "search/move.h"
#include "search/rows.h"
#include "search/tour.h"

static const double BLINK = 0.01; /* how often a cheapest place is overlooked */
static const double TINY_BLINK = 0.15;

enum {
    MAX_TRIES = 8,   /* places measured for one customer, unless the search is exhaustive */
    NEAR_BLOCKS = 5, /* that a nearsighted scan reads, besides those with depots */
};

/* The customer goes after `gap`, with a reload before or after it or neither. */
typedef enum Shape { SHAPE_PLAIN, SHAPE_RELOAD_FIRST, SHAPE_RELOAD_LAST } Shape;

typedef struct Choice {
    int32_t gap;
    Shape shape;
    double cost;
} Choice;

/* Gaps hidden from the scan for a moment. */
typedef struct Closures {
    int32_t count;
    int16_t gaps[MAX_NODES];
    float refunds[MAX_NODES];
} Closures;

static void close_gap(Part *part, Closures *closures, int32_t gap)
{
    closures->gaps[closures->count] = (int16_t)gap;
    closures->refunds[closures->count++] = part->gaps.refund[gap];
    part->gaps.refund[gap] = -FAR;
}

static void reopen_gaps(Part *part, Closures *closures)
{
    for (int32_t i = 0; i < closures->count; i++)
        part->gaps.refund[closures->gaps[i]] = closures->refunds[i];
    closures->count = 0;
}

static const Query *weighted_query(Part *part, int32_t customer)
{
    const Survey *survey = part->survey;
    Query *query = part_query(part, customer);
    int32_t blocks = part->gaps.count / BLOCK;
    int32_t far = part->customer_count / BLOCK - NEAR_BLOCKS;
    query->block_count = part->nearsighted && far > 0 ? blocks - far : blocks;
    query->time_weight = part->strict ? FAR : (float)part->weights[STRAIN_TIME];
    query->range_weight = part->strict ? FAR : (float)(part->weights[STRAIN_OTHER] / part->typical_leg);
    for (int32_t i = 0; i < survey->gauge_count; i++) {
        Gauge gauge = survey->gauges[i];
        double scale = gauge.kind == GAUGE_STOPS ? 1 : survey->load_scale[gauge.dimension];
        query->amount_weight[i] =
            part->strict ? FAR : (float)smaller(part->weights[STRAIN_LOAD] * scale, FAR);
    }
    return query;
}

static int32_t free_reload(const Part *part, const Slot *slot)
{
    for (int32_t node = slot->first_reload; node < slot->first_reload + slot->reload_count; node++)
        if (part->nodes[node].slot == NONE)
            return node;
    return NONE;
}

/* `nodes` may be the slot's own. Returns their new number. */
static int32_t splice(const Part *part, const Slot *slot, int32_t customer, Choice choice, int32_t *nodes)
{
    int32_t at = part->nodes[choice.gap].position + 1;
    int32_t added = choice.shape == SHAPE_PLAIN ? 1 : 2;
    memmove(nodes + at + added, slot->nodes + at, sizeof *nodes * (slot->count - at));
    if (nodes != slot->nodes)
        memcpy(nodes, slot->nodes, sizeof *nodes * at);
    nodes[at + (choice.shape == SHAPE_RELOAD_FIRST)] = customer;
    if (choice.shape != SHAPE_PLAIN)
        nodes[at + (choice.shape == SHAPE_RELOAD_LAST)] = free_reload(part, slot);
    return slot->count + added;
}

/* Measures a choice, and makes it the best if it is. */
static void weigh(Part *part, int32_t customer, Choice choice, Choice *best)
{
    const Slot *slot = &part->slots[part->nodes[choice.gap].slot];
    int32_t count = splice(part, slot, customer, choice, part->tour);
    Tally tally = tour_measure(part, slot, part->tour, count);
    Tally now =
        part->measured || !is_cut(slot) ? slot->tally : tour_measure(part, slot, slot->nodes, slot->count);
    if (part->strict && is_strained(&tally))
        return;
    choice.cost = (tally.value - now.value) * part->distance_scale +
                  (is_empty(slot) ? part->opening_charge : 0) + penalty_of(part, &tally) -
                  penalty_of(part, &now);
    if (choice.cost < best->cost)
        *best = choice;
}

static void close_slot(Part *part, Closures *closures, const Slot *slot)
{
    for (int32_t i = 0; i < slot->count - 1; i++)
        if (part->gaps.refund[slot->nodes[i]] > -FAR)
            close_gap(part, closures, slot->nodes[i]);
}

static Choice find_gap(Part *part, int32_t customer, double ceiling, Care care)
{
    const Query *query = weighted_query(part, customer);
    Choice best = {NONE, SHAPE_PLAIN, ceiling};
    Closures closures;
    closures.count = 0;
    for (int32_t i = 0; i < part->slot_count && part->kinds_overflow; i++)
        if (!may_take(part, &part->slots[i], customer))
            close_slot(part, &closures, &part->slots[i]);
    const Slot *disappointed = NULL;
    for (int tries = 0; tries < MAX_TRIES || (care == CARE_EXHAUSTIVE && best.gap == NONE); tries++) {
        Found found = part->survey->scan(&part->gaps, query, (float)best.cost);
        if (found.gap == NONE || (tries > 0 && part->measured && is_overdue(part)))
            break;
        Choice choice = {found.gap, SHAPE_PLAIN, found.cost};
        const Slot *slot = &part->slots[part->nodes[found.gap].slot];
        if (care == CARE_BLINK && chance(part, is_tiny(part) ? TINY_BLINK : BLINK)) {
            close_gap(part, &closures, found.gap);
            continue;
        }
        /* Measuring a cut route takes as long as the whole of it, so there the caller looks afterwards. */
        if (!part->estimated && (care == CARE_BLINK || is_cut(slot))) {
            best = choice;
            break;
        }
        weigh(part, customer, choice, &best);
        if (best.gap != NONE && best.cost <= found.cost + 1e-3 * fabsf(found.cost))
            break;
        /* A route that is dearer than it looks, twice running, would use up every try. */
        if (slot == disappointed && care != CARE_EXHAUSTIVE && tries >= MAX_TRIES / 4)
            close_slot(part, &closures, slot);
        else
            close_gap(part, &closures, found.gap);
        disappointed = slot;
    }
    reopen_gaps(part, &closures);
    return best;
}

/* A rough price for a trip to the customer alone, next to the depot node at either end of the gap. */
static double estimate_trip(Part *part, const Query *query, int32_t gap, int32_t reload, Shape shape)
{
    const Gaps *gaps = &part->gaps;
    const Node *node = &part->nodes[gap];
    double there = query->distance_in[reload];
    double back = query->distance_out[shape == SHAPE_RELOAD_LAST ? reload : node->next];
    double cost = (there + back) * gaps->rate[gap];
    if (shape == SHAPE_RELOAD_FIRST) /* the route may end away from its depot */
        cost += (part_query(part, gap)->distance_out[reload] - node->leg.distance) * gaps->rate[gap];
    if (!(gaps->rules & SCAN_WINDOWS))
        return cost;
    bool own = gaps->rules & SCAN_OWN_DURATIONS;
    double start = gaps->departure[gap] + (shape == SHAPE_RELOAD_FIRST ? node->leg.duration : 0);
    start = larger(larger(start, query->release) + (own ? query->duration_in[reload] : there * gaps->pace),
                   query->open);
    double end = start + query->service + (own ? query->duration_out[reload] : back * gaps->pace);
    end += shape == SHAPE_RELOAD_LAST ? node->leg.duration : 0;
    return cost +
           part->weights[STRAIN_TIME] * (larger(start - query->close, 0) + larger(end - gaps->due[gap], 0));
}

static bool allows_shape(const Part *part, int32_t gap, Shape shape)
{
    const Node *node = &part->nodes[gap];
    const Slot *slot = &part->slots[node->slot];
    return node->position >= slot->pinned &&
           is_customer(part, shape == SHAPE_RELOAD_FIRST ? gap : node->next);
}

static void weigh_every_trip(Part *part, int32_t customer, Care care, Choice *best)
{
    for (int32_t index = 0; index < part->slot_count; index++) {
        const Slot *slot = &part->slots[index];
        if (free_reload(part, slot) == NONE || !may_take(part, slot, customer))
            continue;
        for (int32_t i = 0; i < slot->count - 1 && !is_overdue(part); i++) {
            bool at_depot = !is_customer(part, slot->nodes[i]) || !is_customer(part, slot->nodes[i + 1]);
            for (Shape shape = SHAPE_RELOAD_FIRST; shape <= SHAPE_RELOAD_LAST && (at_depot || is_tiny(part));
                 shape++)
                if (allows_shape(part, slot->nodes[i], shape) &&
                    !(care == CARE_BLINK && chance(part, TINY_BLINK)))
                    weigh(part, customer, (Choice){slot->nodes[i], shape, 0}, best);
        }
    }
}

/* A trip of its own, or one that splits a trip where the customer would otherwise go. */
static void consider_trips(Part *part, int32_t customer, Choice *best)
{
    const Query *query = &part->clients[customer].query;
    const Choice plain = *best;
    Choice hope = {NONE, SHAPE_PLAIN, best->cost};
    for (int32_t index = 0; index < part->slot_count; index++) {
        const Slot *slot = &part->slots[index];
        int32_t head = slot->nodes[0];
        if (slot->count == 2 ||
            (!is_cut(slot) && (query->distance_in[head] + query->distance_out[slot->nodes[slot->count - 1]]) *
                                      part->gaps.rate[head] >=
                                  hope.cost))
            continue;
        int32_t reload = free_reload(part, slot);
        if (reload == NONE || !may_take(part, slot, customer))
            continue;
        for (int32_t i = slot->pinned; i < slot->count - 1; i++) {
            Choice choice = {slot->nodes[i], i == slot->count - 2 ? SHAPE_RELOAD_FIRST : SHAPE_RELOAD_LAST,
                             0};
            if ((choice.shape == SHAPE_RELOAD_LAST && is_customer(part, choice.gap)) ||
                !allows_shape(part, choice.gap, choice.shape))
                continue;
            choice.cost = estimate_trip(part, query, choice.gap, reload, choice.shape);
            choice.cost *= 1 + 0.01 * random_unit(&part->random); /* ties are the rule */
            if (choice.cost < hope.cost)
                hope = choice;
        }
    }
    if (hope.gap != NONE)
        weigh(part, customer, hope, best);
    if (plain.gap == NONE || free_reload(part, &part->slots[part->nodes[plain.gap].slot]) == NONE)
        return;
    bool overloads = false;
    for (int32_t gauge = 0; gauge < part->gaps.gauge_count; gauge++)
        overloads |= query->amount[gauge] > part->gaps.room[gauge][plain.gap];
    for (Shape shape = SHAPE_RELOAD_FIRST; shape <= SHAPE_RELOAD_LAST; shape++)
        if ((overloads || part->estimated) && allows_shape(part, plain.gap, shape))
            weigh(part, customer, (Choice){plain.gap, shape, 0}, best);
}

static void place(Part *part, int32_t customer, Choice choice)
{
    const Node *gap = &part->nodes[choice.gap];
    Slot *slot = move_touch(part, gap->slot);
    slot->count = splice(part, slot, customer, choice, slot->nodes);
    if (choice.shape == SHAPE_PLAIN)
        tour_refresh_at(part, gap->slot, gap->position + 1);
    else
        tour_refresh(part, gap->slot);
}

bool insert_customer(Part *part, int32_t customer, double ceiling, Care care)
{
    Choice best = find_gap(part, customer, smaller(ceiling, ANY_COST), care);
    if (part->reload_count > 0 && (care == CARE_EXHAUSTIVE || (is_tiny(part) && chance(part, 0.3))))
        weigh_every_trip(part, customer, care, &best);
    else if (part->reload_count > 0)
        consider_trips(part, customer, &best);
    if (best.gap == NONE)
        return false;
    place(part, customer, best);
    return true;
}

void insert_alone(Part *part, int32_t customer, int32_t slot)
{
    place(part, customer, (Choice){part->slots[slot].nodes[0], SHAPE_PLAIN, 0});
}
