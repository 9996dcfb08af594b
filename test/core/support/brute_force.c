/* Finds the best way to share the customers out among the tours. */
#include "brute_force.h"

#include "tours.h"

/* What the routes of a plan are chosen for. */
typedef struct Aim {
    bool soonest; /* the last one's end, in place of their value */
    double latest_end;
} Aim;

/* The best routes that serve exactly one set. */
typedef struct Share {
    bool possible;
    double figure;
    const Tour *tours[MAX_BRUTE_FORCE];
} Share;

static Tour ***list_fleets_tours(const Sample *sample, const RouteFilter *filter)
{
    Tour ***lists = JOB_NEW(sample->job, Tour **, sample->problem.vehicle_count);
    for (int32_t vehicle = 0; vehicle < sample->problem.vehicle_count; vehicle++)
        lists[vehicle] = list_tours(sample, filter, vehicle);
    return lists;
}

static void score_tours(const Problem *problem, const Tour *const *tours, int32_t count, RoutePlan *plan)
{
    plan_clear(plan);
    for (int32_t i = 0; i < count; i++)
        plan_add_route(plan, route_of(tours[i]));
    plan_score(problem, plan);
}

static void offer_tours(Share *share, const Share *rest, int32_t routes, const Tour *tour, Aim aim)
{
    for (; tour && rest->possible; tour = tour->next) {
        const double figure = aim.soonest ? larger(rest->figure, tour->end) : rest->figure + tour->value;
        if (exceeds(tour->end, aim.latest_end) || (share->possible && share->figure <= figure))
            continue;
        *share = *rest;
        share->figure = figure;
        share->tours[routes - 1] = tour;
    }
}

/* shares[routes][set]. Fewer routes are updated last, so that the one vehicle is used once. */
static void add_vehicle(Share (*shares)[SETS], int32_t customer_count, Tour **lists, Aim aim)
{
    for (int32_t routes = customer_count; routes > 0; routes--)
        for (unsigned set = 1; set < 1U << customer_count; set++)
            for (unsigned part = set; part; part = (part - 1) & set)
                offer_tours(&shares[routes][set], &shares[routes - 1][set ^ part], routes, lists[part], aim);
}

static RoutePlan *share_out(const Sample *sample, Tour ***lists, unsigned required, Aim aim)
{
    const Problem *problem = &sample->problem;
    Share(*shares)[SETS] = job_alloc(sample->job, MAX_BRUTE_FORCE + 1, sizeof *shares);
    shares[0][0] = (Share){.possible = true, .figure = aim.soonest ? -INFINITY : 0};
    for (int32_t vehicle = 0; vehicle < problem->vehicle_count; vehicle++)
        for (int32_t i = 0; i < problem->vehicles[vehicle].count && i < problem->customer_count; i++)
            add_vehicle(shares, problem->customer_count, lists[vehicle], aim);

    RoutePlan *plan = plan_create(sample->job, problem);
    RoutePlan *best = plan_create(sample->job, problem);
    bool found = false;
    for (int32_t routes = 0; routes <= problem->customer_count; routes++) {
        for (unsigned set = 0; set < 1U << problem->customer_count; set++) {
            if (!shares[routes][set].possible || (set & required) != required)
                continue;
            score_tours(problem, shares[routes][set].tours, routes, plan);
            if (!found || plan_better(problem, plan, best))
                plan_copy(problem, best, plan);
            found = true;
        }
    }
    return found ? best : NULL;
}

RoutePlan *brute_force(const Sample *sample, const RouteFilter *filter)
{
    Tour ***lists = list_fleets_tours(sample, filter);
    const unsigned required = filter ? filter->required : 0;
    const bool races = sample->problem.objective == OBJECTIVE_MAKESPAN;
    RoutePlan *best = share_out(sample, lists, required, (Aim){races, INFINITY});
    if (races && best && best->route_count > 0)
        return share_out(sample, lists, required, (Aim){false, best->end});
    return best;
}

typedef struct Leveller {
    const Problem *problem;
    const RoutePlan *unbalanced;
    Tour ***lists;
    const Tour *tours[MAX_BRUTE_FORCE];
    int32_t *in_use; /* for each vehicle */
    RoutePlan *plan, *best;
} Leveller;

static void keep_if_allowed(Leveller *leveller)
{
    const Problem *problem = leveller->problem;
    const RoutePlan *unbalanced = leveller->unbalanced;
    RoutePlan *plan = leveller->plan;
    score_tours(problem, leveller->tours, unbalanced->route_count, plan);
    if (!exceeds(plan->value, (1 + problem->balance_slack) * unbalanced->value) &&
        !(problem->objective == OBJECTIVE_MAKESPAN && exceeds(plan->end, unbalanced->end)))
        plan_copy(problem, leveller->best, plan);
}

/* Each further route serves the lowest customer that is left, so that no plan comes up twice. */
static void level(Leveller *leveller, int32_t routes, unsigned left, double imbalance)
{
    const Problem *problem = leveller->problem;
    if (imbalance >= leveller->best->imbalance)
        return;
    if (routes == leveller->unbalanced->route_count) {
        if (!left)
            keep_if_allowed(leveller);
        return;
    }
    for (int32_t vehicle = 0; vehicle < problem->vehicle_count; vehicle++) {
        const bool is_free = leveller->in_use[vehicle]++ < problem->vehicles[vehicle].count;
        for (unsigned part = left; is_free && part; part = (part - 1) & left) {
            const Tour *tour = part & left & -left ? leveller->lists[vehicle][part] : NULL;
            for (; tour; tour = tour->next) {
                leveller->tours[routes] = tour;
                level(leveller, routes + 1, left ^ part, imbalance + tour->workload * tour->workload);
            }
        }
        leveller->in_use[vehicle]--;
    }
}

RoutePlan *brute_force_balanced(const Sample *sample, const RoutePlan *unbalanced)
{
    const Problem *problem = &sample->problem;
    Leveller leveller = {.problem = problem,
                         .unbalanced = unbalanced,
                         .lists = list_fleets_tours(sample, NULL),
                         .in_use = JOB_NEW(sample->job, int32_t, problem->vehicle_count),
                         .plan = plan_create(sample->job, problem),
                         .best = plan_create(sample->job, problem)};
    plan_copy(problem, leveller.best, unbalanced);
    unsigned served = 0;
    for (int32_t i = 0; i < unbalanced->stop_count; i++)
        served |= unbalanced->stops[i] == RELOAD ? 0 : 1U << unbalanced->stops[i];
    level(&leveller, 0, served, 0);
    return leveller.best;
}
