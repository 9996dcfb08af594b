/* One vehicle after another, each until nothing more fits. */
#include "methods/nearest.h"

#include <string.h>

/* Its place in `open`, or NONE. */
static int32_t best_next(const Ground *ground, const Tour *tour, Mark last, const int32_t *open,
                         int32_t count, double weight)
{
    int32_t best = NONE;
    double least = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        const Stop *stop = &ground->stops[open[i]];
        double close = smaller(smaller(stop->close, tour->hours.close), MAX_FIGURE);
        double score = weight * distance_between(ground, last.stop, open[i]) + (1 - weight) * close;
        if (!(score < least) || exceeds(last.load + stop->demand, tour->capacity))
            continue;
        double back = departure_from(ground, last.stop, last.departure, open[i]) +
                      duration_between(ground, open[i], ground->depot);
        if (back < INFINITY && !exceeds(back, tour->hours.close)) {
            least = score;
            best = i;
        }
    }
    return best;
}

void build_nearest(Tours *tours, double weight)
{
    const Ground *ground = tours->ground;
    int32_t *open = memcpy(ground->scratch, ground->wanted, sizeof *open * ground->wanted_count);
    int32_t *route = open + ground->wanted_count;
    int32_t count = ground->wanted_count;
    tours_clear(tours);
    for (int32_t index = 0; count > 0; index++) {
        tours_set(tours, index, NULL, 0);
        if (job_aborted(ground->run->job))
            return;
        const Tour *tour = &tours->tours[index];
        Mark last = tour->marks[0];
        int32_t size = 0;
        for (int32_t at; (at = best_next(ground, tour, last, open, count, weight)) != NONE &&
                         !job_aborted(ground->run->job);) {
            int32_t customer = route[size++] = open[at];
            memmove(open + at, open + at + 1, sizeof *open * (--count - at));
            last = (Mark){.stop = customer,
                          .load = last.load + ground->stops[customer].demand,
                          .departure = departure_from(ground, last.stop, last.departure, customer)};
        }
        tours_set(tours, index, route, size);
        if (size == 0 && index >= ground->fleet)
            return;
    }
}
