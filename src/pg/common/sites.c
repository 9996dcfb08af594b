/* Reading a site, and the coordinates that all of a call's sites share. */
#include "pg/common/sites.h"

#include "miscadmin.h"

#include "pg/cells/key.h"
#include "pg/cells/notation.h"
#include "pg/values/postgis.h"

void check_site_columns(Units *units, const Input *input)
{
    check_place_columns(input, SITE_PLACE, !units->has_matrix);
    units->has_geometries |= input_has(input, SITE_PLACE + PLACE_GEOM);
    units->has_metres |= !units->has_matrix && column_unit(input, SITE_PLACE + PLACE_X);
}

void read_place(const Units *units, const Input *input, Site *site)
{
    site->id = key_keep(input->call, cell_required_key(input, SITE_ID));
    site->location = cell_location(input, SITE_PLACE, !units->has_matrix);
}

void read_site(const Units *units, Input *input, Site *site)
{
    read_place(units, input, site);
    site->node = cell_kept_key(input, SITE_NODE_ID);
    forgo_units(units, input, &site->location);
}

bool read_service_time(Clock *clock, const Input *input, Site *site)
{
    bool has_unit = false;
    site->service_time = given_or(cell_duration(input, SITE_SERVICE_TIME, ALLOW_NOTHING, &has_unit), 0);
    clock->has_units |= has_unit;
    return has_unit;
}

Origin site_origin(const Sites *sites, int32 index, const char *column)
{
    const char *input = index >= sites->depots.count ? "customers" : sites->are_places ? "places" : "depots";
    if (is_spot(sites, index))
        input = ((const Spot *)site_at(sites, index))->input;
    return origin_by_id(input, column, site_at(sites, index)->id);
}

static int compare_locations(const void *first, const void *second)
{
    CHECK_FOR_INTERRUPTS();
    const Location *a = first;
    const Location *b = second;
    if (a->known != b->known)
        return a->known ? -1 : 1;
    if (a->world.x != b->world.x)
        return a->world.x < b->world.x ? -1 : 1;
    return (a->world.y > b->world.y) - (a->world.y < b->world.y);
}

static void find_locations(Call *call, Sites *sites)
{
    int32 count = site_count(sites);
    Location *locations = CALL_NEW(call, Location, count);
    for (int32 i = 0; i < count; i++)
        locations[i] = site_at(sites, i)->location;
    qsort(locations, count, sizeof *locations, compare_locations);
    int32 distinct = 0;
    for (int32 i = 0; i < count; i++)
        if (i == 0 || compare_locations(&locations[i], &locations[distinct - 1]) != 0)
            locations[distinct++] = locations[i];
    for (int32 i = 0; i < count; i++) {
        Site *site = site_at(sites, i);
        site->place = site->location_index =
            (int32)((Location *)bsearch(&site->location, locations, distinct, sizeof *locations,
                                        compare_locations) -
                    locations);
    }
    sites->locations = (Rows){locations, sizeof *locations, distinct, distinct};
}

Frame locate_sites(Call *call, Sites *sites)
{
    int32 count = site_count(sites);
    Frame frame = {0};
    int32 first = NONE;
    for (int32 i = 0; i < count; i++) {
        int32 index = (sites->depots.count + i) % count;
        const Location *location = &site_at(sites, index)->location;
        if (!location->known)
            continue;
        if (first == NONE) {
            first = index;
            frame = (Frame){true, location->srid != SRID_NONE, location->srid};
        } else if (frame.geographic != (location->srid != SRID_NONE)) {
            Origin other = site_origin(sites, frame.geographic ? first : index, "geom");
            reject(ERRCODE_INVALID_PARAMETER_VALUE,
                   site_origin(sites, frame.geographic ? index : first, "geom"), "is x and y without an SRID",
                   psprintf("The place of %s in %s is on the Earth.", other.row, other.input),
                   "Give every place an SRID or lon and lat, or give none of them one.");
        }
    }
    find_locations(call, sites);
    return frame;
}

MapBox sites_box(const Sites *sites)
{
    MapBox box = box_empty();
    for (int32 i = 0; i < site_count(sites); i++)
        box = box_join(box, line_box((Line){&site_at(sites, i)->location.world, 1}));
    return box;
}
