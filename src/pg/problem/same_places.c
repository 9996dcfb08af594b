/* Each customer is held against the first at its coordinates, which takes no longer than filling the matrix.
 */
#include "pg/problem/same_places.h"

#include "miscadmin.h"

static bool legs_are_equal(Leg a, Leg b)
{
    return a.distance == b.distance && a.duration == b.duration;
}

/* Since the diagonal is 0, the legs between the two are then 0 as well. */
static bool have_same_legs(const Travel *matrix, int32 a, int32 b)
{
    CHECK_FOR_INTERRUPTS();
    for (int32 other = 0; other < matrix->place_count; other++)
        if (!legs_are_equal(travel_leg(matrix, a, other), travel_leg(matrix, b, other)) ||
            !legs_are_equal(travel_leg(matrix, other, a), travel_leg(matrix, other, b)))
            return false;
    return true;
}

void join_same_places(Call *call, const Travel *matrix, const Sites *sites)
{
    /* Both hold a place plus 1. Sites that share a node_id move together. */
    int32 *first_at = CALL_NEW(call, int32, sites->locations.count);
    int32 *joined = CALL_NEW(call, int32, matrix->place_count);
    for (int32 i = 0; i < sites->customers.count; i++) {
        Site *site = customer_site(sites, i);
        int32 *first = &first_at[site->location_index];
        if (!joined[site->place])
            joined[site->place] =
                *first && have_same_legs(matrix, *first - 1, site->place) ? *first : site->place + 1;
        site->place = joined[site->place] - 1;
        if (!*first && site->location.known)
            *first = site->place + 1;
    }
}
