/*
 * Serving a customer ranks before lateness. So if some are left out, a search is tried in which those that
 * are late anyway may be later, and vehicles that wait may go elsewhere. It counts only if it serves more.
 */
#include "day/replan.h"

#include <string.h>

#include "search/search.h"

static const double SHARE = 0.25;         /* of what the limits leave, for each of two searches */
static const double LATENESS_RATE = 1000; /* beside the routes' time */

/* Iterations for each customer, and at least, where the call sets no limit. */
static const double USUAL_EFFORT = 60;
static const double LEAST_EFFORT = 4000;

/* NULL if the job is aborted. With a share of 0 it only completes the plan. */
static RoutePlan *search_with(Run *whole, const Problem *problem, const RoutePlan *initial,
                              const bool *locked, double share)
{
    Run *run = JOB_NEW(whole->job, Run, 1);
    if (!run || !initial)
        return NULL;
    const double began = job_seconds(whole->job);
    run->job = whole->job;
    run->problem = problem;
    run->deadline = share > 0 ? began + share * (whole->deadline - began) : whole->deadline;
    run->iteration_limit = -1;
    if (whole->iteration_limit >= 0 || share == 0)
        run->iteration_limit =
            (int64_t)(share * larger((double)(whole->iteration_limit - whole->iterations), 0));
    else if (whole->deadline == INFINITY)
        run->iteration_limit = (int64_t)larger(USUAL_EFFORT * problem->customer_count, LEAST_EFFORT);
    run->threads = whole->threads;
    run->seed = whole->seed;
    run->initial = initial;
    run->locked = locked;
    const bool has_ended = search_solve(run);
    whole->iterations += run->iterations;
    return has_ended ? run->best : NULL;
}

/* Than `other`, or with NULL than a plan that serves everyone. */
static int compare_served(const Problem *problem, const RoutePlan *plan, const RoutePlan *other)
{
    for (int32_t rank = 0; rank < problem->rank_count; rank++)
        if (plan->missed[rank] != (other ? other->missed[rank] : 0))
            return (other ? other->missed[rank] : 0) - plan->missed[rank];
    return 0;
}

/* The customer that a vehicle is held at only because it waits there, or NONE. */
static int32_t awaited_by(const Easing *easing, int32_t vehicle)
{
    const Remainder *remainder = easing->remainder;
    const Outset *outset = remainder_outset(remainder, vehicle);
    const int32_t next = outset && outset->where == WHERE_WAITING && outset->next >= 0
                             ? remainder->customers[outset->next].index
                             : NONE;
    return next != NONE && easing->locked[next] && !remainder->locked[next] ? next : NONE;
}

static bool has_leeway(const Easing *easing)
{
    for (int32_t i = 0; i < easing->problem.vehicle_count; i++)
        if (awaited_by(easing, i) != NONE)
            return true;
    return easing->late_count > 0;
}

static bool loosen(Job *job, const Easing *easing, Problem *problem, bool **locked)
{
    const size_t count = (size_t)easing->problem.customer_count;
    Customer *customers = JOB_NEW(job, Customer, count);
    *locked = JOB_NEW(job, bool, count);
    if (job_aborted(job))
        return false;
    *problem = easing->problem;
    problem->customers = memcpy(customers, easing->customers, sizeof *customers * count);
    problem->balance = BALANCE_NONE;
    problem->objective = easing->late_count > 0 ? OBJECTIVE_DURATION : problem->objective;
    memcpy(*locked, easing->locked, sizeof **locked * count);
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        if (awaited_by(easing, i) != NONE)
            (*locked)[awaited_by(easing, i)] = false;
    for (size_t i = 0; i < count; i++) {
        if (!easing->is_late[i])
            continue;
        customers[i].windows = easing->remainder->problem.customers[i].windows;
        keep_open(job, &customers[i], LATENESS_RATE);
    }
    return !job_aborted(job);
}

/* The plan's lateness becomes the limit. */
static void settle_for(Job *job, Easing *easing, const Problem *loose, RoutePlan *plan)
{
    for (const Route *route = plan->routes; route < plan->routes + plan->route_count && !job_aborted(job);
         route++) {
        if (!loose->vehicles[route->vehicle].under_way)
            continue;
        const int32_t awaited = awaited_by(easing, route->vehicle);
        if (awaited != NONE)
            easing->locked[awaited] = route->stop_count > 1 && route->stops[1] == awaited;
        int32_t count = 0;
        Visit *visits = schedule_visits(job, loose, *route, &count);
        for (const Visit *visit = visits; visits && visit < visits + count; visit++)
            if (visit->kind == VISIT_CUSTOMER && easing->is_late[visit->index])
                close_at(job, &easing->customers[visit->index],
                         larger(visit->service_start, loose->customers[visit->index].soft_close));
        job_free(job, visits);
    }
    easing->plan = plan;
}

static void serve_more(Run *run, Easing *easing)
{
    Problem unbalanced = easing->problem;
    unbalanced.balance = BALANCE_NONE;
    const RoutePlan *given = easing->plan;
    RoutePlan *strict = search_with(run, &unbalanced, given, easing->locked, 0);
    if (strict && compare_served(&unbalanced, strict, NULL) < 0 && run->iteration_limit != 0)
        strict = search_with(run, &unbalanced, strict, easing->locked, SHARE);
    easing->plan = strict;
    Problem loose;
    bool *locked;
    if (!strict || compare_served(&unbalanced, strict, NULL) == 0 ||
        !loosen(run->job, easing, &loose, &locked))
        return;
    /* An earlier call may have chosen lateness for just this reason. */
    const RoutePlan *as_given = search_with(run, &loose, given, locked, 0);
    RoutePlan *found =
        search_with(run, &loose, as_given && compare_served(&loose, as_given, strict) > 0 ? as_given : strict,
                    locked, SHARE);
    if (found && compare_served(&loose, found, strict) > 0)
        settle_for(run->job, easing, &loose, found);
}

bool replan_prepare(Run *run, const Remainder *remainder)
{
    Easing *easing = JOB_NEW(run->job, Easing, 1);
    if (!easing || !easing_find(run, remainder, easing))
        return false;
    if (has_leeway(easing))
        serve_more(run, easing);
    run->problem = &easing->problem;
    run->initial = easing->plan;
    run->locked = easing->locked;
    return !job_aborted(run->job);
}
