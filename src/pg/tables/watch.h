/* The cells of columns that are not read, which may show a rule where the header does not. */
#ifndef CVRPTW_PG_TABLES_WATCH_H
#define CVRPTW_PG_TABLES_WATCH_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/tables/given_column.h"

/* Sets input->watch, for the columns that are neither read nor warned of. It lasts as long as the call. */
void begin_watch(Input *input, const GivenColumn *given_columns);
void watch_row(const Input *input);
void warn_of_signs(const Input *input);

/* These need the vehicles too. Each watch may be NULL. */
void warn_of_vehicle_ids(const Watch *watch, const Rows *vehicles);
/* "Liftgate?", where a customer says yes and a vehicle no, and "Dogs", which both count. */
void warn_of_shared_columns(const Watch *customers, const Watch *vehicles);
/* For a call whose vehicles have profiles. In any other, the word means something else. */
void warn_of_customer_profiles(const Watch *customers);
/* For a call with loads, if the vehicles have figures and only their ids are read. */
void warn_of_unread_fleet(const Watch *vehicles);

#endif
