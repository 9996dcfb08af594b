/* Farthest-first insertion, and savings. */
#include "methods/starts.h"

#include "methods/change.h"
#include "methods/pace.h"
#include "runtime/sort.h"

void build_singles(Tours *tours)
{
    const Ground *ground = tours->ground;
    for (int32_t i = 0; i < ground->wanted_count && !job_aborted(ground->run->job); i++)
        if (tours->places[ground->wanted[i]].tour == NONE)
            tours_set(tours, tours->count, &ground->wanted[i], 1);
}

static bool insert_into_last(Tours *tours)
{
    const Ground *ground = tours->ground;
    const Tour *tour = &tours->tours[tours->count - 1];
    int32_t chosen = NONE;
    int32_t position = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < ground->wanted_count && !job_aborted(ground->run->job); i++) {
        for (int32_t at = 0; at <= tour->size && tours->places[ground->wanted[i]].tour == NONE; at++) {
            double price = insertion_price(ground, tour, at, ground->wanted[i]);
            if (price < least) {
                least = price;
                chosen = ground->wanted[i];
                position = at;
            }
        }
    }
    if (chosen != NONE)
        tours_insert(tours, tours->count - 1, position, chosen);
    return chosen != NONE;
}

void build_by_insertion(Tours *tours)
{
    const Ground *ground = tours->ground;
    while (tours->served < ground->wanted_count && !is_out_of_time(ground->run)) {
        int32_t farthest = NONE;
        for (int32_t i = 0; i < ground->wanted_count; i++) {
            int32_t customer = ground->wanted[i];
            if (tours->places[customer].tour == NONE &&
                (farthest == NONE || distance_between(ground, ground->depot, customer) >
                                         distance_between(ground, ground->depot, farthest)))
                farthest = customer;
        }
        tours_set(tours, tours->count, &farthest, 1);
        while (!is_out_of_time(ground->run) && insert_into_last(tours))
            ;
    }
    build_singles(tours);
}

/* Only each customer's best savings are listed, which keeps the list short enough to sort at once. */
void build_by_savings(Tours *tours)
{
    enum { LISTED = 200 };
    const Ground *ground = tours->ground;
    Job *job = ground->run->job;
    const int32_t count = ground->wanted_count;
    Keyed *savings = JOB_NEW(job, Keyed, 2 * (LISTED + 1) * count);
    build_singles(tours);
    int32_t listed = 0;
    for (int32_t i = 0; i < count && !is_out_of_time(ground->run); i++) {
        int32_t from = ground->wanted[i];
        for (int32_t j = 0; j < count; j++) {
            int32_t to = ground->wanted[j];
            double saving = distance_between(ground, from, ground->depot) +
                            distance_between(ground, ground->depot, to) - distance_between(ground, from, to);
            savings[listed + j] = (Keyed){(float)-saving, from * ground->depot + to};
        }
        sort_keyed(savings + listed, savings + listed + count, count);
        listed += count < LISTED ? count : LISTED;
    }
    if (job_aborted(job))
        return;
    sort_keyed(savings, savings + listed, listed);
    for (int32_t i = 0; i < listed && !job_aborted(job); i++) {
        Place end = tours->places[savings[i].item / ground->depot];
        Place start = tours->places[savings[i].item % ground->depot];
        if (end.position != tours->tours[end.tour].size || start.position != 1)
            continue;
        Change change;
        change_tails(&change, tours, end, (Place){start.tour, 0});
        if (change_fits(&change, tours))
            change_apply(&change, tours);
    }
    job_free(job, savings);
    tours_compact(tours);
}
