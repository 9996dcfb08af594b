/* Lays out the nodes, then each route with its terms. */
#include "search/decomposition/build.h"

#include "model/rules/load.h"
#include "model/rules/pairs.h"
#include "model/trips.h"
#include "model/ways.h"

/* The stops that a cut leaves out are summed up in peaks. */
static Mix mix_with_cuts(Mix mix, bool has_cuts)
{
    mix.rules |= has_cuts ? (uint32_t)MIX_PEAKS : 0;
    return mix;
}

bool builder_init(Builder *builder, SubProblem *sub, const Extract *extract, const int32_t *district_index)
{
    const ProblemInfo *info = extract->info;
    Job *job = info->job;
    const int32_t customers = info->problem->customer_count;
    const int32_t routes = extract->route_room;
    *builder = (Builder){district_index, terms_room_for(info, routes), JOB_NEW(job, int16_t, customers)};
    sub->info = info;
    memo_init(&sub->memo, job);
    nodes_init(&sub->nodes, job, info->legs, extract->node_room, info->mix.dimensions);
    routes_init(
        &sub->routes, job,
        (RouteContext){mix_with_cuts(info->mix, 2 * customers > MAX_PIECE), &sub->nodes, info->load_scales},
        routes);
    unrouted_init(&sub->unrouted, job, extract->node_room);
    sub->predecessors = JOB_NEW(job, int16_t, sub->nodes.room);
    sub->whole_stops = JOB_NEW(job, int32_t, (mix_has(info->mix, MIX_TRIPS) ? 2 : 1) * customers);
    sub->figures = JOB_NEW(job, double, MAX_NODES + 2 * sub->nodes.room);
    sub->sequence = JOB_NEW(job, int32_t, 2 * sub->nodes.room);
    for (int end = 0; end < 2 && mix_has(info->mix, MIX_PAIRS); end++)
        sub->prices[end] =
            (LegPrices){JOB_NEW(job, double, 2 * sub->nodes.room), JOB_NEW(job, double, 2 * sub->nodes.room)};
    memset(sub->unlisted + 1, true, MAX_ROUTES);
    return !job_aborted(job);
}

static void lay_customer(SubProblem *sub, int32_t index, int32_t stop)
{
    const ProblemInfo *info = sub->info;
    const Customer *customer = &info->problem->customers[stop];
    Nodes *nodes = &sub->nodes;
    nodes->items[index] =
        (Node){.stop = stop,
               .place = customer->place,
               .window_count = customer->window_count,
               .locked = is_locked(info, stop),
               .needs_loading =
                   info->features & (FEATURE_HOMES | FEATURE_UNDER_WAY) && needs_loading(info->problem, stop),
               .pairs_change = (int8_t)((customer->end == PAIR_PICKUP) - (customer->end == PAIR_DELIVERY)),
               .windows = customer->windows};
    nodes->partners[index] = NONE;
    nodes->addresses[index] = customer->is_waypoint ? NONE : customer->place;
    nodes->ties[index] = (Ties){customer->change_cost, customer->usual_vehicle, customer->on_board};
    nodes->setups[index] = customer->setup_time;
    nodes->soft_closes[index] = customer->cost_per_lateness > 0
                                    ? (SoftClose){customer->soft_close, customer->cost_per_lateness}
                                    : (SoftClose){0};
    nodes->times[index] =
        (NodeTimes){customer->windows[0].open, widened(customer->windows[customer->window_count - 1].close),
                    customer->service_time + customer->setup_time, customer->release_time};
    for (int32_t i = 0; i < info->mix.dimensions; i++) {
        nodes->demands[i * nodes->room + index] = customer->demand[info->dimensions[i]];
        nodes->pickups[i * nodes->room + index] = collected_at(customer, info->dimensions[i]);
    }
}

static void lay_depot(SubProblem *sub, int32_t index, int32_t id)
{
    const Depot depot = id == NONE ? (Depot){.place = NONE} : sub->info->problem->depots[id];
    Nodes *nodes = &sub->nodes;
    nodes->items[index] = (Node){.stop = RELOAD, .place = depot.place, .window_count = 1};
    nodes->addresses[index] = NONE;
    nodes->ties[index] = (Ties){0};
    nodes->setups[index] = 0;
    nodes->soft_closes[index] = (SoftClose){0};
    nodes->times[index] =
        (NodeTimes){depot.hours.open, widened(depot.hours.close), depot.service_time, -INFINITY};
    for (int32_t i = 0; i < sub->info->mix.dimensions; i++)
        nodes->demands[i * nodes->room + index] = nodes->pickups[i * nodes->room + index] = 0;
}

/* Neighbours get near numbers, so that their legs lie together. Legs are kept if every node stays where it
 * was. */
static void lay_nodes(const Builder *builder, const Extract *extract, SubProblem *sub)
{
    Nodes *nodes = &sub->nodes;
    Keyed *keyed = nodes->keyed;
    int32_t count = 0;
    for (const Piece *piece = extract->pieces; piece < extract->pieces + extract->piece_count; piece++)
        for (int32_t at = piece->from; at < piece->to; at++)
            if (piece->whole.stops[at] != RELOAD)
                keyed[count++].item = piece->whole.stops[at];
    for (int32_t i = 0; i < extract->absent_count; i++)
        keyed[count++].item = extract->absent[i];
    for (int32_t i = 0; i < count; i++)
        keyed[i].key = (float)builder->district_index[keyed[i].item];
    sort_keyed(keyed, keyed + count, count);

    bool same = extract->cut_ends == 0 && nodes->customer_count == count &&
                nodes->count == count + extract->depot_count;
    nodes->customer_count = count;
    nodes->count = count + extract->depot_count + extract->cut_ends;
    for (int32_t node = 0; node < count + extract->depot_count; node++) {
        const int32_t place = nodes->items[node].place;
        if (node < count) {
            builder->node_of[keyed[node].item] = (int16_t)node;
            lay_customer(sub, node, keyed[node].item);
        } else {
            lay_depot(sub, node, extract->depots[node - count]);
        }
        same &= nodes->items[node].place == place;
    }
    if (!same)
        nodes_forget_legs(nodes);
}

static const double ALL_HELD = 0.7;  /* how often, where routes have limits */
static const double SOME_HELD = 0.4; /* the share of customers otherwise */

/*
 * The least legs over all ways hide every turn at a stop, so a route that is full seems to have time. Legs
 * therefore count with the ways that customers have. Those not held so may move to where another way suits.
 */
static void hold_ways(const Builder *builder, const Extract *extract, Pricing pricing, SubProblem *sub)
{
    const Problem *problem = sub->info->problem;
    const bool is_tight =
        sub->info->features & (FEATURE_WINDOWS | FEATURE_MAX_DURATION | FEATURE_MAX_DISTANCE);
    const double share = is_tight && chance(sub, ALL_HELD) ? 1 : SOME_HELD;
    for (int32_t node = 0; node < (1 + problem->further_profiles) * sub->nodes.room; node++)
        sub->nodes.held_ways[node] = NONE;
    nodes_forget_legs(&sub->nodes);
    for (int32_t i = 0; i < extract->piece_count && !pricing.hopeful && !is_tiny(sub); i++) {
        const Piece *piece = &extract->pieces[i];
        Hops hops;
        hops_begin(&hops, problem, piece->whole);
        int32_t *held =
            sub->nodes.held_ways + problem->vehicles[piece->whole.vehicle].profile * sub->nodes.room;
        for (int32_t at = 0; at < piece->to && hops.ways; at++) {
            const Hop hop = next_hop(&hops, route_place(problem, piece->whole, at));
            if (at >= piece->from && piece->whole.stops[at] != RELOAD && chance(sub, share))
                held[builder->node_of[piece->whole.stops[at]]] = hop.to;
        }
    }
}

static void lay_partners(const Builder *builder, SubProblem *sub)
{
    Nodes *nodes = &sub->nodes;
    for (int32_t node = 0; node < nodes->customer_count; node++) {
        Node *item = &nodes->items[node];
        const int32_t partner = sub->info->problem->customers[item->stop].partner;
        if (partner == NONE)
            continue;
        const int16_t other = builder->node_of[partner];
        if (other < nodes->customer_count && nodes->items[other].stop == partner)
            nodes->partners[node] = other;
        item->tethered = !item->locked && (nodes->partners[node] == NONE || is_locked(sub->info, partner));
        item->locked |= item->tethered;
    }
}

/* While routes are evened out, those that are served stay so. */
static void lay_standings(SubProblem *sub)
{
    Unrouted *unrouted = &sub->unrouted;
    Keyed *keyed = sub->nodes.keyed;
    int32_t required = 0;
    for (int32_t node = 0; node < sub->nodes.customer_count; node++) {
        const Customer *customer = &sub->info->problem->customers[sub->nodes.items[node].stop];
        unrouted->standings[node] = (Standing){.follower = NONE, .rank = NONE, .absent_at = NONE};
        if (lead_node(&sub->nodes, node) != node)
            continue;
        unrouted->standings[node].prize = joint_prize(sub->info->problem, sub->nodes.items[node].stop);
        unrouted->standings[node].follower = sub->nodes.partners[node];
        if (!customer->optional || sub->info->problem->balance != BALANCE_NONE)
            keyed[required++] = (Keyed){(float)customer->rank, node};
    }
    if (sub->info->problem->rank_count > 1)
        sort_keyed(keyed, keyed + required, required);
    unrouted->rank_count = unrouted->absent_count = 0;
    unrouted->forgone = 0;
    for (int32_t i = 0; i < required; i++) {
        if (i == 0 || keyed[i].key != keyed[i - 1].key)
            unrouted->missed[unrouted->rank_count++] = 0;
        unrouted->standings[keyed[i].item].rank = unrouted->rank_count - 1;
    }
}

/* The setup of those after a piece is fixed. The first of them is taken to need none, since that may change.
 */
static void lay_outer_customer(SubProblem *sub, int32_t node, const RouteTerms *terms, int32_t position)
{
    const Problem *problem = sub->info->problem;
    lay_customer(sub, node, terms->whole.stops[position]);
    if (position < terms->to || !mix_has(sub->info->mix, MIX_SETUP))
        return;
    sub->nodes.setups[node] = 0;
    sub->nodes.times[node].service = position == terms->to
                                         ? problem->customers[terms->whole.stops[position]].service_time
                                         : route_service_time(problem, terms->whole, position);
}

/* Sums up the stops on one side of a cut, the outermost first. `stand_in` counts as a customer. */
static void fold_outside(SubProblem *sub, int32_t index, int32_t stand_in, bool at_end)
{
    const RouteTerms *terms = sub->routes.items[index].terms;
    const int32_t outside = at_end ? terms->whole.stop_count - terms->to : terms->from;
    sub->nodes.items[stand_in] = (Node){.stop = 0, .window_count = 1};
    for (int32_t done = 0; done < outside; done += SCRATCH_NODES) {
        const int32_t count = outside - done < SCRATCH_NODES ? outside - done : SCRATCH_NODES;
        const int32_t *stops = terms->whole.stops + (at_end ? terms->whole.stop_count - done - count : done);
        for (int32_t i = 0; i < count; i++) {
            sub->sequence[i] = sub->nodes.count + i;
            if (stops[i] == RELOAD)
                lay_depot(sub, sub->sequence[i], terms->vehicle->depot);
            else
                lay_outer_customer(sub, sub->sequence[i], terms, (int32_t)(stops + i - terms->whole.stops));
        }
        routes_fold(&sub->routes, index, sub->sequence, count, stand_in, at_end);
    }
}

static void lay_route(const Builder *builder, const Extract *extract, RouteTerms *terms, int32_t *stand_in,
                      SubProblem *sub)
{
    const int32_t index = routes_add(&sub->routes, terms, depot_node(extract, start_depot(terms->vehicle)),
                                     depot_node(extract, terms->vehicle->end_depot));
    if (terms->to < terms->whole.stop_count)
        fold_outside(sub, index, (*stand_in)++, true);
    if (terms->from > 0)
        fold_outside(sub, index, (*stand_in)++, false);
    for (int32_t i = terms->from; i < terms->to; i++)
        sub->sequence[i - terms->from] =
            terms->whole.stops[i] == RELOAD ? terms->reload : builder->node_of[terms->whole.stops[i]];
    if (terms->to > terms->from) {
        routes_replace(&sub->routes, index, 1, 1, sub->sequence, terms->to - terms->from);
        sub->routes.saved[index] = (SearchRoute){.columns = sub->routes.saved[index].columns};
        const double seen = sub->routes.items[index].cost.surcharge;
        move_settle(sub);
        if (is_cut(terms))
            terms->unseen_cost = sub->routes.items[index].cost.surcharge - seen;
        move_commit(sub);
    }
    sub->has_first_calls |= terms->from_home;
    sub->mixed_fleet |= terms->kind != builder->room.terms[0].kind;
}

void build_subproblem(const Builder *builder, const Extract *extract, Pricing pricing, SubProblem *sub)
{
    memo_clear(&sub->memo);
    lay_nodes(builder, extract, sub);
    if (sub->nodes.held_ways)
        hold_ways(builder, extract, pricing, sub);
    if (mix_has(sub->info->mix, MIX_PAIRS))
        lay_partners(builder, sub);
    lay_standings(sub);
    Mix mix = mix_with_cuts(sub->info->mix, extract->cut_ends > 0);
    if (hopes_for_clear_roads(mix, pricing))
        mix.rules &= ~(uint32_t)MIX_TRAFFIC;
    routes_reset(&sub->routes, sub->info->kernel, mix, extract->piece_count);
    sub->totals = (Totals){0};
    sub->mixed_fleet = sub->has_first_calls = false;
    sub->route_limit = extract->piece_count;
    int32_t stand_in = extract->customer_count + extract->depot_count;
    for (int32_t i = 0; i < extract->piece_count; i++)
        lay_route(builder, extract, lay_terms(&builder->room, extract, i, pricing, sub), &stand_in, sub);
    for (int32_t i = 0; i < extract->absent_count; i++) {
        if (lead_of(sub->info->problem, extract->absent[i]) != extract->absent[i])
            continue;
        make_pending(&sub->unrouted, builder->node_of[extract->absent[i]]);
        leave_out(&sub->unrouted, builder->node_of[extract->absent[i]]);
    }
    move_commit(sub);
}
