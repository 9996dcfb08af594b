/* cvrptw_offers: where a plan could take the customers that it lacks, and what it pays for the others. */
#include "postgres.h"

#include "miscadmin.h"

#include "model/offers/cheapest.h"
#include "model/offers/legs.h"
#include "model/offers/served.h"
#include "pg/call/background.h"
#include "pg/outputs/offers.h"
#include "pg/outputs/violations.h"
#include "pg/problem/day.h"
#include "pg/problem/given_plan.h"

typedef struct Work {
    Job *job;
    int threads;
    const Problem *problem;
    const GivenPlan *given;
    bool *wanted_legs;
    Offer *served; /* for each customer */
    Enquiries enquiries;
} Work;

static void list_legs(void *argument)
{
    Work *work = argument;
    work->wanted_legs = legs_for_offers(work->job, work->problem, work->given->plan);
}

static void price(void *argument)
{
    Work *work = argument;
    work->served = price_served(work->job, work->threads, work->problem, work->given->plan);
}

static void seek(void *argument)
{
    Work *work = argument;
    find_offers(work->job, work->threads, work->problem, work->given->plan, work->given->locked,
                &work->enquiries);
}

/* For a late service, the one that closes last. */
static TimeWindow window_at(const TimeWindow *windows, int32 count, double service_start)
{
    TimeWindow found = windows[0];
    for (int32 i = 1; i < count && exceeds(service_start, found.close); i++)
        found = windows[i].close > found.close ? windows[i] : found;
    return found;
}

/* The problem has slots that touch as one window, so they are taken from the rows again. */
static void list_enquiries(Call *call, const StatedProblem *stated, Work *work)
{
    Rows enquiries = {.size = sizeof(Offer)};
    int32 next_row = 0;
    const Sites *sites = stated->day ? &stated->day->whole->sites : &stated->sites;
    for (int32 row = 0; row < sites->customers.count; row++) {
        CHECK_FOR_INTERRUPTS();
        int32 count;
        const TimeWindow *windows = stated_windows(call, &stated->windows, &next_row, &stated->units.clock,
                                                   customer_site(sites, row), &count);
        const int32 i = stated->day ? stated->day->remainder->customers[row].index : row;
        if (i == NONE)
            continue;
        Offer *served = &work->served[i];
        if (served->vehicle != NONE)
            served->window = window_at(windows, count, served->service_start);
        for (int32 j = 0; j < count && served->vehicle == NONE; j++)
            *(Offer *)rows_append(call, &enquiries) = (Offer){.customer = i, .window = windows[j]};
    }
    work->enquiries.offers = enquiries.items;
    work->enquiries.count = enquiries.count;
}

/* To leave customers out is what a plan is here for. */
static void warn_of_broken_rules(Call *call, const StatedProblem *stated, const Problem *problem,
                                 const RoutePlan *plan)
{
    warn_of_violations(find_faults(call, stated, problem, plan), false,
                       "cvrptw_check lists them. A route that stays broken has no offers.");
}

/* Offers are by the vehicles' own costs, and none comes before the stop that a vehicle is on its way to. */
static const Problem *offered_day(Call *call, const StatedProblem *stated, GivenPlan *given)
{
    const Remainder *remainder = stated->day->remainder;
    Problem *problem = CALL_NEW(call, Problem, 1);
    *problem = *with_announced_lateness(call, stated, given);
    Vehicle *vehicles = CALL_NEW(call, Vehicle, problem->vehicle_count);
    problem->vehicles = memcpy(vehicles, problem->vehicles, sizeof *vehicles * problem->vehicle_count);
    problem->has_change_costs = true;
    for (const Route *route = given->plan->routes; route < given->plan->routes + given->plan->route_count;
         route++) {
        const Outset *outset = remainder_outset(remainder, route->vehicle);
        const int32 next = remainder_next_customer(remainder, *route);
        if (next != NONE)
            given->locked[next] = true;
        if (outset)
            vehicles[route->vehicle].recall_cost = recall_charge(
                vehicle_rates(&stated->day->whole->problem.vehicles[vehicles[route->vehicle].split_from]),
                outset);
    }
    return problem;
}

static void offers(Call *call)
{
    Arguments arguments = read_arguments(call);
    check_options(&arguments.options, NULL, 0);
    require_argument(arguments.plan, "plan");
    arguments.defers_road_legs = !arguments.options.now;
    arguments.takes_plan_date = true;
    const StatedProblem *stated = read_remaining_problem(call, &arguments);
    GivenPlan given = stated->plan ? *stated->plan
                                   : read_plan(call, "plan", arguments.plan, &stated->problem, &stated->sites,
                                               &stated->vehicles);
    const Problem *problem = stated->day ? offered_day(call, stated, &given) : &stated->problem;
    warn_of_unknown_customers(&given);
    refuse_repeats(call, problem, &given);
    if (problem->customer_count == 0)
        return;

    Work work = {call->job, arguments.threads, problem, .given = &given};
    if (stated->roads && stated->roads->deferred) {
        call_in_background(call, list_legs, &work, (ProgressSource){0});
        for (int32 profile = 0; profile <= stated->problem.further_profiles; profile++)
            search_deferred_legs(call, &stated->roads[profile], work.wanted_legs);
    }
    assign_every_vehicle(call, stated, &given);
    warn_of_broken_rules(call, stated, problem, given.plan);
    call_in_background(call, price, &work, (ProgressSource){.phase = "served"});
    list_enquiries(call, stated, &work);
    call_in_background(
        call, seek, &work,
        (ProgressSource){.phase = "offers", .done = &work.enquiries.done, .total = work.enquiries.count});
    write_offers(call, stated, &given, work.served, &work.enquiries);
}

PG_FUNCTION_INFO_V1(cvrptw_offers);
Datum cvrptw_offers(PG_FUNCTION_ARGS)
{
    return call_perform(fcinfo, offers);
}
