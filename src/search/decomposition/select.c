/* Walks out from a seed, and takes the routes that it meets. */
#include "search/decomposition/select.h"

#include "model/trips.h"

enum {
    SEED_DRAWS = 8,
    LONGEST_WALK = 4 * MAX_NODES, /* customers looked at, once there is a route to work on */
    MAX_SPARE_KINDS = 24,
};

bool selector_init(Selector *selector, const ProblemInfo *info, uint64_t seed)
{
    Job *job = info->job;
    int32_t count = info->problem->customer_count;
    *selector = (Selector){.info = info,
                           .random = {seed},
                           .absences = JOB_NEW(job, uint8_t, count),
                           .route_turns = JOB_NEW(job, int64_t, count),
                           .customer_turns = JOB_NEW(job, int64_t, count),
                           .stops = JOB_NEW(job, int32_t, 2 * count),
                           .kinds = JOB_NEW(job, Keyed, 2 * info->kinds.count)};
    if (!districts_build(&selector->districts, job, info->problem))
        return false;
    for (int32_t i = 0; i < count; i++) {
        const Customer *customer = &info->problem->customers[i];
        const bool stranded =
            info->stranded[customer->place] ||
            (customer->partner != NONE && info->stranded[info->problem->customers[customer->partner].place]);
        selector->absences[i] = stranded             ? ABSENCE_HOPELESS
                                : customer->optional ? ABSENCE_OPTIONAL
                                                     : ABSENCE_SERVABLE;
    }
    return true;
}

static bool is_free(const Selector *selector, const Solution *solution, int32_t customer, unsigned absences)
{
    int32_t route = solution->stops[customer].route;
    if (route != NONE)
        return selector->route_turns[route] != selector->turn && !solution->routes[route].frozen;
    return selector->customer_turns[customer] != selector->turn &&
           absences >> selector->absences[customer] & 1;
}

int32_t select_seed(Selector *selector, const Solution *solution, unsigned absences)
{
    int32_t count = selector->info->problem->customer_count;
    int32_t seed = NONE;
    int32_t customer = 0;
    for (int32_t i = 0; i < SEED_DRAWS || (seed == NONE && i < SEED_DRAWS + count); i++) {
        customer = i < SEED_DRAWS ? random_below(&selector->random, count) : (customer + 1) % count;
        if (is_free(selector, solution, customer, absences) &&
            (seed == NONE || selector->customer_turns[customer] < selector->customer_turns[seed]))
            seed = customer;
    }
    return seed;
}

bool select_route_of(Selector *selector, Extract *extract, const Solution *solution, int32_t customer)
{
    int32_t entry = solution->stops[customer].route;
    if (!is_free(selector, solution, customer, 0) ||
        !extract_route(extract, solution_route(solution, entry, selector->stops), entry,
                       solution->routes[entry].pinned, customer))
        return false;
    selector->route_turns[entry] = selector->turn;
    const Piece *piece = &extract->pieces[extract->piece_count - 1];
    for (int32_t i = piece->from; i < piece->to; i++)
        if (piece->whole.stops[i] != RELOAD)
            selector->customer_turns[piece->whole.stops[i]] = selector->turn;
    return true;
}

bool select_absent(Selector *selector, Extract *extract, int32_t customer)
{
    const int32_t partner = selector->info->problem->customers[customer].partner;
    if (partner != NONE && selector->customer_turns[partner] == selector->turn)
        return true;
    if (partner != NONE)
        selector->customer_turns[partner] = selector->turn;
    selector->customer_turns[customer] = selector->turn;
    return extract_absent(extract, customer);
}

void select_around(Selector *selector, Extract *extract, const Solution *solution, int32_t seed,
                   Neighbourhood wanted)
{
    int32_t routes = wanted.routes < solution->route_count ? wanted.routes : solution->route_count;
    districts_walk(&selector->districts, seed);
    int32_t walked = 0;
    for (int32_t customer = seed; customer != NONE; customer = districts_next(&selector->districts)) {
        if (extract->customer_count >= wanted.customers && extract->piece_count >= routes)
            return;
        if (++walked > LONGEST_WALK && (extract->piece_count > 0 || routes == 0))
            return;
        if (!is_free(selector, solution, customer, wanted.absences))
            continue;
        if (solution->stops[customer].route != NONE) {
            if (!select_route_of(selector, extract, solution, customer))
                return;
        } else if (extract->absent_count < wanted.customers && extract->absent_count < MAX_NODES / 2) {
            select_absent(selector, extract, customer);
        }
    }
}

bool select_spare(Extract *extract, Solution *solution, int32_t kind)
{
    int32_t vehicle = solution_idle_of_kind(solution, kind);
    if (vehicle == NONE || !extract_spare(extract, vehicle))
        return false;
    solution->in_use[vehicle]++;
    return true;
}

/* Those with an idle vehicle: near depots first, with some chance for all. */
static int32_t rank_kinds(Selector *selector, const Solution *solution, int32_t seed)
{
    const ProblemInfo *info = selector->info;
    const Problem *problem = info->problem;
    int32_t count = 0;
    for (int32_t kind = 0; kind < info->kinds.count; kind++) {
        int32_t vehicle = solution_idle_of_kind(solution, kind);
        if (vehicle == NONE)
            continue;
        int32_t depot = problem
                            ->depots[loads_for(problem, vehicle, seed) ? problem->vehicles[vehicle].depot
                                                                       : problem->vehicles[vehicle].home]
                            .place;
        double key = (1e-9 + separation(problem, depot, problem->customers[seed].place)) *
                     (1 + random_unit(&selector->random));
        selector->kinds[count++] =
            (Keyed){(float)(vehicle_may_serve(problem, vehicle, seed) ? key : 1e6 * key), kind};
    }
    sort_keyed(selector->kinds, selector->kinds + info->kinds.count, count);
    return count < MAX_SPARE_KINDS ? count : MAX_SPARE_KINDS;
}

void select_spares(Selector *selector, Extract *extract, Solution *solution, int32_t seed, int32_t each)
{
    int32_t kinds = rank_kinds(selector, solution, seed);
    bool added = true;
    for (int32_t round = 0; round < each && added; round++) {
        added = false;
        for (int32_t i = 0; i < kinds; i++)
            added |= select_spare(extract, solution, selector->kinds[i].item);
        for (int32_t i = 0; i < extract->absent_count && round == 0; i++) {
            int32_t own = extract->info->problem->customers[extract->absent[i]].vehicle;
            if (own != NONE)
                select_spare(extract, solution, selector->info->kinds.kind_of[own]);
        }
    }
}
