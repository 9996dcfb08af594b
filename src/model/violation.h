/* A rule that a plan breaks. */
#ifndef CVRPTW_MODEL_VIOLATION_H
#define CVRPTW_MODEL_VIOLATION_H

#include <stdint.h>

typedef enum Rule {
    RULE_CAPACITY,    /* at the fullest point of a trip; `index` is the dimension */
    RULE_TIME_WINDOW, /* a customer's */
    RULE_DEPOT_HOURS,
    RULE_SHIFT,
    RULE_BREAK, /* `index` is the break */
    RULE_FORBIDDEN_LEG,
    RULE_SKILLS,
    RULE_OWN_VEHICLE,
    RULE_MAX_DURATION,
    RULE_MAX_DISTANCE,
    RULE_MAX_STOPS,
    RULE_MAX_TRIPS,
    RULE_PAIR,       /* on an end that is not matched on its trip, in the right order */
    RULE_OWN_DEPOT,  /* the vehicle loads at another */
    RULE_NOT_LOADED, /* it has come from home without calling at its depot */
    RULE_ON_BOARD,   /* on the wrong side of the first call of a vehicle that is under way */
    RULE_MAX_WORK,   /* on a stop, or the leg to it, that is too long whatever the breaks; `index` is the rest
                      */
    RULE_FLEET,      /* on each route beyond its vehicle's count */
    RULE_DUPLICATE,  /* on each visit after the first */
    RULE_UNSERVED,   /* a required customer */
    RULE_COUNT,
} Rule;

typedef struct Violation {
    Rule rule;
    int32_t route;    /* NONE for RULE_UNSERVED */
    int32_t position; /* as in Visit; stop_count for a rule of the whole route */
    int32_t customer; /* or NONE */
    int32_t index;
    double value, limit; /* broken by value - limit; 1 and 0 where a rule has no measure */
} Violation;

typedef void (*ViolationSink)(void *argument, const Violation *violation);

#endif
