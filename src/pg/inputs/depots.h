/* The input depots, and the problem's depots. */
#ifndef CVRPTW_PG_INPUTS_DEPOTS_H
#define CVRPTW_PG_INPUTS_DEPOTS_H

#include "postgres.h"

#include "pg/common/sites.h"

typedef struct DepotTable {
    Rows rows; /* Sites */
    Doubt brief_loading;
} DepotTable;

DepotTable read_depots(Call *call, const char *source, Units *units);
/* For cvrptw_matrix: Sites with nothing but an id and a place. */
Rows read_places(Call *call, const char *source, Units *units);

TimeWindow depot_hours(const Clock *clock, const Site *depot);
/* Without their places. */
Depot *build_depots(Call *call, const DepotTable *table, const Clock *clock);

/* For a call that is in seconds. */
void warn_of_depot_durations(const DepotTable *table);

#endif
