/* The JSON object in a row's `details`. Zero one to begin. What is NULL or infinite is left out. */
#ifndef CVRPTW_PG_OUTPUTS_DETAILS_H
#define CVRPTW_PG_OUTPUTS_DETAILS_H

#include "postgres.h"

#include "lib/stringinfo.h"
#include "utils/jsonb.h"

#include "pg/values/clock.h"

typedef struct Details {
    StringInfoData json;
} Details;

/* Begins with the keys of a JSON object, which may be NULL, but for those in a list that ends with NULL. */
Details details_without(const char *json, const char *const *keys);

void detail_text(Details *details, const char *key, const char *text);
void detail_figure(Details *details, const char *key, double figure);
void detail_json(Details *details, const char *key, JsonbValue *value);
/* Only if it is set. */
void detail_flag(Details *details, const char *key, bool is_set);
/* These two add KEY_clock, such as "09:30", if the call has clock times. */
void detail_time(Details *details, const char *key, const Clock *clock, double figure);
void detail_duration(Details *details, const char *key, const Clock *clock, double seconds);

/* NULL if it has no keys. */
const char *details_json(const Details *details);

#endif
