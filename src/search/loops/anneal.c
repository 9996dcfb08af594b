/* The loop, the steering of the penalties, and the choice of the result. */
#include "search/loops/anneal.h"

#include "search/moves/rebuild.h"
#include "search/moves/ruin.h"
#include "search/moves/vary.h"

enum { STEP = 16 }; /* iterations at one temperature and penalty */
enum { SEVERITY_STEP = 4 * STEP };

static const double STEERING = 0.007; /* at each step, for each route too many or too few that is broken */
static const double FEW_ROUTES = 0.5; /* a smaller aim would make one broken route jerk the penalty */
static const double SETTLING_RISE = 1.05;
static const double LEAST_PENALTY = 0.1; /* in their units */
static const double MOST_PENALTY = 1e5;
static const double QUENCH = 0.1; /* what settling leaves of the temperature */

static const double HARSHER = 2;      /* how fast a severity changes, for each customer */
static const double TOLERATED = 0.45; /* the share of the time that a route may be broken */
static const double MOST_SEVERITY = 1000;

typedef struct Annealer {
    SubProblem *sub;
    const Annealing *how;
    Result *result;
    bool strict;   /* required customers are left out, so no rule may be broken */
    double record; /* the value that a result has to beat */
} Annealer;

static bool counts_routes(const SubProblem *sub)
{
    return sub->info->problem->objective == OBJECTIVE_VEHICLES;
}

static bool is_acceptable(const Annealer *annealer, double limit)
{
    SubProblem *sub = annealer->sub;
    int order = annealer->how->keeps_routes && sub->routes.used != sub->routes.used_before;
    if (annealer->strict) {
        order = compare_missed(&sub->unrouted, sub->unrouted.missed_before);
        if (order == 0 && counts_routes(sub))
            order = sub->routes.used - sub->routes.used_before;
    }
    /* The scheduler is asked only about moves that the summaries would accept. */
    for (bool settled = false;; settled = true) {
        if (order > 0 || (annealer->strict && move_breaks_a_route(sub)) ||
            (order == 0 && !(move_cost(sub) < limit)))
            return false;
        if (settled)
            return true;
        move_settle(sub);
    }
}

static void note_valid_state(Annealer *annealer)
{
    SubProblem *sub = annealer->sub;
    Result *result = annealer->result;
    int order = compare_missed(&sub->unrouted, result->missed);
    if (order == 0 && counts_routes(sub) && annealer->record < INFINITY)
        order = sub->routes.used - result->routes;
    const double value = subproblem_value(sub);
    if (annealer->how->keep >= KEEP_BEST && (order > 0 || (order == 0 && value >= annealer->record)))
        return;
    result_keep(result, sub);
    annealer->record = value;
    if (order < 0 && counts_routes(sub) && !annealer->strict)
        sub->route_limit = sub->routes.used;
}

/* The first customer tried that is on a broken route, or else the last. */
static int32_t draw_seed(SubProblem *sub, int tries)
{
    for (;;) {
        const int32_t seed = random_below(&sub->random, sub->nodes.customer_count);
        const int32_t route = sub->routes.route_of[seed];
        if (--tries <= 0 || is_valid(sub) || (route != NONE && is_broken(&sub->routes.items[route].cost)))
            return seed;
    }
}

static void iterate(Annealer *annealer, double temperature, bool settling)
{
    SubProblem *sub = annealer->sub;
    const double limit = -temperature * portable_log(random_unit(&sub->random));
    const Variation variation = {draw_seed(sub, settling ? 4 : 1 + (annealer->how->keep == KEEP_FIRST)),
                                 limit, annealer->how->mean_leg, annealer->how->slight, annealer->strict};
    if (!vary(sub, variation) || !is_acceptable(annealer, limit)) {
        move_undo(sub);
        return;
    }
    if (annealer->how->found)
        pool_add_touched(annealer->how->found, annealer->how->known, sub);
    move_commit(sub);
    if (annealer->how->keep != KEEP_LAST && is_valid(sub))
        note_valid_state(annealer);
}

static void adapt_penalties(SubProblem *sub, const Annealing *how, double tightening, bool settling)
{
    const double wanted = how->broken_share * sub->routes.used;
    for (int excess = 0; excess < EXCESS_COUNT; excess++) {
        const int32_t broken = sub->totals.broken[excess];
        double factor = tightening;
        if (settling)
            factor = broken > 0 ? SETTLING_RISE : 1;
        else if (how->broken_share > 0)
            factor = 1 + STEERING * smaller((broken - wanted) / larger(wanted, FEW_ROUTES), 3);
        const double unit = how->units.of[excess];
        sub->penalties.of[excess] =
            smaller(larger(sub->penalties.of[excess] * factor, unit * LEAST_PENALTY), unit * MOST_PENALTY);
    }
}

/* A fault that stays on one route is pushed on, until it meets slack or pays for another vehicle. */
static void adapt_severities(SubProblem *sub, double rate)
{
    const double factors[2] = {1 - rate * TOLERATED, 1 + rate * (1 - TOLERATED)};
    for (SearchRoute *route = sub->routes.items; route < sub->routes.items + sub->routes.count; route++)
        route->severity =
            smaller(larger(route->severity * factors[is_broken(&route->cost)], 1), MOST_SEVERITY);
}

static void recall_severities(SubProblem *sub, const float *severities)
{
    for (int32_t customer = 0; customer < sub->nodes.customer_count; customer++) {
        if (sub->routes.route_of[customer] == NONE)
            continue;
        SearchRoute *route = &sub->routes.items[sub->routes.route_of[customer]];
        route->severity += (double)severities[sub->nodes.items[customer].stop] / customers_on(route);
    }
}

static void store_severities(const SubProblem *sub, float *severities)
{
    for (int32_t customer = 0; customer < sub->nodes.customer_count; customer++) {
        const int32_t route = sub->routes.route_of[customer];
        severities[sub->nodes.items[customer].stop] =
            route == NONE ? 0 : (float)(sub->routes.items[route].severity - 1);
    }
}

/* False if it could not be made. */
static bool make_opening(Annealer *annealer)
{
    SubProblem *sub = annealer->sub;
    const Opening opening = annealer->how->opening;
    if (!(opening == OPENING_REBUILD    ? rebuild(sub)
          : opening == OPENING_DISSOLVE ? ruin_short_route(sub) && cram(sub, false)
                                        : cram(sub, opening == OPENING_LINK))) {
        move_undo(sub);
        return false;
    }
    move_settle(sub);
    move_commit(sub);
    annealer->strict = misses_required(&sub->unrouted);
    if (is_valid(sub))
        note_valid_state(annealer);
    return true;
}

/* The factor that, applied at every step of so many iterations, comes to `ratio`. */
static double step_to(double ratio, double iterations)
{
    return ratio == 1 ? 1 : portable_exp(portable_log(ratio) / larger(iterations / STEP, 1));
}

void anneal(SubProblem *sub, const Annealing *how, Quota *quota, Result *result)
{
    const int32_t customers = sub->nodes.customer_count;
    const double settles_at = (1 - how->settling) * (double)quota->limit;
    const double cooling[2] = {step_to(how->cooling, settles_at),
                               step_to(QUENCH, (double)quota->limit - settles_at)};
    const double tightening = how->broken_share > 0 ? 1 : step_to(how->tightening, settles_at);
    /* Raised prizes only overstate a value, so a record set before them stays safe. */
    Annealer annealer = {sub, how, result, misses_required(&sub->unrouted),
                         is_valid(sub) ? subproblem_value(sub) : INFINITY};
    if (how->most_routes > 0)
        sub->route_limit = (int32_t)larger(sub->routes.used, how->most_routes - sub->outside.routes);
    while (how->opening != OPENING_NONE && !make_opening(&annealer) && how->opening != OPENING_REBUILD)
        if (how->most_routes == 0 || ++sub->route_limit > sub->routes.count)
            return;
    scale_prizes(&sub->unrouted, customers, how->prize_factor);
    if (annealer.strict)
        sub->route_limit = sub->routes.count;

    if (how->severities)
        recall_severities(sub, how->severities);
    Penalties unsettled = sub->penalties;
    for (double temperature = how->temperature;
         !(how->keep == KEEP_FIRST && result->kept) && quota_goes_on(quota);) {
        if (how->cooling < 1 && quota->iterations == 1 + quota->limit / 3)
            scale_prizes(&sub->unrouted, customers, 1 / how->prize_factor);
        const bool settling = (double)quota->iterations > settles_at;
        iterate(&annealer, temperature, settling);
        if (quota->iterations % STEP != 0)
            continue;
        temperature *= cooling[settling];
        if (!annealer.strict)
            adapt_penalties(sub, how, tightening, settling);
        if (how->severities && quota->iterations % SEVERITY_STEP == 0)
            adapt_severities(sub, HARSHER / larger(customers, 50));
        if (!settling)
            unsettled = sub->penalties;
    }
    if (how->keep == KEEP_LAST)
        result_keep(result, sub);
    if (how->severities)
        store_severities(sub, how->severities);
    sub->penalties = unsettled;
}
