/* What the model asks of each family of rules. A family is a file in this folder, and a row of RULE_FAMILIES.
 */
#ifndef CVRPTW_MODEL_RULES_RULE_H
#define CVRPTW_MODEL_RULES_RULE_H

#include <string.h>

#include "model/cause.h"
#include "model/route.h"
#include "model/violation.h"
#include "runtime/job.h"
#include "runtime/random.h"

/* The features that a problem has, and the names that users know them by. */
typedef struct FeatureList {
    FeatureSet set;
    const char *names[8 * sizeof(FeatureSet)];
} FeatureList;

static inline void note_feature(FeatureList *list, bool present, Feature feature, const char *name)
{
    if (present) {
        list->set |= (FeatureSet)feature;
        list->names[__builtin_ctz(feature)] = name;
    }
}

static inline void hash_bits(uint64_t *hash, uint64_t bits)
{
    *hash = random_bits(&(Random){*hash ^ bits});
}

static inline void hash_figure(uint64_t *hash, double figure)
{
    uint64_t bits;
    memcpy(&bits, &figure, sizeof bits);
    hash_bits(hash, bits);
}

/* A route that is being checked. */
typedef struct RouteCheck {
    const Problem *problem;
    Route route;
    RouteTimes times;
    Job *job; /* NULL where totals will do: nothing may be allocated, and positions need not be right */
    int32_t route_index;
    ViolationSink sink;
    void *argument;
} RouteCheck;

static inline void report_violation(const RouteCheck *of, Rule rule, int32_t position, int32_t index,
                                    double value, double limit)
{
    bool at_customer =
        position >= 0 && position < of->route.stop_count && of->route.stops[position] != RELOAD;
    int32_t customer = at_customer && rule != RULE_BREAK ? of->route.stops[position] : NONE;
    of->sink(of->argument, &(Violation){rule, of->route_index, position, customer, index, value, limit});
}

/* One vehicle's way to one customer and back. It sets out as loads_for says. */
typedef struct RoundTrip {
    int32_t vehicle, customer;
    Leg there, back;
} RoundTrip;

/* Any of these may be NULL. */
typedef struct RuleFamily {
    void (*list_features)(const Problem *problem, FeatureList *list);
    /* Hashes what keeps one vehicle from standing in for another. */
    void (*identify)(const Problem *problem, const Vehicle *vehicle, uint64_t *hash);
    /* Reports each rule that the route breaks. */
    void (*check)(const RouteCheck *route);
    /* What surely keeps the vehicle from the round trip, or CAUSE_FLEET. Quick, and never too strict. */
    Diagnosis (*explain)(const Problem *problem, const RoundTrip *round_trip);
    /* No plan serves every required customer with fewer routes. */
    double (*fewest_routes)(const Problem *problem);
} RuleFamily;

static inline double routes_for(double total, double most_on_one)
{
    return total > 0 && most_on_one > 0 ? ceil(total / most_on_one * (1 - 1e-9)) : 0;
}

#endif
