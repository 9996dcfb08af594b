/* What customers and depots have in common: an id, a place, hours and a service time. */
#ifndef CVRPTW_PG_COMMON_SITES_H
#define CVRPTW_PG_COMMON_SITES_H

#include "postgres.h"

#include "pg/common/units.h"

typedef struct Site {
    Key id, node;
    Location location;
    Hours hours;
    double service_time;
    int32 place, location_index; /* in the problem's travel, and among the distinct locations */
} Site;

/* The first columns of both. The places of cvrptw_matrix end before SITE_NODE_ID. */
typedef enum SiteColumn {
    SITE_ID,
    SITE_PLACE,
    SITE_NODE_ID = SITE_PLACE + PLACE_COLUMN_COUNT,
    SITE_TW_OPEN,
    SITE_TW_CLOSE,
    SITE_TIME_WINDOW,
    SITE_SERVICE_TIME,
    SITE_COLUMN_COUNT
} SiteColumn;

#define ID_AND_PLACE                                                                                         \
    {"id", COLUMN_REQUIRED | COLUMN_LABEL, "customer_id depot_id gid fid no nr", NULL}, PLACE_COLUMNS

#define SERVICE_COLUMN(mistakes)                                                                             \
    {                                                                                                        \
        "service_time", COLUMN_DURATION,                                                                     \
            "service service_duration duration stop_time dwell_time loading_time " mistakes, NULL            \
    }

void check_site_columns(Units *units, const Input *input);
/* Only its id and location. */
void read_place(const Units *units, const Input *input, Site *site);
/* All but its hours and service time. */
void read_site(const Units *units, Input *input, Site *site);
/* Returns whether it has a unit. */
bool read_service_time(Clock *clock, const Input *input, Site *site);

/* A place that only a day under way has: where a vehicle is, or a row of its plan. */
typedef struct Spot {
    Site site; /* its `place` is NONE in a matrix, unless it has a `node` */
    const char *input;
    bool is_on_the_way; /* and not at a stop */
} Spot;

/* Both inputs' rows, each of which begins with a Site. Depots are numbered first, and spots last. */
typedef struct Sites {
    Rows depots, customers, spots;
    bool are_places; /* the depots are the places of cvrptw_matrix */
    Rows locations;  /* the distinct Locations; set by locate_sites */
} Sites;

static inline int32 site_count(const Sites *sites)
{
    return sites->depots.count + sites->customers.count + sites->spots.count;
}

static inline bool is_spot(const Sites *sites, int32 index)
{
    return index >= sites->depots.count + sites->customers.count;
}

static inline Site *customer_site(const Sites *sites, int32 customer)
{
    return row_at(&sites->customers, customer);
}

static inline Site *site_at(const Sites *sites, int32 index)
{
    if (is_spot(sites, index))
        return row_at(&sites->spots, index - sites->depots.count - sites->customers.count);
    return index < sites->depots.count ? row_at(&sites->depots, index)
                                       : customer_site(sites, index - sites->depots.count);
}

Origin site_origin(const Sites *sites, int32 index, const char *column);

/* Numbers the distinct locations. The frame has the SRID of the first customer that has coordinates. */
Frame locate_sites(Call *call, Sites *sites);
/* Of their `world` points. */
MapBox sites_box(const Sites *sites);

#endif
