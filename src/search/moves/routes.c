/* Storage and bookkeeping around the kernel's changes to a route. */
#include "search/moves/routes.h"

#include <string.h>

enum {
    OVERRUN = 3, /* rows that a copy may write beyond the padding */
    GROWTH = 6,  /* insertions before a route must move */
    MOST_UNUSED_ROWS = PADDING + OVERRUN + GROWTH + 3,
};

/* Every route and its saved copy fit one and a half times over. Each customer may have a trip of its own. */
static size_t half_for(Mix mix, size_t nodes, size_t routes)
{
    size_t stops = (mix_has(mix, MIX_TRIPS) ? 2 : 1) * nodes + SCRATCH_NODES;
    return 4 * (stops + routes * (2 + MOST_UNUSED_ROWS)) * column_count(mix);
}

bool routes_init(RouteSet *set, Job *job, RouteContext context, int32_t route_room)
{
    const int32_t nodes = context.nodes->room;
    *set = (RouteSet){.context = context,
                      .items = JOB_NEW(job, SearchRoute, route_room),
                      .route_of = JOB_NEW(job, int16_t, nodes),
                      .positions = JOB_NEW(job, int16_t, nodes),
                      .touched = JOB_NEW(job, int16_t, route_room),
                      .saved = JOB_NEW(job, SearchRoute, route_room),
                      .spares = JOB_NEW(job, int16_t, route_room),
                      .storage.cells = JOB_NEW(job, double, 2 * half_for(context.mix, nodes, route_room)),
                      .scratch = JOB_NEW(job, int32_t, 2 * nodes + 2)};
    if (mix_has(context.mix, MIX_TRIPS | MIX_PAIRS))
        set->trial.columns =
            JOB_NEW(job, double, (size_t)(2 * nodes + MOST_UNUSED_ROWS) * column_count(context.mix));
    return !job_aborted(job);
}

void routes_reset(RouteSet *set, const Kernel *kernel, Mix mix, int32_t route_count)
{
    set->context.mix = mix;
    set->loops = kernel->loops_for(mix.rules);
    set->count = set->used = set->used_before = 0;
    set->spare_count = NONE;
    size_t half = half_for(mix, set->context.nodes->count, route_count);
    set->storage = (RouteStorage){.cells = set->storage.cells, .half = half, .end = half};
    memset(set->route_of, NONE, sizeof *set->route_of * set->context.nodes->room);
}

static void carry_over(RouteSet *set, SearchRoute *route)
{
    size_t cells = (size_t)route->room * column_count(set->context.mix);
    route->columns = memcpy(set->storage.cells + set->storage.top, route->columns, sizeof(double) * cells);
    set->storage.top += cells;
}

static void change_halves(RouteSet *set)
{
    RouteStorage *storage = &set->storage;
    storage->top = storage->end == storage->half ? storage->half : 0;
    storage->end = storage->top + storage->half;
    for (int32_t i = 0; i < set->count; i++) {
        carry_over(set, &set->items[i]);
        if (set->saved[i].columns)
            carry_over(set, &set->saved[i]);
    }
    storage->mark = storage->top;
}

/* Returns the route as it was, which is valid until the next call. */
static inline SearchRoute move_to_fresh_storage(RouteSet *set, int32_t index, int32_t size)
{
    RouteStorage *storage = &set->storage;
    const int32_t room = (size + PADDING + OVERRUN + GROWTH + 3) & ~3;
    const size_t cells = (size_t)room * column_count(set->context.mix);
    if (storage->top + cells > storage->end)
        change_halves(set);
    SearchRoute *route = &set->items[index];
    const SearchRoute old = *route;
    if (!set->saved[index].columns) {
        set->saved[index] = old;
        set->touched[set->touched_count++] = (int16_t)index;
    }
    route->columns = storage->cells + storage->top;
    route->room = room;
    storage->top += cells;
    return old;
}

int32_t routes_add(RouteSet *set, const RouteTerms *terms, int32_t first_node, int32_t last_node)
{
    const int32_t room = 2 + PADDING + OVERRUN;
    const size_t cells = (size_t)room * column_count(set->context.mix);
    if (set->storage.top + cells > set->storage.end)
        change_halves(set);
    SearchRoute *route = &set->items[set->count];
    *route = (SearchRoute){
        .columns = set->storage.cells + set->storage.top, .room = room, .terms = terms, .severity = 1};
    set->storage.mark = set->storage.top += cells;
    set->saved[set->count].columns = NULL;
    set->loops->start(&set->context, route, first_node, last_node);
    return set->count++;
}

static inline void note_positions(RouteSet *set, int32_t index, int32_t first, int32_t new_until)
{
    const SearchRoute *route = &set->items[index];
    const NodeId *nodes = nodes_of(route);
    int16_t *positions = set->positions;
    int16_t *route_of = set->route_of;
    for (ptrdiff_t i = first, end = route->size - 1; i < end; i++)
        positions[nodes[i]] = (int16_t)i;
    for (ptrdiff_t i = first; i < new_until; i++)
        route_of[nodes[i]] = (int16_t)index;
}

static void note_use(RouteSet *set, const SearchRoute *route, bool was_empty)
{
    if (route->empty != was_empty) {
        set->used += was_empty ? 1 : -1;
        set->spare_count = NONE;
    }
}

static void splice(RouteSet *set, int32_t index, int32_t first, int32_t end, const int32_t *nodes,
                   int32_t count)
{
    SearchRoute *route = &set->items[index];
    const SearchRoute old = move_to_fresh_storage(set, index, route->size - (end - first) + count);
    set->loops->replace(&set->context, route, &old, first, end, nodes, count);
    note_positions(set, index, first, first + count);
    note_use(set, route, old.empty);
}

static void settle_call(RouteSet *set, int32_t index)
{
    SearchRoute *route = &set->items[index];
    const Nodes *all = set->context.nodes;
    const NodeId *nodes = nodes_of(route);
    const bool calls = route->size > 2 && !is_customer(all, nodes[1]);
    bool loads = calls && !route->terms->settles_call;
    for (int32_t i = 1 + calls; route->terms->settles_call && !loads && is_customer(all, nodes[i]); i++)
        loads = all->items[nodes[i]].needs_loading;
    if (loads != calls)
        splice(set, index, 1, 1 + calls, &route->terms->reload, loads);
    route->calls_first = loads;
}

void routes_insert(RouteSet *set, int32_t index, int32_t leg, int32_t customer)
{
    SearchRoute *route = &set->items[index];
    const bool was_empty = route->empty;
    if (set->saved[index].columns && route->size + PADDING + OVERRUN < route->room) {
        set->loops->insert(&set->context, route, route, leg, customer);
    } else {
        const SearchRoute old = move_to_fresh_storage(set, index, route->size + 1);
        set->loops->insert(&set->context, route, &old, leg, customer);
    }
    note_positions(set, index, leg + 1, leg + 2);
    note_use(set, route, was_empty);
    if (route->terms->from_home)
        settle_call(set, index);
}

/* Writes the nodes to the scratch space. It may widen the range by a reload on either side. */
static int32_t drop_empty_trips(RouteSet *set, const SearchRoute *route, int32_t *first, int32_t *end,
                                const int32_t *nodes, int32_t count)
{
    const Nodes *all = set->context.nodes;
    bool at_depot =
        !is_customer(all, nodes_of(route)[*first - 1]) && !(*first == 1 && route->terms->from_home);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        bool reloads = !is_customer(all, nodes[i]);
        if (!reloads || !at_depot)
            set->scratch[kept++] = reloads ? route->terms->reload : nodes[i];
        at_depot = reloads;
    }
    if (!at_depot || is_customer(all, nodes_of(route)[*end]))
        return kept;
    if (kept > 0)
        return kept - 1;
    if (*end < route->size - 1)
        ++*end;
    else if (*first > 1)
        --*first;
    return 0;
}

void routes_replace(RouteSet *set, int32_t index, int32_t first, int32_t end, const int32_t *nodes,
                    int32_t count)
{
    if (mix_has(set->context.mix, MIX_TRIPS)) {
        count = drop_empty_trips(set, &set->items[index], &first, &end, nodes, count);
        nodes = set->scratch;
    }
    splice(set, index, first, end, nodes, count);
    if (set->items[index].terms->from_home)
        settle_call(set, index);
}

SearchRoute *routes_try(RouteSet *set, int32_t index, int32_t first, int32_t end, const int32_t *nodes,
                        int32_t count)
{
    const SearchRoute *route = &set->items[index];
    double *columns = set->trial.columns;
    set->trial = *route;
    set->trial.columns = columns;
    set->trial.room = route->size - (end - first) + count + PADDING + OVERRUN;
    set->loops->replace(&set->context, &set->trial, route, first, end, nodes, count);
    return &set->trial;
}

void routes_fold(RouteSet *set, int32_t index, const int32_t *nodes, int32_t count, int32_t stand_in,
                 bool at_end)
{
    const SearchRoute *route = &set->items[index];
    splice(set, index, 1, 1, nodes, count);
    const int32_t from = at_end ? 1 : count;
    const int32_t to = at_end ? count + 1 : 0;
    for (int column = 0; column < column_count(set->context.mix); column++)
        if (column != COLUMN_LEG && column < distance_column(set->context.mix))
            column_of(route, column)[to] = column_of(route, column)[from];
    nodes_of(route)[to] = stand_in;
    set->context.nodes->items[stand_in].place = set->context.nodes->items[nodes[from - 1]].place;
    set->context.nodes->addresses[stand_in] = set->context.nodes->addresses[nodes[from - 1]];
    set->context.nodes->setups[stand_in] = 0;
    splice(set, index, 1, count + 1, NULL, 0);
    routes_commit(set);
}

void routes_commit(RouteSet *set)
{
    for (int32_t i = 0; i < set->touched_count; i++)
        set->saved[set->touched[i]].columns = NULL;
    set->touched_count = 0;
    set->used_before = set->used;
    set->storage.mark = set->storage.top;
}

void routes_undo(RouteSet *set)
{
    for (int32_t i = 0; i < set->touched_count; i++) {
        const int32_t index = set->touched[i];
        SearchRoute *route = &set->items[index];
        const bool was_empty = route->empty;
        *route = set->saved[index];
        set->saved[index].columns = NULL;
        const NodeId *nodes = nodes_of(route);
        int16_t *positions = set->positions;
        int16_t *route_of = set->route_of;
        for (ptrdiff_t at = 1, end = route->size - 1; at < end; at++) {
            positions[nodes[at]] = (int16_t)at;
            route_of[nodes[at]] = (int16_t)index;
        }
        note_use(set, route, was_empty);
    }
    set->touched_count = 0;
    set->storage.top = set->storage.mark;
}

bool routes_is_as_saved(const RouteSet *set, int32_t index)
{
    const SearchRoute *route = &set->items[index];
    const SearchRoute *saved = &set->saved[index];
    return route->size == saved->size &&
           memcmp(route->columns, saved->columns, sizeof(NodeId) * route->size) == 0;
}

void routes_list_spares(RouteSet *set)
{
    set->spare_count = 0;
    for (int32_t index = 0; index < set->count; index++) {
        bool is_first = set->items[index].empty;
        for (int32_t i = set->spare_count - 1; i >= 0 && is_first; i--)
            is_first = set->items[set->spares[i]].terms->kind != set->items[index].terms->kind;
        if (is_first)
            set->spares[set->spare_count++] = (int16_t)index;
    }
}
