/* Each pickup is followed by its delivery on the same trip. */
#include "model/rules/pairs.h"

static void list_features(const Problem *problem, FeatureList *list)
{
    for (int32_t i = 0; i < problem->customer_count; i++)
        note_feature(list, problem->customers[i].end != PAIR_NONE, FEATURE_PAIRS, "pickup_id");
}

static PairEnd end_at(const RouteCheck *of, int32_t position)
{
    return of->problem->customers[of->route.stops[position]].end;
}

/* Nothing may be allocated, so the pairs on board are bits on the stack. Only the words in use are cleared.
 */
__attribute__((noinline)) static void check_trip(const RouteCheck *of, int32_t first, int32_t end)
{
    uint64_t on_board[MAX_CUSTOMERS / 64 + 1];
    const int32_t *stops = of->route.stops;
    for (int32_t i = first; i < end; i++)
        on_board[lead_of(of->problem, stops[i]) / 64] = 0;
    for (int32_t i = first; i < end; i++) {
        const int32_t lead = lead_of(of->problem, stops[i]);
        const uint64_t bit = UINT64_C(1) << lead % 64;
        if (end_at(of, i) == PAIR_DELIVERY && !(on_board[lead / 64] & bit))
            report_violation(of, RULE_PAIR, i, NONE, 1, 0);
        on_board[lead / 64] = (on_board[lead / 64] & ~bit) | (end_at(of, i) == PAIR_PICKUP ? bit : 0);
    }
    for (int32_t i = first; i < end; i++)
        if (end_at(of, i) == PAIR_PICKUP && on_board[stops[i] / 64] >> stops[i] % 64 & 1)
            report_violation(of, RULE_PAIR, i, NONE, 1, 0);
}

static void check(const RouteCheck *of)
{
    for (int32_t first = 0, end = 0; first < of->route.stop_count; first = ++end) {
        bool has_pairs = false;
        for (; end < of->route.stop_count && of->route.stops[end] != RELOAD; end++)
            has_pairs |= end_at(of, end) != PAIR_NONE;
        if (has_pairs)
            check_trip(of, first, end);
    }
}

const RuleFamily PAIR_RULES = {list_features, NULL, check, NULL, NULL};
