/* Putting changes together, testing them and making them. */
#include "methods/change.h"

#include <stdlib.h>

static inline Rebuild *begin_rebuild(Change *change, const Tours *tours, int32_t tour, int32_t last)
{
    const Mark *marks = tours->tours[tour].marks;
    Rebuild *rebuild = &change->rebuilds[change->count++];
    rebuild->tour = tour;
    rebuild->count = 1;
    rebuild->size = last;
    rebuild->distance = marks[last].distance;
    rebuild->sections[0] = (Section){marks, marks + last};
    return rebuild;
}

/* Nothing if the positions are an empty range. */
static inline void add(Rebuild *rebuild, const Tours *tours, int32_t tour, int32_t low, int32_t high,
                       bool backwards)
{
    if (low > high)
        return;
    const Ground *ground = tours->ground;
    const Mark *marks = tours->tours[tour].marks;
    Section section = backwards ? (Section){marks + high, marks + low} : (Section){marks + low, marks + high};
    rebuild->distance +=
        distance_between(ground, rebuild->sections[rebuild->count - 1].last->stop, section.first->stop);
    if (!backwards || ground->symmetric)
        rebuild->distance += marks[high].distance - marks[low].distance;
    else
        for (int32_t i = high; i > low; i--)
            rebuild->distance += distance_between(ground, marks[i].stop, marks[i - 1].stop);
    rebuild->size += high - low + 1;
    rebuild->sections[rebuild->count++] = section;
}

static inline void end_rebuild(Change *change, const Tours *tours, int32_t tour, int32_t first)
{
    Rebuild *rebuild = &change->rebuilds[change->count - 1];
    const Tour *old = &tours->tours[rebuild->tour];
    add(rebuild, tours, tour, first, tours->tours[tour].size + 1, false);
    rebuild->size--;
    change->distance += rebuild->distance - old->marks[old->size + 1].distance;
    change->tours += (rebuild->size > 0) - (old->size > 0);
}

static inline void begin_change(Change *change)
{
    change->count = change->tours = 0;
    change->distance = 0;
}

void change_three_opt(Change *change, const Tours *tours, int32_t tour, const int32_t cuts[3], int way)
{
    begin_change(change);
    Rebuild *rebuild = begin_rebuild(change, tours, tour, cuts[0]);
    for (int i = 0; i < 2; i++) {
        int stretch = way & 4 ? 1 - i : i;
        add(rebuild, tours, tour, cuts[stretch] + 1, cuts[stretch + 1], way >> stretch & 1);
    }
    end_rebuild(change, tours, tour, cuts[2] + 1);
}

void change_reverse(Change *change, const Tours *tours, int32_t tour, int32_t first, int32_t last)
{
    begin_change(change);
    if (first >= last)
        return;
    add(begin_rebuild(change, tours, tour, first - 1), tours, tour, first, last, true);
    end_rebuild(change, tours, tour, last + 1);
}

void change_stretches(Change *change, const Tours *tours, Place a, int32_t length_a, Place b,
                      int32_t length_b, bool inverted)
{
    begin_change(change);
    if (a.tour == b.tour)
        return;
    add(begin_rebuild(change, tours, a.tour, a.position - 1), tours, b.tour, b.position,
        b.position + length_b - 1, inverted);
    end_rebuild(change, tours, a.tour, a.position + length_a);
    add(begin_rebuild(change, tours, b.tour, b.position - 1), tours, a.tour, a.position,
        a.position + length_a - 1, inverted);
    end_rebuild(change, tours, b.tour, b.position + length_b);
}

void change_relocate(Change *change, const Tours *tours, Place from, Place to)
{
    enum { EXCHANGED = 4 };
    if (from.tour != to.tour)
        change_stretches(change, tours, from, 1, (Place){to.tour, to.position + 1}, 0, false);
    else if (to.position > from.position)
        change_three_opt(change, tours, to.tour, (int32_t[]){from.position - 1, from.position, to.position},
                         EXCHANGED);
    else if (to.position < from.position - 1)
        change_three_opt(change, tours, to.tour, (int32_t[]){to.position, from.position - 1, from.position},
                         EXCHANGED);
    else
        begin_change(change);
}

void change_swap(Change *change, const Tours *tours, Place a, Place b)
{
    change_stretches(change, tours, a, 1, b, 1, false);
    if (a.tour != b.tour || a.position == b.position)
        return;
    int32_t low = a.position < b.position ? a.position : b.position;
    int32_t high = a.position + b.position - low;
    Rebuild *rebuild = begin_rebuild(change, tours, a.tour, low - 1);
    add(rebuild, tours, a.tour, high, high, false);
    add(rebuild, tours, a.tour, low + 1, high - 1, false);
    add(rebuild, tours, a.tour, low, low, false);
    end_rebuild(change, tours, a.tour, high + 1);
}

void change_tails(Change *change, const Tours *tours, Place a, Place b)
{
    begin_change(change);
    if (a.tour == b.tour)
        return;
    begin_rebuild(change, tours, a.tour, a.position);
    end_rebuild(change, tours, b.tour, b.position + 1);
    begin_rebuild(change, tours, b.tour, b.position);
    end_rebuild(change, tours, a.tour, a.position + 1);
}

static double load_of(const Rebuild *rebuild)
{
    double load = rebuild->sections[0].last->load;
    for (int32_t i = 1; i < rebuild->count; i++) {
        Section section = rebuild->sections[i];
        load += section.first <= section.last ? section.last->load - section.first[-1].load
                                              : section.first->load - section.last[-1].load;
    }
    return load;
}

static inline int step_of(Section section)
{
    return section.first <= section.last ? 1 : -1;
}

static bool is_on_time(const Ground *ground, const Rebuild *rebuild)
{
    int32_t stop = rebuild->sections[0].last->stop;
    double time = rebuild->sections[0].last->departure;
    for (int32_t i = 1; i < rebuild->count - 1; i++) {
        Section section = rebuild->sections[i];
        for (const Mark *mark = section.first; time < INFINITY; mark += step_of(section)) {
            time = departure_from(ground, stop, time, mark->stop);
            stop = mark->stop;
            if (mark == section.last)
                break;
        }
    }
    const Mark *rest = rebuild->sections[rebuild->count - 1].first;
    time += duration_between(ground, stop, rest->stop);
    return time < INFINITY && rest->latest > -INFINITY && !exceeds(time, rest->latest);
}

bool change_fits(const Change *change, const Tours *tours)
{
    for (int32_t i = 0; i < change->count; i++)
        if (exceeds(load_of(&change->rebuilds[i]), tours->tours[change->rebuilds[i].tour].capacity))
            return false;
    for (int32_t i = 0; i < change->count; i++)
        if (!is_on_time(tours->ground, &change->rebuilds[i]))
            return false;
    return change->count > 0;
}

/* Those of sections `first` to `last`. */
static int32_t list_stops(const Rebuild *rebuild, int32_t first, int32_t last, int32_t *stops)
{
    int32_t count = 0;
    for (int32_t i = first; i <= last; i++) {
        Section section = rebuild->sections[i];
        for (ptrdiff_t at = 0; at <= labs(section.last - section.first); at++)
            stops[count++] = section.first[at * step_of(section)].stop;
    }
    return count;
}

void change_apply(const Change *change, Tours *tours)
{
    struct {
        int32_t head, count, tail;
    } splices[2];
    int32_t *stops = tours->ground->scratch;
    for (int32_t i = 0, listed = 0; i < change->count; listed += splices[i++].count) {
        const Rebuild *rebuild = &change->rebuilds[i];
        const Tour *tour = &tours->tours[rebuild->tour];
        Section end = rebuild->sections[rebuild->count - 1];
        bool keeps_end = end.last == tour->marks + tour->size + 1;
        splices[i].head = (int32_t)(rebuild->sections[0].last - tour->marks);
        splices[i].tail = keeps_end ? (int32_t)(end.last - end.first) : 0;
        splices[i].count = rebuild->size - splices[i].head - splices[i].tail;
        list_stops(rebuild, 1, rebuild->count - 1 - keeps_end, stops + listed);
    }
    for (int32_t i = 0; i < change->count; stops += splices[i++].count)
        tours_splice(tours, change->rebuilds[i].tour, splices[i].head, stops, splices[i].count,
                     splices[i].tail);
}

Excess change_excess(const Change *change, const Tours *tours)
{
    const Ground *ground = tours->ground;
    Excess excess = {0, 0};
    for (int32_t i = 0; i < change->count; i++) {
        const Tour *tour = &tours->tours[change->rebuilds[i].tour];
        int32_t *stops = ground->scratch;
        int32_t count = list_stops(&change->rebuilds[i], 0, change->rebuilds[i].count - 1, stops);
        double time = tour->hours.open;
        for (int32_t at = 1; at < count; at++) {
            const Stop *stop = &ground->stops[stops[at]];
            time = larger(time + duration_between(ground, stops[at - 1], stops[at]), stop->open);
            excess.lateness += excess_over(time, at == count - 1 ? tour->hours.close : stop->close);
            time += stop->service;
        }
        excess.load += excess_over(load_of(&change->rebuilds[i]), tour->capacity);
    }
    return excess;
}
