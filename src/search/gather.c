/* From a draft to a part and back. */
#include "search/gather.h"

#include "model/check.h"

enum {
    SEED_DRAWS = 8,
    LONGEST_WALK = 4 * MAX_PART, /* customers looked at, once there is a route to work on */
    MAX_SPARE_KINDS = 24,
    SPARE_SLOTS = 2 * MAX_SPARE_KINDS, /* kept free of routes */
};

bool gatherer_init(Gatherer *gatherer, const Survey *survey, uint64_t seed)
{
    Job *job = survey->job;
    int32_t count = survey->problem->customer_count;
    *gatherer = (Gatherer){.survey = survey,
                           .random = {seed},
                           .prospects = JOB_NEW(job, uint8_t, count),
                           .route_turns = JOB_NEW(job, int64_t, count),
                           .customer_turns = JOB_NEW(job, int64_t, count),
                           .stops = JOB_NEW(job, int32_t, 2 * count),
                           .kinds = JOB_NEW(job, Keyed, 2 * survey->kind_count)};
    if (!atlas_build(&gatherer->atlas, job, survey->problem))
        return false;
    for (int32_t i = 0; i < count; i++) {
        const Customer *customer = &survey->problem->customers[i];
        gatherer->prospects[i] = survey->stranded[customer->place] ? PROSPECT_HOPELESS
                                 : customer->optional              ? PROSPECT_OPTIONAL
                                                                   : PROSPECT_FAIR;
    }
    return true;
}

static bool is_free(const Gatherer *gatherer, const Draft *draft, int32_t customer, unsigned prospects)
{
    int32_t route = draft->stops[customer].route;
    if (route != NONE)
        return gatherer->route_turns[route] != gatherer->turn && !draft->routes[route].broken;
    return gatherer->customer_turns[customer] != gatherer->turn &&
           prospects >> gatherer->prospects[customer] & 1;
}

int32_t gather_seed(Gatherer *gatherer, const Draft *draft, unsigned prospects)
{
    int32_t count = gatherer->survey->problem->customer_count;
    int32_t seed = NONE;
    int32_t customer = 0;
    for (int32_t i = 0; i < SEED_DRAWS || (seed == NONE && i < SEED_DRAWS + count); i++) {
        customer = i < SEED_DRAWS ? random_below(&gatherer->random, count) : (customer + 1) % count;
        if (is_free(gatherer, draft, customer, prospects) &&
            (seed == NONE || gatherer->customer_turns[customer] < gatherer->customer_turns[seed]))
            seed = customer;
    }
    return seed;
}

bool gather_route_of(Gatherer *gatherer, Part *part, const Draft *draft, int32_t customer)
{
    int32_t entry = draft->stops[customer].route;
    if (!is_free(gatherer, draft, customer, 0) || part->slot_count >= MAX_SLOTS - SPARE_SLOTS ||
        !part_add_route(part, draft_route(draft, entry, gatherer->stops), entry, draft->routes[entry].pinned,
                        customer))
        return false;
    gatherer->route_turns[entry] = gatherer->turn;
    const Slot *slot = &part->slots[part->slot_count - 1];
    for (int32_t i = slot->from; i < slot->to; i++)
        if (slot->whole.stops[i] != RELOAD)
            gatherer->customer_turns[slot->whole.stops[i]] = gatherer->turn;
    return true;
}

bool gather_absent(Gatherer *gatherer, Part *part, int32_t customer)
{
    gatherer->customer_turns[customer] = gatherer->turn;
    return part_add_absent(part, customer);
}

void gather_around(Gatherer *gatherer, Part *part, const Draft *draft, int32_t seed, Wish wish)
{
    int32_t routes = wish.routes < draft->route_count ? wish.routes : draft->route_count;
    atlas_walk(&gatherer->atlas, seed);
    int32_t walked = 0;
    for (int32_t customer = seed; customer != NONE; customer = atlas_next(&gatherer->atlas)) {
        if (part->customer_count >= wish.customers && part->slot_count >= routes)
            return;
        if (++walked > LONGEST_WALK && (part->slot_count > 0 || routes == 0))
            return;
        if (!is_free(gatherer, draft, customer, wish.prospects))
            continue;
        if (draft->stops[customer].route != NONE) {
            if (!gather_route_of(gatherer, part, draft, customer))
                return;
        } else if (part->absent_count < wish.customers && part->absent_count < MAX_PART / 2) {
            gather_absent(gatherer, part, customer);
        }
    }
}

bool gather_spare(Part *part, Draft *draft, int32_t kind)
{
    int32_t vehicle = draft_idle_of_kind(draft, kind);
    if (vehicle == NONE || !part_add_spare(part, vehicle))
        return false;
    draft->in_use[vehicle]++;
    return true;
}

/* Those with an idle vehicle: near depots first, with some chance for all. */
static int32_t rank_kinds(Gatherer *gatherer, const Draft *draft, int32_t seed)
{
    const Survey *survey = gatherer->survey;
    const Problem *problem = survey->problem;
    int32_t count = 0;
    for (int32_t kind = 0; kind < survey->kind_count; kind++) {
        int32_t vehicle = draft_idle_of_kind(draft, kind);
        if (vehicle == NONE)
            continue;
        int32_t depot = problem->depots[problem->vehicles[vehicle].depot].place;
        double key = (1e-9 + separation(&problem->travel, depot, problem->customers[seed].place)) *
                     (1 + random_unit(&gatherer->random));
        gatherer->kinds[count++] =
            (Keyed){(float)(vehicle_may_serve(problem, vehicle, seed) ? key : 1e6 * key), kind};
    }
    sort_keyed(gatherer->kinds, gatherer->kinds + survey->kind_count, count);
    return count < MAX_SPARE_KINDS ? count : MAX_SPARE_KINDS;
}

void gather_spares(Gatherer *gatherer, Part *part, Draft *draft, int32_t seed, int32_t each)
{
    int32_t kinds = rank_kinds(gatherer, draft, seed);
    bool added = true;
    for (int32_t round = 0; round < each && added; round++) {
        added = false;
        for (int32_t i = 0; i < kinds; i++)
            added |= gather_spare(part, draft, gatherer->kinds[i].item);
        for (int32_t i = 0; i < part->absent_count && round == 0; i++) {
            int32_t own = part->problem->customers[part->absent[i]].vehicle;
            if (own != NONE)
                gather_spare(part, draft, gatherer->survey->kind_of[own]);
        }
    }
}

static Route kept_route(Part *part, const Slot *slot)
{
    return part_route(part, slot, slot->kept, slot->kept_count);
}

bool merge_part(Part *part, Draft *draft, bool wanted)
{
    for (int32_t i = 0; i < part->slot_count; i++) {
        const Slot *slot = &part->slots[i];
        draft->in_use[slot->whole.vehicle] -= slot->entry == NONE;
        wanted = wanted && (slot->kept_count == 0 || route_is_valid(part->problem, kept_route(part, slot)));
    }
    if (!wanted)
        return false;
    for (int32_t i = 0; i < part->slot_count; i++)
        if (part->slots[i].kept_count > 0 && part->slots[i].entry != NONE)
            draft_remove(draft, part->slots[i].entry);
    for (int32_t i = 0; i < part->slot_count; i++) {
        const Slot *slot = &part->slots[i];
        if (slot->kept_count > 2 || (slot->kept_count > 0 && is_cut(slot)))
            draft_add(draft, kept_route(part, slot), slot->whole_pinned);
    }
    return true;
}
