/* The keys of `options`: those that any call takes, and the parameters of methods. */
#ifndef CVRPTW_PG_CALL_OPTIONS_H
#define CVRPTW_PG_CALL_OPTIONS_H

#include "postgres.h"

#include "utils/jsonb.h"

#include "methods/methods.h"
#include "roads/nearest.h"

typedef struct Options {
    Jsonb *json; /* NULL if not given */
    double max_snap_distance;
    double u_turn_time;
    Side curb;
    const char *restrictions, *traffic; /* inputs, or NULL */
    Balance balance;
    double balance_slack;
    const JsonbValue *now; /* NULL if not given */
    double change_cost;
} Options;

Options read_options(Jsonb *json);

/* Text or a number, as text. NULL if it is not given. */
const char *read_name_option(const Options *options, const char *name);

bool has_snap_option(const Options *options);
/* The name of one that is given of the options that need roads, or NULL. */
const char *turn_option(const Options *options);

/* Refuses any key that is neither common nor a parameter of one of these methods. */
void check_options(const Options *options, const Method *const *methods, int count);
/* Fills MAX_PARAMETERS values. */
void read_parameters(const Options *options, const Method *method, Setting *values);

#endif
