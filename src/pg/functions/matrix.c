/* cvrptw_matrix: the quickest way by road between each two places. */
#include "pg/problem/stated.h"

static void write_matrix(Call *call)
{
    Scenario *scenario = CALL_NEW(call, Scenario, 1);
    scenario->call = call;
    scenario->arguments = read_arguments(call);
    check_options(&scenario->arguments, NULL, 0);
    require_argument(scenario->arguments.places, "places");
    require_argument(scenario->arguments.roads, "roads");
    read_places(scenario);
    int32 count = scenario->depots.count;
    if (count == 0)
        return;
    if (site_at(scenario, count - 1)->id.kind != KEY_INTEGER)
        reject(ERRCODE_DATATYPE_MISMATCH, site_origin(scenario, count - 1, "id"), "is not an integer", NULL,
               "start_vid and end_vid are bigint. Number the places, and give cvrptw_solve those numbers as "
               "node_id.");
    choose_frame(scenario);
    read_roads(scenario, true);
    for (int32 from = 0; from < count; from++) {
        for (int32 to = 0; to < count; to++) {
            Leg leg = travel_leg(&scenario->problem.travel, site_at(scenario, from)->place,
                                 site_at(scenario, to)->place);
            if (from == to || isinf(leg.duration))
                continue;
            ResultRow row = result_begin(call);
            put_key_number(&row, site_at(scenario, from)->id);
            put_key_number(&row, site_at(scenario, to)->id);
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
