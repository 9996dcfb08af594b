/* cvrptw_matrix: the quickest way by road between each two places. */
#include "postgres.h"

#include "pg/inputs/depots.h"
#include "pg/problem/travel.h"

static void write_matrix(Call *call)
{
    Arguments arguments = read_arguments(call);
    check_options(&arguments.options, NULL, 0);
    require_argument(arguments.places, "places");
    require_argument(arguments.roads, "roads");
    Units units = {.has_roads = true};
    Sites sites = {.depots = read_places(call, arguments.places, &units), .are_places = true};
    int32 count = sites.depots.count;
    if (count == 0)
        return;
    if (site_at(&sites, count - 1)->id.kind != KEY_INTEGER)
        reject(ERRCODE_DATATYPE_MISMATCH, site_origin(&sites, count - 1, "id"), "is not an integer", NULL,
               "start_vid and end_vid are bigint. Number the places, and give cvrptw_solve those numbers as "
               "node_id.");
    units.frame = locate_sites(call, &sites);
    Roads roads = read_roads(call, arguments.roads, road_options(&arguments), &sites, &units);
    for (int32 from = 0; from < count; from++) {
        for (int32 to = 0; to < count; to++) {
            Leg leg = travel_leg(&roads.travel, site_at(&sites, from)->place, site_at(&sites, to)->place);
            if (from == to || isinf(leg.duration))
                continue;
            ResultRow row = result_begin(call);
            put_key_number(&row, site_at(&sites, from)->id);
            put_key_number(&row, site_at(&sites, to)->id);
            put_figure(&row, leg.duration);
            put_figure(&row, leg.distance);
            result_end(&row);
        }
    }
}

PG_FUNCTION_INFO_V1(cvrptw_matrix);
Datum cvrptw_matrix(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, write_matrix);
}
