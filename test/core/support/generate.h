/* Seeded random problems, with any mix of rules, kind of travel and size of figures. */
#ifndef CVRPTW_TEST_GENERATE_H
#define CVRPTW_TEST_GENERATE_H

#include "model/plan.h"
#include "runtime/random.h"

typedef enum Terrain {
    TERRAIN_PLANE,
    TERRAIN_GLOBE,
    TERRAIN_GRID,       /* a matrix of city-block distances: symmetric and metric */
    TERRAIN_ASYMMETRIC, /* still metric, with durations apart from distances */
    TERRAIN_NON_METRIC, /* every leg drawn on its own */
    TERRAIN_SPARSE,     /* non-metric, with a third of the legs forbidden */
    TERRAIN_COUNT,
} Terrain;

typedef enum Figures {
    FIGURES_WHOLE, /* small whole numbers; legs too, if from a matrix */
    FIGURES_TINY,  /* the same in thousandths */
    FIGURES_REAL,  /* with no short decimal form */
    FIGURES_EPOCH, /* times in milliseconds since 1970, loads in millions */
    FIGURES_COUNT,
} Figures;

/* All zero but `customers` is a plain problem: one depot, one kind of vehicle, as many as needed. */
typedef struct Recipe {
    int32_t customers;
    int32_t depots;     /* 0 is 1 */
    int32_t vehicles;   /* rows, of mixed sizes and costs; 0 is 1 */
    int32_t route_size; /* roughly how many customers fit a route; 0 is 5 */
    bool scarce;        /* about as many vehicles as the load needs, often too few */
    uint32_t features;  /* the set of Feature that may occur */
    Terrain terrain;
    Figures figures;
    Objective objective;
    Balance balance; /* never drawn */
    bool under_way;  /* never drawn: a search needs the anchors in its `initial`, and locked */
    bool change_costs;
} Recipe;

/* A problem with its parts open to change. Places are the depots', then the customers'. */
typedef struct Sample {
    Problem problem;
    Customer *customers;
    Depot *depots;
    Vehicle *vehicles;
    Position *positions;           /* set for a matrix too */
    double *distances, *durations; /* NULL without a matrix; `durations` also where the speed gives them */
    Terrain terrain;               /* the recipe's, but never metric where there are ways */
    Job *job;                      /* owns all this, and has no budget: tests may allocate from it */
} Sample;

/* Anything at all, with 1 to `max_customers` customers. */
Recipe recipe_draw(Random *random, int32_t max_customers);

/* Some customers may be impossible to serve. */
Sample *sample_create(Recipe recipe, uint64_t seed);
/* For cases written by hand: everything at the origin of the plane, no rule, one vehicle in each row. */
Sample *sample_blank(int32_t customers, int32_t depots, int32_t vehicles);
void sample_free(Sample *sample);
/* `freight` has a figure for each dimension, and is copied. */
void sample_pair(Sample *sample, int32_t pickup, int32_t delivery, const double *freight);

/* A copy that lives as long as the sample: SAMPLE_ARRAY(sample, double, 3, 4). */
#define SAMPLE_ARRAY(sample, type, ...)                                                                      \
    ((type *)sample_keep((sample), (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__})))
void *sample_keep(Sample *sample, const void *bytes, size_t size);

void problem_print(const Problem *problem);
void plan_print(const char *title, const RoutePlan *plan);

#endif
