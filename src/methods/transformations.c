/* As in the paper, s is the customer and t its partner. */
#include "methods/transformations.h"

#include <float.h>

#include "methods/legs.h"

typedef struct Sieve {
    Proposal *proposals;
    int32_t count;
} Sieve;

static inline void sift(Sieve *sieve, const Mark *t, Transformation transformation, bool passes)
{
    sieve->proposals[sieve->count] = (Proposal){t->stop, transformation};
    sieve->count += passes;
}

static inline const Mark *mark_of(const Tours *tours, int32_t customer)
{
    return mark_at(tours, tours->places[customer]);
}

/* By how much the vehicle misses `next` if it goes there from `last`. */
static inline double lateness_of_leg(const Ground *ground, const Mark *last, const Mark *next)
{
    return last->departure + duration_between(ground, last->stop, next->stop) - next->latest;
}

/* By how much it misses `next` or the stop itself, going by way of that. */
static inline double lateness_via(const Ground *ground, const Mark *last, int32_t stop, const Mark *next)
{
    const Stop *via = &ground->stops[stop];
    double start = larger(last->departure + duration_between(ground, last->stop, stop), via->open);
    return start -
           smaller(next->latest - duration_between(ground, stop, next->stop) - via->service, via->close);
}

static void screen_between_tours(Sieve *sieve, const Tours *tours, const Screen *screen,
                                 const int32_t *partners, int32_t count)
{
    const Ground *ground = tours->ground;
    const Mark *s = mark_of(tours, screen->customer);
    const double saved = saved_without(ground, s);
    const double slack = tolerance_at(s->departure);
    const bool exempt = tours->places[s->stop].tour == screen->exempt;
    const double allowances[2] = {exempt ? DBL_MAX : screen->allowed, DBL_MAX};
    for (int32_t i = 0; i < count; i++) {
        const Mark *t = mark_of(tours, partners[i]);
        double allowed = allowances[tours->places[partners[i]].tour == screen->exempt];
        /* By how much each move fails, in time or in distance. */
        double before = larger(lateness_via(ground, t - 1, s->stop, t),
                               added_after(ground, t - 1, s->stop) - saved - allowed);
        double after = larger(lateness_via(ground, t, s->stop, t + 1),
                              added_after(ground, t, s->stop) - saved - allowed);
        double swap =
            larger(lateness_via(ground, t - 1, s->stop, t + 1), lateness_via(ground, s - 1, t->stop, s + 1));
        double link = larger(lateness_of_leg(ground, s, t), lateness_of_leg(ground, t - 1, s + 1));
        swap = larger(swap, added_by_swap(ground, s, t) - allowed);
        link = larger(link, added_by_tails(ground, s, t - 1) - allowed);
        sift(sieve, t, GO_BEFORE, before <= slack);
        sift(sieve, t, GO_AFTER, after <= slack);
        sift(sieve, t, SWAP, swap <= slack);
        sift(sieve, t, LINK, link <= slack);
    }
}

/* By how much `early` is missed if `late`, from further on in its tour, is served before it. */
static inline double lateness_if_overtaken(const Ground *ground, const Mark *early, const Mark *late)
{
    const Stop *stop = &ground->stops[late->stop];
    return larger(early[-1].departure + duration_between(ground, early[-1].stop, late->stop), stop->open) +
           stop->service + duration_between(ground, late->stop, early->stop) -
           ground->stops[early->stop].close;
}

static void screen_within_tour(Sieve *sieve, const Tours *tours, const Screen *screen,
                               const int32_t *partners, int32_t count)
{
    const Ground *ground = tours->ground;
    const Mark *s = mark_of(tours, screen->customer);
    const double saved = saved_without(ground, s);
    const double slack = tolerance_at(s->departure);
    const double allowed = screen->allowed;
    for (int32_t i = 0; i < count; i++) {
        const Mark *t = mark_of(tours, partners[i]);
        const Mark *first = s < t ? s : t;
        const Mark *last = s < t ? t : s;
        bool apart = last > first + 1;
        /* Whether time allows `last` before `first`, and the same with either one step nearer the other. */
        bool whole = lateness_if_overtaken(ground, first, last) <= slack;
        bool but_first = apart & (lateness_if_overtaken(ground, first + apart, last) <= slack);
        bool but_last = apart & (lateness_if_overtaken(ground, first, last - apart) <= slack);
        double linked = distance_between(ground, first->stop, last->stop) +
                        distance_between(ground, first[1].stop, last[1].stop) -
                        distance_along(first, first + 1) - distance_along(last, last + 1);
        bool may_precede = ((s < t) & but_last) | ((s > t) & whole);
        bool may_follow = ((s < t) & whole) | ((s > t) & but_first);
        sift(sieve, t, GO_BEFORE, may_precede & (added_after(ground, t - 1, s->stop) - saved < allowed));
        sift(sieve, t, GO_AFTER, may_follow & (added_after(ground, t, s->stop) - saved < allowed));
        sift(sieve, t, SWAP, whole & but_last & (added_by_swap(ground, s, t) < allowed));
        sift(sieve, t, LINK, but_first & ((linked < allowed) | !ground->symmetric));
    }
}

int32_t screen_moves(const Tours *tours, const Screen *screen, Proposal proposals[MAX_PROPOSALS])
{
    int32_t within[MAX_PARTNERS];
    int32_t between[MAX_PARTNERS];
    int32_t within_count = 0;
    int32_t home = tours->places[screen->customer].tour;
    for (int32_t i = 0; i < screen->partner_count; i++) {
        within[within_count] = between[i - within_count] = screen->partners[i];
        within_count += tours->places[screen->partners[i]].tour == home;
    }
    Sieve sieve = {proposals, 0};
    screen_between_tours(&sieve, tours, screen, between, screen->partner_count - within_count);
    if (screen->within)
        screen_within_tour(&sieve, tours, screen, within, within_count);
    return sieve.count;
}

void change_by_proposal(Change *change, const Tours *tours, int32_t customer, Proposal proposal)
{
    Place s = tours->places[customer];
    Place t = tours->places[proposal.partner];
    Place before = {t.tour, t.position - 1};
    if (proposal.transformation == GO_BEFORE || proposal.transformation == GO_AFTER)
        change_relocate(change, tours, s, proposal.transformation == GO_AFTER ? t : before);
    else if (proposal.transformation == SWAP)
        change_swap(change, tours, s, t);
    else if (s.tour != t.tour)
        change_tails(change, tours, s, before);
    else if (s.position < t.position)
        change_reverse(change, tours, s.tour, s.position + 1, t.position);
    else
        change_reverse(change, tours, s.tour, t.position + 1, s.position);
}
