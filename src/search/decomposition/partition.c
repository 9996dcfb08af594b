/*
 * Coordinate descent on an augmented Lagrangian. A price is the multiplier less the stiffness times its row's
 * residual, so the slope in a route's share is its value less the prices of its rows.
 */
#include "search/decomposition/partition.h"

#include <string.h>

enum { BINS = 256, BINS_BELOW_ZERO = 64, BINS_IN_ONE = 4 }; /* of reduced costs, to choose the core */

static const double STIFFNESS = 0.2;       /* in legs */
static const double MULTIPLIER_STEP = 0.7; /* of the full one, since a sweep does not reach the minimum */
static const int CORE_FOR_A_CUSTOMER = 5;
static const int FIRST_ROUNDS = 20;
static const int ROUNDS = 2;
static const int SWEEPS = 15;         /* in a round */
static const int SETTLING_SWEEPS = 4; /* after each route that is settled */
static const double NOISE = 0.4;      /* a share counts up to so much more, so that no two dives are alike */
static const double NEARLY_FULL = 0.8;
static const double THINNED = 0.6;

static int32_t row_of_kind(const Partition *partition, int32_t kind)
{
    return partition->info->problem->customer_count + kind;
}

static int32_t row_of_fleet(const Partition *partition)
{
    return partition->row_count - 1;
}

bool partition_init(Partition *partition, const ProblemInfo *info, RoutePool *pool)
{
    Job *job = info->job;
    const int32_t rows = info->problem->customer_count + info->kinds.count + 1;
    *partition = (Partition){.info = info,
                             .pool = pool,
                             .row_count = rows,
                             .rows = JOB_NEW(job, Constraint, rows),
                             .prices = JOB_NEW(job, double, rows),
                             .shares = JOB_NEW(job, float, pool->room),
                             .alive = JOB_NEW(job, int32_t, pool->room),
                             .reduced = JOB_NEW(job, float, pool->room),
                             .core = JOB_NEW(job, int32_t, pool->room)};
    return !job_aborted(job);
}

static void use_up(Partition *partition, int32_t row)
{
    partition->prices[row] =
        --partition->rows[row].wanted > 0 ? partition->prices[row] - partition->stiffness : -INFINITY;
}

void partition_close(Partition *partition, int32_t customer)
{
    use_up(partition, customer);
}

void partition_take_vehicle(Partition *partition, int32_t kind)
{
    use_up(partition, row_of_kind(partition, kind));
    use_up(partition, row_of_fleet(partition));
}

void partition_begin(Partition *partition, const Solution *solution, double step)
{
    const Problem *problem = partition->info->problem;
    const double most = problem->customer_count;
    partition->stiffness = STIFFNESS * step;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        const Customer *customer = &problem->customers[i];
        const int32_t route = solution->stops[i].route;
        partition->rows[i] = (Constraint){
            .wanted = 1,
            .slack_cost = customer->optional ? customer->prize : solution->value / solution->route_count};
        if (route != NONE)
            partition->prices[i] = solution->routes[route].value / solution->routes[route].stop_count;
        else if (!customer->optional)
            partition_close(partition, i);
    }
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        Constraint *row = &partition->rows[row_of_kind(partition, partition->info->kinds.kind_of[i])];
        row->slack = row->wanted = smaller(row->wanted + problem->vehicles[i].count, most);
    }
    partition->rows[row_of_fleet(partition)] = (Constraint){.wanted = most, .slack = most};
}

void partition_copy(Partition *to, const Partition *from, uint64_t seed)
{
    memcpy(to->rows, from->rows, sizeof *to->rows * (size_t)from->row_count);
    memcpy(to->prices, from->prices, sizeof *to->prices * (size_t)from->row_count);
    memcpy(to->shares, from->shares, sizeof *to->shares * (size_t)from->pool->room);
    to->random = (Random){seed};
    to->warm = from->warm;
    to->stiffness = from->stiffness;
    to->seen = to->alive_count = to->core_count = 0;
}

static inline double reduced_cost(const Partition *partition, const PooledRoute *route)
{
    const double *prices = partition->prices;
    double even = route->value - prices[row_of_kind(partition, route->kind)];
    double odd = -prices[row_of_fleet(partition)];
    const uint16_t *stop = partition->pool->stops + route->first;
    const uint16_t *const end = stop + route->count;
    for (; stop + 1 < end; stop += 2) {
        even -= prices[pooled_customer(stop[0])];
        odd -= prices[pooled_customer(stop[1])];
    }
    return even + odd - (stop < end ? prices[pooled_customer(*stop)] : 0);
}

static inline void load_row(Partition *partition, int32_t row, double change, double price_change)
{
    partition->rows[row].used += change;
    partition->prices[row] -= price_change;
}

static inline void set_share(Partition *partition, int32_t index, float share)
{
    const PooledRoute *route = &partition->pool->routes[index];
    const double change = (double)share - partition->shares[index];
    const double price_change = partition->stiffness * change;
    partition->shares[index] = share;
    for (const uint16_t *stop = partition->pool->stops + route->first, *end = stop + route->count; stop < end;
         stop++)
        load_row(partition, pooled_customer(*stop), change, price_change);
    load_row(partition, row_of_kind(partition, route->kind), change, price_change);
    load_row(partition, row_of_fleet(partition), change, price_change);
}

static void sweep(Partition *partition)
{
    const double stiffness = partition->stiffness;
    for (int32_t i = 0; i < partition->core_count;) {
        const int32_t index = partition->core[i];
        const PooledRoute *route = &partition->pool->routes[index];
        const double slope = reduced_cost(partition, route);
        const double share = partition->shares[index];
        if (slope < 0 || share > 0)
            set_share(partition, index,
                      (float)smaller(larger(share - slope / (stiffness * (route->count + 2)), 0), 2));
        if (slope < INFINITY)
            i++;
        else
            partition->core[i] = partition->core[--partition->core_count];
    }
    for (int32_t i = 0; i < partition->row_count; i++) {
        Constraint *row = &partition->rows[i];
        if (row->wanted <= 0)
            continue;
        const double change = larger(-row->slack, (partition->prices[i] - row->slack_cost) / stiffness);
        row->slack += change;
        partition->prices[i] +=
            stiffness * (MULTIPLIER_STEP * (row->wanted - row->used - row->slack) - change);
    }
}

static void price_routes(Partition *partition)
{
    while (partition->seen < partition->pool->count)
        partition->alive[partition->alive_count++] = partition->seen++;
    int32_t kept = 0;
    for (int32_t i = 0; i < partition->alive_count; i++) {
        const int32_t index = partition->alive[i];
        const double cost = reduced_cost(partition, &partition->pool->routes[index]);
        if (cost < INFINITY) {
            partition->reduced[kept] = (float)smaller(larger(cost / partition->stiffness, -1e30), 1e30);
            partition->alive[kept++] = index;
        } else if (partition->shares[index] > 0) {
            set_share(partition, index, 0);
        }
    }
    partition->alive_count = kept;
}

/* A reduced cost that about so many routes are below. `width` is that of a bin. */
static float cost_at_rank(const Partition *partition, double rank, double width)
{
    int32_t bins[BINS] = {0};
    for (int32_t i = 0; i < partition->alive_count; i++)
        bins[(int)smaller(larger(partition->reduced[i] / width + BINS_BELOW_ZERO, 0), BINS - 1)]++;
    int bin = 0;
    for (int32_t sum = 0; bin < BINS && sum < rank; bin++)
        sum += bins[bin];
    return (float)((bin - BINS_BELOW_ZERO) * width);
}

static void choose_core(Partition *partition)
{
    int32_t open = 0;
    for (int32_t i = 0; i < partition->info->problem->customer_count; i++)
        open += partition_is_open(partition, i);
    const float limit = cost_at_rank(partition, (double)CORE_FOR_A_CUSTOMER * open, 1.0 / BINS_IN_ONE);
    partition->core_count = 0;
    for (int32_t i = 0; i < partition->alive_count; i++)
        if (partition->reduced[i] < limit || partition->shares[partition->alive[i]] > 0)
            partition->core[partition->core_count++] = partition->alive[i];
    random_shuffle(&partition->random, partition->core, partition->core_count);
}

void partition_solve(Partition *partition)
{
    const int rounds = partition->warm ? ROUNDS : FIRST_ROUNDS;
    partition->warm = true;
    for (int round = 0; round < rounds; round++) {
        price_routes(partition);
        choose_core(partition);
        for (int i = 0; i < SWEEPS && !job_aborted(partition->info->job); i++)
            sweep(partition);
    }
}

void partition_make_room(Partition *partition)
{
    if (pool_fullness(partition->pool) < NEARLY_FULL)
        return;
    partition_solve(partition);
    price_routes(partition);
    const float limit = cost_at_rank(partition, THINNED * partition->pool->count, 0.5);
    /* From the back, the figures move to their routes' own places. */
    for (int32_t index = partition->pool->count - 1, i = partition->alive_count - 1; index >= 0; index--)
        partition->reduced[index] =
            i >= 0 && partition->alive[i] == index ? partition->reduced[i--] : INFINITY;
    for (int32_t index = 0, kept = 0; index < partition->pool->count; index++) {
        if (!(partition->reduced[index] < limit))
            set_share(partition, index, 0);
        const float share = partition->shares[index];
        partition->shares[index] = 0;
        if (partition->reduced[index] < limit)
            partition->shares[kept++] = share;
    }
    pool_thin(partition->pool, partition->reduced, limit);
    partition->seen = partition->alive_count = partition->core_count = 0;
}

double partition_routes(const Partition *partition)
{
    return partition->rows[row_of_fleet(partition)].used;
}

double partition_shortfall(const Partition *partition)
{
    const Problem *problem = partition->info->problem;
    double left_out = 0, served = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        left_out += problem->customers[i].optional ? 0 : partition->rows[i].slack;
        served += partition->rows[i].used;
    }
    return partition_routes(partition) * (1 + left_out / larger(served, 1)) -
           partition->rows[row_of_fleet(partition)].wanted;
}

void partition_limit_routes(Partition *partition, int32_t routes)
{
    Constraint *fleet = &partition->rows[row_of_fleet(partition)];
    fleet->wanted = routes;
    fleet->slack = 0;
}

int32_t partition_settle(Partition *partition)
{
    int32_t chosen = NONE;
    double most = 0;
    for (int32_t i = 0; i < partition->core_count; i++) {
        const int32_t index = partition->core[i];
        if (partition->shares[index] * (1 + NOISE) <= most)
            continue;
        const double key = partition->shares[index] * (1 + NOISE * random_unit(&partition->random));
        if (key > most && reduced_cost(partition, &partition->pool->routes[index]) < INFINITY) {
            most = key;
            chosen = index;
        }
    }
    if (chosen == NONE)
        return NONE;
    const PooledRoute *route = &partition->pool->routes[chosen];
    for (int32_t i = 0; i < route->count; i++)
        partition_close(partition, pooled_customer(partition->pool->stops[route->first + i]));
    partition_take_vehicle(partition, route->kind);
    for (int i = 0; i < SETTLING_SWEEPS; i++)
        sweep(partition);
    return chosen;
}
