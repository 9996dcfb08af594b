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

static void add_up(const Ground *ground, Tour *tour)
{
    Mark *marks = tour->marks;
    marks[0] = (Mark){.stop = ground->depot, .departure = tour->hours.open};
    marks[tour->size + 1].stop = ground->depot;
    for (int32_t i = 1; i <= tour->size + 1; i++) {
        marks[i].distance =
            marks[i - 1].distance + distance_between(ground, marks[i - 1].stop, marks[i].stop);
        marks[i].load = marks[i - 1].load + ground->stops[marks[i].stop].demand;
        marks[i].departure = departure_from(ground, marks[i - 1].stop, marks[i - 1].departure, marks[i].stop);
    }
    marks[tour->size + 1].latest = tour->hours.close;
    for (int32_t i = tour->size; i > 0; i--) {
        const Stop *stop = &ground->stops[marks[i].stop];
        double latest =
            marks[i + 1].latest - duration_between(ground, marks[i].stop, marks[i + 1].stop) - stop->service;
        marks[i].latest =
            exceeds(stop->open, latest) || latest == -INFINITY ? -INFINITY : smaller(latest, stop->close);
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

void tours_set(Tours *tours, int32_t index, const int32_t *customers, int32_t count)
{
    const Ground *ground = tours->ground;
    const Problem *problem = ground->run->problem;
    Tour *tour = &tours->tours[index];
    if (!make_room(ground->run->job, tour, count))
        return;
    if (index == tours->count) {
        tours->count++;
        tour->size = 0;
    }
    count_tour(tours, tour, -1);
    tour->size = count;
    tour->vehicle = ground->drivers[index < ground->fleet ? index : 0];
    const Vehicle *vehicle = &problem->vehicles[tour->vehicle];
    tour->capacity = vehicle->capacity[0];
    tour->hours =
        (TimeWindow){vehicle_start_window(problem, vehicle).open, vehicle_end_window(problem, vehicle).close};
    for (int32_t i = 0; i < count; i++) {
        tour->marks[i + 1].stop = customers[i];
        tours->places[customers[i]] = (Place){index, i + 1};
    }
    add_up(ground, tour);
    Rates rates = objective_rates(problem, vehicle);
    RouteTimes times = {.distance = tour->marks[count + 1].distance};
    if (rates.time > 0 && count > 0)
        times = schedule_times(problem, (Route){tour->vehicle, count, customers});
    tour->value = route_charge(rates, &times);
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
    const Tour *tour = &tours->tours[index];
    int32_t *customers = tours->ground->scratch;
    for (int32_t i = 0; i < tour->size; i++)
        customers[i + (i >= position)] = tour->marks[i + 1].stop;
    customers[position] = customer;
    tours_set(tours, index, customers, tour->size + 1);
}
