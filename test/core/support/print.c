/* Problems and plans as text, for looking into a failed seed. Only what is stated is shown. */
#include <inttypes.h>
#include <stdio.h>

#include "generate.h"
#include "model/rules/families.h"

enum { MAX_PRINTED_PLACES = 16 };

static void print_figure(const char *name, double value, double unstated)
{
    if (value != unstated)
        printf(" %s %.15g", name, value);
}

static void print_window(const char *name, TimeWindow window)
{
    if (isfinite(window.open) || isfinite(window.close))
        printf(" %s [%.15g, %.15g]", name, window.open, window.close);
}

static void print_loads(const Problem *problem, const char *name, const double *loads)
{
    for (int32_t i = 0; i < problem->dimensions; i++)
        printf("%s%.15g", i == 0 ? name : "/", loads[i]);
}

static void print_skills(const Problem *problem, const uint64_t *skills)
{
    for (int32_t i = 0; i < problem->skill_words; i++)
        printf("%s%" PRIx64, i == 0 ? " skills " : "/", skills[i]);
}

static void print_customer(const Problem *problem, const Customer *customer)
{
    printf(" place %d", customer->place);
    print_loads(problem, " demand ", customer->demand);
    print_loads(problem, " pickup ", customer->pickup);
    for (int32_t i = 0; i < customer->window_count; i++)
        print_window("window", customer->windows[i]);
    print_skills(problem, customer->skills);
    print_figure("service", customer->service_time, 0);
    print_figure("release", customer->release_time, -INFINITY);
    print_figure("prize", customer->optional ? customer->prize : NONE, NONE);
    print_figure("rank", customer->rank, 0);
    print_figure("vehicle", customer->vehicle, NONE);
    print_figure("depot", customer->depot, NONE);
    print_figure("setup", customer->setup_time, 0);
    if (customer->cost_per_lateness > 0)
        printf(" lateness %g after %.15g", customer->cost_per_lateness, customer->soft_close);
    print_figure(customer->end == PAIR_PICKUP ? "to" : "from", customer->partner, NONE);
    if (customer->freight)
        print_loads(problem, " freight ", customer->freight);
}

static void print_vehicle(const Problem *problem, const Vehicle *vehicle)
{
    printf(" count %d depots %d>%d costs %g+%gd+%gt", vehicle->count, vehicle->depot, vehicle->end_depot,
           vehicle->fixed_cost, vehicle->cost_per_distance, vehicle->cost_per_time);
    if (vehicle->cost_per_overtime > 0)
        printf(" overtime %g after %.15g", vehicle->cost_per_overtime, vehicle->regular_duration);
    print_figure("profile", vehicle->profile, 0);
    print_figure("speed_factor", vehicle->speed_factor, 1);
    print_figure("home", vehicle->home, NONE);
    print_loads(problem, " capacity ", vehicle->capacity);
    print_skills(problem, vehicle->skills);
    print_window("shift", vehicle->shift);
    print_figure("max_duration", vehicle->max_duration, INFINITY);
    print_figure("max_distance", vehicle->max_distance, INFINITY);
    print_figure("max_stops", vehicle->max_stops, INT32_MAX);
    print_figure("max_trips", vehicle->max_trips, 1);
    for (int32_t i = 0; i < vehicle->break_count; i++) {
        print_figure("break", vehicle->breaks[i].duration, NONE);
        print_window("in", vehicle->breaks[i].window);
    }
    for (int32_t i = 0; i < vehicle->rest_count; i++)
        printf(" rest %.15g after %.15g", vehicle->rests[i].duration, vehicle->rests[i].max_work);
}

static void print_legs(const Travel *travel)
{
    for (int32_t from = 0; from < travel->place_count; from++) {
        printf("\nfrom place %d:", from);
        for (int32_t to = 0; to < travel->place_count; to++) {
            Leg leg = travel_leg(travel, from, to);
            printf(" %g/%g", leg.distance, leg.duration);
        }
    }
}

void problem_print(const Problem *problem)
{
    static const char *const objectives[] = {"vehicles", "distance", "duration",
                                             "cost",     "product",  "makespan"};
    static const char *const balances[] = {"", "duration", "distance", "stops", "load"};
    printf("objective %s, features %#x", objectives[problem->objective], problem_features(problem));
    if (problem->balance != BALANCE_NONE)
        printf(", balance %s within %g", balances[problem->balance], problem->balance_slack);
    for (int32_t i = 0; i < problem->depot_count; i++) {
        printf("\ndepot %d:", i);
        print_window("hours", problem->depots[i].hours);
        print_figure("loading", problem->depots[i].service_time, 0);
    }
    for (int32_t i = 0; i < problem->vehicle_count; i++) {
        printf("\nvehicle %d:", i);
        print_vehicle(problem, &problem->vehicles[i]);
    }
    for (int32_t i = 0; i < problem->customer_count; i++) {
        printf("\ncustomer %d:", i);
        print_customer(problem, &problem->customers[i]);
    }
    if (problem->travel.place_count <= MAX_PRINTED_PLACES)
        print_legs(&problem->travel);
    printf("\n");
}

void plan_print(const char *title, const RoutePlan *plan)
{
    printf("%s: value %.15g, end %.15g, imbalance %.15g, %d unassigned\n", title, plan->value, plan->end,
           plan->imbalance, plan->unassigned);
    for (int32_t i = 0; i < plan->route_count; i++) {
        printf("  vehicle %d:", plan->routes[i].vehicle);
        for (int32_t stop = 0; stop < plan->routes[i].stop_count; stop++)
            printf(" %d", plan->routes[i].stops[stop]);
        printf("\n");
    }
}
