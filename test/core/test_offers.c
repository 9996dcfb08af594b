/* Offers against every way to add a customer, priced as whole plans. */
#include <string.h>

#include "model/check.h"
#include "model/offers/cheapest.h"
#include "model/offers/legs.h"
#include "model/offers/served.h"
#include "model/timetable.h"
#include "model/trips.h"
#include "support/expect.h"
#include "support/generate.h"

enum { MOST_CUSTOMERS = 14, ROOM = 4 * MOST_CUSTOMERS, MOST_OFFERS = 8 * MOST_CUSTOMERS };

typedef struct Tour {
    int32_t vehicle, count;
    int32_t stops[ROOM];
} Tour;

typedef struct Desk {
    Sample *sample;
    Tour tours[MOST_CUSTOMERS + 1]; /* the last may be a new one */
    int32_t tour_count;
    bool served[MOST_CUSTOMERS], locked[MOST_CUSTOMERS];
    RoutePlan *plan, *scratch;
    bool is_on_time; /* otherwise plan_score is not the cost of the timetable */
    Offer offers[MOST_OFFERS];
    int32_t offer_count;
} Desk;

/* So that the seeds are known to reach each kind of offer. */
static struct {
    int none, on_a_route, on_a_new_one, pairs, with_reload, with_first_call, on_a_broken_plan;
} seen;

static Route route_of(const Tour *tour)
{
    return (Route){tour->vehicle, tour->count, tour->stops};
}

static void insert(Tour *tour, int32_t position, int32_t stop)
{
    memmove(tour->stops + position + 1, tour->stops + position,
            sizeof stop * (size_t)(tour->count++ - position));
    tour->stops[position] = stop;
}

static bool is_idle(const Desk *desk, int32_t vehicle)
{
    int32_t in_use = 0;
    for (int32_t i = 0; i < desk->tour_count; i++)
        in_use += desk->tours[i].vehicle == vehicle;
    return in_use < desk->sample->vehicles[vehicle].count;
}

/* With `changed` in place of one tour, or after the last. */
static double plan_cost(const Desk *desk, RoutePlan *plan, int32_t index, const Tour *changed)
{
    plan_clear(plan);
    for (int32_t i = 0; i < desk->tour_count || i == index; i++)
        plan_add_route(plan, route_of(i == index ? changed : &desk->tours[i]));
    plan_score(&desk->sample->problem, plan);
    return plan->cost;
}

static void try_to_serve(Desk *desk, Random *random, int32_t customer, bool may_break_rules)
{
    const Problem *problem = &desk->sample->problem;
    const int32_t partner = problem->customers[customer].partner;
    const int32_t index = random_below(random, desk->tour_count + 1);
    Tour tour = index < desk->tour_count ? desk->tours[index]
                                         : (Tour){.vehicle = random_below(random, problem->vehicle_count)};
    const bool with_partner =
        partner != NONE && !desk->served[partner] && !(may_break_rules && random_below(random, 2));
    insert(&tour, random_below(random, tour.count + 1), customer);
    if (with_partner)
        insert(&tour, random_below(random, tour.count + 1), partner);
    if (random_below(random, 4) == 0)
        insert(&tour, random_below(random, tour.count + 1), RELOAD);
    if (!may_break_rules) {
        tour.count = settle_trips(problem, tour.vehicle, tour.stops, tour.count).stop_count;
        if (!route_is_valid(problem, route_of(&tour)) ||
            (index == desk->tour_count && !is_idle(desk, tour.vehicle)))
            return;
    }
    desk->tours[index] = tour;
    desk->tour_count += index == desk->tour_count;
    desk->served[customer] = desk->served[with_partner ? partner : customer] = true;
    desk->locked[customer] = random_below(random, 6) == 0;
}

/* Each window of those left out, and a part of the first. */
static void enquire(Desk *desk, Random *random, int32_t customer)
{
    const Customer *order = &desk->sample->customers[customer];
    for (int32_t i = 0; i < order->window_count && i < MOST_OFFERS / MOST_CUSTOMERS - 1; i++)
        desk->offers[desk->offer_count++] = (Offer){customer, .window = order->windows[i]};
    TimeWindow part = order->windows[0];
    if (isfinite(part.close - part.open)) {
        part.open = smaller(part.open + random_unit(random) * (part.close - part.open), part.close);
        desk->offers[desk->offer_count++] = (Offer){customer, .window = part};
    }
}

static Desk *desk_create(uint64_t seed, Terrain terrain)
{
    Random random = {seed};
    Recipe recipe = recipe_draw(&random, MOST_CUSTOMERS);
    recipe.terrain = terrain == TERRAIN_COUNT ? recipe.terrain : terrain;
    Sample *sample = sample_create(recipe, seed);
    const Problem *problem = &sample->problem;
    Desk *desk = JOB_NEW(sample->job, Desk, 1);
    desk->sample = sample;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        const bool may_break_rules = seed % 8 == 0 && random_below(&random, 3) == 0;
        for (int tries = random_below(&random, 4) ? 12 : 0; tries > 0 && !desk->served[i]; tries--)
            try_to_serve(desk, &random, i, may_break_rules);
    }
    desk->plan = plan_create_sized(sample->job, problem, MOST_CUSTOMERS + 1, ROOM);
    desk->scratch = plan_create_sized(sample->job, problem, MOST_CUSTOMERS + 1, ROOM);
    plan_cost(desk, desk->plan, NONE, NULL);
    desk->is_on_time = true;
    for (int32_t i = 0; i < desk->tour_count; i++)
        desk->is_on_time &= schedule_times(problem, desk->plan->routes[i]).time_warp == 0;
    for (int32_t i = 0; i < problem->customer_count; i++)
        if (!desk->served[i])
            enquire(desk, &random, i);
    if (test_verbose()) {
        problem_print(problem);
        plan_print("plan", desk->plan);
    }
    return desk;
}

static bool answer(Desk *desk, Job *job, int threads)
{
    return find_offers(job, threads, &desk->sample->problem, desk->plan, desk->locked,
                       &(Enquiries){desk->offers, .count = desk->offer_count});
}

static Visit visit_to(const Desk *desk, const Tour *tour, int32_t customer)
{
    int32_t count;
    Visit *visits = schedule_visits(desk->sample->job, &desk->sample->problem, route_of(tour), &count);
    const Visit *visit = visits;
    while (visit->kind != VISIT_CUSTOMER || visit->index != customer)
        visit++;
    const Visit found = *visit;
    job_free(desk->sample->job, visits);
    return found;
}

static double cost_tolerance(const Desk *desk, double added_cost)
{
    return 1e-8 + 1e-11 * (desk->plan->cost + fabs(added_cost));
}

typedef struct Trial {
    const Desk *desk;
    const Offer *offer;
    int32_t first, second; /* the newcomers; `second` may be NONE */
    double least;
    bool has_met_offer;
} Trial;

static int32_t locked_stops(const Desk *desk, const Tour *tour)
{
    int32_t count = 0;
    for (int32_t i = 0; i < tour->count && (tour->stops[i] == RELOAD || desk->locked[tour->stops[i]]); i++)
        count = tour->stops[i] == RELOAD ? count : i + 1;
    return count;
}

/* `reload` is -1 for one before the newcomers, 1 for one after them, or 0. */
static void try_tour(Trial *trial, int32_t index, Tour tour, int32_t first, int32_t last, int reload)
{
    const Desk *desk = trial->desk;
    const Problem *problem = &desk->sample->problem;
    const Offer *offer = trial->offer;
    if ((reload < 0 && (first == 0 || tour.stops[first - 1] == RELOAD)) ||
        (reload > 0 && (last == tour.count || tour.stops[last] == RELOAD)))
        return; /* a trip with no customer */
    if (reload > 0)
        insert(&tour, last, RELOAD);
    if (trial->second != NONE)
        insert(&tour, last, trial->second);
    insert(&tour, first, trial->first);
    if (reload < 0)
        insert(&tour, first, RELOAD);
    const bool calls = needs_loading(problem, trial->first) && lacks_first_call(problem, route_of(&tour));
    if (calls)
        insert(&tour, 0, RELOAD);
    if (!route_is_valid(problem, route_of(&tour)))
        return;
    const double cost = plan_cost(desk, desk->scratch, index, &tour) - desk->plan->cost;
    trial->least = smaller(trial->least, cost);
    if (trial->has_met_offer || offer->vehicle != tour.vehicle ||
        offer->route != (index < desk->tour_count ? index : NONE) ||
        offer->old_before != (offer->customer == trial->first ? first : last) ||
        (desk->is_on_time && fabs(offer->added_cost - cost) > cost_tolerance(desk, cost)))
        return;
    const Visit visit = visit_to(desk, &tour, offer->customer);
    trial->has_met_offer = visit.position == offer->old_before + offer->new_before &&
                           visit.service_start == offer->service_start;
    seen.with_reload += trial->has_met_offer && reload != 0;
    seen.with_first_call += trial->has_met_offer && calls;
}

static void try_every_tour(Trial *trial, int32_t index, const Tour *tour)
{
    for (int32_t first = locked_stops(trial->desk, tour); first <= tour->count; first++)
        for (int32_t last = first; last <= (trial->second == NONE ? first : tour->count); last++)
            for (int reload = -1; reload <= 1; reload++)
                try_tour(trial, index, *tour, first, last, reload);
}

static void expect_the_cheapest(const Desk *desk, const Offer *offer)
{
    Customer *customer = &desk->sample->customers[offer->customer];
    const Customer as_stated = *customer;
    customer->windows = &offer->window;
    customer->window_count = 1;
    Trial trial = {desk, offer, offer->customer, NONE, INFINITY, false};
    if (customer->end != PAIR_NONE && !desk->served[customer->partner]) {
        trial.first = customer->end == PAIR_PICKUP ? offer->customer : customer->partner;
        trial.second = desk->sample->customers[trial.first].partner;
    }
    for (int32_t i = 0; i < desk->tour_count; i++)
        try_every_tour(&trial, i, &desk->tours[i]);
    for (int32_t vehicle = 0; vehicle < desk->sample->problem.vehicle_count; vehicle++)
        if (is_idle(desk, vehicle))
            try_every_tour(&trial, desk->tour_count, &(Tour){.vehicle = vehicle});
    *customer = as_stated;

    seen.none += offer->vehicle == NONE;
    if (!EXPECT((offer->vehicle == NONE) == (trial.least == INFINITY)) || offer->vehicle == NONE)
        return;
    EXPECT(trial.has_met_offer);
    EXPECT(offer->service_start >= offer->window.open && offer->service_start <= offer->window.close);
    if (desk->is_on_time)
        EXPECT_NEAR(offer->added_cost, trial.least, cost_tolerance(desk, trial.least));
    seen.on_a_route += offer->route != NONE;
    seen.on_a_new_one += offer->route == NONE;
    seen.pairs += trial.second != NONE;
    seen.on_a_broken_plan += !desk->is_on_time;
}

static void each_offer_is_the_cheapest_valid_one(uint64_t seed)
{
    Desk *desk = desk_create(seed, TERRAIN_COUNT);
    EXPECT(answer(desk, desk->sample->job, 1));
    for (int32_t i = 0; i < desk->offer_count; i++)
        expect_the_cheapest(desk, &desk->offers[i]);
    sample_free(desk->sample);
}

static bool has_seen_every_kind(void)
{
    return seen.none > 0 && seen.on_a_route > 0 && seen.on_a_new_one > 0 && seen.pairs > 0 &&
           seen.with_reload > 0 && seen.with_first_call > 0 && seen.on_a_broken_plan > 0;
}

static void every_kind_of_offer_is_tested(void)
{
    enum { MOST_SEEDS = 2000 };
    for (uint64_t seed = 1; seed <= MOST_SEEDS && !has_seen_every_kind(); seed++)
        each_offer_is_the_cheapest_valid_one(seed);
    EXPECT(has_seen_every_kind());
}

static void expect_price(const Desk *desk, const Offer *offer)
{
    const Problem *problem = &desk->sample->problem;
    const Tour *tour = &desk->tours[offer->route];
    EXPECT(tour->vehicle == offer->vehicle && tour->stops[offer->old_before] == offer->customer);
    EXPECT_EQUAL(offer->service_start, visit_to(desk, tour, offer->customer).service_start);
    if (!route_is_valid(problem, route_of(tour)) || !trips_are_settled(problem, route_of(tour)))
        return;
    Tour without = {.vehicle = tour->vehicle};
    for (const int32_t *stop = tour->stops; stop < tour->stops + tour->count; stop++)
        if (*stop == RELOAD ||
            (*stop != offer->customer && problem->customers[*stop].partner != offer->customer))
            without.stops[without.count++] = *stop;
    without.count = settle_trips(problem, without.vehicle, without.stops, without.count).stop_count;
    RouteMeasure measure;
    route_measure(problem, route_of(&without), &measure);
    const double saved = desk->plan->cost - plan_cost(desk, desk->scratch, offer->route, &without);
    if (measure.times.forbidden_legs > 0)
        EXPECT(isnan(offer->added_cost));
    else if (measure.times.time_warp == 0)
        EXPECT_NEAR(offer->added_cost, saved, cost_tolerance(desk, saved));
}

static void a_served_customer_costs_what_leaving_it_out_saves(uint64_t seed)
{
    Desk *desk = desk_create(seed, TERRAIN_COUNT);
    const Offer *offers = price_served(desk->sample->job, 1, &desk->sample->problem, desk->plan);
    for (int32_t i = 0; i < desk->sample->problem.customer_count; i++)
        if (EXPECT(desk->served[i] == (offers[i].vehicle != NONE)) && desk->served[i])
            expect_price(desk, &offers[i]);
    sample_free(desk->sample);
}

static void expect_the_same(const Offer *actual, const Offer *expected, int32_t count)
{
    for (const Offer *end = actual + count; actual < end; actual++, expected++) {
        if (!EXPECT_EQUAL(actual->vehicle, expected->vehicle) || actual->vehicle == NONE)
            continue;
        EXPECT(actual->route == expected->route && actual->old_before == expected->old_before);
        EXPECT_EQUAL(actual->service_start, expected->service_start);
        EXPECT(actual->added_cost == expected->added_cost ||
               (isnan(actual->added_cost) && isnan(expected->added_cost)));
    }
}

static void only_the_listed_legs_are_looked_at(uint64_t seed)
{
    Desk *desk = desk_create(seed, seed % 2 ? TERRAIN_NON_METRIC : TERRAIN_ASYMMETRIC);
    Sample *sample = desk->sample;
    const Problem *problem = &sample->problem;
    answer(desk, sample->job, 1);
    const Offer *offers = sample_keep(sample, desk->offers, sizeof desk->offers);
    const Offer *served = price_served(sample->job, 1, problem, desk->plan);

    RoutePlan *plan = desk->scratch;
    plan_copy(problem, plan, desk->plan);
    for (int32_t i = 0; i < plan->route_count && seed % 5 == 0; i++)
        plan->routes[i].vehicle = NONE;
    const bool *wanted = legs_for_offers(sample->job, problem, plan);
    const int32_t places = problem->travel.place_count;
    for (int32_t cell = 0; cell < places * places; cell++) {
        if (wanted[cell] || cell / places == cell % places)
            continue;
        sample->distances[cell] = INFINITY;
        if (sample->durations)
            sample->durations[cell] = INFINITY;
    }
    answer(desk, sample->job, 1);
    expect_the_same(desk->offers, offers, desk->offer_count);
    expect_the_same(price_served(sample->job, 1, problem, desk->plan), served, problem->customer_count);
    sample_free(sample);
}

static void one_newcomer_needs_few_legs(void)
{
    enum { STOPS = 200, PLACES = STOPS + 2 };
    Sample *sample = sample_blank(STOPS + 1, 1, 1);
    RoutePlan *plan = plan_create(sample->job, &sample->problem);
    int32_t stops[STOPS];
    for (int32_t i = 0; i < STOPS; i++)
        stops[i] = i;
    plan_add_route(plan, (Route){0, STOPS, stops});
    const bool *wanted = legs_for_offers(sample->job, &sample->problem, plan);
    int count = 0;
    for (int cell = 0; cell < PLACES * PLACES; cell++)
        count += wanted[cell];
    EXPECT(count <= 4 * PLACES);
    sample_free(sample);
}

static void threads_and_faults_give_all_or_nothing(uint64_t seed)
{
    Desk *desk = desk_create(seed, TERRAIN_COUNT);
    Sample *sample = desk->sample;
    const Problem *problem = &sample->problem;
    answer(desk, sample->job, 1);
    const Offer *offers = sample_keep(sample, desk->offers, sizeof desk->offers);
    const Offer *expected = price_served(sample->job, 1, problem, desk->plan);
    bool failed = true;
    for (int64_t nth = 1; failed; nth++) {
        Job *job = job_create(SIZE_MAX);
        job_inject_fault(job, nth);
        const Offer *served =
            legs_for_offers(job, problem, desk->plan) ? price_served(job, 2, problem, desk->plan) : NULL;
        failed = !served || !answer(desk, job, 3);
        EXPECT(failed == job_aborted(job));
        if (!failed) {
            expect_the_same(desk->offers, offers, desk->offer_count);
            expect_the_same(served, expected, problem->customer_count);
        }
        job_destroy(job);
    }
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(each_offer_is_the_cheapest_valid_one, 100);
    RUN(every_kind_of_offer_is_tested);
    RUN_SEEDS(a_served_customer_costs_what_leaving_it_out_saves, 100);
    RUN_SEEDS(only_the_listed_legs_are_looked_at, 100);
    RUN(one_newcomer_needs_few_legs);
    RUN_SEEDS(threads_and_faults_give_all_or_nothing, 3);
    return test_end();
}
