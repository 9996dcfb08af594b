/*
 * A part is a few hundred neighbouring customers with their routes, copied out of a draft so that one thread
 * can work on them in its own cache. It may break rules at a price; only states that break none are kept.
 *
 * Nodes are numbered: customers, the head of each slot, reloads, padding, then the tail of each slot.
 */
#ifndef CVRPTW_SEARCH_PART_H
#define CVRPTW_SEARCH_PART_H

#include "runtime/random.h"
#include "runtime/sort.h"
#include "search/survey.h"

enum {
    MAX_PART = 1200,  /* customers */
    MAX_SLOTS = 400,  /* routes and spare vehicles */
    MAX_NODES = 4096, /* more than its customers, slots and reloads come to */
    MAX_PIECE = 300,  /* of a longer route, a part takes only so many stops */
};

/* The ways to break rules, each with a price of its own. */
typedef enum Strain { STRAIN_TIME, STRAIN_LOAD, STRAIN_OTHER, STRAIN_COUNT } Strain;

typedef struct Node {
    int32_t slot; /* NONE if on no route */
    int32_t position;
    int32_t next;  /* where `leg` leads */
    int32_t place; /* NONE at the end of an open route */
    Leg leg;
    double open, close, service, demand;
    double departure, lateness, load; /* on leaving; the last two are sums from the head */
    double latest;                    /* the last arrival that makes nothing later than it is */
    int32_t former_next;              /* and its leg, which an undo will want back */
    Leg former_leg;
    int32_t stop;      /* the customer, or RELOAD */
    int16_t linked_in; /* the move, roughly */
    bool forbidden;    /* `leg` is, and counts as one of no length */
} Node;

/* What a part knows of a customer besides its node. */
typedef struct Client {
    Query query; /* its rows are NULL until first needed */
    double prize;
    float remoteness;  /* from the depot */
    int32_t rank;      /* among the part's; NONE if optional */
    int32_t absent_at; /* in Part.absent, or NONE; a move leaves it as it was until committed */
    int64_t moved_in;  /* the last move that had it off a route */
    int64_t absences;
    bool locked;
} Client;

typedef enum Known { KNOWN_NOTHING, KNOWN_LEGS, KNOWN_NEIGHBOURS } Known;

typedef struct Tally {
    double value;
    double excess[STRAIN_COUNT];
} Tally;

/* A vehicle, with or without a route. */
typedef struct Slot {
    int32_t *nodes; /* head, stops, tail */
    int32_t count;
    int32_t pinned; /* stops that nothing may come before */
    bool shut;      /* it is empty and must stay so */
    bool unkept;    /* it differs from `kept` */
    bool used;      /* as Totals counts it */
    bool has_locks;
    Tally tally;
    double distance;
    Rates rates;
    double capacity; /* in the first dimension */
    double opening;  /* of the head, before any release time */
    int32_t kind;    /* among the part's */
    int32_t first_reload, reload_count;
    int64_t touched_in, ruined_in;

    int32_t *saved, saved_count; /* as the move found it */
    bool saved_shut;
    int32_t *kept, kept_count; /* 0 while it is as it came */

    /* Where it came from. Stops [from, to) are in the part; if those are not all, the slot is cut. */
    int32_t entry; /* in the draft; NONE for a spare */
    Route whole;
    int32_t from, to, whole_pinned;
    double load_before[MAX_GAUGES], load_after[MAX_GAUGES]; /* outside a cut, on the trips that it cuts */
} Slot;

typedef struct Totals {
    Tally tally;
    double forgone;
    int32_t strained[STRAIN_COUNT]; /* slots */
    int32_t used;
} Totals;

typedef struct Part {
    const Survey *survey;
    const Problem *problem;
    Random random;
    int32_t customer_count, slot_count, reload_count;
    int32_t customer_room, slot_room, reload_room;
    int32_t stride; /* of a row: every node */
    Node *nodes;
    Client *clients;
    Slot *slots;
    Gaps gaps;

    bool measured;       /* some rule is beyond the nodes' figures, so routes are measured by the model */
    bool estimated;      /* the scan is only a bound, so places are measured before they are taken */
    bool kinds_overflow; /* the scan has too few bits to tell its vehicles apart */
    bool mixed;          /* it has more than one kind of vehicle */
    bool nearsighted;    /* insertions look only at near blocks */
    bool strict;         /* insertions may break no rule */
    double weights[STRAIN_COUNT], base_weights[STRAIN_COUNT];
    double deadline; /* by job_seconds */
    double typical_leg;
    double token_rate;                     /* for a unit of distance where distance is free */
    double distance_scale, opening_charge; /* how the scan sees objectives that count routes */

    double value_outside;
    int32_t routes_outside;

    Totals totals, totals_before;
    int32_t rank_count;
    int32_t *missed, *missed_before, *missed_kept; /* required customers on no route, for each rank */
    int32_t *absent, absent_count;

    /* The move under way. */
    int64_t move;
    int32_t *touched, touched_count; /* slots */
    int32_t *moved, moved_count;     /* customers that it has had off a route */
    int32_t *pending, pending_count; /* customers to put back */

    int32_t *unkept, unkept_count; /* slots */

    /* Storage. */
    float *rows;
    int16_t *block_rows, *neighbour_rows;
    Known *known;
    int32_t *places;           /* of the nodes */
    int32_t *roll, roll_count; /* the customers by node, which outlasts part_clear */
    int16_t *node_of;          /* for each customer of the problem that is in the part */
    int32_t *tours, *outline, outline_count;
    int32_t *stops; /* scratch: a whole route */
    int32_t *tour;  /* scratch: a slot's nodes */
    Keyed *keyed, *keyed_spare;
} Part;

/* NULL if the job failed. */
Part *part_create(const Survey *survey);

/* Filling a part. Each is false, and adds nothing, if there is no room. */
void part_clear(Part *part);
bool part_add_route(Part *part, Route route, int32_t entry, int32_t pinned, int32_t around);
bool part_add_spare(Part *part, int32_t vehicle);
bool part_add_absent(Part *part, int32_t customer);

/* Makes a filled part ready for moves. Each slot may gain so many trips. */
void part_open(Part *part, int32_t spare_trips);

/* The whole route that a slot would have with these nodes. Valid until the next call. */
Route part_route(Part *part, const Slot *slot, const int32_t *nodes, int32_t count);

static inline int32_t whole_blocks(int32_t count)
{
    return (count + BLOCK - 1) / BLOCK * BLOCK;
}

/* So few customers that odd moves are worth trying, and each to its end. */
static inline bool is_tiny(const Part *part)
{
    return part->customer_count <= 12;
}

static inline bool is_overdue(const Part *part)
{
    return job_aborted(part->survey->job) || job_seconds(part->survey->job) >= part->deadline;
}

static inline bool chance(Part *part, double probability)
{
    return random_unit(&part->random) < probability;
}

static inline bool is_customer(const Part *part, int32_t node)
{
    return node < part->customer_count;
}

static inline bool is_cut(const Slot *slot)
{
    return slot->from > 0 || slot->to < slot->whole.stop_count;
}

static inline bool is_empty(const Slot *slot)
{
    return slot->count == 2 && !is_cut(slot);
}

static inline bool may_take(const Part *part, const Slot *slot, int32_t customer)
{
    return !(part->gaps.rules & SCAN_KINDS) ||
           vehicle_may_serve(part->problem, slot->whole.vehicle, part->nodes[customer].stop);
}

static inline bool is_strained(const Tally *tally)
{
    return tally->excess[STRAIN_TIME] + tally->excess[STRAIN_LOAD] + tally->excess[STRAIN_OTHER] > 0;
}

static inline bool part_is_valid(const Part *part)
{
    const int32_t *strained = part->totals.strained;
    return strained[STRAIN_TIME] + strained[STRAIN_LOAD] + strained[STRAIN_OTHER] == 0;
}

static inline double penalty_of(const Part *part, const Tally *tally)
{
    return part->weights[STRAIN_TIME] * tally->excess[STRAIN_TIME] +
           part->weights[STRAIN_LOAD] * tally->excess[STRAIN_LOAD] +
           part->weights[STRAIN_OTHER] * tally->excess[STRAIN_OTHER];
}

/* The objective's last measure with penalties, up to a constant. */
static inline double part_cost(const Part *part)
{
    const Totals *totals = &part->totals;
    double value = totals->tally.value;
    if (part->problem->objective == OBJECTIVE_PRODUCT)
        value = (value + part->value_outside) * (totals->used + part->routes_outside);
    return value + totals->forgone + penalty_of(part, &totals->tally);
}

/* Negative if fewer required customers are missed now than in `other`, rank by rank. */
static inline int compare_missed(const Part *part, const int32_t *other)
{
    for (int32_t rank = 0; rank < part->rank_count; rank++)
        if (part->missed[rank] != other[rank])
            return part->missed[rank] - other[rank];
    return 0;
}

/* A time as the scan holds it. */
static inline float scan_time(const Part *part, double time)
{
    return (float)larger(-FAR, smaller(time - part->survey->time_origin, FAR));
}

/* A limit as the scan holds it: a little wide, so that rounding never hides an exact fit. */
static inline float scan_limit(double limit, double magnitude)
{
    return (float)smaller(limit + 4e-7 * magnitude + 1e-9, FAR);
}

static inline float scan_deadline(const Survey *survey, double time)
{
    return (float)((time - survey->time_origin) * (1 + 4e-7) + survey->time_margin);
}

/* How long the scan takes a forbidden leg to be. */
static inline double forbidden_distance(const Part *part)
{
    return 1e5 * part->typical_leg;
}

#endif
