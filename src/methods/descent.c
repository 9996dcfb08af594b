/* Five kinds of move. Most are seen to be too long from their legs alone, before a Change is put together. */
#include "methods/descent.h"

#include "methods/legs.h"
#include "methods/pace.h"

typedef struct Search {
    const Tours *tours;
    double vehicle_weight;
    double least;
    Change trial, best;
} Search;

static void consider(Search *search)
{
    double added = search->trial.distance + search->vehicle_weight * search->trial.tours;
    if (added < search->least && change_fits(&search->trial, search->tours)) {
        search->least = added;
        search->best = search->trial;
    }
}

/* Even if it were to save a vehicle. */
static inline bool is_too_long(const Search *search, double added)
{
    return added - search->vehicle_weight >= search->least;
}

static void try_relocations(Search *search, Place a, int32_t index)
{
    const Ground *ground = search->tours->ground;
    const Tour *tour = &search->tours->tours[index];
    const Mark *s = mark_at(search->tours, a);
    double saved = saved_without(ground, s);
    for (int32_t at = 0; at <= tour->size; at++) {
        if (is_too_long(search, added_after(ground, &tour->marks[at], s->stop) - saved))
            continue;
        change_relocate(&search->trial, search->tours, a, (Place){index, at});
        consider(search);
    }
}

static void try_swaps(Search *search, Place a, int32_t index)
{
    const Tour *tour = &search->tours->tours[index];
    const Mark *s = mark_at(search->tours, a);
    /* To swap with the next stop is to relocate. */
    for (int32_t at = index == a.tour ? a.position + 2 : 1; index >= a.tour && at <= tour->size; at++) {
        if (is_too_long(search, added_by_swap(search->tours->ground, s, &tour->marks[at])))
            continue;
        change_swap(&search->trial, search->tours, a, (Place){index, at});
        consider(search);
    }
}

static void try_inversions(Search *search, Place a, int32_t index)
{
    for (int32_t at = a.position + 1; index == a.tour && at <= search->tours->tours[index].size; at++) {
        change_reverse(&search->trial, search->tours, index, a.position, at);
        consider(search);
    }
}

/* Two stretches in a row change places, the first beginning at `a`. */
static void try_three_opt(Search *search, Place a, int32_t index)
{
    enum { EXCHANGED = 4 };
    const Ground *ground = search->tours->ground;
    const Tour *tour = &search->tours->tours[index];
    const Mark *marks = tour->marks;
    const Mark *s = mark_at(search->tours, a);
    for (int32_t cut = a.position; index == a.tour && cut < tour->size && !job_aborted(ground->run->job);
         cut++) {
        double opened = distance_between(ground, s[-1].stop, marks[cut + 1].stop) - distance_along(s - 1, s) -
                        distance_along(&marks[cut], &marks[cut + 1]);
        for (int32_t end = cut + 1; end <= tour->size; end++) {
            if (exceeds(ground->stops[marks[end].stop].open, ground->stops[s->stop].close))
                break;
            if (is_too_long(search, opened + distance_between(ground, marks[end].stop, s->stop) +
                                        distance_between(ground, marks[cut].stop, marks[end + 1].stop) -
                                        distance_along(&marks[end], &marks[end + 1])))
                continue;
            change_three_opt(&search->trial, search->tours, index, (int32_t[]){a.position - 1, cut, end},
                             EXCHANGED);
            consider(search);
        }
    }
}

static void try_crossovers(Search *search, Place a, int32_t index)
{
    const Tour *tour = &search->tours->tours[index];
    const Mark *s = mark_at(search->tours, a);
    for (int32_t at = 0; index != a.tour && at <= tour->size; at++) {
        if (is_too_long(search, added_by_tails(search->tours->ground, s, &tour->marks[at])))
            continue;
        change_tails(&search->trial, search->tours, a, (Place){index, at});
        consider(search);
    }
}

/* Each tries the moves that begin at a place and have their other end in a tour. The order is the paper's. */
static void (*const KINDS[])(Search *, Place, int32_t) = {try_relocations, try_swaps, try_inversions,
                                                          try_three_opt, try_crossovers};

void apply_and_unsettle(Descent *descent, const Change *change)
{
    change_apply(change, descent->tours);
    for (int32_t i = 0; i < change->count; i++)
        unsettle(descent, change->rebuilds[i].tour);
}

static bool improve_by(Descent *descent, size_t kind)
{
    enum { CLOCK_STRIDE = 32 };
    const Tours *tours = descent->tours;
    const Ground *ground = tours->ground;
    uint8_t *unsearched = descent->unsearched;
    Search search = {
        .tours = tours, .vehicle_weight = descent->vehicle_weight, .least = -1e-12 * tours->distance};
    for (int32_t i = 0; i < ground->wanted_count && !job_aborted(ground->run->job); i++) {
        if (i % CLOCK_STRIDE == 0 && is_out_of_time(ground->run))
            return false;
        Place a = tours->places[ground->wanted[i]];
        for (int32_t tour = 0; tour < tours->count; tour++)
            if ((unsearched[a.tour] | unsearched[tour]) >> kind & 1 && tours->tours[tour].size > 0)
                KINDS[kind](&search, a, tour);
    }
    if (search.best.count > 0) {
        apply_and_unsettle(descent, &search.best);
        return true;
    }
    for (int32_t tour = 0; tour < tours->count; tour++)
        unsearched[tour] &= ~(1U << kind);
    return false;
}

void descend(Descent *descent)
{
    for (size_t kind = 0; kind < sizeof KINDS / sizeof *KINDS;)
        kind = improve_by(descent, kind) ? 0 : kind + 1;
    tours_compact(descent->tours);
}
