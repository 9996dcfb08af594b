/* What the search knows of a route by its summaries, against the scheduler and the checker. */
#include "model/check.h"
#include "model/rules/load.h"
#include "model/rules/pairs.h"
#include "model/timetable.h"
#include "model/trips.h"
#include "search/decomposition/build.h"
#include "search/moves/exchange.h"
#include "search/moves/insert.h"
#include "search/moves/ruin.h"
#include "search/route/limits.h"
#include "search/route/pairs.h"
#include "support/expect.h"
#include "support/solve.h"

enum { MAX_STOPS = 1000 };

typedef struct Bench {
    Sample *sample;
    Run run;
    ProblemInfo info;
    Extract extract;
    Builder builder;
    SubProblem sub;
} Bench;

static bool is_reachable(const ProblemInfo *info, int32_t customer)
{
    const Customer *customers = info->problem->customers;
    const int32_t partner = customers[customer].partner;
    return !info->stranded[customers[customer].place] &&
           (partner == NONE || !info->stranded[customers[partner].place]);
}

/* Over a route, or without one over two spare vehicles of each row, with everyone absent. */
static Bench *bench_over(Sample *sample, uint64_t seed, const Route *route, int32_t around)
{
    const Problem *problem = &sample->problem;
    Bench *bench = JOB_NEW(sample->job, Bench, 1);
    bench->sample = sample;
    bench->run.job = sample->job;
    bench->run.problem = problem;
    const Kernel *kernel = usable_kernels();
    EXPECT(info_gather(&bench->info, &bench->run, problem,
                       seed % 3 == 0 && kernel[1].name ? kernel + 1 : kernel));
    EXPECT(extract_init(&bench->extract, &bench->info));
    EXPECT(builder_init(&bench->builder, &bench->sub, &bench->extract,
                        JOB_NEW(sample->job, int32_t, problem->customer_count)));
    if (route)
        EXPECT(extract_route(&bench->extract, *route, 0, 0, around));
    for (int32_t i = 0; i < 2 * problem->vehicle_count && !route; i++)
        EXPECT(extract_spare(&bench->extract, i / 2));
    for (int32_t i = 0; i < problem->customer_count && !route; i++)
        if (is_reachable(&bench->info, i) && lead_of(problem, i) == i)
            EXPECT(extract_absent(&bench->extract, i));
    build_subproblem(&bench->builder, &bench->extract, (Pricing){1, 0, 1e-30, .hopeful = seed % 2},
                     &bench->sub);
    bench->sub.random = (Random){seed};
    bench->sub.penalties = (Penalties){{1, 1, 1}};
    if (test_verbose())
        problem_print(problem);
    return bench;
}

static Recipe any_recipe(uint64_t seed, int32_t customers)
{
    Recipe recipe = recipe_draw(&(Random){seed}, customers);
    recipe.objective = seed % 4 ? OBJECTIVE_COST : OBJECTIVE_DURATION;
    return recipe;
}

static Route route_at(const SubProblem *sub, int32_t index)
{
    const SearchRoute *route = &sub->routes.items[index];
    return whole_route(sub, route->terms, nodes_of(route) + 1, route->size - 2);
}

static RouteMeasure measure_at(const SubProblem *sub, int32_t index)
{
    RouteMeasure measure;
    route_measure(sub->info->problem, route_at(sub, index), &measure);
    return measure;
}

static double slack_for(const SubProblem *sub, int32_t index, RouteMeasure measure)
{
    const Rates rates = sub->routes.items[index].terms->rates;
    double rate = rates.time + rates.overtime;
    for (int32_t i = 0; i < sub->nodes.customer_count; i++)
        rate += sub->nodes.soft_closes[i].rate;
    return 1e-9 * (1 + measure.value) + 4 * rate * tolerance_at(measure.times.end);
}

/* Summaries that need the scheduler may be too hopeful, but never too strict. */
static void expect_as_measured(const SubProblem *sub, int32_t index)
{
    const SearchRoute *route = &sub->routes.items[index];
    const RouteMeasure measure = measure_at(sub, index);
    if (test_verbose())
        plan_print("route", &(RoutePlan){.route_count = 1, .routes = (Route[]){route_at(sub, index)}});
    /* In traffic, summaries that need the scheduler are estimates, and so are those with turns at another
     * speed. */
    const bool is_a_bound = !mix_has(sub->routes.context.mix, MIX_TRAFFIC) &&
                            !(route->terms->travel->turn_times && route->terms->vehicle->speed_factor != 1);
    if (route->scheduled || (measure.valid && is_a_bound))
        EXPECT_EQUAL(is_broken(&route->cost), !measure.valid);
    if (measure.valid && route->scheduled && !is_cut(route->terms) && route->terms->care != CARE_FOR_MOST)
        EXPECT_NEAR(route->cost.value, measure.value, slack_for(sub, index, measure));
    else if (measure.valid && !route->rests_guessed && route->terms->care != CARE_FOR_MOST && is_a_bound)
        EXPECT(route->cost.value <= measure.value + slack_for(sub, index, measure));
    for (int32_t at = 1; at < route->size - 1; at++) {
        const NodeId node = nodes_of(route)[at];
        EXPECT(!is_customer(&sub->nodes, node) ||
               (sub->routes.route_of[node] == index && position_of(&sub->routes, (int32_t)node) == at));
    }
}

static void expect_all_as_measured(const SubProblem *sub)
{
    for (int32_t index = 0; index < sub->routes.count; index++)
        expect_as_measured(sub, index);
}

static void place_anywhere(SubProblem *sub, int32_t customer)
{
    const int32_t index = random_below(&sub->random, sub->routes.count);
    const SearchRoute *route = &sub->routes.items[index];
    const bool is_pair = sub->nodes.partners[customer] != NONE;
    const int32_t leg = random_below(&sub->random, route->size - 1);
    const bool reloads = !is_pair && may_add_trip(route) &&
                         !carries_pairs(sub->routes.context.mix, route, leg) && chance(sub, 0.3);
    const Reloading reloading = !reloads ? RELOAD_NEVER : chance(sub, 0.5) ? RELOAD_BEFORE : RELOAD_AFTER;
    if (may_serve(sub, route, customer) && leg >= route->calls_first)
        place(sub, customer, (Placement){index, leg, reloading, 0, leg});
    else
        leave_out(&sub->unrouted, customer);
}

/* Most moves that break a route are undone, or hardly any route would be valid. */
static void change_at_random(SubProblem *sub, bool stays_valid)
{
    const int32_t seed = random_below(&sub->random, sub->nodes.customer_count);
    if (chance(sub, 0.3))
        force_exchange(sub, seed, 1);
    else if (sub->routes.route_of[seed] != NONE && chance(sub, 0.2))
        exchange_vehicles(sub, sub->routes.route_of[seed]);
    expect_all_as_measured(sub);
    ruin_strings(sub, seed, (RuinSize){3, 3});
    expect_all_as_measured(sub);
    for (int32_t i = 0; i < sub->unrouted.pending_count; i++) {
        const int32_t customer = sub->unrouted.pending[i];
        if (chance(sub, 0.25))
            place_anywhere(sub, customer);
        else if (insert_customer(sub,
                                 &(PlaceQuery){.customer = customer, .ceiling = ANY_COST, .strict = true}) ==
                 INFINITY)
            leave_out(&sub->unrouted, customer);
        expect_all_as_measured(sub);
    }
    move_settle(sub);
    expect_all_as_measured(sub);
    if (chance(sub, !move_breaks_a_route(sub) ? 0.9 : stays_valid ? 0 : 0.1))
        move_commit(sub);
    else
        move_undo(sub);
    expect_all_as_measured(sub);
}

static void routes_are_as_the_checker_measures_them(uint64_t seed)
{
    Bench *bench = bench_over(sample_create(any_recipe(seed, 16), seed), seed, NULL, NONE);
    for (int move = 0; move < 20 && bench->sub.nodes.customer_count > 0; move++)
        change_at_random(&bench->sub, false);
    sample_free(bench->sample);
}

/* The least that a customer adds to any route by the checker, without a new trip; INFINITY if it fits none.
 */
static double cheapest_by_checker(const SubProblem *sub, int32_t customer, bool may_part, double *slack)
{
    double least = INFINITY;
    for (int32_t index = 0; index < sub->routes.count; index++) {
        const double before = measure_at(sub, index).value;
        const Route route = route_at(sub, index);
        const int32_t stop = sub->nodes.items[customer].stop;
        const bool is_pair = sub->nodes.partners[customer] != NONE;
        for (int32_t at = 0; at <= route.stop_count; at++) {
            for (int32_t until = at; until <= (is_pair && may_part ? route.stop_count : at); until++) {
                int32_t stops[MAX_STOPS];
                RouteMeasure after;
                route_measure(sub->info->problem,
                              route_with(sub->info->problem, route, stop, at, until, stops), &after);
                least = after.valid ? smaller(least, after.value - before) : least;
                *slack = larger(*slack, slack_for(sub, index, after));
            }
        }
    }
    return least;
}

static void the_scan_finds_the_cheapest_valid_place(uint64_t seed)
{
    Recipe recipe = any_recipe(seed, 16);
    Bench *bench = bench_over(sample_create(recipe, seed), 2 * seed + 1, NULL, NONE);
    SubProblem *sub = &bench->sub;
    for (int move = 0; move < 4 && sub->nodes.customer_count > 0; move++) {
        change_at_random(sub, true);
        bool is_exact = !(recipe.features & (FEATURE_TRIPS | FEATURE_RESTS | FEATURE_SOFT_WINDOWS)) &&
                        bench->sample->terrain < TERRAIN_NON_METRIC &&
                        !(recipe.features & FEATURE_RELEASE_TIMES &&
                          recipe.features & (FEATURE_BREAKS | FEATURE_SEVERAL_WINDOWS));
        /* A scan does not count on a stop that saves more setup than it takes time. */
        is_exact &=
            !(mix_has(sub->info->mix, MIX_SETUP) && mix_has(sub->info->mix, MIX_PAIRS | MIX_DURATION));
        for (int32_t i = 0; i < sub->routes.count; i++)
            is_exact &= !sub->routes.items[i].terms->needs_scheduler;
        for (int32_t i = 0; i < sub->unrouted.absent_count; i++) {
            const int32_t customer = sub->unrouted.absent[i];
            double slack = 0;
            const double least =
                cheapest_by_checker(sub, customer, bench->sample->terrain < TERRAIN_NON_METRIC, &slack);
            const Placement found = find_placement(
                sub,
                &(PlaceQuery){.customer = customer, .ceiling = ANY_COST, .strict = true, .thorough = true});
            EXPECT(found.route != NONE || least == INFINITY);
            if (is_exact && found.route != NONE)
                EXPECT_NEAR(found.cost, least, slack);
        }
    }
    sample_free(bench->sample);
}

/* Among vehicles of one kind, with one window at each stop and one trip. */
static void an_exchange_that_the_scan_finds_is_a_gain(uint64_t seed)
{
    Recipe recipe = any_recipe(seed, 30);
    recipe.vehicles = 1;
    recipe.features &= ~(FEATURE_SEVERAL_WINDOWS | FEATURE_BREAKS | FEATURE_TRIPS | FEATURE_RELEASE_TIMES |
                         FEATURE_MAX_DURATION | FEATURE_TIME_COST | FEATURE_END_DEPOTS | FEATURE_OPEN_ROUTES |
                         FEATURE_HOMES | FEATURE_SETUP | FEATURE_SOFT_WINDOWS | FEATURE_RESTS |
                         FEATURE_OVERTIME | FEATURE_TRAFFIC);
    recipe.objective = OBJECTIVE_DISTANCE;
    Bench *bench = bench_over(sample_create(recipe, seed), seed, NULL, NONE);
    SubProblem *sub = &bench->sub;
    for (int32_t i = 0; i < sub->nodes.customer_count; i++) {
        if (lead_node(&sub->nodes, i) != i)
            continue;
        reconsider(&sub->unrouted, i);
        place_anywhere(sub, i);
    }
    for (int exchange = 0; exchange < 20; exchange++) {
        const double before = move_estimate(sub);
        const double wanted = 1e-6 * (1 + fabs(before));
        if (!improve_by_exchange(sub, wanted))
            break;
        EXPECT(move_estimate(sub) < before - wanted / 2);
    }
    sample_free(bench->sample);
}

/* The rules are set from the route itself, so that each just holds. */
static void a_piece_of_a_long_route_knows_the_whole(uint64_t seed)
{
    enum { CUSTOMERS = 2 * MAX_PIECE };
    Random random = {seed};
    Sample *sample = sample_create((Recipe){.customers = CUSTOMERS, .features = FEATURE_PICKUPS}, seed);
    const Problem *problem = &sample->problem;
    Vehicle *vehicle = sample->vehicles;
    int32_t stops[MAX_STOPS];
    Route route = {0, 0, stops};
    for (int32_t i = 0; i < CUSTOMERS; i++) {
        if (i > 0 && seed % 2 && random_below(&random, 200) == 0)
            stops[route.stop_count++] = RELOAD;
        stops[route.stop_count++] = i;
    }
    vehicle->max_trips = route.stop_count - CUSTOMERS + 2;
    vehicle->max_stops = CUSTOMERS;
    vehicle->breaks =
        SAMPLE_ARRAY(sample, Break, {{2000, 2100}, 30}, {{9000, 9100}, 30}, {{16000, 16100}, 30});
    vehicle->break_count = seed % 4 < 2 ? 0 : 3;
    int32_t visit_count = 0;
    const Visit *visits = schedule_visits(sample->job, problem, route, &visit_count);
    for (int32_t i = visit_count - 1; i >= 0; i--) {
        const double start = visits[i].service_start;
        if (visits[i].kind == VISIT_CUSTOMER && random_below(&random, 100) == 0)
            sample->customers[visits[i].index].windows =
                SAMPLE_ARRAY(sample, TimeWindow, {start - 50, start + 50});
    }
    double *loads = JOB_NEW(sample->job, double, route.stop_count + 1);
    route_loads(problem, route, loads);
    double peak = 0;
    for (int32_t i = 0; i <= route.stop_count; i++)
        peak = larger(peak, loads[i]);
    vehicle->capacity = &peak;
    const RouteTimes times = schedule_times(problem, route);
    vehicle->max_distance = times.distance + 40;
    vehicle->max_duration = seed % 8 < 4 ? INFINITY : times.end - times.start + 20;

    Bench *bench = bench_over(sample, seed, &route, random_below(&random, CUSTOMERS));
    EXPECT(is_cut(bench->sub.routes.items[0].terms) && is_valid(&bench->sub));
    for (int move = 0; move < 8; move++)
        change_at_random(&bench->sub, true);
    sample_free(sample);
}

/* Whichever ways its customers are held to, and whether or not it is cut. */
static void a_settled_route_has_the_distance_of_its_ways(uint64_t seed)
{
    const int32_t count = seed % 4 ? 20 : MAX_PIECE + 50;
    Sample *sample = sample_create(
        (Recipe){
            .customers = count, .route_size = count, .features = FEATURE_WAYS, .terrain = TERRAIN_ASYMMETRIC},
        seed);
    sample->vehicles[0].capacity = SAMPLE_ARRAY(sample, double, INFINITY);
    int32_t stops[MAX_STOPS];
    for (int32_t i = 0; i < count; i++)
        stops[i] = i;
    SubProblem *sub = &bench_over(sample, seed, &(Route){0, count, stops}, count / 2)->sub;
    const SearchRoute *route = &sub->routes.items[0];
    EXPECT_EQUAL(is_cut(route->terms), count > MAX_PIECE);
    for (int move = 0; move < 5; move++) {
        ruin_strings(sub, random_below(&sub->random, sub->nodes.customer_count), (RuinSize){3, 3});
        for (int32_t i = 0; i < sub->unrouted.pending_count; i++)
            place_anywhere(sub, sub->unrouted.pending[i]);
        move_settle(sub);
        move_commit(sub);
        EXPECT_EQUAL(route->cost.value + route->terms->outer_distance, measure_at(sub, 0).times.distance);
        EXPECT_EQUAL(sub->totals.distance, route->cost.value);
    }
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(routes_are_as_the_checker_measures_them, 250);
    RUN_SEEDS(the_scan_finds_the_cheapest_valid_place, 400);
    RUN_SEEDS(an_exchange_that_the_scan_finds_is_a_gain, 500);
    RUN_SEEDS(a_piece_of_a_long_route_knows_the_whole, 16);
    RUN_SEEDS(a_settled_route_has_the_distance_of_its_ways, 8);
    return test_end();
}
