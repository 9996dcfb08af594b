/* Choosing the graph, and the part of it that is worth contracting. */
#include "roads/network.h"

static bool build_plain_graph(Job *job, RoadNetwork *network, const CutMap *cut_map)
{
    const int32_t count = network->place_count;
    Terminals terminals = {cut_map->placed_count, JOB_NEW(job, int32_t, count + 1), JOB_NEW(job, Way, count)};
    if (!terminals.first_way || !terminals.ways)
        return false;
    for (int32_t place = 0; place < count; place++) {
        terminals.ways[place] = (Way){cut_map->nodes[place], NONE, false};
        terminals.first_way[place + 1] = place + 1;
    }
    network->terminals = terminals;
    network->shortcuts.first_link = 2 * cut_map->piece_count;
    return graph_build(job, &network->graph, network->map, cut_map->pieces, cut_map->piece_count,
                       cut_map->node_count);
}

static bool build_turn_graph(Job *job, RoadNetwork *network, const CutMap *cut_map, const TurnRules *rules)
{
    TurnGraph built;
    if (!turn_graph_build(job, network->map, cut_map, network->snaps, network->place_count, rules, &built))
        return false;
    network->terminals = built.terminals;
    network->graph = built.graph;
    network->steps = built.steps;
    network->shortcuts.first_link = built.graph.first_arc[built.graph.vertex_count];
    network->ambiguous_restriction = built.ambiguous_restriction;
    network->crowded_place = built.crowded_place;
    return true;
}

RoadNetwork *road_network_create(Job *job, const RoadMap *map, const Snap *snaps, int32_t place_count,
                                 const TurnRules *rules)
{
    RoadNetwork *network = JOB_NEW(job, RoadNetwork, 1);
    CutMap cut_map;
    if (!network || !cut_at_places(job, map, snaps, place_count, &cut_map))
        return NULL;
    *network = (RoadNetwork){.map = map,
                             .place_count = place_count,
                             .snaps = snaps,
                             .u_turn_time = rules->u_turn_time,
                             .pieces = cut_map.pieces,
                             .ambiguous_restriction = NONE,
                             .crowded_place = NONE};
    const bool built = has_turn_rules(rules) ? build_turn_graph(job, network, &cut_map, rules)
                                             : build_plain_graph(job, network, &cut_map);
    job_free(job, cut_map.nodes);
    return built ? network : NULL;
}

/* About as far as searches get: one from the rim reaches as far outwards as the places are apart. */
static MapBox searched_area(const RoadNetwork *network)
{
    MapBox box = box_empty();
    for (int32_t place = 0; place < network->place_count; place++)
        if (network->snaps[place].edge != NONE)
            box = box_join(box, line_box((Line){&network->snaps[place].point, 1}));
    double margin = fmax(0, fmax(box.high.x - box.low.x, box.high.y - box.low.y));
    return (MapBox){{box.low.x - margin, box.low.y - margin}, {box.high.x + margin, box.high.y + margin}};
}

/* Contracting the rest of the country would do nothing for a city's searches. */
static bool *find_removable_vertices(Job *job, const RoadNetwork *network)
{
    const Graph *graph = &network->graph;
    bool *removable = JOB_NEW(job, bool, graph->vertex_count);
    MapBox area = searched_area(network);
    for (int32_t tail = 0; removable && tail < graph->vertex_count && !job_aborted(job); tail++) {
        for (const Arc *arc = arcs_begin(graph, tail); arc < arcs_end(graph, tail); arc++) {
            const Piece *piece = &network->pieces[step_of(network, arc->link).link / 2];
            MapPoint point = edge_line(network->map, &network->map->edges[piece->edge]).points[0];
            if (point.x < area.low.x || point.x > area.high.x || point.y < area.low.y ||
                point.y > area.high.y)
                continue;
            removable[tail] = tail >= network->terminals.count;
            removable[arc->head] = arc->head >= network->terminals.count;
        }
    }
    return removable;
}

bool road_network_prepare(Job *job, int threads, RoadNetwork *network, int32_t searches)
{
    /* Beyond so many, origins are close enough for a bundle of them to cost as much as two on their own. */
    enum { SPARSE = 60 };
    searches = searches > SPARSE ? SPARSE + (searches - SPARSE) / 4 : searches;
    bool *removable = find_removable_vertices(job, network);
    if (!removable ||
        !contract_graph(job, threads, &network->graph, removable, searches, &network->shortcuts))
        return false;
    job_free(job, removable);
    return !job_aborted(job);
}
