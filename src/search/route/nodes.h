/* The customers and depots of a sub-problem, and the legs between them. Customers come first. */
#ifndef CVRPTW_SEARCH_ROUTE_NODES_H
#define CVRPTW_SEARCH_ROUTE_NODES_H

#include "model/problem.h"
#include "runtime/job.h"
#include "runtime/sort.h"

/* Nodes beyond `count` that stand for the far stops of a long route while those are summed up. */
enum { SCRATCH_NODES = 64 };

/* Several windows count here as one, from the first opening to the last close. */
typedef struct NodeTimes {
    double open, close, service, release; /* `service` is with the setup */
} NodeTimes;

typedef struct SoftClose {
    double time, rate;
} SoftClose;

/* As in Customer. */
typedef struct Ties {
    double change_cost;
    int32_t usual_vehicle;
    bool on_board;
} Ties;

typedef struct Node {
    int32_t stop;  /* the customer, or RELOAD for a depot */
    int32_t place; /* NONE at the end of an open route */
    int32_t window_count;
    bool locked;   /* no ruin removes it */
    bool tethered; /* locked only since its partner is, or lies outside the sub-problem */
    bool needs_loading;
    int8_t pairs_change; /* 1 for a pickup, -1 for a delivery */
    const TimeWindow *windows;
} Node;

/* The legs between one node and all. `driving` is in proportion to the driving time. */
typedef struct LegRow {
    const double *distance_in, *distance_out, *driving_in, *driving_out;
} LegRow;

/* How legs are held. */
typedef struct LegForm {
    const Problem *problem;
    bool symmetric, own_durations, has_ways;
    double forbidden; /* the distance of a leg that does not exist: longer than any route may be */
} LegForm;

typedef struct Nodes {
    int32_t count, customer_count;
    int32_t room; /* with the scratch nodes */
    Node *items;
    NodeTimes *times;
    double *demands,
        *pickups;      /* [dimension * room + node]; a pair's freight is a pickup and a negative one */
    int16_t *partners; /* NONE too if it lies outside */
    double *addresses, *setups; /* a depot's address is no customer's */
    SoftClose *soft_closes;
    int32_t *held_ways; /* as `rows`: the only one that its legs count with, or NONE; NULL without ways */
    Ties *ties;

    /* Worked out when first needed. */
    LegForm form;
    LegRow *rows; /* [profile * room + node] */
    const int16_t **neighbours;
    double *row_storage;
    int16_t *neighbour_storage;
    Keyed *keyed;
} Nodes;

/* False if the job failed. */
bool nodes_init(Nodes *nodes, Job *job, LegForm form, int32_t room, int32_t dimensions);
/* After the nodes' places have changed. */
void nodes_forget_legs(Nodes *nodes);

Leg nodes_measure_leg(const Nodes *nodes, int32_t profile, int32_t from, int32_t to);
void nodes_fill_row(Nodes *nodes, int32_t profile, int32_t node);
void nodes_sort_neighbours(Nodes *nodes, int32_t customer);

static inline bool is_customer(const Nodes *nodes, int64_t node)
{
    return nodes->items[node].stop >= 0;
}

/* The one that stands for a customer and its partner: the pickup. */
static inline int32_t lead_node(const Nodes *nodes, int32_t customer)
{
    return nodes->items[customer].pairs_change < 0 && nodes->partners[customer] != NONE
               ? nodes->partners[customer]
               : customer;
}

/* It may be unfilled. */
static inline LegRow *row_of(const Nodes *nodes, int32_t profile, int64_t node)
{
    return &nodes->rows[profile * nodes->room + node];
}

static inline const LegRow *legs_of(Nodes *nodes, int32_t profile, int32_t node)
{
    const LegRow *row = row_of(nodes, profile, node);
    if (!row->distance_in)
        nodes_fill_row(nodes, profile, node);
    return row;
}

/* Its duration is a `driving` figure, as in LegRow. */
static inline Leg leg_between(const Nodes *nodes, int32_t profile, int64_t from, int64_t to)
{
    const LegRow *row = row_of(nodes, profile, from);
    if (!row->distance_in || to >= nodes->count)
        return nodes_measure_leg(nodes, profile, (int32_t)from, (int32_t)to);
    return (Leg){row->distance_out[to], row->driving_out[to]};
}

/* Every customer, itself first and then the nearest. */
static inline const int16_t *neighbours_of(Nodes *nodes, int32_t customer)
{
    if (!nodes->neighbours[customer])
        nodes_sort_neighbours(nodes, customer);
    return nodes->neighbours[customer];
}

/* A limit as the search holds it: wide enough for the rounding of sums, and within what the checker forgives.
 */
static inline double widened(double limit)
{
    return limit + 0.4 * tolerance_at(limit);
}

#endif
