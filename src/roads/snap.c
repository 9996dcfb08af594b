/*
 * A map does not say whether a piece that is cut off is a car park, whose gate was left out, or an island.
 * The places tell: a depot that has its customers there works there, and all else goes to the main roads.
 */
#include "roads/snap.h"

/* How much farther than its nearest road a place may snap. In metres, or the plane's units. */
static const double SHORT_WALK = 30; /* across a car park */
static const double LONG_WALK = 200; /* nobody would call that the same address */
/* Without units, a walk is also long if it is not short beside the map's edges. */
static const double SHORT_WALK_IN_EDGES = 0.25;
/* A depot is not given up to its island while so many times as many customers wait elsewhere. */
enum { OUTNUMBERED = 4 };

/* Who is on a component that is not main. Walks are those that going to the main roads would add. */
typedef struct Island {
    int32_t customers;
    int32_t far_customers; /* with a long walk */
    bool has_depot;
    double depot_walk; /* the longest */
} Island;

typedef struct Snapper {
    EdgeTree tree;
    EdgeTree whole_tree; /* with the no_stopping edges; built only if it is needed */
    Components components;
    Line places;
    const uint8_t *roles;
    double limit, short_walk;
    bool *allowed; /* by component */
    Snap *nearest; /* on any edge */
    Snap *snaps;
} Snapper;

static bool within_limit(const Snapper *snapper, Snap snap)
{
    return snap.edge != NONE && !exceeds(snap.gap, snapper->limit);
}

static int32_t component_of(const Snapper *snapper, Snap snap)
{
    return within_limit(snapper, snap) ? snapper->components.of_edge[snap.edge] : NONE;
}

static bool has_role(const Snapper *snapper, int32_t place, PlaceRole role)
{
    return within_limit(snapper, snapper->nearest[place]) &&
           (!snapper->roles || snapper->roles[place] & role);
}

static bool is_on_the_way(const Snapper *snapper, int32_t place)
{
    return snapper->roles && snapper->roles[place] == ROLE_ON_THE_WAY;
}

static Snap nearest_to(const Snapper *snapper, int32_t place, const bool *allowed, double reach)
{
    const bool passes = is_on_the_way(snapper, place);
    Snap snap = nearest_road(passes && snapper->whole_tree.boxes ? &snapper->whole_tree : &snapper->tree,
                             snapper->places.points[place], allowed, reach);
    snap.side = passes ? SIDE_NONE : snap.side;
    return snap;
}

static void find_nearest(void *argument, int place, int worker)
{
    (void)worker;
    const Snapper *snapper = argument;
    MapPoint point = snapper->places.points[place];
    snapper->nearest[place] = isnan(point.x) ? (Snap){NONE, 0, point, INFINITY, SIDE_NONE}
                                             : nearest_to(snapper, place, NULL, INFINITY);
}

/* It has no edge if no allowed one is within the limit. */
static Snap nearest_allowed(const Snapper *snapper, int32_t place)
{
    Snap snap = snapper->nearest[place];
    int32_t component = component_of(snapper, snap);
    if (within_limit(snapper, snap) && (component == NONE || !snapper->allowed[component]))
        snap = nearest_to(snapper, place, snapper->allowed, snapper->limit);
    return within_limit(snapper, snap) ? snap : (Snap){NONE, 0, snap.point, INFINITY, SIDE_NONE};
}

static void snap_place(void *argument, int place, int worker)
{
    (void)worker;
    const Snapper *snapper = argument;
    snapper->snaps[place] = nearest_allowed(snapper, place);
}

static void allow_main_components(const Snapper *snapper)
{
    for (int32_t component = 0; component < snapper->tree.map->vertex_count; component++)
        snapper->allowed[component] = snapper->components.is_main[component];
}

typedef struct RoleCounts {
    Island *islands; /* by component */
    int32_t customers;
    int32_t without_depot; /* customers that are on no island with a depot */
    bool main_has_depot;
} RoleCounts;

/* The snaps are those to the main roads. Allows every component that has a customer. */
static void count_customers(const Snapper *snapper, RoleCounts *counts)
{
    for (int32_t place = 0; place < snapper->places.count; place++) {
        if (!has_role(snapper, place, ROLE_CUSTOMER))
            continue;
        counts->customers++;
        int32_t component = component_of(snapper, snapper->nearest[place]);
        if (component == NONE || snapper->components.is_main[component])
            continue;
        snapper->allowed[component] = true;
        counts->islands[component].customers++;
        counts->islands[component].far_customers +=
            snapper->snaps[place].gap - snapper->nearest[place].gap > LONG_WALK;
    }
}

/* A depot counts for the nearest roads that are of use, so its own yard does not hide the island around it.
 */
static void count_depots(const Snapper *snapper, RoleCounts *counts)
{
    counts->without_depot = counts->customers;
    for (int32_t place = 0; place < snapper->places.count && !job_aborted(snapper->tree.job); place++) {
        if (!has_role(snapper, place, ROLE_DEPOT))
            continue;
        Snap snap = nearest_allowed(snapper, place);
        int32_t component = component_of(snapper, snap);
        if (component == NONE)
            continue;
        if (snapper->components.is_main[component]) {
            counts->main_has_depot = true;
            continue;
        }
        Island *island = &counts->islands[component];
        counts->without_depot -= island->has_depot ? 0 : island->customers;
        island->has_depot = true;
        island->depot_walk = larger(island->depot_walk, snapper->snaps[place].gap - snap.gap);
    }
}

static bool works_on_its_own(const Snapper *snapper, const RoleCounts *counts, const Island *island)
{
    if (!island->has_depot || (!snapper->roles && island->customers < 2))
        return false;
    int32_t stranded = counts->customers - island->customers;
    if (snapper->roles && island->depot_walk > snapper->short_walk)
        stranded = counts->main_has_depot ? 0 : counts->without_depot;
    int64_t islanders = island->depot_walk > LONG_WALK ? island->customers : island->far_customers;
    return OUTNUMBERED * islanders >= stranded;
}

/* Allows the islands that work on their own, beside the main roads. */
static bool choose_islands(Job *job, const Snapper *snapper)
{
    int32_t count = snapper->tree.map->vertex_count;
    RoleCounts counts = {.islands = JOB_NEW(job, Island, count)};
    if (!counts.islands)
        return false;
    count_customers(snapper, &counts);
    count_depots(snapper, &counts);
    for (int32_t component = 0; component < count; component++)
        snapper->allowed[component] = snapper->components.is_main[component] ||
                                      works_on_its_own(snapper, &counts, &counts.islands[component]);
    job_free(job, counts.islands);
    return !job_aborted(job);
}

static SnapOutcome outcome_of(const Snapper *snapper, int32_t place, Snap snap)
{
    double nearest = snapper->nearest[place].gap;
    double walk = snap.gap - nearest;
    /* A place that is far from both roads stands at neither. */
    if (walk > LONG_WALK || (walk > snapper->short_walk && walk > 2 * nearest))
        return SNAPPED_ACROSS;
    bool could_leave = snapper->snaps[place].edge != NONE && !is_main_edge(&snapper->components, snap.edge);
    return could_leave && snapper->roles && has_role(snapper, place, ROLE_DEPOT) ? SNAPPED_ON_ISLAND
                                                                                 : SNAPPED_PLAINLY;
}

/* Replaces the snaps to the main roads by the final ones. */
static void find_outcomes(const Snapper *snapper, SnapOutcome *outcomes)
{
    bool main_in_use = false;
    for (int32_t place = 0; place < snapper->places.count && !job_aborted(snapper->tree.job); place++) {
        Snap snap = nearest_allowed(snapper, place);
        if (snap.edge == NONE) {
            snap = snapper->nearest[place];
            snap.edge = within_limit(snapper, snap) ? snap.edge : NONE;
        } else {
            outcomes[place] = outcome_of(snapper, place, snap);
            main_in_use |= is_main_edge(&snapper->components, snap.edge);
        }
        snapper->snaps[place] = snap;
    }
    for (int32_t place = 0; place < snapper->places.count && !main_in_use; place++)
        if (outcomes[place] == SNAPPED_ON_ISLAND)
            outcomes[place] = SNAPPED_PLAINLY;
}

static double short_walk_on(const Job *job, const RoadMap *map)
{
    if (map->on_globe || map->edge_count == 0)
        return SHORT_WALK;
    double length = 0;
    for (int32_t edge = 0; edge < map->edge_count && !job_aborted(job); edge++)
        length += line_length(false, edge_line(map, &map->edges[edge]));
    return smaller(SHORT_WALK, SHORT_WALK_IN_EDGES * length / map->edge_count);
}

static bool build_trees(Job *job, const RoadMap *map, Snapper *snapper)
{
    bool needs_whole = false;
    for (int32_t place = 0; place < snapper->places.count && map->has_no_stopping; place++)
        needs_whole |= is_on_the_way(snapper, place);
    return edge_tree_build(job, &snapper->tree, map, &snapper->components, true) &&
           (!needs_whole || edge_tree_build(job, &snapper->whole_tree, map, &snapper->components, false));
}

bool snap_places(Job *job, int threads, const RoadMap *map, Line places, const uint8_t *roles, double limit,
                 Snapping *snapping)
{
    Snapper snapper = {
        .places = places, .roles = roles, .limit = limit, .short_walk = short_walk_on(job, map)};
    snapper.allowed = JOB_NEW(job, bool, map->vertex_count);
    snapper.nearest = JOB_NEW(job, Snap, places.count);
    snapper.snaps = JOB_NEW(job, Snap, places.count);
    SnapOutcome *outcomes = JOB_NEW(job, SnapOutcome, places.count);
    if (!snapper.allowed || !snapper.nearest || !snapper.snaps || !outcomes ||
        !find_components(job, map, &snapper.components) || !build_trees(job, map, &snapper))
        return false;

    allow_main_components(&snapper);
    if (!job_parallel(job, threads, places.count, find_nearest, &snapper) ||
        !job_parallel(job, threads, places.count, snap_place, &snapper) || !choose_islands(job, &snapper))
        return false;
    find_outcomes(&snapper, outcomes);
    *snapping = (Snapping){snapper.snaps, outcomes, snapper.components.edges_between};
    components_free(job, &snapper.components);
    job_free(job, snapper.tree.boxes);
    job_free(job, snapper.whole_tree.boxes);
    job_free(job, snapper.allowed);
    job_free(job, snapper.nearest);
    return !job_aborted(job);
}
