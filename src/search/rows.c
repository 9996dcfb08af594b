/* The float rows that the scan reads, and the lists of near blocks and near customers. */
#include "search/rows.h"

void rows_reset(Part *part, bool same_customers)
{
    int32_t stride = whole_blocks(part->gaps.count + part->slot_count);
    if (same_customers && stride <= part->stride)
        return;
    part->stride = stride;
    for (int32_t customer = 0; customer < part->customer_count; customer++)
        part->known[customer] = KNOWN_NOTHING;
}

static void fill_row(const Part *part, int32_t place, bool inward, int32_t first, float *distance,
                     float *duration)
{
    const Travel travel = part->problem->travel;
    for (int32_t node = first; node < part->gaps.count + part->slot_count; node++) {
        int32_t other = part->places[node];
        Leg leg = {0, 0};
        if (other != NONE)
            leg = inward ? travel_leg(&travel, other, place) : travel_leg(&travel, place, other);
        if (leg.distance == INFINITY)
            leg = (Leg){forbidden_distance(part), 0};
        distance[node] = (float)leg.distance;
        if (duration != distance)
            duration[node] = (float)leg.duration;
    }
}

/* Blocks with a depot come first, since the gaps there reach anywhere. */
static void order_blocks(Part *part, Query *query, int16_t *blocks)
{
    int32_t count = part->gaps.count / BLOCK;
    int32_t plain = part->customer_count / BLOCK;
    Keyed keyed[MAX_NODES / BLOCK];
    Keyed spare[MAX_NODES / BLOCK];
    for (int32_t block = 0; block < count; block++) {
        float least = block < plain ? FAR : -1;
        for (int32_t node = block * BLOCK; node < (block + 1) * BLOCK && block < plain; node++)
            least = query->distance_in[node] < least ? query->distance_in[node] : least;
        keyed[block] = (Keyed){least, block * BLOCK};
    }
    sort_keyed(keyed, spare, count);
    for (int32_t i = 0; i < count; i++)
        blocks[i] = (int16_t)keyed[i].item;
    query->blocks = blocks;
}

Query *part_query(Part *part, int32_t customer)
{
    Query *query = &part->clients[customer].query;
    if (query->blocks)
        return query;
    size_t to_durations = part->gaps.rules & SCAN_OWN_DURATIONS ? (size_t)part->stride : 0;
    size_t one_way = part->stride + to_durations;
    size_t to_out = part->survey->symmetric ? 0 : one_way;
    float *in = part->rows + (one_way + to_out) * customer;
    int32_t first = part->known[customer] == KNOWN_NOTHING ? 0 : part->customer_count;
    fill_row(part, part->places[customer], true, first, in, in + to_durations);
    if (to_out > 0)
        fill_row(part, part->places[customer], false, first, in + to_out, in + to_out + to_durations);
    if (first == 0)
        part->known[customer] = KNOWN_LEGS;
    query->distance_in = in;
    query->duration_in = in + to_durations;
    query->distance_out = in + to_out;
    query->duration_out = in + to_out + to_durations;
    order_blocks(part, query, part->block_rows + (size_t)customer * (part->gaps.count / BLOCK));
    return query;
}

const int16_t *part_neighbours(Part *part, int32_t customer)
{
    int32_t count = part->customer_count;
    int16_t *neighbours = part->neighbour_rows + (size_t)customer * count;
    if (part->known[customer] == KNOWN_NEIGHBOURS)
        return neighbours;
    const Query *query = part_query(part, customer);
    for (int32_t other = 0; other < count; other++)
        part->keyed[other] =
            (Keyed){(float)smaller(query->distance_in[other], query->distance_out[other]), other};
    part->keyed[customer] = (Keyed){part->keyed[0].key, 0};
    part->keyed[0] = (Keyed){0, customer};
    sort_keyed(part->keyed, part->keyed_spare, count);
    for (int32_t i = 0; i < count; i++)
        neighbours[i] = (int16_t)part->keyed[i].item;
    part->known[customer] = KNOWN_NEIGHBOURS;
    return neighbours;
}
