/*
 * A routing problem in the input's own figures. Whoever builds it has validated it: no NaN, no negative
 * amount, no magnitude above MAX_FIGURE except the infinities named here, every index in range. Things are
 * known by their index; ids stay with the builder, which orders rows by id so that input order never matters.
 */
#ifndef CVRPTW_MODEL_PROBLEM_H
#define CVRPTW_MODEL_PROBLEM_H

#include <stdbool.h>
#include <stdint.h>

#include "model/traffic.h"
#include "model/travel.h"

#define MAX_FIGURE 1e15 /* whole numbers are still exact, and sums of products stay finite */

enum {
    NONE = -1,
    MAX_CUSTOMERS = 1000000,
    MAX_DIMENSIONS = 32,
    MAX_WINDOWS = 100, /* of one customer */
    MAX_BREAKS = 16,   /* of one vehicle */
    MAX_RESTS = 4,     /* of one vehicle */
};

/* Bounds the start of something. Unbounded ends are -INFINITY and INFINITY. */
typedef struct TimeWindow {
    double open, close;
} TimeWindow;

/* One vehicle serves both ends of a pair, in this order and on one trip, or neither is served. */
typedef enum PairEnd { PAIR_NONE, PAIR_PICKUP, PAIR_DELIVERY } PairEnd;

/* The ends of a pair have the same `freight`, `optional` and `rank`, and no `demand`. */
typedef struct Customer {
    int32_t place;
    int32_t window_count;      /* at least 1 */
    const TimeWindow *windows; /* ascending and disjoint */
    const double *demand;      /* [dimensions], never NULL */
    const double *pickup;      /* [dimensions], never NULL */
    const uint64_t *skills;    /* [skill_words] */
    double service_time;
    double setup_time; /* adds to that, unless the stop before is a customer at the same place */
    double soft_close; /* finite if there is a cost_per_lateness */
    double cost_per_lateness;
    double release_time; /* its trip begins loading no earlier; -INFINITY if none */
    double prize;        /* if optional, else 0 */
    bool optional;
    int32_t rank;    /* its priority among the distinct ones, below rank_count; 0 is the highest */
    int32_t vehicle; /* the only one that may serve it, or NONE */
    int32_t depot;   /* the only one that has its goods, or NONE */
    PairEnd end;
    int32_t partner;       /* the other end, or NONE */
    const double *freight; /* [dimensions]: from one end to the other; NULL if it is in no pair */
    bool on_board;         /* `vehicle` is under way with its goods; it is in no pair */
    bool is_waypoint;      /* an anchor where nothing has been set up */
    int32_t usual_vehicle; /* any other costs change_cost more; may be NONE */
    double change_cost;
} Customer;

/* With no rules. Its place, windows and arrays are still to be set. */
static inline Customer plain_customer(void)
{
    return (Customer){.release_time = -INFINITY, .vehicle = NONE, .depot = NONE, .partner = NONE};
}

static inline double last_close(const Customer *customer)
{
    return customer->windows[customer->window_count - 1].close;
}

typedef struct Depot {
    int32_t place;
    TimeWindow hours;
    double service_time; /* loading, before each trip */
} Depot;

typedef struct Break {
    TimeWindow window;
    double duration;
} Break;

/* A break that recurs: no more than so much work passes without a break that is at least so long. */
typedef struct Rest {
    double max_work; /* above 0, and finite */
    double duration;
} Rest;

/* `count` vehicles alike. */
typedef struct Vehicle {
    int32_t depot;
    int32_t home;           /* another depot, where it starts empty; NONE: it starts by loading at `depot` */
    int32_t end_depot;      /* NONE: the route ends with its last customer's service */
    int32_t count;          /* 0 to INT32_MAX */
    const double *capacity; /* [dimensions], INFINITY if unlimited */
    const uint64_t *skills; /* [skill_words] */
    TimeWindow shift;       /* this or the hours where it starts has a finite opening */
    double max_duration;    /* INFINITY if none */
    double max_distance;    /* INFINITY if none */
    int32_t max_stops;      /* customers on the route; INT32_MAX if none */
    int32_t max_trips;      /* at least 1 */
    double fixed_cost, cost_per_distance, cost_per_time;
    double cost_per_overtime, regular_duration; /* both finite */
    int32_t profile;                            /* see vehicle_travel */
    double speed_factor;                        /* driving times are divided by it */
    int32_t break_count, rest_count;
    const Break *breaks; /* by ascending close */
    const Rest *rests;   /* by ascending duration */

    bool is_split; /* it is one of the row `split_from`, whose own customers it may serve */
    int32_t split_from;

    /* See rules/under_way.h. Its count is 1, its home is where it is, and its anchor is on board. */
    bool under_way;
    bool must_call; /* its first trip is only for those on board */
    int32_t anchor;
    double recall_cost; /* if it serves more than its anchor */
    double past_workload;
    double worked[MAX_RESTS]; /* toward each rest's max_work, and no more than that */
} Vehicle;

/* With no limits, and the default costs. Its arrays and its shift are still to be set. */
static inline Vehicle unlimited_vehicle(int32_t count)
{
    return (Vehicle){.count = count,
                     .home = NONE,
                     .max_duration = INFINITY,
                     .max_distance = INFINITY,
                     .max_stops = INT32_MAX,
                     .max_trips = 1,
                     .cost_per_distance = 1,
                     .speed_factor = 1};
}

/* Each first serves the required customers, rank by rank. Prizes forgone, lateness and overtime add to the
 * last measure named. */
typedef enum Objective {
    OBJECTIVE_VEHICLES, /* routes, then distance */
    OBJECTIVE_DISTANCE,
    OBJECTIVE_DURATION,
    OBJECTIVE_COST,
    OBJECTIVE_PRODUCT,  /* routes times distance */
    OBJECTIVE_MAKESPAN, /* the end of the last route, then cost */
} Objective;

/* What the routes are evened out by. */
typedef enum Balance {
    BALANCE_NONE,
    BALANCE_DURATION,
    BALANCE_DISTANCE,
    BALANCE_STOPS,
    BALANCE_LOAD
} Balance;

typedef struct Problem {
    int32_t customer_count, depot_count, vehicle_count;
    const Customer *customers;
    const Depot *depots;
    const Vehicle *vehicles;
    int32_t dimensions;  /* at least 1 */
    int32_t skill_words; /* may be 0 */
    int32_t rank_count;  /* at least 1 */
    Travel travel;       /* of profile 0 */
    int32_t further_profiles;
    const Travel *further_travels; /* of the same kind, over the same places */
    int32_t class_count;
    const SpeedCurve *traffic; /* for each class of leg; or NULL */
    Objective objective;
    Balance balance;
    double balance_slack;  /* the share by which it may raise the objective's last measure */
    bool has_change_costs; /* some change_cost or recall_cost is above 0 */
} Problem;

/* What a problem states beyond one load, one window, depots and a mixed fleet's sizes and costs. */
typedef enum Feature {
    FEATURE_WINDOWS = 1 << 0, /* something has a closing time */
    FEATURE_SEVERAL_WINDOWS = 1 << 1,
    FEATURE_DIMENSIONS = 1 << 2,
    FEATURE_PICKUPS = 1 << 3,
    FEATURE_RELEASE_TIMES = 1 << 4,
    FEATURE_SKILLS = 1 << 5,
    FEATURE_OWN_VEHICLES = 1 << 6,
    FEATURE_PRIZES = 1 << 7,
    FEATURE_PRIORITIES = 1 << 8,
    FEATURE_LOADING_TIME = 1 << 9,
    FEATURE_END_DEPOTS = 1 << 10,
    FEATURE_OPEN_ROUTES = 1 << 11,
    FEATURE_MAX_DURATION = 1 << 12,
    FEATURE_MAX_DISTANCE = 1 << 13,
    FEATURE_MAX_STOPS = 1 << 14,
    FEATURE_TRIPS = 1 << 15,
    FEATURE_BREAKS = 1 << 16,
    FEATURE_TIME_COST = 1 << 17, /* the objective counts time */
    FEATURE_PAIRS = 1 << 18,
    FEATURE_OWN_DEPOTS = 1 << 19, /* a customer's */
    FEATURE_HOMES = 1 << 20,
    FEATURE_SETUP = 1 << 21,
    FEATURE_SOFT_WINDOWS = 1 << 22,
    FEATURE_OVERTIME = 1 << 23,
    FEATURE_RESTS = 1 << 24,
    FEATURE_UNDER_WAY = 1 << 25,
    FEATURE_CHANGE_COSTS = 1 << 26,
    FEATURE_WAYS = 1 << 27,
    FEATURE_PROFILES = 1 << 28,
    FEATURE_SPEEDS = 1 << 29,
    FEATURE_TRAFFIC = 1 << 30,
    FEATURE_END,
} Feature;

enum { ALL_FEATURES = (FEATURE_END - 1) | (FEATURE_END - 2) };

typedef uint32_t FeatureSet;

/* What the objective charges for a route. */
typedef struct Rates {
    double fixed, distance, time;
    double overtime, regular_duration;
} Rates;
Rates objective_rates(const Problem *problem, const Vehicle *vehicle);
/* By the vehicle's costs, whatever the objective. */
Rates vehicle_rates(const Vehicle *vehicle);

static inline int32_t start_depot(const Vehicle *vehicle)
{
    return vehicle->home == NONE ? vehicle->depot : vehicle->home;
}

static inline const Travel *profile_travel(const Problem *problem, int32_t profile)
{
    return profile == 0 ? &problem->travel : &problem->further_travels[profile - 1];
}

static inline const Travel *vehicle_travel(const Problem *problem, const Vehicle *vehicle)
{
    return profile_travel(problem, vehicle->profile);
}

/* It starts empty, and elsewhere than at its depot. */
static inline bool starts_from_home(const Vehicle *vehicle)
{
    return vehicle->home != NONE && !vehicle->under_way;
}

/* When a route may start, and by when it must have ended. */
TimeWindow vehicle_start_window(const Problem *problem, const Vehicle *vehicle);
TimeWindow vehicle_end_window(const Problem *problem, const Vehicle *vehicle);

/* Unlike fmax and fmin these compile to one instruction; there is no NaN to care about. */
static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

static inline double tolerance_at(double limit)
{
    return 1e-9 + 2e-14 * fabs(limit);
}

/* Forgives the rounding of sums, so that 0.1 + 0.2 fits a limit of 0.3. */
static inline bool exceeds(double value, double limit)
{
    return value > limit && value - limit > tolerance_at(limit);
}

/* By how much; 0 unless it exceeds. */
static inline double excess_over(double value, double limit)
{
    return exceeds(value, limit) ? value - limit : 0;
}

#endif
