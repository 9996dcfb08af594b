/* The input customers, and the problem's customers. */
#ifndef CVRPTW_PG_INPUTS_CUSTOMERS_H
#define CVRPTW_PG_INPUTS_CUSTOMERS_H

#include "postgres.h"

#include "pg/common/skills.h"
#include "pg/inputs/soft_windows.h"
#include "pg/inputs/time_windows.h"

typedef struct CustomerRow {
    Site site;
    Amounts demand, pickup;
    Moment release_time;
    Words skills;
    double prize; /* NaN if not given */
    double priority, setup_time;
    SoftWindow soft_window;
    Key vehicle, depot, pickup_id;
    PairEnd end; /* these two are set by link_pairs */
    int32 partner;
} CustomerRow;

/* Service or setup times that may be in another unit than the one that they are taken in. */
typedef struct ServiceDoubts {
    Doubt brief, like_minutes_and_seconds;
    int64 bare_count; /* of those without a unit */
    double longest_bare;
} ServiceDoubts;

typedef struct CustomerTable {
    Rows rows;            /* CustomerRows */
    Rows further_windows; /* WindowRows, for the cells that have several */
    ServiceDoubts service_doubts, setup_doubts;
    SoftWindowNotes soft_windows;
    bool has_setup;
    const Watch *unread;          /* may be NULL */
    const References *references; /* likewise */
} CustomerTable;

CustomerTable read_customers(Call *call, const char *source, Units *units);

/* Takes "-" and the like as not given, in the columns that name these rows. */
void clear_blank_ids(CustomerTable *table, const Rows *depots, const Rows *vehicles);

/* Goes on without a depot_id that mostly names no depots, and refuses one that names a few unknown ones. */
void check_own_depots(Call *call, CustomerTable *table, const Rows *depots);

/* `blanks` as for add_skills. */
Skills needed_skills(Call *call, const CustomerTable *table, const Skills *blanks);
/* Without their ranks, pairs and places. */
Customer *build_customers(Call *call, CustomerTable *table, const WindowTable *windows, const Rows *depots,
                          const Rows *vehicles, const Units *units, const Skills *skills);
/* Returns the number of ranks. */
int32 rank_customers(Call *call, const CustomerTable *table, Customer *customers);

/* For a call that is in seconds. */
void warn_of_service_times(const CustomerTable *table);

#endif
