/* The fleet phase: attempts that grow longer as they fail, on parts that grow with them. */
#include "model/bound.h"
#include "search/phases.h"
#include "search/tune.h"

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
    bool serves;
    int32_t fewest_routes;
    double effort;  /* iterations for each attempt */
    Draft **rivals; /* a copy for each thread but the first, where the parts would not be apart */
} Campaign;

static bool assign_attempt(Crew *crew, Draft *draft, const Campaign *campaign, int32_t size)
{
    int32_t seed = campaign->serves ? find_unserved(crew, draft) : find_victim(crew, draft);
    if (seed == NONE)
        return false;
    Task *task = crew_assign(crew, draft, task_shrink);
    task->iteration_limit = (int64_t)campaign->effort;
    task->fewest_routes = campaign->fewest_routes;
    task->temperature = TUNE(FTEMP, 1) * crew->typical_cost;
    Wish wish = {size, (int32_t)TUNE(FROUTES, 8), campaign->serves ? 1 << PROSPECT_FAIR : 0};
    gather_around(&crew->gatherer, task->part, draft, seed, wish);
    gather_spares(&crew->gatherer, task->part, draft, seed, 1);
    return true;
}

static bool is_ahead(const Draft *a, const Draft *b, bool serves)
{
    return serves ? a->served > b->served : a->route_count < b->route_count;
}

/* False if there was nothing to attempt. */
static bool attempt(Crew *crew, Draft *draft, Campaign *campaign, const Budget *budget)
{
    int32_t count = crew->run->problem->customer_count;
    int32_t size = (int32_t)smaller(TUNE(FPART, 300) + campaign->effort / TUNE(FGROW, 2), MAX_PART);
    bool apart = !campaign->rivals || size * crew->size <= count;
    for (int i = 0; i < crew->size; i++) {
        Draft *own = apart || i == 0 ? draft : campaign->rivals[i - 1];
        if (own != draft)
            draft_copy(own, draft);
        if (i == 0 || !apart)
            gather_next_turn(&crew->gatherer);
        if (!assign_attempt(crew, own, campaign, size) && i == 0)
            return false;
    }
    bool succeeded = crew_work(crew, budget);
    for (int i = 1; i < crew->size && !apart; i++)
        if (is_ahead(campaign->rivals[i - 1], draft, campaign->serves))
            draft_copy(draft, campaign->rivals[i - 1]);
    double coverage = smaller(1, (double)size * crew->size / count);
    campaign->effort = succeeded ? larger(campaign->effort * TUNE(FDOWN, 0.9), 500)
                                 : campaign->effort * (1 + TUNE(FUP, 1) * coverage);
    return true;
}

static void conduct(Crew *crew, Draft *draft, Campaign campaign, double share)
{
    Budget budget = budget_share(&crew->budget, share);
    double last_success = 0;
    for (double spent = 0; spent < 1; spent = budget_spent(&budget)) {
        int32_t standing = draft->route_count - draft->served;
        if ((!campaign.serves && draft->route_count <= campaign.fewest_routes) ||
            spent > TUNE(FPATIENCE, 0.5) + 2 * last_success || !attempt(crew, draft, &campaign, &budget))
            break;
        if (draft->route_count - draft->served != standing)
            last_success = budget_spent(&budget);
        crew->run->progress.routes = draft->route_count;
    }
    crew_offer(crew, draft);
}

void shrink_fleet(Crew *crew, Draft *draft)
{
    const Problem *problem = crew->run->problem;
    Campaign campaign = {.serves = true, .fewest_routes = fewest_routes_bound(problem), .effort = 1000};
    if (problem->customer_count < crew->size * MAX_PART) {
        campaign.rivals = JOB_NEW(crew->run->job, Draft *, crew->size);
        for (int i = 1; i < crew->size && campaign.rivals; i++)
            campaign.rivals[i - 1] = draft_create(&crew->survey);
    }
    if (job_aborted(crew->run->job))
        return;
    gather_next_turn(&crew->gatherer);
    conduct(crew, draft, campaign, 0.4);
    if (problem->objective != OBJECTIVE_VEHICLES && problem->objective != OBJECTIVE_PRODUCT && TUNE(DFLEET, 0) == 0) return;
    campaign.serves = false;
    int32_t missed = 0;
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        missed += crew->run->best->missed[rank];
    if (missed > 0)
        campaign.fewest_routes = 1; /* the bound is for serving all */
    if (draft->route_count > 0)
        conduct(crew, draft, campaign, problem->objective == OBJECTIVE_VEHICLES ? TUNE(FSHARE, 0.5) : TUNE(DFLEET, 0));
}
