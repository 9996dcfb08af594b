/* Cutting a map's edges at the places, and preparing the graph for searches between them. */
#include "roads/network.h"

#include "roads/sort_keys.h"

typedef struct Cutter {
    RoadNetwork *network;
    int32_t *numbers; /* of each of the map's vertices in the graph */
    SortEntry *cuts;  /* the places within edges, by edge and then along it */
    int32_t cut_count;
} Cutter;

static bool is_within_edge(Snap snap)
{
    return snap.edge != NONE && snap.share > 0 && snap.share < 1;
}

static bool sort_cuts(Job *job, Cutter *cutter)
{
    const RoadNetwork *network = cutter->network;
    for (int32_t place = 0; place < network->place_count; place++)
        if (is_within_edge(network->snaps[place]))
            cutter->cuts[cutter->cut_count++] = (SortEntry){bits_of(network->snaps[place].share), place};
    if (!radix_sort(job, cutter->cuts, cutter->cut_count))
        return false;
    for (int32_t i = 0; i < cutter->cut_count; i++)
        cutter->cuts[i].key = (uint64_t)network->snaps[cutter->cuts[i].item].edge;
    return radix_sort(job, cutter->cuts, cutter->cut_count);
}

static void number_cuts(Cutter *cutter)
{
    RoadNetwork *network = cutter->network;
    Snap before = {.edge = NONE};
    for (int32_t i = 0; i < cutter->cut_count; i++) {
        int32_t place = cutter->cuts[i].item;
        Snap snap = network->snaps[place];
        network->terminal_count += snap.edge != before.edge || snap.share != before.share;
        network->terminals[place] = network->terminal_count - 1;
        before = snap;
    }
}

/* Numbers the junctions that have places, then the others, and returns the number of all vertices. */
static int32_t number_junctions(Cutter *cutter)
{
    RoadNetwork *network = cutter->network;
    const RoadMap *map = network->map;
    for (int32_t vertex = 0; vertex < map->vertex_count; vertex++)
        cutter->numbers[vertex] = NONE;
    for (int32_t place = 0; place < network->place_count; place++) {
        Snap snap = network->snaps[place];
        if (snap.edge == NONE) {
            network->terminals[place] = NONE;
        } else if (!is_within_edge(snap)) {
            int32_t *number = &cutter->numbers[map->edges[snap.edge].ends[snap.share > 0]];
            if (*number == NONE)
                *number = network->terminal_count++;
            network->terminals[place] = *number;
        }
    }
    int32_t count = network->terminal_count;
    for (int32_t vertex = 0; vertex < map->vertex_count; vertex++)
        if (cutter->numbers[vertex] == NONE)
            cutter->numbers[vertex] = count++;
    return count;
}

static void cut_edges(const Job *job, const Cutter *cutter)
{
    RoadNetwork *network = cutter->network;
    int32_t cut = 0;
    for (int32_t edge = 0; edge < network->map->edge_count && !job_aborted(job); edge++) {
        Piece rest = whole_edge(network->map, edge);
        rest.ends[FORWARD] = cutter->numbers[rest.ends[FORWARD]];
        rest.ends[BACKWARD] = cutter->numbers[rest.ends[BACKWARD]];
        for (; cut < cutter->cut_count && cutter->cuts[cut].key == (uint64_t)edge; cut++) {
            int32_t place = cutter->cuts[cut].item;
            Piece *piece = &network->pieces[network->piece_count++];
            *piece = rest;
            piece->ends[BACKWARD] = rest.ends[FORWARD] = network->terminals[place];
            piece->shares[BACKWARD] = rest.shares[FORWARD] = network->snaps[place].share;
        }
        network->pieces[network->piece_count++] = rest;
    }
}

static bool build_graph(Job *job, RoadNetwork *network)
{
    const RoadMap *map = network->map;
    Cutter cutter = {network, JOB_NEW(job, int32_t, map->vertex_count),
                     JOB_NEW(job, SortEntry, network->place_count), 0};
    network->terminals = JOB_NEW(job, int32_t, network->place_count);
    network->pieces = JOB_NEW(job, Piece, map->edge_count + network->place_count);
    if (!cutter.numbers || !cutter.cuts || !network->terminals || !network->pieces ||
        !sort_cuts(job, &cutter))
        return false;

    number_cuts(&cutter);
    int32_t vertex_count = number_junctions(&cutter);
    cut_edges(job, &cutter);
    job_free(job, cutter.numbers);
    job_free(job, cutter.cuts);
    return graph_build(job, &network->graph, map, network->pieces, network->piece_count, vertex_count);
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
    bool *removable = JOB_NEW(job, bool, network->graph.vertex_count);
    MapBox area = searched_area(network);
    for (int32_t i = 0; removable && i < network->piece_count && !job_aborted(job); i++) {
        const Piece *piece = &network->pieces[i];
        MapPoint point = edge_line(network->map, &network->map->edges[piece->edge]).points[0];
        if (point.x < area.low.x || point.x > area.high.x || point.y < area.low.y || point.y > area.high.y)
            continue;
        for (int end = FORWARD; end <= BACKWARD; end++)
            removable[piece->ends[end]] = piece->ends[end] >= network->terminal_count;
    }
    return removable;
}

RoadNetwork *road_network_create(Job *job, const RoadMap *map, const Snap *snaps, int32_t place_count,
                                 int32_t searches)
{
    RoadNetwork *network = JOB_NEW(job, RoadNetwork, 1);
    if (!network)
        return NULL;
    *network = (RoadNetwork){.map = map, .place_count = place_count, .snaps = snaps};
    if (!build_graph(job, network))
        return NULL;

    bool *removable = find_removable_vertices(job, network);
    network->shortcuts.first_link = 2 * network->piece_count;
    if (!removable || !contract_graph(job, &network->graph, removable, searches, &network->shortcuts))
        return NULL;
    job_free(job, removable);
    return job_aborted(job) ? NULL : network;
}
