/* A benchmark instance as its file states it. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_INSTANCE_H
#define CVRPTW_FORMATS_BENCHMARKS_INSTANCE_H

#include "formats/benchmarks/metric.h"
#include "model/problem.h"
#include "runtime/job.h"

typedef enum InstanceFormat {
    FORMAT_SOLOMON,
    FORMAT_VRPLIB,
    FORMAT_CVRP_LIST,
    FORMAT_LI_LIM,
    FORMAT_SARTORI
} InstanceFormat;

typedef struct InstanceNode {
    int64_t id; /* as published solutions number it: a list's own number, else its place from 0 */
    int64_t pickup_id, delivery_id; /* the other end of its pair, or 0 */
    double x, y;
    double demand, pickup; /* a pair's amount is its delivery's demand */
    double open, close;    /* 0 and INFINITY if the file has no windows */
    double service_time, release_time;
    double prize;  /* 0: it must be served */
    int32_t skill; /* the one that it needs, or NONE */
    bool is_depot;
} InstanceNode;

/* `count` vehicles alike. Limits that the file does not state are INFINITY. */
typedef struct InstanceVehicle {
    double count;
    double depot; /* the index of a node */
    double capacity, fixed_cost, cost_per_distance;
    double max_duration, max_distance, max_trips;
} InstanceVehicle;

typedef struct Instance {
    InstanceFormat format;
    int32_t node_count, depot_count, vehicle_count;
    InstanceNode *nodes;
    InstanceVehicle *vehicles;
    bool has_coordinates;
    bool is_geographic;      /* x is the longitude, and y the latitude */
    bool has_distance_costs; /* stated for each vehicle */
    bool has_open_routes;
    double *matrix; /* [from * node_count + to], or NULL */
    Metric metric;
    Rounding rounding; /* only if the file leaves no doubt; for fleets, EUC_2D is used for several */

    /* Customers that the same vehicles may serve share a skill. */
    int32_t skill_count;
    bool *skills; /* [vehicle * skill_count + skill] */
} Instance;

/* From the matrix if there is one, else between coordinates. */
double instance_distance(const Instance *instance, int32_t from, int32_t to, Rounding rounding);

/* The index of the node with this id, or NONE. */
int32_t instance_find_node(const Instance *instance, int64_t id);
/* Whether the format's published results count vehicles before distance. */
bool instance_counts_vehicles(const Instance *instance);

enum { MAX_INSTANCE_NODES = MAX_CUSTOMERS + 1 };

/* Customers that ask for nothing, numbered from 0. */
bool instance_add_nodes(Job *job, Instance *instance, int32_t count);
/* Based at node 0, with one trip and no limit. */
InstanceVehicle plain_vehicle(double count);

#endif
