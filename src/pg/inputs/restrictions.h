/* The input options.restrictions: sequences of edges that cost time, or may not be driven. */
#ifndef CVRPTW_PG_INPUTS_RESTRICTIONS_H
#define CVRPTW_PG_INPUTS_RESTRICTIONS_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/key.h"
#include "roads/restrictions.h"

/* It is read before the roads, so that only the edges that it names need be known by their ids. */
typedef struct RestrictionTable {
    Rows rows;
    Rows names;                /* the distinct ids of all paths, in order */
    Rows ends;                 /* of the roads that have those ids */
    Restriction *restrictions; /* for each row, in an order that does not depend on the input's */
    bool forbids;              /* some row does */
    const char *id_column;     /* as roads spells it */
} RestrictionTable;

/* Empty if `source` is NULL. */
RestrictionTable read_restrictions(Call *call, const char *source);

/* Takes note of the current row of roads, even one that is left out. Returns its name, as a Road has it. */
int32 name_road(RestrictionTable *table, const Input *roads, int id_column, Key source, Key target);

/* Once it has seen all the roads: refuses a path whose edges are missing or do not meet. */
void check_restrictions(const RestrictionTable *table);

_Noreturn void reject_ambiguous_restriction(const RestrictionTable *table, int32 index);

#endif
