/*
 * Every shift is cut short of the best plan's end, and the routes that this breaks are repaired. Between such
 * descents a cooling shortens all routes within the end reached, which makes room for the next.
 */
#include "search/phases/makespan.h"

#include "model/trips.h"
#include "search/phases/anneal_task.h"
#include "search/phases/cool.h"
#include "search/phases/minimise.h"
#include "search/phases/repair.h"
#include "search/phases/revisit.h"
#include "search/phases/serve.h"

static const double LEAST_ITERATIONS = 12000; /* added to the default, since there are many attempts */
static const int COOLINGS = 3;
static const double COOLING_SHARE = 0.5;
static const double OVERBOOKED_SHARE = 0.4; /* to choose whom to serve, before any shift is cut */
static const double ATTEMPT_SHARE = 0.12;   /* of a descent */

/* By what share of the day the shifts are cut. */
static const double FIRST_CUT = 0.3;
static const Range CUT = {2e-5, 0.02}; /* it shrinks with each failure, and then begins again */
static const double SHRINKING = 3;
static const Range PENALTY = {3, 3e3};

static Vehicle *copy_vehicles(Job *job, Problem *problem)
{
    Vehicle *vehicles = JOB_NEW(job, Vehicle, problem->vehicle_count);
    if (vehicles)
        problem->vehicles = memcpy(vehicles, problem->vehicles, sizeof *vehicles * problem->vehicle_count);
    return vehicles;
}

void end_shifts_by(Job *job, Problem *problem, double end)
{
    Vehicle *vehicles = copy_vehicles(job, problem);
    for (int32_t i = 0; vehicles && i < problem->vehicle_count; i++)
        vehicles[i].shift.close = smaller(vehicles[i].shift.close, end);
}

void set_costs_aside(Job *job, Problem *problem)
{
    Vehicle *vehicles = copy_vehicles(job, problem);
    Customer *customers = JOB_NEW(job, Customer, problem->customer_count);
    if (!vehicles || !customers)
        return;
    for (Vehicle *vehicle = vehicles; vehicle < vehicles + problem->vehicle_count; vehicle++) {
        vehicle->fixed_cost = vehicle->cost_per_time = vehicle->cost_per_overtime = vehicle->recall_cost = 0;
        vehicle->cost_per_distance = 1;
    }
    for (int32_t i = 0; i < problem->customer_count; i++) {
        customers[i] = problem->customers[i];
        customers[i].prize = customers[i].change_cost = 0;
        customers[i].cost_per_lateness *= 1e-9; /* it still keeps a vehicle from leaving later */
    }
    problem->customers = customers;
}

static void cut_shifts(Engine *engine, Solution *solution, double end)
{
    const Problem *problem = engine->info.problem;
    Vehicle *vehicles = (Vehicle *)problem->vehicles; /* see set_costs_aside */
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        vehicles[i].shift.close = smaller(engine->run->problem->vehicles[i].shift.close, end);
    for (int32_t entry = 0; entry < solution->route_end && !job_aborted(engine->run->job); entry++) {
        const SolutionRoute old = solution->routes[entry];
        if (old.vehicle == NONE || old.frozen)
            continue;
        const Route route = solution_route(solution, entry, engine->selector.stops);
        RouteMeasure measure;
        route_measure(problem, route, &measure);
        solution_remove(solution, entry);
        solution_add(solution, route, old.pinned, &measure);
    }
}

static bool misses_someone(const Run *run)
{
    for (int32_t rank = 0; rank < run->problem->rank_count; rank++)
        if (run->best->missed[rank] > 0)
            return true;
    return false;
}

/* The last route has one customer, whom no vehicle serves sooner. Short cuts by way of others are passed
 * over. */
static bool cannot_end_sooner(const Engine *engine)
{
    const Problem *problem = engine->run->problem;
    const RoutePlan *best = engine->run->best;
    for (int32_t i = 0; i < best->route_count && problem->customer_count > 50 && !misses_someone(engine->run);
         i++) {
        const Route route = best->routes[i];
        const int32_t customer = route.stops[route.stop_count - 1];
        bool is_last = route.stop_count <= 2 && !problem->customers[customer].optional;
        for (int32_t kind = 0; kind < engine->info.kinds.count && is_last && !job_aborted(engine->run->job);
             kind++) {
            int32_t stops[MAX_LONE_STOPS];
            RouteMeasure alone;
            route_measure(problem,
                          lone_route(problem, first_of_kind(&engine->info.kinds, kind), customer, stops),
                          &alone);
            is_last = !alone.valid || !exceeds(best->end, alone.times.end);
        }
        if (is_last)
            return true;
    }
    return best->route_count == 0;
}

static double length_of_day(const Engine *engine)
{
    const RoutePlan *best = engine->run->best;
    double opening = best->end;
    for (int32_t i = 0; i < best->route_count; i++)
        opening =
            smaller(opening, vehicle_start_window(engine->run->problem,
                                                  &engine->run->problem->vehicles[best->routes[i].vehicle])
                                 .open);
    /* An opening may lie years before the day's windows. */
    return smaller(best->end - opening, 1e4 * engine->workers.scales.duration);
}

/* Where not everyone is served, leaving out others may end the day sooner. */
static bool attempt(Engine *engine, Solution *solution, double cut, const Budget *budget)
{
    const double end = engine->run->best->end;
    const double penalty = within(PENALTY, engine->workers.scales.duration / cut);
    cut_shifts(engine, solution, end - cut);
    if (misses_someone(engine->run) && random_unit(&engine->random) < 0.5) {
        repair_by_force(engine, solution);
        revisit(engine, solution, budget);
    } else {
        repair(engine, solution,
               (Penalties){
                   {[EXCESS_TIME] = penalty, [EXCESS_LOAD] = PENALTY.low, [EXCESS_DISTANCE] = PENALTY.low}},
               budget);
    }
    cut_shifts(engine, solution, end);
    engine_offer(engine, solution);
    engine->run->iterations++; /* so that the budget runs out even if nothing could be tried */
    return exceeds(end, engine->run->best->end);
}

/* False if there is no need to go on. */
static bool descend(Engine *engine, Solution *solution, Solution *kept, double *cut, const Budget *budget)
{
    /* With few routes, the next better plan may be a different one altogether. */
    const double widest = within((Range){CUT.high, FIRST_CUT}, 2.0 / solution->served);
    solution_copy(kept, solution);
    while (budget_spent(budget) < 1) {
        if (cannot_end_sooner(engine))
            return false;
        const Budget trying =
            budget_share(budget, smaller(ATTEMPT_SHARE / (1 - smaller(budget_spent(budget), 0.99)), 1));
        if (attempt(engine, solution,
                    larger(*cut * length_of_day(engine), 3 * tolerance_at(engine->run->best->end)),
                    &trying)) {
            solution_copy(kept, solution);
            continue;
        }
        solution_copy(solution, kept);
        *cut = *cut > CUT.low ? *cut / SHRINKING : draw_within(engine, (Range){CUT.high / 2, widest});
    }
    return true;
}

void hurry(Engine *engine, Solution *solution)
{
    Run *run = engine->run;
    Solution *kept = solution_create(&engine->info);
    if (!kept || !make_first_plan(engine, solution))
        return;
    budget_draw_on_reserve(&engine->budget, LEAST_ITERATIONS);
    serve_everyone(engine, solution);
    run->progress.phase = PHASE_IMPROVEMENT;
    if (misses_someone(run)) {
        const Budget choosing = budget_share(&engine->budget, OVERBOOKED_SHARE);
        improve(engine, solution, &choosing);
    }
    engine_recall_best(engine, solution);
    double cut = FIRST_CUT;
    for (int coolings = COOLINGS; !job_aborted(run->job); coolings--) {
        const Budget descending =
            budget_share(&engine->budget, coolings > 0 ? (1 - COOLING_SHARE) / (coolings + 1) : 1);
        if (!descend(engine, solution, kept, &cut, &descending) || coolings == 0 ||
            run->best->route_count == 0)
            return;
        cut_shifts(engine, solution, run->best->end);
        const Budget cooling = budget_share(&engine->budget, COOLING_SHARE / coolings);
        cool_each(engine, &solution, NULL, 1, &cooling);
        cut = CUT.high;
    }
}
