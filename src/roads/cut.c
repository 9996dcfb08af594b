/* Places that snap to one point share a node. */
#include "roads/cut.h"

#include "roads/sort_keys.h"

typedef struct Cutter {
    const RoadMap *map;
    const Snap *snaps;
    int32_t place_count;
    CutMap *cut_map;
    int32_t *numbers; /* of each of the map's vertices as a node */
    SortEntry *cuts;  /* the places within edges, by edge and then along it */
    int32_t cut_count;
} Cutter;

static bool is_within_edge(Snap snap)
{
    return snap.edge != NONE && snap.share > 0 && snap.share < 1;
}

static bool sort_cuts(Job *job, Cutter *cutter)
{
    for (int32_t place = 0; place < cutter->place_count; place++)
        if (is_within_edge(cutter->snaps[place]))
            cutter->cuts[cutter->cut_count++] = (SortEntry){bits_of(cutter->snaps[place].share), place};
    if (!radix_sort(job, cutter->cuts, cutter->cut_count))
        return false;
    for (int32_t i = 0; i < cutter->cut_count; i++)
        cutter->cuts[i].key = (uint64_t)cutter->snaps[cutter->cuts[i].item].edge;
    return radix_sort(job, cutter->cuts, cutter->cut_count);
}

static void number_cuts(Cutter *cutter)
{
    CutMap *cut_map = cutter->cut_map;
    Snap before = {.edge = NONE};
    for (int32_t i = 0; i < cutter->cut_count; i++) {
        int32_t place = cutter->cuts[i].item;
        Snap snap = cutter->snaps[place];
        cut_map->placed_count += snap.edge != before.edge || snap.share != before.share;
        cut_map->nodes[place] = cut_map->placed_count - 1;
        before = snap;
    }
}

/* Numbers the junctions that have places, then the others, and returns the number of all nodes. */
static int32_t number_junctions(Cutter *cutter)
{
    CutMap *cut_map = cutter->cut_map;
    const RoadMap *map = cutter->map;
    for (int32_t vertex = 0; vertex < map->vertex_count; vertex++)
        cutter->numbers[vertex] = NONE;
    for (int32_t place = 0; place < cutter->place_count; place++) {
        Snap snap = cutter->snaps[place];
        if (snap.edge == NONE) {
            cut_map->nodes[place] = NONE;
        } else if (!is_within_edge(snap)) {
            int32_t *number = &cutter->numbers[map->edges[snap.edge].ends[snap.share > 0]];
            if (*number == NONE)
                *number = cut_map->placed_count++;
            cut_map->nodes[place] = *number;
        }
    }
    int32_t count = cut_map->placed_count;
    for (int32_t vertex = 0; vertex < map->vertex_count; vertex++)
        if (cutter->numbers[vertex] == NONE)
            cutter->numbers[vertex] = count++;
    return count;
}

static void cut_edges(const Job *job, const Cutter *cutter)
{
    CutMap *cut_map = cutter->cut_map;
    int32_t cut = 0;
    for (int32_t edge = 0; edge < cutter->map->edge_count && !job_aborted(job); edge++) {
        Piece rest = whole_edge(cutter->map, edge);
        rest.ends[FORWARD] = cutter->numbers[rest.ends[FORWARD]];
        rest.ends[BACKWARD] = cutter->numbers[rest.ends[BACKWARD]];
        for (; cut < cutter->cut_count && cutter->cuts[cut].key == (uint64_t)edge; cut++) {
            int32_t place = cutter->cuts[cut].item;
            if (cut_map->nodes[place] == rest.ends[FORWARD])
                continue;
            Piece *piece = &cut_map->pieces[cut_map->piece_count++];
            *piece = rest;
            piece->ends[BACKWARD] = rest.ends[FORWARD] = cut_map->nodes[place];
            piece->shares[BACKWARD] = rest.shares[FORWARD] = cutter->snaps[place].share;
        }
        cut_map->pieces[cut_map->piece_count++] = rest;
    }
}

bool cut_at_places(Job *job, const RoadMap *map, const Snap *snaps, int32_t place_count, CutMap *cut_map)
{
    *cut_map = (CutMap){.nodes = JOB_NEW(job, int32_t, place_count),
                        .pieces = JOB_NEW(job, Piece, map->edge_count + place_count)};
    Cutter cutter = {map,
                     snaps,
                     place_count,
                     cut_map,
                     JOB_NEW(job, int32_t, map->vertex_count),
                     JOB_NEW(job, SortEntry, place_count),
                     0};
    if (!cutter.numbers || !cutter.cuts || !cut_map->nodes || !cut_map->pieces || !sort_cuts(job, &cutter))
        return false;

    number_cuts(&cutter);
    cut_map->cut_count = cut_map->placed_count;
    cut_map->node_count = number_junctions(&cutter);
    cut_edges(job, &cutter);
    job_free(job, cutter.numbers);
    job_free(job, cutter.cuts);
    return !job_aborted(job);
}
