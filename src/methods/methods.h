/* Every value of `algorithm`: the engine, and the published methods with their parameters. */
#ifndef CVRPTW_METHODS_METHODS_H
#define CVRPTW_METHODS_METHODS_H

#include "model/run.h"

enum { MAX_PARAMETERS = 8, MAX_LIST = 32 };

typedef struct Setting {
    double value;
    int count; /* of a list */
    double list[MAX_LIST];
} Setting;

/* A key of `options`. */
typedef struct Parameter {
    const char *name;
    double usual, least, most;
    bool whole;
    const char *words; /* if set, the value is one of these, between spaces, and counts as its place from 0 */
    const Setting *list; /* if set, the value is a list, and this is the usual one */
} Parameter;

typedef struct Method {
    const char *name;
    /* Calls run_begin and leaves the answer in run->best. False if the job was aborted. */
    bool (*solve)(Run *run, const Setting *settings);
    Objective objective; /* its paper's */
    uint32_t features;   /* the set of Feature that it models */
    bool mixed_fleets;
    Parameter parameters[MAX_PARAMETERS + 1]; /* lists come first; ends with one that has no name */
} Method;

/* The engine comes first. Ends with NULL. */
extern const Method *const METHODS[];

extern const Method GREEDY, VNS, SA_VNS, CWDTH, CWDTH_ILS, CWDTH_SA, THRESHOLD, THREE_PHASE, TWO_STAGE_SA;

/* Beyond this the published methods, which compare every pair of customers, are of no use. */
enum { MAX_METHOD_CUSTOMERS = 5000 };

/* What the problem has that the method does not model, by the name that users know; NULL if nothing. */
const char *method_refusal(const Method *method, const Problem *problem);

#endif
