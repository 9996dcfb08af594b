/* Prices routes that are made of one route's prefix and another's suffix, or its own later suffix. */
#ifndef CVRPTW_SEARCH_KERNEL_TAILS_H
#define CVRPTW_SEARCH_KERNEL_TAILS_H

#include "search/kernel/cheapest.h"
#include "search/route/lateness.h"
#include "search/route/pairs.h"
#include "search/route/rests.h"
#include "search/route/workload.h"

/* The vehicle is that of the prefix. */
typedef struct Joint {
    const SearchRoute *first, *second;
    Segments prefix, suffix;
    Lanes distance, driving; /* of the leg between them */
} Joint;

/* On leaving at the times in a column of the prefix. Timing it for a later start too made no better plans. */
KERNEL_INLINE Lanes joint_driving(Mix mix, const Joint *joint, int departures)
{
    Lanes driving = joint->driving * joint->first->terms->pace;
    if (mix_has(mix, MIX_TRAFFIC)) {
        const Segments prefix = joint->prefix, suffix = joint->suffix;
        Lanes timed = driving;
        time_joints(joint->first->terms, &prefix, &suffix, departures, &timed);
        driving = timed;
    }
    return mix_has(mix, MIX_RESTS) ? driving + resting_after(mix, joint->first, joint->prefix) : driving;
}

KERNEL_INLINE Lanes joint_time_cost(Mix mix, const Penalties *penalties, const Joint *joint, bool priced)
{
    const RouteTerms *terms = joint->first->terms;
    const int own_states = state_count(mix, terms);
    const int other_states = state_count(mix, joint->second->terms);
    const double penalty = penalties->of[EXCESS_TIME] * joint->first->severity;
    Lanes least = lanes_all(INFINITY);
    for (int state = 0; state < own_states && state < other_states; state++) {
        const Lanes driving = joint_driving(mix, joint, window_columns(state) + DEPARTURE);
        Meeting meeting = meet_directly(mix, state, joint->prefix, driving, joint->suffix);
        Lanes cost = meeting.warp * penalty;
        if (mix_has(mix, MIX_DURATION)) {
            double rest_before = smaller(state_of(mix, terms, state).rest, joint->first->rest);
            DurationGuess guess = {INFINITY, -INFINITY, rest_before,
                                   larger(joint->second->rest - state_of(mix, terms, state).rest, 0)};
            Lanes duration = joint_duration(mix, joint->prefix, driving, joint->suffix, meeting, &guess);
            cost += lanes_beyond(duration, lanes_all(terms->max_duration)) * penalty +
                    (priced ? duration_cost(mix, terms, duration) : lanes_all(0));
        }
        if (mix_has(mix, MIX_SOFT) && priced)
            cost += lateness_passed_on(mix, joint->second, joint->suffix, meeting.arrival);
        least = mix_has(mix, MIX_BREAKS) ? lanes_min(cost, least) : cost;
    }
    return least;
}

/* The penalties, and if `priced` what time and workload cost. Of the loads it counts only the trip that the
 * joint lies on. */
KERNEL_INLINE Lanes joint_cost(Mix mix, const RouteContext *context, const Penalties *penalties,
                               const Joint *joint, bool priced)
{
    const RouteTerms *terms = joint->first->terms;
    Lanes load = joint_excess_load(mix, terms, context->load_scales, joint->prefix, joint->suffix);
    if (terms->max_stops < joint->first->size + joint->second->size)
        load += joint_excess_stops(terms, joint->first, joint->prefix, joint->second, joint->suffix);
    Lanes cost = load * penalties->of[EXCESS_LOAD];
    if (mix_has(mix, MIX_DISTANCE))
        cost +=
            lanes_beyond(joint_distance(mix, joint->prefix, joint->distance, joint->second, joint->suffix),
                         lanes_all(terms->max_distance)) *
            penalties->of[EXCESS_DISTANCE];
    cost *= joint->first->severity;
    if (priced && is_evened_by_size(mix, terms))
        cost += joint_size_cost(mix, context->nodes, terms, joint->prefix, joint->distance, joint->second,
                                joint->suffix);
    return mix_has(mix, MIX_TIME) ? cost + joint_time_cost(mix, penalties, joint, priced) : cost;
}

/* The same for a route as it is, at a leg. */
KERNEL_INLINE Lanes present_cost(Mix mix, const RouteContext *context, const Penalties *penalties,
                                 const SearchRoute *route, Segments prefix, bool priced)
{
    if (!mix_has(mix, MIX_TRIPS) && !(mix_has(mix, MIX_DURATION) && mix_has(mix, MIX_SEVERAL_WINDOWS))) {
        RouteCost summed = route->cost;
        summed.excess[EXCESS_TIME] = route->time_excess;
        Lanes cost = lanes_all(penalty_of(penalties, &summed) * route->severity);
        if (priced && mix_has(mix, MIX_DURATION))
            cost += duration_cost(mix, route->terms, lanes_all(route->duration));
        if (priced && is_evened_by_size(mix, route->terms))
            cost += workload_cost(route->terms, lanes_all(route->workload));
        return cost;
    }
    Segments suffix = prefix;
    suffix.position++;
    Joint joint = {route,
                   route,
                   prefix,
                   suffix,
                   figure_of(prefix, COLUMN_LEG),
                   figure_of(prefix, bare_driving_column(mix))};
    return route->empty ? lanes_all(0) : joint_cost(mix, context, penalties, &joint, priced);
}

/* A cut leg, and the legs between its ends and every node. */
typedef struct CutEnds {
    const SearchRoute *route;
    Segments prefix, suffix;
    LegRow from, to;
    double length;
    double cost; /* by present_cost */
    double most_to_gain;
    double paid_pace; /* what the time for a unit of distance costs on this route, where that is known */
} CutEnds;

/* Each route keeps its own end, which the exchange of two tails would have taken along. */
KERNEL_INLINE double cost_of_keeping_ends(const Nodes *nodes, const SearchRoute *a, const SearchRoute *b)
{
    const NodeId *end_a = nodes_of(a) + a->size - 1;
    const NodeId *end_b = nodes_of(b) + b->size - 1;
    if (*end_a == *end_b)
        return 0;
    return (leg_between(nodes, a->terms->profile, end_b[-1], *end_a).distance -
            column_of(b, COLUMN_LEG)[b->size - 2]) *
               a->terms->steering_rate +
           (leg_between(nodes, a->terms->profile, end_a[-1], *end_b).distance -
            column_of(a, COLUMN_LEG)[a->size - 2]) *
               b->terms->steering_rate;
}

/* The most that a route's penalties and waits could give back. */
KERNEL_INLINE double most_to_gain(Mix mix, const Scan *scan, const SearchRoute *route)
{
    double gain = penalty_of(&scan->penalties, &route->cost) * route->severity;
    if (mix_has(mix, MIX_CURVED))
        gain += route->cost.surcharge;
    return mix_has(mix, MIX_DURATION) ? gain + (route->waiting + route->rest) * route->terms->rates.time
                                      : gain;
}

KERNEL_INLINE Lanes only_within(Span span, ptrdiff_t at, Lanes cost)
{
    return lanes_choose((Marks)(lanes_counting() < lanes_all((double)(span.end - at))), cost,
                        lanes_all(INFINITY));
}

/* Most legs fail by their distance alone. */
KERNEL_INLINE void scan_exchanges(Mix mix, const Scan *scan, Span span, const CutEnds *cut,
                                  Cheapest *cheapest)
{
    const RouteContext *context = scan->context;
    const SearchRoute *a = cut->route;
    const SearchRoute *b = &scan->routes[span.route];
    const double rate_a = a->terms->steering_rate;
    const double rate_b = b->terms->steering_rate;
    const double base = (b->empty ? b->terms->rates.fixed : 0) + cost_of_keeping_ends(context->nodes, a, b) -
                        cut->length * rate_a;
    const double gain = cut->most_to_gain + most_to_gain(mix, scan, b);
    const NodeId *nodes = nodes_of(b);
    for (ptrdiff_t at = span.first; at < span.end; at += LANES) {
        Joint for_a = {a,
                       b,
                       cut->prefix,
                       segments_at(b, at + 1, false),
                       lanes_gather(cut->from.distance_out, nodes + at + 1),
                       {0}};
        Joint for_b = {
            b, a, segments_at(b, at, false), cut->suffix, lanes_gather(cut->to.distance_in, nodes + at), {0}};
        const Lanes lengthening = for_b.distance - figure_of(for_b.prefix, COLUMN_LEG);
        Lanes cost = base + for_a.distance * rate_a + lengthening * rate_b;
        if (mix_has(mix, MIX_DISTANCE)) /* each tail is now driven at the other's rate */
            cost += ((b->distance - figure_of(for_a.suffix, distance_column(mix))) -
                     (a->distance - figure_of(for_b.suffix, distance_column(mix)))) *
                    (rate_a - rate_b);
        if (mix_has(mix, MIX_PAIRS))
            cost = unless_carrying_pairs(mix, for_b.prefix, cost);
        Lanes least = cost - gain;
        if (mix_has(mix, MIX_DURATION))
            least += (for_a.distance + lengthening - cut->length) * cut->paid_pace;
        if (!may_beat(cheapest, least))
            continue;
        const bool own = mix_has(mix, MIX_OWN_DURATIONS);
        for_a.driving = own ? lanes_gather(cut->from.driving_out, nodes + at + 1) : for_a.distance;
        for_b.driving = own ? lanes_gather(cut->to.driving_in, nodes + at) : for_b.distance;
        cost += joint_cost(mix, context, &scan->penalties, &for_a, true) +
                joint_cost(mix, context, &scan->penalties, &for_b, true) -
                present_cost(mix, context, &scan->penalties, b, for_b.prefix, true) - cut->cost;
        keep_cheaper(cheapest, only_within(span, at, lanes_max(cost, least)), span.route, at);
    }
}

/* Stretches that are turned round are taken to be as long as before, and time plays no part. */
KERNEL_INLINE void scan_reversals(Mix mix, const Scan *scan, Span span, const CutEnds *cut,
                                  Cheapest *cheapest)
{
    const SearchRoute *a = cut->route;
    const SearchRoute *b = &scan->routes[span.route];
    const double rate = a->terms->steering_rate;
    const double penalty = scan->penalties.of[EXCESS_LOAD] * larger(a->severity, b->severity);
    const double overload = a == b ? 0 : a->cost.excess[EXCESS_LOAD] + b->cost.excess[EXCESS_LOAD];
    const NodeId *nodes = nodes_of(b);
    for (ptrdiff_t at = span.first; at < span.end; at += LANES) {
        Lanes cost = (lanes_gather(cut->from.distance_out, nodes + at) +
                      lanes_gather(cut->to.distance_out, nodes + at + 1) - cut->length -
                      figure_of(segments_at(b, at, false), COLUMN_LEG)) *
                     rate;
        if (a != b)
            cost += (crossed_excess_load(mix, scan->context->load_scales, a, cut->suffix, b,
                                         segments_at(b, at + 1, false)) +
                     crossed_excess_stops(a, cut->prefix, b, segments_at(b, at, false)) - overload) *
                    penalty;
        if (may_beat(cheapest, cost))
            keep_cheaper(cheapest, only_within(span, at, cost), span.route, at);
    }
}

KERNEL_INLINE Found scan_tails(Mix mix, const Scan *scan, Cut cut)
{
    Nodes *nodes = scan->context->nodes;
    const SearchRoute *route = &scan->routes[cut.route];
    const RouteTerms *terms = route->terms;
    CutEnds ends = {.route = route,
                    .prefix = segments_at(route, cut.leg, true),
                    .suffix = segments_at(route, cut.leg + 1, true),
                    .from = *legs_of(nodes, terms->profile, (int32_t)nodes_of(route)[cut.leg]),
                    .to = *legs_of(nodes, terms->profile, (int32_t)nodes_of(route)[cut.leg + 1]),
                    .length = column_of(route, COLUMN_LEG)[cut.leg],
                    .most_to_gain = most_to_gain(mix, scan, route)};
    ends.cost = present_cost(mix, scan->context, &scan->penalties, route, ends.prefix, true)[0];
    ends.paid_pace = mix_has(mix, MIX_OWN_DURATIONS) ? 0 : terms->rates.time * terms->least_pace;
    Cheapest cheapest = cheapest_below(scan->ceiling);
    for (const Span *span = scan->spans, *end = span + scan->span_count; span < end; span++) {
        if (cut.reversed)
            scan_reversals(mix, scan, *span, &ends, &cheapest);
        else
            scan_exchanges(mix, scan, *span, &ends, &cheapest);
    }
    return cheapest_found(cheapest);
}

/* `reliefs` has room for the route's size and padding. */
KERNEL_TARGET static void price_removals(const RouteContext *context, const SearchRoute *route,
                                         const Penalties *penalties, double *reliefs)
{
    const Mix mix = context->mix;
    const NodeId *nodes = nodes_of(route);
    for (int32_t at = 1; at < route->size - 1; at += LANES) {
        Joint joint = {route, route, segments_at(route, at - 1, false), segments_at(route, at + 1, false),
                       {0},   {0}};
        for (int lane = 0; lane < LANES && at + lane < route->size - 1; lane++) {
            Leg leg = leg_between(context->nodes, route->terms->profile, nodes[at + lane - 1],
                                  nodes[at + lane + 1]);
            joint.distance[lane] = leg.distance;
            joint.driving[lane] = leg.duration;
        }
        lanes_store(reliefs + at, present_cost(mix, context, penalties, route, joint.prefix, false) -
                                      joint_cost(mix, context, penalties, &joint, false));
    }
}

#endif
