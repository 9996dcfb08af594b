/* Each customer is held against the first at its coordinates, which takes no longer than filling the matrix.
 */
#include "pg/problem/same_places.h"

#include "miscadmin.h"

static bool legs_are_equal(const Travel *matrix, const int32 from[2], const int32 to[2])
{
    const Leg a = travel_leg(matrix, from[0], to[0]);
    const Leg b = travel_leg(matrix, from[1], to[1]);
    return a.distance == b.distance && a.duration == b.duration &&
           (a.duration == 0 || travel_class(matrix, from[0], to[0]) == travel_class(matrix, from[1], to[1]));
}

/* Since the diagonal is 0, the legs between the two are then 0 as well. */
static bool have_same_legs(const Problem *problem, int32 a, int32 b)
{
    const int32 both[] = {a, b};
    for (int32 profile = 0; profile <= problem->further_profiles; profile++) {
        CHECK_FOR_INTERRUPTS();
        const Travel *matrix = profile_travel(problem, profile);
        for (int32 place = 0; place < matrix->place_count; place++) {
            const int32 other[] = {place, place};
            if (!legs_are_equal(matrix, both, other) || !legs_are_equal(matrix, other, both))
                return false;
        }
    }
    return true;
}

void join_same_places(Call *call, const Problem *problem, const Sites *sites)
{
    /* Both hold a place plus 1. Sites that share a node_id move together. */
    int32 *first_at = CALL_NEW(call, int32, sites->locations.count);
    int32 *joined = CALL_NEW(call, int32, problem->travel.place_count);
    for (int32 i = 0; i < sites->customers.count; i++) {
        Site *site = customer_site(sites, i);
        int32 *first = &first_at[site->location_index];
        if (!joined[site->place])
            joined[site->place] =
                *first && have_same_legs(problem, *first - 1, site->place) ? *first : site->place + 1;
        site->place = joined[site->place] - 1;
        if (!*first && site->location.known)
            *first = site->place + 1;
    }
}
