/* The fleet phase: attempts that grow longer as they fail, on parts that grow with them. */
#include "model/bound.h"
#include "search/phases.h"

enum { FIRST_EFFORT = 600, LEAST_PART = 200, LEAST_ROUTES = 8 };

/* The most that each campaign gets of the budget, and how much of that it waits for a first success. */
static const double SERVING_SHARE = 0.4;
static const double VEHICLES_SHARE = 0.5;
static const double PRODUCT_SHARE = 0.1;
static const double PATIENCE = 0.3;

static bool is_wanted(const Crew *crew, const Draft *draft, int32_t customer)
{
    return draft->stops[customer].route == NONE && crew->gatherer.prospects[customer] == PROSPECT_FAIR &&
           crew->gatherer.customer_turns[customer] != crew->gatherer.turn;
}

static int32_t find_unserved(Crew *crew, const Draft *draft)
{
    int32_t count = crew->run->problem->customer_count;
    int32_t start = random_below(&crew->random, count);
    for (int32_t i = 0; i < count; i++)
        if (is_wanted(crew, draft, (start + i) % count))
            return (start + i) % count;
    return NONE;
}

/* A customer on a short route. */
static int32_t find_victim(Crew *crew, const Draft *draft)
{
    int32_t victim = NONE;
    for (int i = 0; i < 8; i++) {
        int32_t entry = random_below(&crew->random, draft->route_end);
        const DraftRoute *route = &draft->routes[entry];
        if (route->vehicle != NONE && crew->gatherer.route_turns[entry] != crew->gatherer.turn &&
            (victim == NONE || route->stop_count < draft->routes[victim].stop_count))
            victim = entry;
    }
    return victim == NONE ? gather_seed(&crew->gatherer, draft, 0) : draft->routes[victim].first;
}

typedef struct Campaign {
    bool serves; /* the required customers that are left; otherwise it empties routes */
    int32_t fewest_routes;
    double effort; /* iterations for each attempt */
} Campaign;

static bool assign_attempt(Crew *crew, Draft *draft, const Campaign *campaign, int32_t size)
{
    int32_t seed = campaign->serves ? find_unserved(crew, draft) : find_victim(crew, draft);
    if (seed == NONE)
        return false;
    Task *task = crew_assign(crew, draft, task_shrink);
    task->iteration_limit = (int64_t)campaign->effort;
    task->fewest_routes = campaign->fewest_routes;
    task->temperature = crew->scales.cost;
    gather_around(&crew->gatherer, task->part, draft, seed,
                  (Wish){size, LEAST_ROUTES, campaign->serves ? 1 << PROSPECT_FAIR : 0});
    gather_spares(&crew->gatherer, task->part, draft, seed, 1);
    return true;
}

/* The slack that frees a vehicle is spread thinly over many routes, so parts soon grow as large as they can.
 */
static bool attempt(Crew *crew, Draft *draft, Campaign *campaign, const Budget *budget)
{
    int32_t count = crew->run->problem->customer_count;
    int32_t size = (int32_t)smaller(LEAST_PART + campaign->effort / 2, MAX_PART);
    int parts = (int)larger(1, smaller(crew->size, (double)count / size));
    int copies = crew_fork(crew, draft, crew->size / parts);
    for (int i = 0; i < copies * parts; i++) {
        if (i % parts == 0)
            gather_next_turn(&crew->gatherer);
        if (!assign_attempt(crew, crew->copies[i / parts], campaign, size) && i == 0)
            return false;
    }
    bool succeeded = crew_work(crew, budget);
    crew_join(crew, copies);
    double coverage = smaller(1, (double)size * parts / count);
    campaign->effort =
        succeeded ? larger(0.9 * campaign->effort, FIRST_EFFORT) : campaign->effort * (1 + 2 * coverage);
    return true;
}

static void conduct(Crew *crew, Draft *draft, Campaign campaign, double share)
{
    Budget budget = budget_share(&crew->budget, share);
    for (double gives_up_at = PATIENCE; budget_spent(&budget) < smaller(gives_up_at, 1);) {
        double spent = smaller(budget_spent(&budget), 0.999);
        Budget rest = budget_share(&budget, larger((smaller(gives_up_at, 1) - spent) / (1 - spent), 1e-6));
        int32_t routes = draft->route_count;
        int32_t served = draft->served;
        if ((!campaign.serves && routes <= campaign.fewest_routes) || !attempt(crew, draft, &campaign, &rest))
            break;
        if (campaign.serves ? draft->served > served : draft->route_count < routes)
            gives_up_at = PATIENCE + 3 * budget_spent(&budget);
        crew->run->progress.routes = draft->route_count;
    }
    crew_offer(crew, draft);
}

void shrink_fleet(Crew *crew, Draft *draft)
{
    const Problem *problem = crew->run->problem;
    Campaign campaign = {
        .serves = true, .fewest_routes = fewest_routes_bound(problem), .effort = FIRST_EFFORT};
    conduct(crew, draft, campaign, SERVING_SHARE);
    if ((problem->objective != OBJECTIVE_VEHICLES && problem->objective != OBJECTIVE_PRODUCT) ||
        draft->route_count == 0)
        return;
    campaign.serves = false;
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (crew->run->best->missed[rank] > 0)
            campaign.fewest_routes = 1; /* the bound is for serving all */
    conduct(crew, draft, campaign, problem->objective == OBJECTIVE_VEHICLES ? VEHICLES_SHARE : PRODUCT_SHARE);
}
