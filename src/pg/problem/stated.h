/* Everything that a call has read, with the Problem that is built from it. Rows are in the order of their
 * ids. */
#ifndef CVRPTW_PG_PROBLEM_STATED_H
#define CVRPTW_PG_PROBLEM_STATED_H

#include "postgres.h"

#include "pg/call/arguments.h"
#include "pg/cells/figure.h"
#include "pg/cells/list.h"
#include "pg/cells/location.h"
#include "pg/common/loads.h"
#include "pg/inputs/vehicle_doubts.h"
#include "pg/values/clock.h"
#include "roads/network.h"

enum { MAX_DEPOTS = 100000, MAX_VEHICLE_ROWS = 100000, MAX_SKILLS = 4096 };

/* What customers and depots have in common. */
typedef struct Site {
    Key id, node;
    Location location;
    Hours hours;
    double service_time;
    int32 place, location_index; /* in the problem's travel, and among the distinct locations */
} Site;

typedef struct CustomerRow {
    Site site;
    Amounts demand, pickup;
    Moment release_time;
    Words skills;
    double prize, priority; /* NaN if not given */
    Key vehicle;
} CustomerRow;

typedef struct VehicleRow {
    Key id, depot, end_depot;
    bool open_route;
    Amounts capacity;
    Hours shift;
    Words skills;
    Vehicle plain; /* the fields that need no other input */
} VehicleRow;

typedef struct WindowRow {
    Key customer;
    Hours hours;
} WindowRow;

typedef struct BreakRow {
    Key vehicle;
    Hours hours;
    double duration;
    int64 row_number;
} BreakRow;

/* Of the first column that names one. */
typedef struct Currency {
    const Unit *unit;
    const char *input, *column;
} Currency;

typedef struct StatedProblem {
    Call *call;
    Arguments arguments;
    Rows customers, depots, vehicles, windows, breaks; /* depots are Sites */
    LoadUnits load_units;
    UnitDoubts doubts;
    bool states_costs;
    bool has_metres; /* without an SRID, the headers of x and y or of a matrix say so */
    Currency currency;
    Key first_stray_window; /* of a customer that the call lacks */
    int64 matrix_legs;      /* rows that were of use */
    Clock clock;
    Frame frame;
    Rows skills; /* their names, as Keys */
    Problem problem;

    RoadNetwork *network; /* if there are roads: over `locations` */
    Rows locations;       /* the distinct Locations */
    double travel_seconds;
} StatedProblem;

/* Reads every input but a plan, and builds the problem. Without customers it is left empty. */
StatedProblem *read_problem(Call *call, Arguments arguments);

void read_customers(StatedProblem *stated);
void read_depots(StatedProblem *stated);
/* For cvrptw_matrix: sites with nothing but an id and a place, read as depots. */
void read_places(StatedProblem *stated);
void read_vehicles(StatedProblem *stated);
void read_windows(StatedProblem *stated);
void read_breaks(StatedProblem *stated);

/* Refuses a column whose currency is not that of the others. */
void check_currency(StatedProblem *stated, const Input *input, int column);
/* Goes on without the columns whose header has a unit that cannot be compared with x and y. */
void forgo_units(StatedProblem *stated, Input *input, const Location *place);

/* Gives every demand, pickup and capacity the same dimensions, in the same units. */
void align_loads(StatedProblem *stated);
/* Tells the clock of shifts that run past midnight. */
void find_night(StatedProblem *stated);

/* Each fills its part of the problem. */
void build_scales(StatedProblem *stated);
void build_customers(StatedProblem *stated);
void build_fleet(StatedProblem *stated);
void choose_frame(StatedProblem *stated);
void build_travel(StatedProblem *stated);
void read_matrix(StatedProblem *stated);
/* With `for_figures` it also fills the problem's matrix, over the locations. */
void read_roads(StatedProblem *stated, bool for_figures);

/* For build_customers and build_fleet. Amounts that are not given are `otherwise`. */
double *build_amounts(const StatedProblem *stated, Amounts amounts, double otherwise, const char *input,
                      const char *column, Key id);
const uint64_t *build_skills(const StatedProblem *stated, Words words);

/* About inputs that are valid but probably not what was meant. */
void warn_of_likely_mistakes(const StatedProblem *stated);
void warn_of_units(const StatedProblem *stated);

static inline bool is_in_metres(const StatedProblem *stated)
{
    return stated->frame.geographic || stated->has_metres;
}

static inline int32 site_count(const StatedProblem *stated)
{
    return stated->depots.count + stated->customers.count;
}

/* Depots come first. */
static inline Site *site_at(const StatedProblem *stated, int32 index)
{
    if (index < stated->depots.count)
        return (Site *)stated->depots.items + index;
    return &((CustomerRow *)stated->customers.items + (index - stated->depots.count))->site;
}

static inline Site *customer_site(const StatedProblem *stated, int32 customer)
{
    return site_at(stated, stated->depots.count + customer);
}

/* Missing for the vehicles that stand in when none are given. */
static inline Key vehicle_key(const StatedProblem *stated, int32 vehicle)
{
    return stated->arguments.vehicles && vehicle != NONE ? key_at(&stated->vehicles, vehicle)
                                                         : (Key){.kind = KEY_MISSING};
}

Origin site_origin(const StatedProblem *stated, int32 index, const char *column);

#endif
