/* Finds the routes and legs near a customer by its neighbours. */
#include "search/moves/spans.h"

enum { CHUNK = 4 }; /* legs: the most that a kernel reads at once */

/* The legs at the ends reach anywhere, and are always looked at. */
static int32_t add_near_legs(SubProblem *sub, Span whole, int32_t customer, Span *spans, int32_t count)
{
    uint64_t marks[2 * MAX_NODES / CHUNK / 64 + 1] = {1};
    const int16_t *neighbours = neighbours_of(&sub->nodes, customer);
    const uint32_t length = whole.end - whole.first;
    marks[(length - 1) / CHUNK / 64] |= UINT64_C(1) << (length - 1) / CHUNK % 64;
    for (int32_t i = 0; i < NEIGHBOURS_FOR_LEGS; i++) {
        const uint32_t leg = sub->routes.positions[neighbours[i]] - whole.first;
        if (sub->routes.route_of[neighbours[i]] != whole.route || leg - 1 >= length - 1)
            continue;
        marks[leg / CHUNK / 64] |= UINT64_C(1) << leg / CHUNK % 64;
        marks[(leg - 1) / CHUNK / 64] |= UINT64_C(1) << (leg - 1) / CHUNK % 64;
    }
    int32_t last_end = NONE;
    for (uint32_t word = 0; word <= (length - 1) / CHUNK / 64; word++) {
        for (uint64_t bits = marks[word]; bits; bits &= bits - 1) {
            int32_t first = whole.first + CHUNK * (64 * (int32_t)word + __builtin_ctzll(bits));
            if (first != last_end)
                spans[count++] = (Span){whole.route, (int16_t)first, 0};
            last_end = first + CHUNK < whole.end ? first + CHUNK : whole.end;
            spans[count - 1].end = (int16_t)last_end;
        }
    }
    return count;
}

int32_t narrow_spans(SubProblem *sub, int32_t customer, Span *spans, int32_t count)
{
    for (int32_t i = count - 1; i >= 0; i--) {
        if (spans[i].end - spans[i].first > LONG_SPAN) {
            count = add_near_legs(sub, spans[i], customer, spans, count);
            spans[i] = spans[--count];
        }
    }
    return count;
}
