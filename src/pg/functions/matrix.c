/* cvrptw_matrix: the quickest way by road between each two places. */
#include "postgres.h"

#include "pg/problem/stated.h"

static void write_matrix(Call *call)
{
    StatedProblem *stated = CALL_NEW(call, StatedProblem, 1);
    stated->call = call;
    stated->arguments = read_arguments(call);
    check_options(&stated->arguments.options, NULL, 0);
    require_argument(stated->arguments.places, "places");
    require_argument(stated->arguments.roads, "roads");
    read_places(stated);
    int32 count = stated->depots.count;
    if (count == 0)
        return;
    if (site_at(stated, count - 1)->id.kind != KEY_INTEGER)
        reject(ERRCODE_DATATYPE_MISMATCH, site_origin(stated, count - 1, "id"), "is not an integer", NULL,
               "start_vid and end_vid are bigint. Number the places, and give cvrptw_solve those numbers as "
               "node_id.");
    choose_frame(stated);
    read_roads(stated, true);
    for (int32 from = 0; from < count; from++) {
        for (int32 to = 0; to < count; to++) {
            Leg leg =
                travel_leg(&stated->problem.travel, site_at(stated, from)->place, site_at(stated, to)->place);
            if (from == to || isinf(leg.duration))
                continue;
            ResultRow row = result_begin(call);
            put_key_number(&row, site_at(stated, from)->id);
            put_key_number(&row, site_at(stated, to)->id);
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
