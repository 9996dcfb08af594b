/* cvrptw_matrix: the quickest way by road between each two places. */
#include "postgres.h"

#include "access/htup_details.h"
#include "miscadmin.h"

#include "pg/inputs/depots.h"
#include "pg/problem/travel.h"

/* A row as it lies in a tuple, since none of its columns is NULL or padded. */
typedef struct LegRow {
    int64 start_vid, end_vid;
    float8 duration, distance;
} LegRow;

/* Forming a tuple for each leg would take longer than finding the legs, so one is filled again and again. */
static HeapTuple blank_tuple(Call *call)
{
    static const Oid types[] = {INT8OID, INT8OID, FLOAT8OID, FLOAT8OID};
    bool fits = call->result_type->natts == lengthof(types);
    for (size_t i = 0; fits && i < lengthof(types); i++)
        fits = TupleDescAttr(call->result_type, i)->atttypid == types[i];
    if (!fits)
        reject_result_type();
    Datum values[] = {Int64GetDatum(0), Int64GetDatum(0), Float8GetDatum(0), Float8GetDatum(0)};
    bool nulls[lengthof(types)] = {0};
    return heap_form_tuple(call->result_type, values, nulls);
}

static void write_legs(Call *call, const Sites *sites, const Travel *travel)
{
    HeapTuple tuple = blank_tuple(call);
    for (int32 from = 0; from < sites->depots.count; from++) {
        const Site *start = site_at(sites, from);
        for (int32 to = 0; to < sites->depots.count; to++) {
            CHECK_FOR_INTERRUPTS();
            const Site *end = site_at(sites, to);
            const Leg leg = travel_leg(travel, start->place, end->place);
            if (from == to || isinf(leg.duration))
                continue;
            const LegRow row = {start->id.number, end->id.number, leg.duration, leg.distance};
            memcpy(GETSTRUCT(tuple), &row, sizeof row);
            tuplestore_puttuple(call->results, tuple);
        }
    }
}

/* An option that only this function has, since no vehicles say whose legs they are. */
static const char *profile_option(const Options *options)
{
    static const Method OWN_KEYS = {.parameters = {{.name = "profile"}}};
    check_options(options, (const Method *[]){&OWN_KEYS}, 1);
    return read_name_option(options, OWN_KEYS.parameters->name);
}

static void write_matrix(Call *call)
{
    Arguments arguments = read_arguments(call);
    const Profiles profiles = one_profile(call, profile_option(&arguments.options));
    if (arguments.options.traffic)
        ereport(WARNING, errmsg("options.traffic is ignored by cvrptw_matrix"),
                errdetail("A matrix has no time of day. Its durations are for a speed_factor of 1."),
                errhint("Give the traffic to cvrptw_solve, along with this matrix."));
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
    const RoadTable table = read_roads(call, arguments.roads, road_options(&arguments),
                                       (RoadUsers){.profiles = &profiles}, &sites, &units);
    if (!table.layers.has_named_rows)
        warn_of_idle_profiles(&profiles, "is ignored: no row of roads has a profile");
    write_legs(call, &sites, &table.roads[table.layers.of_profile[0]].travel);
}

PG_FUNCTION_INFO_V1(cvrptw_matrix);
Datum cvrptw_matrix(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, write_matrix);
}
