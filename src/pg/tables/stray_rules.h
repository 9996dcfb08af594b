/* Columns that state a rule of travel in an input that cannot hold it. */
#ifndef CVRPTW_PG_TABLES_STRAY_RULES_H
#define CVRPTW_PG_TABLES_STRAY_RULES_H

#include "postgres.h"

typedef struct StrayRule {
    const char *inputs, *headers; /* between spaces */
    const char *why, *hint;
} StrayRule;

/* NULL if the header states none. */
const StrayRule *find_stray_rule(const char *input, const char *header);

#endif
