/* The mix of rules, the scales of loads, and what is special about the legs. */
#include "search/info.h"

#include <string.h>

#include "model/rules/families.h"
#include "model/rules/load.h"
#include "model/trips.h"

/* Keeps a dimension even if none can bind, so that the commonest loops serve. */
static void choose_dimensions(ProblemInfo *info)
{
    const Problem *problem = info->problem;
    for (int32_t dimension = 0; dimension < problem->dimensions; dimension++) {
        double total = 0;
        for (int32_t i = 0; i < problem->customer_count; i++)
            total += problem->customers[i].demand[dimension] +
                     larger(collected_at(&problem->customers[i], dimension),
                            problem->customers[i].pickup[dimension]);
        bool binds = problem->balance == BALANCE_LOAD ||
                     (info->mix.dimensions == 0 && dimension == problem->dimensions - 1);
        for (int32_t i = 0; i < problem->vehicle_count; i++)
            binds |= problem->vehicles[i].capacity[dimension] < total;
        if (!binds)
            continue;
        info->dimensions[info->mix.dimensions] = dimension;
        info->load_scales[info->mix.dimensions++] = total > 1e-9 ? problem->customer_count / total : 1;
    }
}

static const double *matrix_of(const Problem *problem, int32_t profile)
{
    const Travel *travel = profile_travel(problem, profile);
    return travel->distances ? travel->distances : travel->durations;
}

/* A customer that no leg leads to never enters a sub-problem. Returns whether any other leg is missing. */
static bool find_forbidden_legs(ProblemInfo *info)
{
    const Problem *problem = info->problem;
    const size_t size = (size_t)problem->travel.place_count;
    bool *stranded = info->stranded = JOB_NEW(info->job, bool, size);
    if (!stranded || problem->travel.kind != TRAVEL_MATRIX)
        return false;
    memset(stranded, true, size);
    for (int32_t i = 0; i < problem->depot_count; i++)
        stranded[problem->depots[i].place] = false;
    for (int32_t profile = 0; profile <= problem->further_profiles; profile++) {
        const double *matrix = matrix_of(problem, profile);
        for (size_t from = 0; from < size && !job_aborted(info->job) && memchr(stranded, true, size); from++)
            for (size_t to = 0; to < size; to++)
                stranded[to] &= to == from || matrix[from * size + to] == INFINITY;
    }
    bool found = false;
    for (int32_t profile = 0; profile <= problem->further_profiles; profile++) {
        const double *matrix = matrix_of(problem, profile);
        for (size_t from = 0; from < size && !found && !job_aborted(info->job); from++)
            for (size_t to = 0; to < size && !stranded[from]; to++)
                found |= (matrix[from * size + to] == INFINITY) & !stranded[to];
    }
    return found;
}

/* More than twice what any route of legs that exist can come to. */
static double forbidden_distance(const ProblemInfo *info, const Travel *travel)
{
    double longest = 1e-9;
    for (int32_t from = 0; from < travel->place_count && !job_aborted(info->job); from++) {
        for (int32_t to = 0; to < travel->place_count; to++) {
            double distance = travel_leg(travel, from, to).distance;
            longest = larger(longest, distance < INFINITY ? distance : 0);
        }
    }
    return 4.0 * (info->problem->customer_count + 1) * longest;
}

static bool is_symmetric(const Travel *travel)
{
    enum { MOST_PLACES = 2000 }; /* beyond this, reading the columns costs more than knowing saves */
    if (travel->kind != TRAVEL_MATRIX)
        return true;
    if (travel->place_count > MOST_PLACES || travel->ways)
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

static bool distance_rates_differ(const Problem *problem)
{
    for (int32_t i = 1; i < problem->vehicle_count; i++)
        if (objective_rates(problem, &problem->vehicles[i]).distance !=
            objective_rates(problem, &problem->vehicles[0]).distance)
            return true;
    return false;
}

static int32_t most_break_states(const ProblemInfo *info)
{
    int32_t most = 1;
    for (int32_t kind = 0; kind < info->kinds.count && !job_aborted(info->job); kind++) {
        BreakStates states;
        break_states_find(info->problem, &info->problem->vehicles[first_of_kind(&info->kinds, kind)],
                          &states);
        most = states.count > most ? states.count : most;
    }
    return most;
}

static bool has_first_calls(const ProblemInfo *info)
{
    for (int32_t i = 0; i < info->problem->customer_count && info->features & FEATURE_HOMES; i++)
        if (needs_loading(info->problem, i))
            return true;
    return false;
}

/* Otherwise a setup is simply part of a service. */
static bool shares_setups(const ProblemInfo *info)
{
    const Problem *problem = info->problem;
    uint8_t *sharers =
        info->features & FEATURE_SETUP ? JOB_NEW(info->job, uint8_t, problem->travel.place_count) : NULL;
    bool shares = false;
    for (int32_t i = 0; sharers && i < problem->customer_count; i++)
        sharers[problem->customers[i].place] += sharers[problem->customers[i].place] < 2;
    for (int32_t i = 0; sharers && i < problem->customer_count; i++)
        shares |= problem->customers[i].setup_time > 0 && sharers[problem->customers[i].place] > 1;
    job_free(info->job, sharers);
    return shares;
}

static void choose_rules(ProblemInfo *info, bool has_forbidden_legs)
{
    const FeatureSet features = info->features;
    bool own_durations = has_forbidden_legs;
    for (int32_t profile = 0; profile <= info->problem->further_profiles; profile++) {
        const Travel *travel = profile_travel(info->problem, profile);
        own_durations |= travel->distances && travel->durations;
    }
    const bool breaks = info->mix.break_states > 1;
    const Balance balance = info->problem->balance;
    const bool duration = features & (FEATURE_MAX_DURATION | FEATURE_TIME_COST | FEATURE_OVERTIME) ||
                          balance == BALANCE_DURATION;
    const bool timed =
        duration || breaks || features & (FEATURE_WINDOWS | FEATURE_SOFT_WINDOWS | FEATURE_RESTS);
    const bool trips = features & FEATURE_TRIPS || has_first_calls(info);
    const struct {
        bool applies;
        MixRule rule;
    } rules[] = {
        {timed, MIX_TIME},
        {timed && own_durations, MIX_OWN_DURATIONS},
        {features & FEATURE_SEVERAL_WINDOWS, MIX_SEVERAL_WINDOWS},
        {breaks, MIX_BREAKS},
        {duration, MIX_DURATION},
        {timed && features & FEATURE_RELEASE_TIMES, MIX_RELEASE},
        {info->mix.dimensions > 1, MIX_DIMENSIONS},
        {trips || features & (FEATURE_PICKUPS | FEATURE_PAIRS), MIX_PEAKS},
        {trips, MIX_TRIPS},
        {features & FEATURE_OVERTIME || balance != BALANCE_NONE, MIX_CURVED},
        {features & FEATURE_PAIRS, MIX_PAIRS},
        {timed && shares_setups(info), MIX_SETUP},
        {features & FEATURE_SOFT_WINDOWS, MIX_SOFT},
        {features & FEATURE_RESTS, MIX_RESTS},
        {timed && features & FEATURE_TRAFFIC, MIX_TRAFFIC},
        {features & FEATURE_CHANGE_COSTS || (features & FEATURE_UNDER_WAY && trips), MIX_UNDER_WAY},
        {features & FEATURE_MAX_DISTANCE || has_forbidden_legs || distance_rates_differ(info->problem) ||
             balance != BALANCE_NONE,
         MIX_DISTANCE},
    };
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        info->mix.rules |= rules[i].applies ? (uint32_t)rules[i].rule : 0;
}

bool info_gather(ProblemInfo *info, const Run *run, const Problem *problem, const Kernel *kernel)
{
    *info = (ProblemInfo){.job = run->job,
                          .problem = problem,
                          .locked = run->initial ? run->locked : NULL,
                          .kernel = kernel,
                          .features = problem_features(problem)};
    if (problem->objective == OBJECTIVE_MAKESPAN) /* shifts are cut short as it goes */
        info->features |= FEATURE_WINDOWS;
    bool has_forbidden_legs = find_forbidden_legs(info);
    if (!kinds_find(run->job, problem, &info->kinds))
        return false;
    choose_dimensions(info);
    info->mix.break_states = info->features & FEATURE_BREAKS ? most_break_states(info) : 1;
    choose_rules(info, has_forbidden_legs);
    info->legs =
        (LegForm){problem, true, mix_has(info->mix, MIX_OWN_DURATIONS), false, has_forbidden_legs ? 0 : 1e60};
    for (int32_t profile = 0; profile <= problem->further_profiles; profile++) {
        const Travel *travel = profile_travel(problem, profile);
        info->legs.symmetric &= is_symmetric(travel);
        info->legs.has_ways |= travel->ways != NULL; /* even in a profile that no vehicle has */
        if (has_forbidden_legs)
            info->legs.forbidden = larger(info->legs.forbidden, forbidden_distance(info, travel));
    }
    return !job_aborted(run->job);
}
