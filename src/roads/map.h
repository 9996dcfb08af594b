/* A road map: the edges of a roads table, with their lines. */
#ifndef CVRPTW_ROADS_MAP_H
#define CVRPTW_ROADS_MAP_H

#include "model/travel.h"
#include "roads/line.h"

enum { FORWARD, BACKWARD }; /* along a line, and against it */

typedef struct RoadEdge {
    int64_t ends[2]; /* the vertices that FORWARD and BACKWARD leave from */
    Leg legs[2];     /* by direction; a closed one has an infinite duration */
    int32_t first_point, point_count;
    uint8_t classes[2]; /* by direction */
    bool no_stopping;
} RoadEdge;

/* An open direction of a road that has a name. */
typedef struct NamedHeading {
    int32_t name;
    int32_t heading; /* 2 * edge + direction */
} NamedHeading;

/* Zero it and set `on_globe` to begin. */
typedef struct RoadMap {
    bool on_globe;
    RoadEdge *edges;
    int32_t edge_count, edge_room;
    LineBuffer points;
    NamedHeading *named;
    int32_t named_count, named_room;
    bool has_no_stopping; /* on some edge */

    /* Set by road_map_arrange. */
    int32_t vertex_count;
    int32_t loose_end_count; /* ends of lines that lie far from the other lines of their vertex */
    MapPoint loose_end[2];   /* the first of them, and where its vertex is */
} RoadMap;

/* A row of a roads table. No figure is NaN. */
typedef struct Road {
    int64_t source, target;
    double cost, reverse_cost; /* negative or infinite: closed */
    double length;             /* negative: the line's */
    Line line;                 /* from source to target; at least one point */
    int32_t name;              /* by which restrictions know it, from 1; 0 if none does */
    uint8_t road_class;        /* 0 for none */
    bool no_stopping;
} Road;

static inline bool is_open_cost(double cost)
{
    return cost >= 0 && isfinite(cost);
}

/* Copies the line. A road closed both ways is left out. False if the job failed. */
bool road_map_add(Job *job, RoadMap *map, const Road *road);

/* Adds the edges of another map. Neither has been arranged. False if the job failed. */
bool road_map_join(Job *job, RoadMap *map, const RoadMap *other);

void road_map_free(Job *job, RoadMap *map);

static inline Line edge_line(const RoadMap *map, const RoadEdge *edge)
{
    return (Line){map->points.points + edge->first_point, edge->point_count};
}

/* Quicker, or as quick and shorter. */
static inline bool leg_beats(Leg a, Leg b)
{
    return a.duration < b.duration || (a.duration == b.duration && a.distance < b.distance);
}

/* Two equally quick paths round differently, and by the order in which they are added up: by less than this
 * share. */
#define SUM_ROUNDING 1e-12

/* As leg_beats, for sums of legs. */
static inline bool path_beats(Leg a, Leg b)
{
    return a.duration < b.duration * (1 - SUM_ROUNDING) ||
           (a.duration * (1 - SUM_ROUNDING) <= b.duration && a.distance < b.distance * (1 - SUM_ROUNDING));
}

static inline Leg leg_sum(Leg a, Leg b)
{
    return (Leg){a.distance + b.distance, a.duration + b.duration};
}

static inline bool is_two_way(const RoadEdge *edge)
{
    return isfinite(edge->legs[FORWARD].duration) && isfinite(edge->legs[BACKWARD].duration);
}

#define NO_LEG ((Leg){INFINITY, INFINITY})

#endif
