/* Keeping the openings up to date, and taking the best. */
#include "methods/relocations.h"

#include <string.h>

#include "methods/legs.h"
#include "methods/pace.h"

static const Opening UNKNOWN = {{NONE, 0}, -INFINITY};

bool relocations_create(Relocations *relocations, const Tours *tours)
{
    Ground *ground = tours->ground;
    *relocations = (Relocations){tours_create(ground), JOB_NEW(ground->run->job, Opening, ground->depot)};
    if (job_aborted(ground->run->job))
        return false;
    tours_copy(relocations->tours, tours);
    for (int32_t i = 0; i < ground->depot; i++)
        relocations->openings[i] = UNKNOWN;
    return !job_aborted(ground->run->job);
}

void relocations_copy(Relocations *to, const Relocations *from)
{
    tours_copy(to->tours, from->tours);
    memcpy(to->openings, from->openings, sizeof *from->openings * from->tours->ground->depot);
}

bool can_leave(const Tours *tours, Place place)
{
    const Mark *mark = mark_at(tours, place);
    double arrival = mark[-1].departure + duration_between(tours->ground, mark[-1].stop, mark[1].stop);
    return arrival < INFINITY && !exceeds(arrival, mark[1].latest);
}

static void search_tour(Opening *opening, const Tours *tours, int32_t customer, int32_t index)
{
    const Ground *ground = tours->ground;
    const Tour *tour = &tours->tours[index];
    if (index == tours->places[customer].tour || tour->size == 0 ||
        exceeds(tour->marks[tour->size].load + ground->stops[customer].demand, tour->capacity))
        return;
    for (int32_t at = 0; at <= tour->size; at++) {
        double price = added_after(ground, &tour->marks[at], customer);
        if (price < opening->price && insertion_price(ground, tour, at, customer) < INFINITY)
            *opening = (Opening){{index, at}, price};
    }
}

void relocate(Relocations *relocations, int32_t customer, Place to)
{
    Tours *tours = relocations->tours;
    const Ground *ground = tours->ground;
    Place from = tours->places[customer];
    tours_insert(tours, to.tour, to.position, customer);
    if (job_aborted(ground->run->job))
        return;
    tours_splice(tours, from.tour, from.position - 1, NULL, 0, tours->tours[from.tour].size - from.position);
    relocations->openings[customer] = UNKNOWN;
    for (int32_t i = 0; i < ground->wanted_count && !job_aborted(ground->run->job); i++) {
        Opening *opening = &relocations->openings[ground->wanted[i]];
        if (opening->place.tour == from.tour || opening->place.tour == to.tour)
            opening->place.tour = NONE; /* the price still bounds all the other tours */
        search_tour(opening, tours, ground->wanted[i], from.tour);
        search_tour(opening, tours, ground->wanted[i], to.tour);
    }
}

/* The product of tours and distance after the customer's best move; infinite if none improves. */
static double product_after(Relocations *relocations, int32_t customer)
{
    const Tours *tours = relocations->tours;
    Place from = tours->places[customer];
    double saved = saved_without(tours->ground, mark_at(tours, from));
    bool alone = tours->tours[from.tour].size == 1;
    double break_even = alone ? INFINITY : saved;
    Opening *opening = &relocations->openings[customer];
    if (!(opening->price < break_even) || !can_leave(tours, from))
        return INFINITY;
    if (opening->place.tour == NONE) {
        opening->price = break_even;
        for (int32_t index = 0; index < tours->count; index++)
            search_tour(opening, tours, customer, index);
    }
    return opening->place.tour == NONE ? INFINITY
                                       : (tours->used - alone) * (tours->distance - saved + opening->price);
}

void descend_by_relocations(Relocations *relocations, const bool *held)
{
    const Tours *tours = relocations->tours;
    const Ground *ground = tours->ground;
    while (!is_out_of_time(ground->run)) {
        int32_t best = NONE;
        double least = tours->used * tours->distance * (1 - 1e-12);
        for (int32_t i = 0; i < ground->wanted_count && !job_aborted(ground->run->job); i++) {
            double product =
                held[ground->wanted[i]] ? INFINITY : product_after(relocations, ground->wanted[i]);
            if (product < least) {
                least = product;
                best = ground->wanted[i];
            }
        }
        if (best == NONE)
            return;
        relocate(relocations, best, relocations->openings[best].place);
    }
}
