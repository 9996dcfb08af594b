/* Sums along the trails of a search, so that the search itself carries nothing but legs. */
#include "roads/breakdown.h"

enum { TURNS, FIRST_CLASS };

static int32_t class_count(const Job *job, const RoadMap *map)
{
    int32_t highest = 0;
    for (int32_t i = 0; i < 2 * map->edge_count && !job_aborted(job); i++)
        highest = map->edges[i / 2].classes[i % 2] > highest ? map->edges[i / 2].classes[i % 2] : highest;
    return highest + 1;
}

bool break_down_arcs(Job *job, const RoadNetwork *network, const Graph *graph, bool with_turns,
                     bool with_classes, ArcBreakdowns *arcs)
{
    const bool is_wanted = with_turns || with_classes;
    const int32_t count = is_wanted ? graph->first_arc[graph->vertex_count] : 0;
    arcs->width = with_classes ? FIRST_CLASS + class_count(job, network->map) : with_turns;
    arcs->figures = JOB_NEW(job, double, (size_t)count * arcs->width);
    for (int32_t arc = 0; arc < count && !job_aborted(job); arc++) {
        double *figures = arcs->figures + (size_t)arc * arcs->width;
        Unfolding unfolding;
        unfold(&unfolding, graph->arcs[arc].link);
        for (int32_t link; (link = next_unfolded(&network->shortcuts, &unfolding)) != NONE;) {
            const Step step = step_of(network, link);
            const Piece *piece = &network->pieces[step.link / 2];
            figures[TURNS] += step.turn_time;
            if (with_classes)
                figures[FIRST_CLASS + network->map->edges[piece->edge].classes[step.link % 2]] +=
                    piece_leg(network->map, piece, step.link % 2).duration;
        }
    }
    return !job_aborted(job);
}

bool leg_breakdowns_begin(LegBreakdowns *legs, const ArcBreakdowns *arcs, const Dijkstra *dijkstra)
{
    Job *job = dijkstra->job;
    const size_t labels = arcs->width > 0 ? (size_t)dijkstra->label_count : 0;
    *legs = (LegBreakdowns){arcs, dijkstra, JOB_NEW(job, double, labels * arcs->width),
                            JOB_NEW(job, uint8_t, labels), JOB_NEW(job, int32_t, labels)};
    return legs->figures && legs->lanes && legs->stack;
}

void leg_breakdowns_end(LegBreakdowns *legs)
{
    job_free(legs->dijkstra->job, legs->figures);
    job_free(legs->dijkstra->job, legs->lanes);
    job_free(legs->dijkstra->job, legs->stack);
}

/* The trail of an origin leads to label 0, whose figures stay 0. */
static const double *sum_along_trail(const LegBreakdowns *legs, int lane, int32_t goal)
{
    const Dijkstra *dijkstra = legs->dijkstra;
    const size_t width = (size_t)legs->arcs->width;
    int32_t height = 0;
    for (int32_t label = goal; label != 0 && legs->lanes[label] != lane + 1;
         label = dijkstra->labels[label].trails[lane].label) {
        legs->lanes[label] = (uint8_t)(lane + 1);
        legs->stack[height++] = label;
    }
    while (height > 0) {
        const int32_t label = legs->stack[--height];
        const Trail trail = dijkstra->labels[label].trails[lane];
        double *figures = legs->figures + label * width;
        for (size_t i = 0; i < width; i++)
            figures[i] = trail.arc == NONE ? 0
                                           : legs->figures[trail.label * width + i] +
                                                 legs->arcs->figures[trail.arc * width + i];
        if (trail.arc == NONE) /* all that it took to get there was a turn at the stop */
            figures[TURNS] = dijkstra->durations[label][lane];
    }
    return legs->figures + goal * width;
}

Breakdown break_down_leg(const LegBreakdowns *legs, int lane, Arrival arrival)
{
    if (legs->arcs->width == 0 || arrival.terminal == NONE)
        return (Breakdown){0};
    const double *figures = sum_along_trail(legs, lane, legs->dijkstra->label_of[arrival.terminal]);
    int32_t longest = FIRST_CLASS;
    for (int32_t i = FIRST_CLASS + 1; i < legs->arcs->width; i++)
        longest = figures[i] * (1 - SUM_ROUNDING) > figures[longest] ? i : longest;
    return (Breakdown){smaller(figures[TURNS] + arrival.turn_time, arrival.leg.duration),
                       (uint8_t)(longest - FIRST_CLASS)};
}
