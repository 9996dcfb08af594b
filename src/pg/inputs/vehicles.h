/* The input vehicles, and the problem's vehicles. */
#ifndef CVRPTW_PG_INPUTS_VEHICLES_H
#define CVRPTW_PG_INPUTS_VEHICLES_H

#include "postgres.h"

#include "pg/common/profiles.h"
#include "pg/common/skills.h"
#include "pg/inputs/breaks.h"
#include "pg/inputs/vehicle_doubts.h"

typedef struct VehicleRow {
    Key id, depot, start_depot, end_depot, profile;
    bool open_route;
    Amounts capacity;
    Hours shift;
    TimeWindow work; /* the shift within its depot's hours, in a call with clock times; set by find_work */
    Words skills;
    Location location; /* where it is now; these two are read only with options.now */
    Key node;
    int32 spot;    /* that place's site; 0, which is a depot, if it has none */
    Vehicle plain; /* the fields that need no other input */
} VehicleRow;

typedef struct VehicleTable {
    bool is_given; /* if not, each depot has as many vehicles as it needs */
    Rows rows;
    bool states_costs, states_profiles;
    VehicleDoubts doubts;
    const Watch *unread;          /* may be NULL */
    const References *references; /* likewise */
} VehicleTable;

/* `source` may be NULL. `sample` shows what kind of coordinates the call has; NULL if it has no customers. */
VehicleTable read_vehicles(Call *call, const char *source, Units *units, const Location *sample,
                           bool with_places);

/* Goes on without a start_depot_id that is of no use to a fleet with one depot, and means something else. */
void check_start_depots(VehicleTable *table, const Rows *depots);

/* The names such as "none" that some vehicle has for a skill. */
Skills offered_blanks(Call *call, const VehicleTable *table);
/* Of one that customers need, and that rules a vehicle out. */
void warn_of_blank_skills(const VehicleTable *table, const Skills *needed);

/* Into a problem that has its depots. `capacity` is the call's argument, or NaN. Their profiles are still to
 * be set. */
Vehicle *build_vehicles(Call *call, const VehicleTable *table, const BreakTable *breaks, const Rows *depots,
                        double capacity, const Units *units, const Skills *skills, Problem *problem);
Profiles list_profiles(Call *call, const VehicleTable *table, int32 vehicle_count);

static inline int32 vehicle_spot(const VehicleTable *table, int32 vehicle)
{
    const int32 spot = table->is_given ? ((const VehicleRow *)row_at(&table->rows, vehicle))->spot : 0;
    return spot > 0 ? spot : NONE;
}

/* Missing for the vehicles that stand in when none are given. */
static inline Key vehicle_key(const VehicleTable *table, int32 vehicle)
{
    return table->is_given && vehicle != NONE ? key_at(&table->rows, vehicle) : (Key){.kind = KEY_MISSING};
}

/* For a message, also where the call has no `vehicles`. */
static inline const char *vehicle_label(Key id)
{
    return id.kind == KEY_MISSING ? "a vehicle" : psprintf("vehicle %s", key_label(id));
}

#endif
