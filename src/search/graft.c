/* Walks each stretch once as if it were on the other route, then prices every pair of lengths. */
#include "search/graft.h"

#include "search/rows.h"
#include "search/tune.h"

enum { MAX_LENGTHS = 16 }; /* the first so many, and then the whole rest of the route */

/* A stretch of one length, as it arrives on the other route and as it leaves a hole in its own. */
typedef struct Cutting {
    int32_t length;
    int32_t last;  /* on the other route, once it is there */
    int32_t after; /* the node that follows the hole */
    const float *distances, *durations; /* from `last`; NULL if that is a depot */
    double departure, load, price, latest;
} Cutting;

static Leg leg_between(Part *part, int32_t from, int32_t to)
{
    int32_t place = part->places[to];
    if (!is_customer(part, from) && !is_customer(part, to))
        return place == NONE ? (Leg){0, 0} : travel_leg(&part->problem->travel, part->places[from], place);
    bool outward = is_customer(part, from);
    const Query *query = part_query(part, outward ? from : to);
    double distance = outward ? query->distance_out[to] : query->distance_in[from];
    if (part->gaps.rules & SCAN_OWN_DURATIONS)
        return (Leg){distance, outward ? query->duration_out[to] : query->duration_in[from]};
    return (Leg){distance, distance * part->gaps.pace};
}

/* The stretches that follow `before` on its route, each moved to follow `host`. Returns their number. */
static int32_t take_cuttings(Part *part, int32_t before, int32_t host, Cutting *cuttings)
{
    const Node *nodes = part->nodes;
    const bool timed = part->gaps.rules & SCAN_WINDOWS;
    const double time_weight = part->weights[STRAIN_TIME];
    const double old_rate = part->gaps.rate[before];
    const double new_rate = part->gaps.rate[host];
    const int32_t rest = part->slots[nodes[before].slot].count - 2 - nodes[before].position;
    Cutting cutting = {.last = host, .departure = timed ? nodes[host].departure : 0};
    int32_t count = 0;
    for (int32_t at = before;; at = nodes[at].next) {
        const Node *node = &nodes[at];
        const Node *next = &nodes[node->next];
        cutting.after = node->next;
        cutting.latest = timed ? next->latest : INFINITY;
        cutting.price -= old_rate * node->leg.distance;
        if (count < MAX_LENGTHS || cutting.length == rest) {
            Cutting *kept = &cuttings[count++];
            *kept = cutting;
            if (timed)
                kept->price -= time_weight * (node->lateness - nodes[before].lateness + larger(node->departure + node->leg.duration - next->latest, 0));
            if (is_customer(part, kept->last)) {
                const Query *query = part_query(part, kept->last);
                kept->distances = query->distance_out;
                kept->durations = query->duration_out;
            }
        }
        if (cutting.length++ == rest)
            return count;
        Leg leg = at == before ? leg_between(part, host, node->next) : node->leg;
        double start = larger(cutting.departure + leg.duration, next->open);
        cutting.price += new_rate * leg.distance + (timed ? time_weight * larger(start - next->close, 0) : 0);
        cutting.departure = smaller(start, next->close) + next->service;
        cutting.load += next->demand;
        cutting.last = node->next;
    }
}

/* From the end of one cutting to what follows the hole of the other. */
static inline double price_joint(Part *part, const Cutting *arrived, const Cutting *left, double rate, double pace)
{
    Leg leg = arrived->distances ? (Leg){arrived->distances[left->after], arrived->durations[left->after] * pace}
                                 : leg_between(part, arrived->last, left->after);
    return rate * leg.distance + part->weights[STRAIN_TIME] * larger(arrived->departure + leg.duration - left->latest, 0);
}

static double spare_load(const Part *part, const Slot *slot)
{
    return slot->reload_count > 0 ? MAX_FIGURE : smaller(slot->capacity, MAX_FIGURE) - part->nodes[slot->nodes[slot->count - 1]].load;
}

void consider_grafts(Part *part, int32_t first, int32_t second, Graft *best)
{
    const Node *a = &part->nodes[first];
    const Slot *slots[2] = {&part->slots[a->slot], &part->slots[part->nodes[second].slot]};
    int32_t before = slots[1]->nodes[part->nodes[second].position - 1];
    const Node *b = &part->nodes[before];
    Cutting from_a[MAX_LENGTHS + 1];
    Cutting from_b[MAX_LENGTHS + 1];
    int32_t count_a = take_cuttings(part, first, before, from_a);
    int32_t count_b = take_cuttings(part, before, first, from_b);

    const double pace = part->gaps.rules & SCAN_OWN_DURATIONS ? 1 : part->gaps.pace;
    const double rates[2] = {part->gaps.rate[first], part->gaps.rate[before]};
    const double spare[2] = {spare_load(part, slots[0]), spare_load(part, slots[1])};
    const double load_weight = part->weights[STRAIN_LOAD] * part->survey->load_scale[0] * TUNE(GLOAD, 1);
    const double overload = larger(-spare[0], 0) + larger(-spare[1], 0);
    for (int32_t j = 1; j < count_b; j++) {
        /* Moving one or two customers is the work of ruin and recreate. */
        for (int32_t i = j < TUNE(GMIN, 5) ? (int32_t)TUNE(GMIN, 5) - j : 0; i < count_a; i++) {
            double shift = from_b[j].load - from_a[i].load;
            double price = from_a[i].price + from_b[j].price +
                           load_weight * (larger(shift - spare[0], 0) + larger(-shift - spare[1], 0) - overload);
            if (price >= best->price)
                continue;
            price += price_joint(part, &from_b[j], &from_a[i], rates[0], pace) + price_joint(part, &from_a[i], &from_b[j], rates[1], pace);
            if (price < best->price && (a->position > 0 || b->position > 0 || i + j < count_a + count_b - 2))
                *best = (Graft){{a->slot, b->slot}, {a->position, b->position}, {from_a[i].length, from_b[j].length}, price};
        }
    }
}
