/* Works out a slot's legs, times and loads, and publishes them to the scan. */
#include "search/tour.h"

#include "model/check.h"

/* What a forbidden leg or a barred customer weighs, in typical legs of excess distance. */
static const double BREACH = 10;

static Tally tally_measure(const Part *part, const RouteMeasure *measure)
{
    Tally tally = {.value = measure->value};
    tally.excess[STRAIN_TIME] = measure->times.lateness + measure->excess_duration;
    tally.excess[STRAIN_LOAD] = measure->excess_stops;
    for (int32_t dimension = 0; dimension < part->problem->dimensions; dimension++)
        tally.excess[STRAIN_LOAD] += measure->excess_load[dimension] * part->survey->load_scale[dimension];
    tally.excess[STRAIN_OTHER] =
        measure->excess_distance / part->typical_leg +
        BREACH * (measure->times.forbidden_legs + measure->barred_stops + measure->excess_trips);
    return tally;
}

Tally tour_measure(Part *part, const Slot *slot, const int32_t *nodes, int32_t count)
{
    RouteMeasure measure;
    route_measure(part->problem, part_route(part, slot, nodes, count), &measure);
    return tally_measure(part, &measure);
}

static void link_node(Part *part, int32_t index, int32_t next, const Slot *owner)
{
    Node *node = &part->nodes[index];
    int32_t place = part->nodes[next].place;
    Leg leg = node->former_leg;
    if (next != node->former_next)
        leg = place == NONE || is_empty(owner) ? (Leg){0, 0}
                                               : travel_leg(&part->problem->travel, node->place, place);
    if (node->linked_in != (int16_t)part->move) {
        node->linked_in = (int16_t)part->move;
        node->former_next = node->next;
        node->former_leg = node->forbidden ? (Leg){INFINITY, INFINITY} : node->leg;
    }
    node->next = part->gaps.next[index] = next;
    node->forbidden = leg.distance == INFINITY;
    node->leg = node->forbidden ? (Leg){0, 0} : leg;
}

/* Even where distance is free it steers the scan a little, away from forbidden legs above all. */
static double scan_rate(const Part *part, const Slot *slot)
{
    return slot->rates.distance > 0 ? slot->rates.distance * part->distance_scale : part->token_rate;
}

/* Those from `first` to `last` may have a new successor, and all from `first` on a new position. */
static void link_nodes(Part *part, int32_t index, int32_t first, int32_t last)
{
    Slot *slot = &part->slots[index];
    const int32_t *order = slot->nodes;
    Node *nodes = part->nodes;
    const double rate = scan_rate(part, slot);
    double distance = 0;
    for (int32_t i = first; i <= last; i++) {
        Node *node = &nodes[order[i]];
        if (node->next != order[i + 1])
            link_node(part, order[i], order[i + 1], slot);
        node->slot = index;
        distance += node->leg.distance;
        part->gaps.rate[order[i]] = (float)rate;
        part->gaps.refund[order[i]] = (float)(rate * node->leg.distance);
    }
    slot->distance += distance;
    double load = first > 0 ? nodes[order[first - 1]].load : 0;
    for (int32_t i = first, count = slot->count; i < count; i++) {
        nodes[order[i]].position = i;
        nodes[order[i]].load = load += nodes[order[i]].demand;
    }
}

/* A trip is loaded once all its goods are released. */
static void apply_releases(Part *part, const Slot *slot)
{
    const Problem *problem = part->problem;
    double opening = problem->depots[problem->vehicles[slot->whole.vehicle].depot].hours.open;
    double release = -INFINITY;
    for (int32_t i = slot->count - 2; i >= 0; i--) {
        Node *node = &part->nodes[slot->nodes[i]];
        if (node->stop != RELOAD) {
            release = larger(release, problem->customers[node->stop].release_time);
            continue;
        }
        node->open = larger(release, i == 0 ? slot->opening : opening);
        release = -INFINITY;
    }
}

/* Departures from `first` on, and latest arrivals from `last` back. Returns the lateness. */
static double time_nodes(Part *part, const Slot *slot, int32_t first, int32_t last)
{
    Node *nodes = part->nodes;
    const int32_t *order = slot->nodes;
    const int32_t count = slot->count;
    float *departures = part->gaps.departure;
    float *dues = part->gaps.due;
    const Survey clock = {.time_origin = part->survey->time_origin, .time_margin = part->survey->time_margin};
    const Node *before = &nodes[order[first > 0 ? first - 1 : 0]];
    double arrival = first > 0 ? before->departure + before->leg.duration : -INFINITY;
    double lateness = first > 0 ? before->lateness : 0;
    for (int32_t i = first; i < count; i++) {
        Node *node = &nodes[order[i]];
        double start = larger(arrival, node->open);
        double timely = smaller(start, node->close);
        node->lateness = lateness += start - timely;
        node->departure = timely + node->service;
        arrival = timely + (node->service + node->leg.duration);
        departures[order[i]] = (float)(node->departure - clock.time_origin);
    }

    double latest = last + 1 < count ? nodes[order[last + 1]].latest : INFINITY;
    for (int32_t i = last; i >= 0; i--) {
        Node *node = &nodes[order[i]];
        dues[order[i]] = scan_deadline(&clock, latest);
        latest = smaller(larger(latest - (node->service + node->leg.duration), node->open), node->close);
        node->latest = latest;
    }
    if (lateness == 0)
        return 0;
    /* Lateness that is there already is not the fault of the next insertion. */
    for (int32_t i = 0; i < count - 1; i++) {
        const Node *node = &nodes[order[i]];
        dues[order[i]] =
            scan_deadline(&clock, larger(nodes[node->next].latest, node->departure + node->leg.duration));
    }
    double end = nodes[order[count - 1]].departure;
    return exceeds(end + lateness, end) ? lateness : 0;
}

/* After one insertion into a route that was on time, as far as the change reaches. False if it is now late.
 */
static bool retime_around(Part *part, const Slot *slot, int32_t position)
{
    Node *nodes = part->nodes;
    const int32_t *order = slot->nodes;
    const Survey clock = {.time_origin = part->survey->time_origin, .time_margin = part->survey->time_margin};
    const Node *before = &nodes[order[position - 1]];
    double arrival = before->departure + before->leg.duration;
    for (int32_t i = position, count = slot->count; i < count; i++) {
        Node *node = &nodes[order[i]];
        if (arrival > node->close)
            return false;
        double departure = larger(arrival, node->open) + node->service;
        if (departure == node->departure && i > position)
            break;
        node->departure = departure;
        part->gaps.departure[order[i]] = (float)(departure - clock.time_origin);
        arrival = departure + node->leg.duration;
    }
    nodes[order[position]].lateness = 0;
    double latest = nodes[order[position + 1]].latest;
    for (int32_t i = position; i >= 0; i--) {
        Node *node = &nodes[order[i]];
        part->gaps.due[order[i]] = scan_deadline(&clock, latest);
        latest = smaller(latest - (node->service + node->leg.duration), node->close);
        if (latest == node->latest && i < position)
            break;
        node->latest = latest;
    }
    return true;
}

static void publish_releases(Part *part, const Slot *slot)
{
    double busy = 0;
    float due = 0;
    for (int32_t i = 0; i < slot->count - 1; i++) {
        const Node *node = &part->nodes[slot->nodes[i]];
        if (node->stop == RELOAD) {
            busy = 0;
            due = scan_deadline(part->survey, larger(node->latest, node->departure - node->service));
        }
        busy += node->service;
        part->gaps.trip_busy[slot->nodes[i]] = (float)busy;
        part->gaps.trip_due[slot->nodes[i]] = due;
        busy += node->leg.duration;
    }
}

typedef struct Span {
    double busy, latest_start, earliest_end, duration;
} Span;

static Span span_of(const Part *part, const Slot *slot)
{
    Span span = {.latest_start = INFINITY};
    for (int32_t i = 0; i < slot->count; i++) {
        const Node *node = &part->nodes[slot->nodes[i]];
        span.latest_start = smaller(span.latest_start, node->close - span.busy);
        span.busy += node->service + node->leg.duration;
        span.earliest_end = node->departure;
    }
    span.duration = larger(span.busy, span.earliest_end - span.latest_start);
    return span;
}

static void publish_span(Part *part, const Slot *slot, Span span, double slack)
{
    const Gaps *gaps = &part->gaps;
    float end = scan_time(part, span.earliest_end);
    float start = scan_time(part, span.latest_start);
    double longest = is_empty(slot) ? slack : span.duration + larger(slack, 0);
    float limit = scan_limit(longest, longest + fabsf(end));
    float refund = is_empty(slot) ? 0 : (float)(slot->rates.time * span.duration);
    double busy = 0;
    for (int32_t i = 0; i < slot->count - 1; i++) {
        int32_t at = slot->nodes[i];
        busy += part->nodes[at].service;
        gaps->busy_before[at] = (float)busy;
        busy += part->nodes[at].leg.duration;
        gaps->busy_after[at] = (float)(span.busy - busy);
        gaps->earliest_end[at] = end;
        gaps->latest_start[at] = start;
        gaps->longest[at] = limit;
        gaps->time_rate[at] = (float)slot->rates.time;
        gaps->refund[at] += refund;
    }
}

static void fill_gaps(float *values, const int32_t *nodes, int32_t count, float value)
{
    for (int32_t i = 0; i < count; i++)
        values[nodes[i]] = value;
}

static float room_under(double limit, double used)
{
    return scan_limit(larger(limit - used, 0), limit);
}

/* Publishes the first gauge as if nothing were picked up, and returns the excess. */
static double publish_loads(Part *part, const Slot *slot)
{
    double excess = 0;
    double unloaded = 0;
    for (int32_t first = 0, end = slot->reload_count > 0 ? 1 : slot->count - 1; end < slot->count; end++) {
        if (is_customer(part, slot->nodes[end]))
            continue;
        double load = part->nodes[slot->nodes[end]].load - unloaded;
        fill_gaps(part->gaps.room[0], slot->nodes + first, end - first, room_under(slot->capacity, load));
        excess += excess_over(load, slot->capacity);
        unloaded += load;
        first = end;
    }
    return excess * part->survey->load_scale[0];
}

/* A delivery is on board up to its gap, and a pickup from its gap on. The trip has nodes [first, end). */
static void publish_trip_gauge(Part *part, const Slot *slot, int32_t index, int32_t first, int32_t end)
{
    const Gauge gauge = part->survey->gauges[index];
    const Customer *customers = part->problem->customers;
    double capacity = part->problem->vehicles[slot->whole.vehicle].capacity[gauge.dimension];
    double load =
        (first == 0 ? slot->load_before[index] : 0) + (end == slot->count - 1 ? slot->load_after[index] : 0);
    for (int32_t i = first + 1; i < end; i++)
        load += gauge_amount(gauge, &customers[part->nodes[slot->nodes[i]].stop]);
    double peak = load;
    int32_t step = gauge.kind == GAUGE_DEMAND ? 1 : -1;
    for (int32_t i = step > 0 ? first : end - 1; i >= first && i < end; i += step) {
        part->gaps.room[index][slot->nodes[i]] = room_under(capacity, peak);
        int32_t stop = part->nodes[slot->nodes[i + (step > 0)]].stop;
        if (stop == RELOAD)
            break;
        load += step * (customers[stop].pickup[gauge.dimension] - customers[stop].demand[gauge.dimension]);
        peak = larger(peak, load);
    }
}

static void publish_gauges(Part *part, const Slot *slot)
{
    for (int32_t index = 0; index < part->survey->gauge_count; index++) {
        bool counts_stops = part->survey->gauges[index].kind == GAUGE_STOPS;
        int32_t stops = 0;
        for (int32_t first = 0, end = 1; end < slot->count; end++) {
            if (is_customer(part, slot->nodes[end])) {
                stops++;
            } else if (!counts_stops) {
                publish_trip_gauge(part, slot, index, first, end);
                first = end;
            }
        }
        if (counts_stops)
            fill_gaps(part->gaps.room[index], slot->nodes, slot->count - 1,
                      room_under(part->problem->vehicles[slot->whole.vehicle].max_stops, stops));
    }
}

static void publish_rare_rules(Part *part, const Slot *slot, double distance)
{
    const Gaps *gaps = &part->gaps;
    double range = part->problem->vehicles[slot->whole.vehicle].max_distance;
    if (gaps->rules & SCAN_GAUGES)
        publish_gauges(part, slot);
    if (gaps->rules & SCAN_RELEASE)
        publish_releases(part, slot);
    for (int32_t i = 0; i < slot->count - 1 && gaps->rules & SCAN_KINDS; i++)
        gaps->kind[slot->nodes[i]] = 1U << slot->kind % 32;
    for (int32_t i = 0; i < slot->count - 1 && gaps->rules & SCAN_RANGE; i++)
        gaps->range[slot->nodes[i]] =
            scan_limit(larger(range - distance, 0) + part->nodes[slot->nodes[i]].leg.distance, range);
    for (int32_t i = 0; i < slot->count - 1 && part->survey->has_forbidden_legs; i++)
        if (part->nodes[slot->nodes[i]].forbidden)
            gaps->refund[slot->nodes[i]] += (float)(scan_rate(part, slot) * forbidden_distance(part));
}

static void settle(Part *part, Slot *slot, Tally tally)
{
    Totals *totals = &part->totals;
    totals->tally.value += tally.value - slot->tally.value;
    for (int strain = 0; strain < STRAIN_COUNT; strain++) {
        if (tally.excess[strain] == slot->tally.excess[strain])
            continue;
        totals->strained[strain] += (tally.excess[strain] > 0) - (slot->tally.excess[strain] > 0);
        totals->tally.excess[strain] += tally.excess[strain] - slot->tally.excess[strain];
        if (totals->strained[strain] == 0)
            totals->tally.excess[strain] = 0;
    }
    totals->used += !is_empty(slot) - slot->used;
    slot->used = !is_empty(slot);
    slot->tally = tally;
}

static void refresh(Part *part, int32_t index, int32_t first, int32_t last)
{
    Slot *slot = &part->slots[index];
    const uint32_t rules = part->gaps.rules;
    double distance = slot->distance;
    double duration = 0;
    Tally tally = {.value = slot->rates.fixed + slot->rates.distance * distance};
    tally.excess[STRAIN_LOAD] = publish_loads(part, slot);
    if (rules & SCAN_RELEASE)
        apply_releases(part, slot);
    if (rules & SCAN_WINDOWS && !(first > 0 && slot->tally.excess[STRAIN_TIME] == 0 && slot->count > 3 &&
                                  retime_around(part, slot, first)))
        tally.excess[STRAIN_TIME] = time_nodes(part, slot, first, last);

    const Vehicle *vehicle = &part->problem->vehicles[slot->whole.vehicle];
    Span span = {0};
    if (rules & SCAN_DURATION) {
        span = span_of(part, slot);
        duration = span.duration;
        tally.value += slot->rates.time * duration;
        tally.excess[STRAIN_TIME] +=
            excess_over(span.earliest_end, span.earliest_end - duration + vehicle->max_duration);
    }
    if (is_empty(slot)) {
        tally = (Tally){0};
        duration = 0;
        part->gaps.refund[slot->nodes[0]] =
            slot->shut ? -FAR : (float)-(slot->rates.fixed + part->opening_charge);
    } else if (part->measured) {
        RouteMeasure measure;
        route_measure(part->problem, part_route(part, slot, slot->nodes, slot->count), &measure);
        tally = tally_measure(part, &measure);
        distance = measure.times.distance;
        duration = is_cut(slot) ? measure.times.end - measure.times.start : duration;
    }
    if (rules & SCAN_DURATION)
        publish_span(part, slot, span, vehicle->max_duration - duration);
    if (part->measured || rules & (SCAN_KINDS | SCAN_RELEASE))
        publish_rare_rules(part, slot, distance);
    fill_gaps(part->gaps.refund, slot->nodes, slot->pinned < slot->count ? slot->pinned : slot->count - 1,
              -FAR);
    settle(part, slot, tally);
}

void tour_refresh(Part *part, int32_t index)
{
    Slot *slot = &part->slots[index];
    slot->distance = 0;
    link_nodes(part, index, 0, slot->count - 2);
    refresh(part, index, 0, slot->count - 1);
}

void tour_refresh_at(Part *part, int32_t index, int32_t position)
{
    Slot *slot = &part->slots[index];
    if (part->gaps.rules & (SCAN_RELEASE | SCAN_DURATION) || part->survey->has_forbidden_legs) {
        tour_refresh(part, index);
        return;
    }
    slot->distance -= part->nodes[slot->nodes[position - 1]].leg.distance;
    link_nodes(part, index, position - 1, position);
    refresh(part, index, position, position);
}
