/* Kinds of vehicle, and the scales of loads and times. */
#include "search/survey.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/random.h"

typedef struct Signature {
    uint64_t hash;
    int32_t row;
} Signature;

static void mix(uint64_t *hash, uint64_t bits)
{
    *hash = random_bits(&(Random){*hash ^ bits});
}

static void mix_figures(uint64_t *hash, const double *figures, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &figures[i], sizeof bits);
        mix(hash, bits);
    }
}

static uint64_t hash_vehicle(const Problem *problem, const Vehicle *vehicle)
{
    Rates rates = objective_rates(problem, vehicle);
    const double figures[] = {
        vehicle->depot,        vehicle->end_depot,    vehicle->shift.open, vehicle->shift.close,
        vehicle->max_duration, vehicle->max_distance, vehicle->max_stops,  vehicle->max_trips,
        rates.fixed,           rates.distance,        rates.time};
    uint64_t hash = 0;
    mix_figures(&hash, figures, sizeof figures / sizeof *figures);
    mix_figures(&hash, vehicle->capacity, (size_t)problem->dimensions);
    for (int32_t word = 0; word < problem->skill_words; word++)
        mix(&hash, vehicle->skills[word]);
    for (int32_t i = 0; i < vehicle->break_count; i++) {
        const Break *pause = &vehicle->breaks[i];
        mix_figures(&hash, (const double[]){pause->window.open, pause->window.close, pause->duration}, 3);
    }
    return hash;
}

static int compare_signatures(const void *first, const void *second)
{
    const Signature *a = first;
    const Signature *b = second;
    if (a->hash != b->hash)
        return a->hash < b->hash ? -1 : 1;
    return a->row - b->row;
}

static bool find_kinds(Survey *survey)
{
    const Problem *problem = survey->problem;
    int32_t rows = problem->vehicle_count;
    Signature *signatures = JOB_NEW(survey->job, Signature, rows);
    survey->kind_of = JOB_NEW(survey->job, int32_t, rows);
    survey->kind_rows = JOB_NEW(survey->job, int32_t, rows);
    survey->kind_start = JOB_NEW(survey->job, int32_t, rows + 1);
    if (job_aborted(survey->job))
        return false;
    for (int32_t row = 0; row < rows; row++)
        signatures[row] = (Signature){hash_vehicle(problem, &problem->vehicles[row]), row};
    for (int32_t i = 0; i < problem->customer_count; i++) { /* a vehicle that is asked for is like no other */
        int32_t row = problem->customers[i].vehicle;
        if (row != NONE)
            signatures[row].hash = (uint64_t)row;
    }
    qsort(signatures, (size_t)rows, sizeof *signatures, compare_signatures);
    for (int32_t i = 0; i < rows; i++) {
        survey->kind_count += i == 0 || signatures[i].hash != signatures[i - 1].hash;
        survey->kind_start[survey->kind_count] = i + 1;
        survey->kind_rows[i] = signatures[i].row;
        survey->kind_of[signatures[i].row] = survey->kind_count - 1;
    }
    job_free(survey->job, signatures);
    return true;
}

static void add_gauge(Survey *survey, GaugeKind kind, int32_t dimension)
{
    if (survey->gauge_count < MAX_GAUGES)
        survey->gauges[survey->gauge_count++] = (Gauge){kind, dimension};
}

static void choose_gauges(Survey *survey)
{
    const Problem *problem = survey->problem;
    add_gauge(survey, GAUGE_DEMAND, 0);
    if (survey->features & FEATURE_MAX_STOPS)
        add_gauge(survey, GAUGE_STOPS, 0);
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        double demand = 0;
        double pickup = 0;
        for (int32_t i = 0; i < problem->customer_count; i++) {
            demand += problem->customers[i].demand[dimension];
            pickup += problem->customers[i].pickup[dimension];
        }
        survey->load_scale[dimension] =
            demand + pickup > 1e-9 ? problem->customer_count / (demand + pickup) : 1;
        if (demand > 0 && dimension > 0)
            add_gauge(survey, GAUGE_DEMAND, dimension);
        if (pickup > 0)
            add_gauge(survey, GAUGE_PICKUP, dimension);
    }
}

/* The first closing time: openings may lie an epoch before anything that binds. */
static double choose_time_origin(const Problem *problem)
{
    double origin = INFINITY;
    for (int32_t i = 0; i < problem->customer_count; i++)
        origin = smaller(origin, problem->customers[i].windows[0].close);
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        origin = smaller(origin, vehicle_end_window(problem, &problem->vehicles[i]).close);
    double last_opening = -INFINITY;
    for (int32_t i = 0; i < problem->customer_count; i++)
        last_opening = larger(last_opening, problem->customers[i].windows[0].open);
    for (int32_t i = 0; i < problem->vehicle_count; i++)
        last_opening = larger(last_opening, vehicle_start_window(problem, &problem->vehicles[i]).open);
    origin = smaller(origin, last_opening);
    return isfinite(origin) ? origin : 0;
}

/* Starts at 0 before windows in epoch seconds bind nothing, so the span is that of the windows. */
static double choose_time_span(const Problem *problem, double origin)
{
    double span = 0;
    for (int32_t i = 0; i < problem->customer_count; i++) {
        const Customer *customer = &problem->customers[i];
        span = larger(span, customer->service_time);
        if (isfinite(customer->windows[0].open))
            span = larger(span, origin - customer->windows[0].open);
    }
    return span;
}

/* A customer that no leg leads to never enters a part, so its forbidden legs need not slow the others down.
 */
static void find_forbidden_legs(Survey *survey)
{
    const Problem *problem = survey->problem;
    const double *matrix = problem->travel.distances ? problem->travel.distances : problem->travel.durations;
    const size_t size = (size_t)problem->travel.place_count;
    bool *stranded = survey->stranded = JOB_NEW(survey->job, bool, size);
    if (!stranded || problem->travel.kind != TRAVEL_MATRIX)
        return;
    memset(stranded, true, size);
    for (int32_t i = 0; i < problem->depot_count; i++)
        stranded[problem->depots[i].place] = false;
    for (size_t from = 0; from < size && !job_aborted(survey->job) && memchr(stranded, true, size); from++)
        for (size_t to = 0; to < size; to++)
            stranded[to] &= to == from || matrix[from * size + to] == INFINITY;
    for (size_t from = 0; from < size && !survey->has_forbidden_legs && !job_aborted(survey->job); from++) {
        bool found = false;
        for (size_t to = 0; to < size; to++)
            found |= (matrix[from * size + to] == INFINITY) & !stranded[to];
        survey->has_forbidden_legs = found && !stranded[from];
    }
}

static bool is_symmetric(const Travel *travel)
{
    enum { MOST_PLACES = 2000 }; /* beyond this, reading the columns costs more than knowing saves */
    if (travel->kind != TRAVEL_MATRIX)
        return true;
    if (travel->place_count > MOST_PLACES)
        return false;
    for (int32_t a = 0; a < travel->place_count; a++) {
        for (int32_t b = 0; b < a; b++) {
            Leg there = travel_leg(travel, a, b);
            Leg back = travel_leg(travel, b, a);
            if (there.distance != back.distance || there.duration != back.duration)
                return false;
        }
    }
    return true;
}

bool survey_problem(Survey *survey, const Run *run, Scan scan)
{
    *survey = (Survey){.job = run->job,
                       .problem = run->problem,
                       .locked = run->initial ? run->locked : NULL,
                       .scan = scan,
                       .features = problem_features(run->problem),
                       .symmetric = is_symmetric(&run->problem->travel),
                       .time_origin = choose_time_origin(run->problem)};
    survey->time_margin = 1e-9 + 1e-6 * choose_time_span(run->problem, survey->time_origin);
    choose_gauges(survey);
    find_forbidden_legs(survey);
    return find_kinds(survey);
}

int32_t locked_beginning(const Survey *survey, Route route)
{
    int32_t length = 0;
    for (int32_t i = 0; i < route.stop_count; i++) {
        if (is_locked(survey, route.stops[i]))
            length = i + 1;
        else if (route.stops[i] != RELOAD)
            break;
    }
    return length;
}
