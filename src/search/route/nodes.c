/* Rows of legs, and lists of neighbours. */
#include "search/route/nodes.h"

#include <string.h>

#include "model/ways.h"

static size_t rows_for_a_node(LegForm form)
{
    return (form.symmetric ? 1 : 2) * (form.own_durations ? 2 : 1);
}

static size_t profiles_in(LegForm form)
{
    return 1 + (size_t)form.problem->further_profiles;
}

bool nodes_init(Nodes *nodes, Job *job, LegForm form, int32_t room, int32_t dimensions)
{
    size_t cells = (size_t)room * room;
    room += SCRATCH_NODES;
    *nodes = (Nodes){.room = room,
                     .items = JOB_NEW(job, Node, room),
                     .times = JOB_NEW(job, NodeTimes, room),
                     .demands = JOB_NEW(job, double, room *dimensions),
                     .pickups = JOB_NEW(job, double, room *dimensions),
                     .partners = JOB_NEW(job, int16_t, room),
                     .addresses = JOB_NEW(job, double, room),
                     .setups = JOB_NEW(job, double, room),
                     .soft_closes = JOB_NEW(job, SoftClose, room),
                     .held_ways = form.has_ways ? JOB_NEW(job, int32_t, profiles_in(form) * room) : NULL,
                     .ties = JOB_NEW(job, Ties, room),
                     .form = form,
                     .rows = JOB_NEW(job, LegRow, profiles_in(form) * room),
                     .neighbours = JOB_NEW(job, const int16_t *, room),
                     .row_storage = JOB_NEW(job, double, profiles_in(form) * rows_for_a_node(form) * cells),
                     .neighbour_storage = JOB_NEW(job, int16_t, cells),
                     .keyed = JOB_NEW(job, Keyed, 2 * room)};
    return !job_aborted(job);
}

void nodes_forget_legs(Nodes *nodes)
{
    memset(nodes->rows, 0, sizeof *nodes->rows * profiles_in(nodes->form) * nodes->room);
    memset(nodes->neighbours, 0, sizeof *nodes->neighbours * nodes->room);
}

static inline Leg leg_in_form(const LegForm *form, const Travel *travel, int32_t from, int32_t to)
{
    if (from == NONE || to == NONE)
        return (Leg){0, 0};
    Leg leg = travel_leg(travel, from, to);
    if (leg.distance == INFINITY)
        leg = (Leg){form->forbidden, 0};
    return (Leg){leg.distance, form->own_durations ? leg.duration : leg.distance};
}

/* Two ways that do not join count as free, since the scheduler will find others. */
static Leg held_leg(const Nodes *nodes, int32_t profile, int32_t from, int32_t to)
{
    const LegForm *form = &nodes->form;
    const Travel *travel = profile_travel(form->problem, profile);
    const int32_t *held = nodes->held_ways + profile * nodes->room;
    const int32_t from_place = nodes->items[from].place;
    const int32_t to_place = nodes->items[to].place;
    if (from_place == NONE || to_place == NONE)
        return (Leg){0, 0};
    const Leg leg =
        quickest_leg(travel->ways, (Passing){from_place, held[from]}, (Passing){to_place, held[to]});
    if (leg.distance == INFINITY || (held[from] == NONE && held[to] == NONE))
        return leg_in_form(form, travel, from_place, to_place);
    return (Leg){leg.distance, form->own_durations ? leg.duration : leg.distance};
}

Leg nodes_measure_leg(const Nodes *nodes, int32_t profile, int32_t from, int32_t to)
{
    const Travel *travel = profile_travel(nodes->form.problem, profile);
    if (travel->ways)
        return held_leg(nodes, profile, from, to);
    return leg_in_form(&nodes->form, travel, nodes->items[from].place, nodes->items[to].place);
}

/* From a matrix that has distances, and the durations too where they count. */
static void copy_customers_legs(const Nodes *nodes, const Travel *travel, int32_t place, bool inward,
                                double *distance, double *driving)
{
    const size_t first = (size_t)place * (inward ? 1 : (size_t)travel->place_count);
    const size_t stride = inward ? (size_t)travel->place_count : 1;
    const double *distances = travel->distances + first;
    const Node *items = nodes->items;
    const int32_t count = nodes->customer_count;
    const double forbidden = nodes->form.forbidden;
    for (int32_t other = 0; other < count; other++) {
        const double figure = distances[stride * (size_t)items[other].place];
        distance[other] = figure < INFINITY ? figure : forbidden;
    }
    for (int32_t other = 0; nodes->form.own_durations && other < count; other++) {
        const size_t cell = stride * (size_t)items[other].place;
        driving[other] = distances[cell] < INFINITY ? travel->durations[first + cell] : 0;
    }
}

static void fill_one_way(const Nodes *nodes, int32_t profile, int32_t node, bool inward, double *distance,
                         double *driving)
{
    const LegForm form = nodes->form;
    const Travel travel = *profile_travel(form.problem, profile);
    const Node *items = nodes->items;
    const int32_t place = items[node].place;
    int32_t other = 0;
    /* A short search of a large problem spends much of its time here. */
    if (travel.kind == TRAVEL_PLANE && !form.own_durations && place != NONE)
        for (const Position here = travel.positions[place]; other < nodes->customer_count; other++)
            distance[other] = position_gap(here, travel.positions[items[other].place]);
    if (travel.kind == TRAVEL_MATRIX && !travel.ways && place != NONE && travel.distances &&
        (travel.durations || !form.own_durations)) {
        copy_customers_legs(nodes, &travel, place, inward, distance, driving);
        other = nodes->customer_count;
    }
    for (const int32_t count = nodes->count; other < count; other++) {
        Leg leg = travel.ways ? held_leg(nodes, profile, inward ? other : node, inward ? node : other)
                  : inward    ? leg_in_form(&form, &travel, items[other].place, place)
                              : leg_in_form(&form, &travel, place, items[other].place);
        distance[other] = leg.distance;
        if (form.own_durations)
            driving[other] = leg.duration;
    }
}

void nodes_fill_row(Nodes *nodes, int32_t profile, int32_t node)
{
    const size_t count = (size_t)nodes->count;
    const size_t to_driving = nodes->form.own_durations ? count : 0;
    double *out = nodes->row_storage + rows_for_a_node(nodes->form) * count * (profile * count + node);
    double *in = nodes->form.symmetric ? out : out + count + to_driving;
    fill_one_way(nodes, profile, node, false, out, out + to_driving);
    if (in != out)
        fill_one_way(nodes, profile, node, true, in, in + to_driving);
    *row_of(nodes, profile, node) = (LegRow){in, out, in + to_driving, out + to_driving};
}

/* To within a percent, which halves the work of sorting. */
static float roughly(double distance)
{
    float figure = (float)smaller(distance, 1e30);
    uint32_t bits;
    memcpy(&bits, &figure, sizeof bits);
    bits &= 0xffff0000;
    memcpy(&figure, &bits, sizeof bits);
    return figure;
}

void nodes_sort_neighbours(Nodes *nodes, int32_t customer)
{
    const int32_t count = nodes->customer_count;
    const LegRow *legs = legs_of(nodes, 0, customer);
    Keyed *keyed = nodes->keyed;
    for (int32_t other = 0; other < count; other++)
        keyed[other] = (Keyed){roughly(smaller(legs->distance_in[other], legs->distance_out[other])), other};
    for (int32_t profile = 1; profile <= nodes->form.problem->further_profiles; profile++) {
        legs = legs_of(nodes, profile, customer);
        for (int32_t other = 0; other < count; other++)
            keyed[other].key = fminf(keyed[other].key,
                                     roughly(smaller(legs->distance_in[other], legs->distance_out[other])));
    }
    keyed[customer] = (Keyed){keyed[0].key, 0};
    keyed[0] = (Keyed){0, customer};
    sort_keyed(keyed, keyed + count, count);
    int16_t *neighbours = nodes->neighbour_storage + (size_t)customer * count;
    for (int32_t i = 0; i < count; i++)
        neighbours[i] = (int16_t)keyed[i].item;
    nodes->neighbours[customer] = neighbours;
}
