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
        room.spells[i] = (Spell){INFINITY, -INFINITY, .curve = &info->problem->traffic[i]};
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

/* Where the summaries are only bounds or guesses. */
static void lay_doubts(const SubProblem *sub, Pricing pricing, RouteTerms *terms)
{
    const Mix mix = sub->info->mix;
    const Vehicle *vehicle = terms->vehicle;
    const bool has_traffic = mix_has(mix, MIX_TRAFFIC);
    terms->pays_time =
        terms->rates.time > 0 || terms->rates.overtime > 0 || terms->evening.balance == BALANCE_DURATION;
    const bool counts_duration = terms->pays_time || isfinite(terms->max_duration);
    const bool has_breaks = terms->breaks && terms->breaks->count > 1;
    terms->needs_scheduler = terms->breaks && !terms->breaks->exact;
    terms->needs_scheduler |= counts_duration && (has_breaks || mix_has(mix, MIX_SEVERAL_WINDOWS));
    terms->needs_scheduler |=
        mix_has(mix, MIX_SOFT) && (has_breaks || (counts_duration && mix_has(mix, MIX_BREAKS)));
    terms->needs_scheduler |= is_cut(terms) && mix_has(mix, MIX_RELEASE | MIX_SETUP | MIX_SOFT | MIX_RESTS);
    terms->needs_scheduler |= terms->travel->ways != NULL;
    terms->needs_scheduler |=
        mix_has(mix, MIX_TIME) && terms->travel->turn_times && (has_traffic || vehicle->speed_factor != 1);
    terms->needs_scheduler |= has_traffic && (has_breaks || vehicle->rest_count > 0 ||
                                              (counts_duration && (is_cut(terms) || mix_has(mix, MIX_SOFT))));
    terms->needs_scheduler |= starts_from_home(vehicle) && mix_has(mix, MIX_TRIPS) && !terms->settles_call;
    terms->needs_scheduler |= is_cut(terms) && mix_has(mix, MIX_UNDER_WAY);

    /* Breaks and rests together can be timed in very many ways. */
    const bool is_intricate = has_breaks && vehicle->rest_count > 0 && !pricing.hopeful && !is_tiny(sub);
    terms->care = !counts_duration && sub->info->problem->objective != OBJECTIVE_MAKESPAN ? CARE_FOR_LATENESS
                  : is_intricate                                                          ? CARE_FOR_MOST
                                                                                          : CARE_FOR_ALL;

    const bool guesses = !pricing.hopeful && !is_tiny(sub) && !is_cut(terms);
    terms->rest = guesses ? rest_to_guess(vehicle) : (Rest){INFINITY, 0};
    for (int i = 0; i < vehicle->rest_count; i++)
        if (vehicle->rests[i].duration == terms->rest.duration)
            terms->worked = vehicle->worked[i];
    terms->restless = widened(restless_work(vehicle));
    terms->trusts_rests = guesses && vehicle->rest_count == 1 && vehicle->break_count == 0 &&
                          terms->loading <= terms->rest.max_work && !counts_duration &&
                          !mix_has(mix, MIX_SOFT);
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
    lay_doubts(sub, pricing, terms);
    if (hopes_for_clear_roads(info->mix, pricing) ||
        (pricing.hopeful && terms->travel->turn_times && !mix_has(info->mix, MIX_TRAFFIC))) {
        terms->needs_scheduler |= mix_has(info->mix, MIX_TRAFFIC);
        terms->pace = terms->least_pace;
    }
    return terms;
}
