/* From a vehicle, and the piece of its route. */
#include "search/decomposition/terms.h"

#include "model/drive.h"
#include "model/rules/rests.h"
#include "search/route/limits.h"

TermsRoom terms_room_for(const ProblemInfo *info, int32_t routes)
{
    Job *job = info->job;
    const TermsRoom room = {JOB_NEW(job, RouteTerms, routes),
                            JOB_NEW(job, BreakStates, mix_has(info->mix, MIX_BREAKS) ? routes : 0),
                            JOB_NEW(job, double, routes * info->mix.dimensions),
                            JOB_NEW(job, Spell, info->problem->class_count)};
    for (int32_t i = 0; room.spells && i < info->problem->class_count; i++)
        room.spells[i] = spell_of(&info->problem->traffic[i], (Period){0, 0});
    return room;
}

/* A duration carries the rounding of the clock. */
static double duration_tolerance(const SubProblem *sub, const RouteTerms *terms)
{
    double clock = terms->start.open;
    for (int32_t node = 0; node < sub->nodes.customer_count && isfinite(terms->vehicle->max_duration); node++)
        clock = larger(clock, sub->nodes.times[node].open);
    return widened(clock) - clock;
}

/* Of the rests that no break with a window stands in for, the one that takes most time. */
static Rest rest_to_guess(const Vehicle *vehicle)
{
    double longest_break = -1;
    for (int i = 0; i < vehicle->break_count; i++)
        longest_break = larger(longest_break, vehicle->breaks[i].duration);
    Rest chosen = {INFINITY, 0};
    for (const Rest *rest = vehicle->rests;
         vehicle->rest_count > 0 && rest < vehicle->rests + vehicle->rest_count; rest++)
        if (rest->duration > longest_break &&
            rest->duration / rest->max_work >= chosen.duration / chosen.max_work)
            chosen = *rest;
    return chosen;
}

static bool has_breaks(const RouteTerms *terms)
{
    return terms->breaks && terms->breaks->count > 1;
}

static bool counts_duration(const RouteTerms *terms)
{
    return terms->pays_time || isfinite(terms->max_duration);
}

static bool pauses_blur_times(Mix mix, const RouteTerms *terms)
{
    if (terms->breaks && !terms->breaks->exact)
        return true;
    if (has_breaks(terms))
        return counts_duration(terms) || mix_has(mix, MIX_SOFT | MIX_TRAFFIC);
    return mix_has(mix, MIX_TRAFFIC) && terms->vehicle->rest_count > 0;
}

static bool rules_blur_duration(Mix mix, const RouteTerms *terms)
{
    return mix_has(mix, MIX_SEVERAL_WINDOWS) ||
           (mix_has(mix, MIX_SOFT) && mix_has(mix, MIX_BREAKS | MIX_TRAFFIC)) ||
           (mix_has(mix, MIX_TRAFFIC) && is_cut(terms));
}

/* No speed scales the time of a turn. */
static bool turns_blur_legs(Mix mix, const RouteTerms *terms)
{
    return terms->travel->ways || (mix_has(mix, MIX_TIME) && terms->travel->turn_times &&
                                   (mix_has(mix, MIX_TRAFFIC) || terms->vehicle->speed_factor != 1));
}

static bool summaries_are_inexact(Mix mix, const RouteTerms *terms)
{
    enum { ACROSS_CUTS = MIX_RELEASE | MIX_SETUP | MIX_SOFT | MIX_RESTS | MIX_UNDER_WAY };
    const bool may_lack_call =
        starts_from_home(terms->vehicle) && mix_has(mix, MIX_TRIPS) && !terms->settles_call;
    return pauses_blur_times(mix, terms) || (counts_duration(terms) && rules_blur_duration(mix, terms)) ||
           turns_blur_legs(mix, terms) || (is_cut(terms) && mix_has(mix, ACROSS_CUTS)) || may_lack_call;
}

/* Breaks and rests can be timed in very many ways together, and either in traffic. */
static Care care_for(const SubProblem *sub, Pricing pricing, const RouteTerms *terms)
{
    if (!counts_duration(terms) && sub->info->problem->objective != OBJECTIVE_MAKESPAN)
        return CARE_FOR_LATENESS;
    const int intricacy =
        has_breaks(terms) + (terms->vehicle->rest_count > 0) + mix_has(sub->info->mix, MIX_TRAFFIC);
    return intricacy > 1 && !pricing.hopeful && !is_tiny(sub) ? CARE_FOR_MOST : CARE_FOR_ALL;
}

static void lay_rests(const SubProblem *sub, Pricing pricing, RouteTerms *terms)
{
    const Vehicle *vehicle = terms->vehicle;
    const bool guesses = !pricing.hopeful && !is_tiny(sub) && !is_cut(terms);
    terms->rest = guesses ? rest_to_guess(vehicle) : (Rest){INFINITY, 0};
    for (int i = 0; i < vehicle->rest_count; i++)
        if (vehicle->rests[i].duration == terms->rest.duration)
            terms->worked = vehicle->worked[i];
    terms->restless = widened(restless_work(vehicle));
    terms->trusts_rests = guesses && vehicle->rest_count == 1 && vehicle->break_count == 0 &&
                          terms->loading <= terms->rest.max_work && !counts_duration(terms) &&
                          !mix_has(sub->info->mix, MIX_SOFT);
}

static double distance_outside(const Problem *problem, const RouteTerms *terms)
{
    double distance = 0;
    for (int32_t i = 0; i <= terms->whole.stop_count; i++) {
        const int32_t to = route_place(problem, terms->whole, i);
        if ((i < terms->from || i > terms->to) && to != NONE)
            distance += travel_leg(terms->travel, route_place(problem, terms->whole, i - 1), to).distance;
    }
    return distance;
}

static double workload_outside(const Problem *problem, const RouteTerms *terms)
{
    if (problem->balance == BALANCE_STOPS)
        return terms->vehicle->max_stops - terms->max_stops;
    return problem->balance == BALANCE_DISTANCE ? distance_outside(problem, terms) : 0;
}

static Evening evening_of(const Problem *problem, const RouteTerms *terms, double weight)
{
    const double past = terms->vehicle->past_workload;
    if (problem->balance == BALANCE_LOAD)
        return (Evening){problem->balance, weight, 0, past};
    return (Evening){problem->balance, weight, past + (is_cut(terms) ? workload_outside(problem, terms) : 0),
                     0};
}

RouteTerms *lay_terms(const TermsRoom *room, const Extract *extract, int32_t index, Pricing pricing,
                      const SubProblem *sub)
{
    const ProblemInfo *info = sub->info;
    const Problem *problem = info->problem;
    const Piece *piece = &extract->pieces[index];
    const Vehicle *vehicle = &problem->vehicles[piece->whole.vehicle];
    double *capacity = room->capacities + index * info->mix.dimensions;
    for (int32_t i = 0; i < info->mix.dimensions; i++)
        capacity[i] = widened(vehicle->capacity[info->dimensions[i]]);
    RouteTerms *terms = &room->terms[index];
    *terms = (RouteTerms){
        .rates = objective_rates(problem, vehicle),
        .pace = (info->legs.own_durations ? 1 : 1 / vehicle_travel(problem, vehicle)->speed) /
                vehicle->speed_factor,
        .profile = vehicle->profile,
        .travel = vehicle_travel(problem, vehicle),
        .spells = room->spells,
        .nodes = sub->nodes.items,
        .capacity = capacity,
        .start = vehicle_start_window(problem, vehicle),
        .end = vehicle_end_window(problem, vehicle),
        .loading = vehicle->home == NONE ? problem->depots[vehicle->depot].service_time : 0,
        .from_home = starts_from_home(vehicle) && piece->from == 0 && mix_has(info->mix, MIX_TRIPS),
        .reload = depot_node(extract, vehicle->depot),
        .pinned = piece->pinned > piece->from ? piece->pinned - piece->from : 0,
        .kind = info->kinds.kind_of[piece->whole.vehicle],
        .has_locks = route_has_locks(piece->whole, info->locked),
        .vehicle = vehicle,
        .whole = piece->whole,
        .from = piece->from,
        .to = piece->to};
    terms->least_pace = terms->pace * vehicle->speed_factor / top_speed(problem, vehicle);
    terms->rates.fixed += pricing.opening_charge;
    terms->rates.distance *= pricing.distance_scale;
    terms->steering_rate = terms->rates.distance > 0 ? terms->rates.distance : pricing.token_rate;
    terms->start.close = widened(terms->start.close);
    terms->end.close = widened(terms->end.close);
    terms->max_duration = vehicle->max_duration + duration_tolerance(sub, terms);
    limits_set(terms, &info->legs, problem);
    terms->settles_call = terms->from_home && !is_cut(terms) && terms->pinned == 0;
    if (info->features & FEATURE_WAYS && is_cut(terms))
        terms->outer_distance = distance_outside(problem, terms);
    terms->begins_loaded = vehicle->under_way;
    for (int32_t i = 0; i < piece->from && terms->begins_loaded; i++)
        terms->begins_loaded = piece->whole.stops[i] != RELOAD;
    if (pricing.evening > 0)
        terms->evening = evening_of(problem, terms, pricing.evening);
    if (mix_has(info->mix, MIX_BREAKS)) {
        break_states_find(problem, vehicle, &room->breaks[index]);
        terms->breaks = &room->breaks[index];
    }
    terms->pays_time =
        terms->rates.time > 0 || terms->rates.overtime > 0 || terms->evening.balance == BALANCE_DURATION;
    terms->needs_scheduler = summaries_are_inexact(info->mix, terms);
    terms->care = care_for(sub, pricing, terms);
    lay_rests(sub, pricing, terms);
    if (hopes_for_clear_roads(info->mix, pricing) ||
        (pricing.hopeful && terms->travel->turn_times && !mix_has(info->mix, MIX_TRAFFIC))) {
        terms->needs_scheduler |= mix_has(info->mix, MIX_TRAFFIC);
        terms->pace = terms->least_pace;
    }
    return terms;
}
