/* Attempts that grow longer as they fail, on sub-problems that grow with them. */
#include "search/phases/fleet.h"

#include "model/rules/families.h"
#include "search/phases/anneal_task.h"
#include "search/phases/construct.h"
#include "search/phases/cool.h"
#include "search/phases/dive.h"
#include "search/phases/revisit.h"

enum { FIRST_EFFORT = 600, LEAST_SIZE = 200, LEAST_ROUTES = 8 };

/* The most that it takes of the budget, and how much of that it waits for a first success. */
static const double VEHICLES_SHARE = 0.5;
static const double PAIRS_SHARE = 0.7;
static const double CRAMMING_BEFORE_DIVES = 0.15; /* among pairs, where dives can go on with it */
static const double SQUEEZING_BEFORE_DIVES = 0.4;
static const double PRODUCT_SHARE = 0.1;
static const double DIVES_FROM = 800; /* iterations for each customer */
static const double PATIENCE = 0.6;

/*
 * Squeezing at any cost scrambles a plan, and a large fleet that is tight never recovers. So a long search
 * first shortens the routes, and then squeezes gently.
 */
static const double GENTLE_FROM = 400; /* iterations for each customer */
static const double SHORTENING_SHARE = 0.04;
static const double GENTLE_HEAT = 0.2; /* typical legs */
static const double ABSENCE_PRICE = 0.06;

/*
 * Among pairs whose windows are wide, a route is sooner saved by cramming its customers into the others and
 * annealing under penalties. The two ways share the time, and the one that suits the windows gets most.
 */
static const double CRAM_HEAT = 0.8;
static const double CRAM_COOLING = 0.3;
static const double CRAM_PENALTY = 5;
static const double CRAM_TIGHTENING = 20;
static const double CRAM_EFFORT = 12; /* times the iterations of a squeeze */
static const double CRAM_COST = 0.35; /* of an iteration, against one of squeezing */
static const double FAVOUR = 5;
static const double WIDE = 0.1; /* of the day */

typedef enum Way { BY_SQUEEZING, BY_CRAMMING, WAY_COUNT } Way;

/* A customer on a short route. */
static int32_t find_victim(Engine *engine, const Solution *solution)
{
    int32_t victim = NONE;
    for (int i = 0; i < 8; i++) {
        int32_t entry = random_below(&engine->random, solution->route_end);
        const SolutionRoute *route = &solution->routes[entry];
        if (route->vehicle != NONE && engine->selector.route_turns[entry] != engine->selector.turn &&
            (victim == NONE || route->stop_count < solution->routes[victim].stop_count))
            victim = entry;
    }
    return victim == NONE ? select_seed(&engine->selector, solution, 0) : solution->routes[victim].first;
}

typedef struct Campaign {
    int32_t fewest_routes;
    bool gentle, crams;
    Way favoured;
    Way way;                   /* of the attempt at hand, */
    int32_t size;              /* and its customers */
    double efforts[WAY_COUNT]; /* iterations for each attempt */
    double spent[WAY_COUNT];   /* since the last success */
} Campaign;

static void assign_squeezing(Engine *engine, Solution *solution, const Campaign *campaign, int32_t seed)
{
    Task *task = workers_assign(&engine->workers, solution, LOOP_SQUEEZE);
    task->iterations = (int64_t)campaign->efforts[BY_SQUEEZING];
    const double leg = engine->workers.scales.cost;
    task->squeezing = campaign->gentle
                          ? (Squeezing){GENTLE_HEAT * leg, campaign->fewest_routes, ABSENCE_PRICE * leg}
                          : (Squeezing){leg, campaign->fewest_routes, 0};
    select_around(&engine->selector, task->extract, solution, seed,
                  (Neighbourhood){campaign->size, LEAST_ROUTES, 0});
    select_spares(&engine->selector, task->extract, solution, seed, 1);
}

static void assign_cramming(Engine *engine, Solution *solution, const Campaign *campaign, int32_t seed)
{
    Task *task =
        assign_annealing(engine, solution, seed, (Neighbourhood){campaign->size, LEAST_ROUTES, 0}, CRAM_HEAT);
    task->iterations = (int64_t)(CRAM_EFFORT * campaign->efforts[BY_CRAMMING]);
    task->penalties = (Penalties){{CRAM_PENALTY, CRAM_PENALTY, CRAM_PENALTY}};
    task->annealing.keep = KEEP_FIRST;
    task->annealing.opening = OPENING_DISSOLVE;
    task->annealing.tightening = CRAM_TIGHTENING;
    task->annealing.cooling = CRAM_COOLING;
    task->annealing.settling = 0.05;
}

static bool assign_attempt(Engine *engine, Solution *solution, const void *argument)
{
    const Campaign *campaign = argument;
    const int32_t seed = find_victim(engine, solution);
    if (seed != NONE)
        (campaign->way == BY_CRAMMING ? assign_cramming : assign_squeezing)(engine, solution, campaign, seed);
    return seed != NONE;
}

/* The one that is behind its share, counting its next attempt by half. */
static Way choose_way(const Campaign *campaign)
{
    const double squeezing = campaign->spent[BY_SQUEEZING] + campaign->efforts[BY_SQUEEZING] / 2;
    const double cramming =
        CRAM_COST * (campaign->spent[BY_CRAMMING] + CRAM_EFFORT * campaign->efforts[BY_CRAMMING] / 2);
    const double favour = campaign->favoured == BY_CRAMMING ? FAVOUR : 1 / FAVOUR;
    return campaign->crams && cramming < favour * squeezing ? BY_CRAMMING : BY_SQUEEZING;
}

/* The slack that frees a vehicle is spread thinly over many routes, so sub-problems soon grow large. */
static bool attempt(Engine *engine, Solution *solution, Campaign *campaign, const Budget *budget)
{
    const Way way = campaign->way = choose_way(campaign);
    double *effort = &campaign->efforts[way];
    const int32_t count = engine->run->problem->customer_count;
    const int32_t size = campaign->size = (int32_t)smaller(LEAST_SIZE + *effort / 2, MAX_NODES);
    const int parts = parts_of_size(engine, size);
    const int32_t routes = solution->route_count;
    const int64_t began = engine->run->iterations;
    if (engine_spread(engine, solution, parts, assign_attempt, campaign, budget) == OUTCOME_IDLE)
        return false;
    campaign->spent[way] += (double)(engine->run->iterations - began) / engine->workers.count;
    if (solution->route_count < routes) {
        *effort = larger(0.9 * *effort, FIRST_EFFORT);
        campaign->spent[BY_SQUEEZING] = campaign->spent[BY_CRAMMING] = 0;
    } else {
        *effort *= 1 + 2 * smaller(1, (double)size * parts / count);
    }
    return true;
}

static void conduct(Engine *engine, Solution *solution, Campaign campaign, double share)
{
    Budget budget = budget_share(&engine->budget, share);
    for (double gives_up_at = PATIENCE; budget_spent(&budget) < smaller(gives_up_at, 1);) {
        double spent = smaller(budget_spent(&budget), 0.999);
        Budget rest = budget_share(&budget, larger((smaller(gives_up_at, 1) - spent) / (1 - spent), 1e-6));
        int32_t routes = solution->route_count;
        if (routes <= campaign.fewest_routes || !attempt(engine, solution, &campaign, &rest))
            break;
        if (solution->route_count < routes)
            gives_up_at = PATIENCE + 3 * budget_spent(&budget);
        engine->run->progress.routes = solution->route_count;
    }
    engine_offer(engine, solution);
}

static bool has_wide_windows(const Problem *problem)
{
    const Vehicle *vehicle = problem->vehicles;
    const double day =
        smaller(vehicle_end_window(problem, vehicle).close - vehicle_start_window(problem, vehicle).open,
                vehicle->max_duration);
    int32_t wide = 0;
    for (const Customer *customer = problem->customers;
         customer < problem->customers + problem->customer_count; customer++)
        wide += customer->windows[0].close - customer->windows[0].open >= WIDE * day;
    return wide > 0.8 * problem->customer_count;
}

static Campaign plan_campaign(const Engine *engine, int32_t fewest_routes)
{
    const bool has_pairs = engine->info.features & FEATURE_PAIRS;
    return (Campaign){.fewest_routes = fewest_routes,
                      .gentle = iterations_each(engine, &engine->budget) >= GENTLE_FROM,
                      .crams = counts_routes_first(engine) && has_pairs,
                      .favoured =
                          has_pairs && has_wide_windows(engine->run->problem) ? BY_CRAMMING : BY_SQUEEZING,
                      .efforts = {FIRST_EFFORT, FIRST_EFFORT}};
}

static double share_for(const Engine *engine, const Solution *solution, Way favoured)
{
    if (!counts_routes_first(engine))
        return PRODUCT_SHARE;
    if (!(engine->info.features & FEATURE_PAIRS))
        return VEHICLES_SHARE;
    if (!can_dive(engine, solution) || iterations_each(engine, &engine->budget) < DIVES_FROM)
        return PAIRS_SHARE;
    return favoured == BY_CRAMMING ? CRAMMING_BEFORE_DIVES : SQUEEZING_BEFORE_DIVES;
}

void shrink_fleet(Engine *engine, Solution *solution)
{
    const Problem *problem = engine->run->problem;
    if ((problem->objective != OBJECTIVE_VEHICLES && problem->objective != OBJECTIVE_PRODUCT) ||
        solution->route_count == 0)
        return;
    Campaign campaign = plan_campaign(engine, fewest_routes_bound(problem));
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (engine->run->best->missed[rank] > 0)
            campaign.fewest_routes = 1; /* the bound is for serving all */
    if (campaign.gentle && solution->route_count > campaign.fewest_routes) {
        const Budget shortening = budget_share(&engine->budget, SHORTENING_SHARE);
        cool(engine, solution, &shortening);
    }
    conduct(engine, solution, campaign, share_for(engine, solution, campaign.favoured));
}

bool shrink_afresh(Engine *engine, Solution *solution, const Solution *model, const Budget *budget)
{
    for (int32_t route = 0; route < solution->route_end; route++)
        if (solution->routes[route].vehicle != NONE)
            solution_remove(solution, route);
    construct(engine, solution, 1);
    if (solution->served != model->served)
        return false;
    const Budget shortening = budget_share(budget, SHORTENING_SHARE);
    revisit(engine, solution, &shortening);
    Campaign campaign = plan_campaign(engine, model->route_count);
    while (solution->route_count > model->route_count && budget_spent(budget) < 1 &&
           attempt(engine, solution, &campaign, budget))
        ;
    return solution->route_count <= model->route_count;
}
