/* Keeps count of the nodes and routes that a sub-problem will need. */
#include "search/decomposition/extract.h"

#include <string.h>

enum { ROOM_FOR_SPARES = 48 }; /* routes, and twice as many depots, that other things may not take */

static int32_t at_most(int64_t value, int64_t limit)
{
    return (int32_t)(value < limit ? value : limit);
}

static int32_t depots_for_spares(const Extract *extract)
{
    return at_most(extract->info->problem->depot_count + 1, 2 * ROOM_FOR_SPARES);
}

bool extract_init(Extract *extract, const ProblemInfo *info)
{
    const Problem *problem = info->problem;
    const int32_t customers = problem->customer_count;
    *extract =
        (Extract){.info = info, .route_room = at_most((int64_t)customers + ROOM_FOR_SPARES, MAX_ROUTES)};
    extract->node_room =
        at_most((int64_t)customers + at_most(problem->depot_count + 1, 3 * extract->route_room) +
                    depots_for_spares(extract),
                MAX_NODES);
    extract->pieces = JOB_NEW(info->job, Piece, extract->route_room);
    extract->absent = JOB_NEW(info->job, int32_t, extract->node_room);
    extract->depots = JOB_NEW(info->job, int32_t, extract->node_room);
    extract->stops = JOB_NEW(info->job, int32_t, (mix_has(info->mix, MIX_TRIPS) ? 2 : 1) * customers);
    return !job_aborted(info->job);
}

void extract_clear(Extract *extract)
{
    extract->customer_count = extract->piece_count = extract->absent_count = 0;
    extract->depot_count = extract->cut_ends = extract->stop_count = 0;
}

int32_t extract_find_depot(const Extract *extract, int32_t depot)
{
    int32_t index = 0;
    while (index < extract->depot_count && extract->depots[index] != depot)
        index++;
    return index;
}

static int32_t nodes_left(const Extract *extract)
{
    return extract->node_room - extract->customer_count - extract->depot_count - extract->cut_ends;
}

/* `reserved` nodes must be left over. */
static bool add_piece(Extract *extract, Piece piece, int32_t reserved)
{
    const Vehicle *vehicle = &extract->info->problem->vehicles[piece.whole.vehicle];
    const bool new_start = extract_find_depot(extract, vehicle->depot) == extract->depot_count;
    const bool new_end = vehicle->end_depot != vehicle->depot &&
                         extract_find_depot(extract, vehicle->end_depot) == extract->depot_count;
    const bool new_home = vehicle->home != NONE && vehicle->home != vehicle->depot &&
                          vehicle->home != vehicle->end_depot &&
                          extract_find_depot(extract, vehicle->home) == extract->depot_count;
    const int32_t cut_ends = (piece.from > 0) + (piece.to < piece.whole.stop_count);
    int32_t customers = 0;
    for (int32_t i = piece.from; i < piece.to; i++)
        customers += piece.whole.stops[i] != RELOAD;
    if (customers + cut_ends + new_start + new_end + new_home + reserved > nodes_left(extract))
        return false;
    if (new_start)
        extract->depots[extract->depot_count++] = vehicle->depot;
    if (new_end)
        extract->depots[extract->depot_count++] = vehicle->end_depot;
    if (new_home)
        extract->depots[extract->depot_count++] = vehicle->home;
    if (piece.whole.stop_count > 0)
        piece.whole.stops = memcpy(extract->stops + extract->stop_count, piece.whole.stops,
                                   sizeof *extract->stops * piece.whole.stop_count);
    extract->stop_count += piece.whole.stop_count;
    extract->customer_count += customers;
    extract->cut_ends += cut_ends;
    extract->pieces[extract->piece_count++] = piece;
    return true;
}

/* The stops on the far side of a cut are customers, so that no trip there can be empty. */
static void cut_around(Piece *piece, int32_t customer)
{
    const Route route = piece->whole;
    int32_t centre = 0;
    while (route.stops[centre] != customer)
        centre++;
    piece->to = at_most(centre + MAX_PIECE / 2, route.stop_count);
    piece->from = centre > MAX_PIECE / 2 ? centre - MAX_PIECE / 2 : 0;
    piece->from -= piece->from > 0 && route.stops[piece->from - 1] == RELOAD;
    piece->to += piece->to < route.stop_count && route.stops[piece->to] == RELOAD;
}

bool extract_route(Extract *extract, Route route, int32_t entry, int32_t pinned, int32_t around)
{
    Piece piece = {route, 0, route.stop_count, entry, pinned};
    if (route.stop_count > MAX_PIECE)
        cut_around(&piece, around);
    return extract->piece_count < extract->route_room - ROOM_FOR_SPARES &&
           add_piece(extract, piece, depots_for_spares(extract));
}

bool extract_spare(Extract *extract, int32_t vehicle)
{
    return extract->piece_count < extract->route_room &&
           add_piece(extract, (Piece){.whole.vehicle = vehicle, .entry = NONE}, 0);
}

bool extract_absent(Extract *extract, int32_t customer)
{
    const int32_t ends[] = {customer, extract->info->problem->customers[customer].partner};
    const int32_t count = ends[1] == NONE ? 1 : 2;
    if (nodes_left(extract) - count < depots_for_spares(extract))
        return false;
    extract->customer_count += count;
    for (int32_t i = 0; i < count; i++)
        extract->absent[extract->absent_count++] = ends[i];
    return true;
}

bool extract_has_required(const Extract *extract)
{
    for (int32_t i = 0; i < extract->absent_count; i++)
        if (!extract->info->problem->customers[extract->absent[i]].optional)
            return true;
    return false;
}
