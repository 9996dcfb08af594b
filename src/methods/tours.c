/* Keeping the tours' sums up to date. */
#include "methods/tours.h"

#include <string.h>

#include "model/schedule.h"

Tours *tours_create(Ground *ground)
{
    Job *job = ground->run->job;
    Tours *tours = JOB_NEW(job, Tours, 1);
    if (!tours)
        return NULL;
    *tours = (Tours){.ground = ground,
                     .tours = JOB_NEW(job, Tour, ground->fleet + ground->depot + 1),
                     .places = JOB_NEW(job, Place, ground->depot)};
    if (job_aborted(job))
        return NULL;
    tours_clear(tours);
    return tours;
}

void tours_clear(Tours *tours)
{
    for (int32_t i = 0; i < tours->ground->depot; i++)
        tours->places[i] = (Place){NONE, NONE};
    tours->count = tours->used = tours->served = 0;
    tours->distance = tours->value = 0;
}

static bool make_room(Job *job, Tour *tour, int32_t size)
{
    if (size + 2 <= tour->room)
        return true;
    Mark *marks = job_resize(job, tour->marks, 2 * (size_t)size + 8, sizeof *marks);
    if (marks) {
        tour->marks = marks;
        tour->room = 2 * size + 8;
    }
    return marks;
}

void tours_copy(Tours *to, const Tours *from)
{
    Job *job = from->ground->run->job;
    for (int32_t i = 0; i < from->count; i++)
        if (!make_room(job, &to->tours[i], from->tours[i].size))
            return;
    for (int32_t i = 0; i < from->count; i++) {
        Tour tour = from->tours[i];
        tour.marks = memcpy(to->tours[i].marks, tour.marks, sizeof *tour.marks * (tour.size + 2));
        tour.room = to->tours[i].room;
        to->tours[i] = tour;
    }
    Tours copy = *from;
    copy.tours = to->tours;
    copy.places = memcpy(to->places, from->places, sizeof *from->places * from->ground->depot);
    *to = copy;
}

/* The sums from the depot, for the positions after `kept`. */
static void add_up_forwards(Tours *tours, int32_t index, int32_t kept)
{
    const Ground ground = *tours->ground;
    const int32_t size = tours->tours[index].size;
    Mark *marks = tours->tours[index].marks;
    Mark sums = marks[kept];
    for (int32_t i = kept + 1; i <= size + 1; i++) {
        int32_t stop = marks[i].stop;
        marks[i].distance = sums.distance += distance_between(&ground, sums.stop, stop);
        marks[i].load = sums.load += ground.stops[stop].demand;
        marks[i].departure = sums.departure = departure_from(&ground, sums.stop, sums.departure, stop);
        if (i <= size)
            tours->places[stop] = (Place){index, i};
        sums.stop = stop;
    }
}

/* The latest arrivals from `last` back. Up to `kept` they are right as soon as one of them is. */
static void add_up_backwards(const Ground *ground, Mark *marks, int32_t kept, int32_t last)
{
    double latest = marks[last + 1].latest;
    for (int32_t i = last; i > 0; i--) {
        const Stop *stop = &ground->stops[marks[i].stop];
        latest = latest - duration_between(ground, marks[i].stop, marks[i + 1].stop) - stop->service;
        latest =
            exceeds(stop->open, latest) || latest == -INFINITY ? -INFINITY : smaller(latest, stop->close);
        if (i <= kept && latest == marks[i].latest)
            return;
        marks[i].latest = latest;
    }
}

static void count_tour(Tours *tours, const Tour *tour, int sign)
{
    if (tour->size == 0)
        return;
    tours->used += sign;
    tours->served += sign * tour->size;
    tours->distance += sign * tour->marks[tour->size + 1].distance;
    tours->value += sign * tour->value;
}

static void open_tour(Tours *tours)
{
    const Ground *ground = tours->ground;
    const Problem *problem = ground->run->problem;
    Tour *tour = &tours->tours[tours->count];
    tour->size = 0;
    tour->vehicle = ground->drivers[tours->count < ground->fleet ? tours->count : 0];
    const Vehicle *vehicle = &problem->vehicles[tour->vehicle];
    tour->capacity = vehicle->capacity[0];
    tour->hours =
        (TimeWindow){vehicle_start_window(problem, vehicle).open, vehicle_end_window(problem, vehicle).close};
    tour->rates = objective_rates(problem, vehicle);
    tour->marks[0] = (Mark){.stop = ground->depot, .departure = tour->hours.open};
    tour->marks[1] = (Mark){.stop = ground->depot, .latest = tour->hours.close};
    tours->count++;
}

static double value_of(const Ground *ground, const Tour *tour)
{
    RouteTimes times = {.distance = tour->marks[tour->size + 1].distance};
    if (tour->rates.time > 0 && tour->size > 0) {
        for (int32_t i = 0; i < tour->size; i++)
            ground->timed[i] = tour->marks[i + 1].stop;
        times = schedule_times(ground->run->problem, (Route){tour->vehicle, tour->size, ground->timed});
    }
    return route_charge(tour->rates, &times);
}

void tours_splice(Tours *tours, int32_t index, int32_t head, const int32_t *customers, int32_t count,
                  int32_t tail)
{
    const Ground *ground = tours->ground;
    Tour *tour = &tours->tours[index];
    if (!make_room(ground->run->job, tour, head + count + tail))
        return;
    if (index == tours->count)
        open_tour(tours);
    count_tour(tours, tour, -1);
    Mark *marks = tour->marks;
    if (head + count + tail != tour->size)
        memmove(marks + head + count + 1, marks + tour->size - tail + 1, sizeof *marks * (tail + 1));
    tour->size = head + count + tail;
    for (int32_t i = 0; i < count; i++)
        marks[head + 1 + i].stop = customers[i];
    add_up_forwards(tours, index, head);
    add_up_backwards(ground, marks, head, head + count);
    tour->value = value_of(ground, tour);
    count_tour(tours, tour, 1);
}

void tours_compact(Tours *tours)
{
    for (int32_t i = tours->count - 1; i >= 0 && !tours->ground->mixed; i--) {
        if (tours->tours[i].size > 0)
            continue;
        Tour empty = tours->tours[i];
        const Tour *moved = &tours->tours[i];
        tours->tours[i] = tours->tours[--tours->count];
        tours->tours[tours->count] = empty;
        for (int32_t at = 1; at <= moved->size; at++)
            tours->places[moved->marks[at].stop].tour = i;
    }
}

int32_t tours_surplus(const Tours *tours)
{
    const Ground *ground = tours->ground;
    if (!ground->mixed)
        return tours->used > ground->fleet ? tours->used - ground->fleet : 0;
    int32_t surplus = 0;
    for (int32_t i = ground->fleet; i < tours->count; i++)
        surplus += tours->tours[i].size > 0;
    return surplus;
}

double insertion_price(const Ground *ground, const Tour *tour, int32_t position, int32_t customer)
{
    const Mark *before = &tour->marks[position];
    const Mark *after = before + 1;
    double arrival = departure_from(ground, before->stop, before->departure, customer) +
                     duration_between(ground, customer, after->stop);
    if (arrival == INFINITY || exceeds(arrival, after->latest) ||
        exceeds(tour->marks[tour->size].load + ground->stops[customer].demand, tour->capacity))
        return INFINITY;
    return distance_between(ground, before->stop, customer) +
           distance_between(ground, customer, after->stop) -
           distance_between(ground, before->stop, after->stop);
}

void tours_insert(Tours *tours, int32_t index, int32_t position, int32_t customer)
{
    tours_splice(tours, index, position, &customer, 1, tours->tours[index].size - position);
}
