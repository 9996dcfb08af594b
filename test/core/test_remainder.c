/* Random plans with any mix of rules are cut at a moment, left as they are or delayed, and re-planned. */
#include <stdio.h>

#include "day/replan.h"
#include "day/resume.h"
#include "model/check.h"
#include "model/trips.h"
#include "search/search.h"
#include "support/expect.h"
#include "support/solve.h"

enum { MOST_PERMUTED = 5 };

typedef struct Scene {
    Sample *sample;
    Random random;
    const RoutePlan *plan;
    Day day;
    DayRoute *routes;
    const Remainder *remainder;
} Scene;

static Entry entry_of(const Problem *problem, const Visit *visit, int32_t row)
{
    const bool is_customer = visit->kind == VISIT_CUSTOMER;
    return (Entry){.row = row,
                   .kind = visit->kind,
                   .customer = is_customer ? visit->index : NONE,
                   .site =
                       visit->kind == VISIT_BREAK ? NONE : visit->index + is_customer * problem->depot_count,
                   .arrival = visit->arrival,
                   .service_start = visit->service_start,
                   .departure = visit->departure,
                   .planned_start = visit->service_start,
                   .leg = visit->leg};
}

/* `now` is often the very moment at which a visit begins or ends. */
static void write_down(Scene *scene)
{
    const Problem *problem = &scene->sample->problem;
    Job *job = scene->sample->job;
    int32_t *places = JOB_NEW(job, int32_t, problem->depot_count + problem->customer_count);
    for (int32_t i = 0; i < problem->depot_count + problem->customer_count; i++)
        places[i] = i < problem->depot_count ? problem->depots[i].place
                                             : problem->customers[i - problem->depot_count].place;
    scene->routes = JOB_NEW(job, DayRoute, scene->plan->route_count);
    scene->day = (Day){problem, places, .route_count = scene->plan->route_count, .routes = scene->routes};
    for (int32_t i = 0, seen = 0; i < scene->plan->route_count; i++) {
        int32_t count;
        const Visit *visits = schedule_visits(job, problem, scene->plan->routes[i], &count);
        Entry *entries = JOB_NEW(job, Entry, count);
        for (int32_t at = 0; at < count; at++) {
            entries[at] = entry_of(problem, &visits[at], at);
            const double since = visits[at - (at > 0)].departure;
            const double moments[] = {visits[at].service_start, visits[at].departure,
                                      (since + visits[at].arrival) / 2,
                                      (visits[at].arrival + visits[at].departure) / 2};
            if (random_below(&scene->random, ++seen) == 0)
                scene->day.now = moments[random_below(&scene->random, 4)];
        }
        scene->routes[i] = (DayRoute){scene->plan->routes[i].vehicle, NONE, count, entries};
        EXPECT_EQUAL(history_check(&scene->routes[i], INFINITY).fault, TIMES_IN_ORDER);
    }
}

static Scene scene_of(Recipe recipe, uint64_t seed)
{
    Scene scene = {sample_create(recipe, seed), .random = {seed}};
    Run *run = run_for(scene.sample, 100, 1, seed);
    EXPECT(search_solve(run));
    scene.plan = run->best;
    write_down(&scene);
    return scene;
}

static const Run *replanned(Scene *scene, int64_t iterations)
{
    Run *run = run_for(scene->sample, iterations, 1, 1);
    scene->remainder = scene->remainder ? scene->remainder : remainder_build(run->job, &scene->day);
    EXPECT(replan_prepare(run, scene->remainder) && search_solve(run));
    Sample eased = {.problem = *run->problem, .job = run->job};
    EXPECT_EQUAL(count_violations(&eased, run->best), 0);
    if (test_verbose()) {
        printf("now %.17g\n", scene->day.now);
        problem_print(&scene->sample->problem);
        plan_print("given", scene->plan);
        plan_print("left", scene->remainder->plan);
        plan_print("re-planned", run->best);
    }
    return run;
}

static double driven(const Scene *scene, const RouteState *state, Route route)
{
    const Resumption resumed =
        resume_route(scene->sample->job, scene->remainder, &scene->remainder->problem, route);
    double distance = 0;
    for (int32_t i = 0; i < state->history.past_count; i++)
        distance += state->history.past[i].leg.distance;
    for (int32_t i = resumed.has_history; i < resumed.count; i++) {
        distance += resumed.visits[i].leg.distance;
        EXPECT(!is_after(scene->day.now, resumed.visits[i].service_start));
        EXPECT(i == 0 || !is_after(resumed.visits[i - 1].departure + resumed.visits[i].leg.duration,
                                   resumed.visits[i].arrival));
    }
    return distance;
}

static void what_is_left_of_a_plan_holds(uint64_t seed)
{
    Scene scene = scene_of(recipe_draw(&(Random){seed}, 20), seed);
    const Problem *problem = &scene.sample->problem;
    scene.day.change_cost = seed % 3 ? 0 : 1;
    const Run *run = replanned(&scene, 0);
    const Remainder *remainder = scene.remainder;
    for (int32_t i = 0; i < remainder->plan->route_count; i++) {
        const int32_t index = remainder->plan_routes[i];
        const Route route = remainder->plan->routes[i];
        const double distance = schedule_times(problem, scene.plan->routes[index]).distance;
        EXPECT(route_is_valid(&remainder->problem, route));
        const double left = driven(&scene, &remainder->routes[index], route);
        if (!problem->travel.ways) /* a route may start in any way, so the rest may be shorter */
            EXPECT_NEAR(left, distance, 1e-9 * distance);
    }
    RoutePlan *left = plan_create(run->job, run->problem);
    plan_copy(run->problem, left, remainder->plan);
    plan_score(run->problem, left);
    EXPECT(!plan_better(run->problem, left, run->best));
    sample_free(scene.sample);
}

/* The history's stops, and then those of the re-plan. */
static Route whole_route(const Scene *scene, Route route)
{
    const Remainder *remainder = scene->remainder;
    const int32_t index = remainder->vehicle_routes[route.vehicle];
    const History *history = &remainder->routes[index].history;
    int32_t *stops = JOB_NEW(scene->sample->job, int32_t, history->past_count + route.stop_count);
    int32_t count = 0;
    for (const Entry *entry = history->past; entry < history->past + history->past_count; entry++)
        if (entry->kind == VISIT_CUSTOMER || entry->kind == VISIT_RELOAD)
            stops[count++] = entry->kind == VISIT_RELOAD ? RELOAD : entry->customer;
    for (int32_t i = 1; i < route.stop_count; i++)
        stops[count++] = route.stops[i] == RELOAD ? RELOAD : remainder->originals[route.stops[i]];
    return (Route){scene->day.routes[index].vehicle, count, stops};
}

/* A vehicle that has been to its end depot has emptied itself there, and a matrix may make a diversion a
 * short cut. */
static void a_replan_keeps_the_rules_of_the_whole_day(uint64_t seed)
{
    static const Rule KEPT[] = {RULE_CAPACITY,  RULE_SKILLS,    RULE_OWN_VEHICLE,
                                RULE_OWN_DEPOT, RULE_PAIR,      RULE_NOT_LOADED,
                                RULE_MAX_STOPS, RULE_MAX_TRIPS, RULE_MAX_DISTANCE};
    Recipe recipe = recipe_draw(&(Random){~seed}, 25);
    recipe.terrain %= TERRAIN_NON_METRIC;
    Scene scene = scene_of(recipe, seed);
    for (int32_t i = 0; i < scene.day.route_count; i++) /* their customers are new orders */
        if (!has_begun(scene.routes[i].entries, scene.day.now))
            scene.routes[i].entry_count = 0;
    const RoutePlan *plan = replanned(&scene, 100)->best;
    for (const Route *route = plan->routes; route < plan->routes + plan->route_count; route++) {
        const Outset *outset = remainder_outset(scene.remainder, route->vehicle);
        if (!outset || outset->where == WHERE_FINISHED)
            continue;
        RouteMeasure measure;
        route_measure(&scene.sample->problem, whole_route(&scene, *route), &measure);
        for (size_t i = 0; i < sizeof KEPT / sizeof *KEPT; i++)
            EXPECT_EQUAL(measure.excess[KEPT[i]], 0);
    }
    sample_free(scene.sample);
}

static void delay(Scene *scene, DayRoute *route)
{
    Entry *entries = (Entry *)route->entries;
    int32_t begun = 0;
    while (begun < route->entry_count && has_begun(&entries[begun], scene->day.now))
        begun++;
    if (begun == 0 || begun == route->entry_count)
        return;
    const double length = entries[route->entry_count - 1].departure - entries->service_start;
    entries[begun - 1].departure =
        larger(entries[begun - 1].departure, scene->day.now) + length * random_unit(&scene->random) / 2;
}

static void goods_on_board_are_delivered_whatever_the_delay(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed + 1000}, 25);
    if (recipe.features & FEATURE_RESTS) /* or a stop may fit a max_work only after its neighbour */
        recipe.features &= ~(uint32_t)FEATURE_SETUP;
    Scene scene = scene_of(recipe, seed);
    for (int32_t i = 0; i < scene.day.route_count; i++)
        delay(&scene, &scene.routes[i]);
    const Run *run = replanned(&scene, seed % 2 * 100);
    if (run->problem->rank_count > scene.sample->problem.rank_count && recipe.terrain != TERRAIN_SPARSE)
        EXPECT_EQUAL(run->best->missed[0], 0);
    sample_free(scene.sample);
}

static double lateness_of(const Problem *problem, Route route)
{
    double clock = problem->vehicles[route.vehicle].shift.open;
    double lateness = 0;
    for (int32_t i = 1; i < route.stop_count; i++) {
        const Customer *customer = &problem->customers[route.stops[i]];
        clock += travel_leg(&problem->travel, problem->customers[route.stops[i - 1]].place, customer->place)
                     .duration;
        clock = larger(clock, customer->windows->open);
        lateness += customer->on_board ? larger(clock - customer->windows->close, 0) : 0;
        clock += customer->service_time;
    }
    return lateness;
}

static double least_lateness(const Problem *problem, Route route, int32_t *stops, int32_t settled)
{
    double least = settled == route.stop_count ? lateness_of(problem, route) : INFINITY;
    for (int32_t i = settled; i < route.stop_count; i++) {
        const int32_t first = stops[settled];
        stops[settled] = stops[i];
        stops[i] = first;
        least = smaller(least, least_lateness(problem, route, stops, settled + 1));
        stops[i] = stops[settled];
        stops[settled] = first;
    }
    return least;
}

/* There are vehicles enough for everyone else. */
static void lateness_is_the_least_possible(uint64_t seed)
{
    Scene scene = scene_of((Recipe){.customers = 16,
                                    .route_size = MOST_PERMUTED,
                                    .features = FEATURE_WINDOWS,
                                    .objective = (Objective)(seed % 6)},
                           seed);
    for (int32_t i = 0; i < scene.day.route_count; i++)
        delay(&scene, &scene.routes[i]);
    const Run *run = replanned(&scene, 100);
    const Problem *problem = &scene.remainder->problem;
    for (const Route *route = run->best->routes; route < run->best->routes + run->best->route_count;
         route++) {
        int32_t stops[32];
        Route duties = {route->vehicle, 0, stops};
        for (int32_t i = 0; i < route->stop_count; i++)
            if (problem->customers[route->stops[i]].on_board)
                stops[duties.stop_count++] = route->stops[i];
        const bool serves_others = duties.stop_count < route->stop_count;
        if (duties.stop_count > 0 && duties.stop_count <= 1 + MOST_PERMUTED && !serves_others &&
            remainder_outset(scene.remainder, route->vehicle)->where == WHERE_AT_STOP)
            EXPECT_NEAR(lateness_of(problem, *route), least_lateness(problem, duties, stops, 1), 1e-3);
    }
    sample_free(scene.sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(what_is_left_of_a_plan_holds, 100);
    RUN_SEEDS(a_replan_keeps_the_rules_of_the_whole_day, 50);
    RUN_SEEDS(goods_on_board_are_delivered_whatever_the_delay, 50);
    RUN_SEEDS(lateness_is_the_least_possible, 30);
    return test_end();
}
