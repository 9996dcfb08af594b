/* The functions of EDGE_WEIGHT_TYPE, and the nine layouts of EDGE_WEIGHT_SECTION. */
#include "formats/benchmarks/weights.h"

/* TSPLIB rounds EUC_2D, and every published tour follows it. The sets for fleets differ. */
static const struct {
    const char *name;
    Metric metric;
    Rounding for_fleets, for_tours;
} FUNCTIONS[] = {
    {"EUC_2D", METRIC_EUCLIDEAN, ROUND_NONE, ROUND_NEAREST},
    {"EXACT_2D", METRIC_EUCLIDEAN, ROUND_NONE, ROUND_NONE},
    {"CEIL_2D", METRIC_EUCLIDEAN, ROUND_UP, ROUND_UP},
    {"FLOOR_2D", METRIC_EUCLIDEAN, ROUND_DOWN, ROUND_DOWN},
    {"MAN_2D", METRIC_MANHATTAN, ROUND_NONE, ROUND_NONE},
    {"MAX_2D", METRIC_MAXIMUM, ROUND_NONE, ROUND_NONE},
    {"ATT", METRIC_ATT, ROUND_NONE, ROUND_NONE},
    {"GEO", METRIC_GEO, ROUND_NONE, ROUND_NONE},
};

bool take_weight_function(Word name, bool is_tour, Instance *instance)
{
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
        if (word_is(name, FUNCTIONS[i].name)) {
            instance->metric = FUNCTIONS[i].metric;
            instance->rounding = is_tour ? FUNCTIONS[i].for_tours : FUNCTIONS[i].for_fleets;
            return true;
        }
    }
    return false;
}

/* A symmetric matrix's upper triangle by columns is its lower triangle by rows. */
static const WeightLayout LAYOUTS[] = {
    {"FULL_MATRIX", true, true, true},     {"LOWER_ROW", true, false, false},
    {"UPPER_COL", true, false, false},     {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_DIAG_COL", true, true, false}, {"UPPER_ROW", false, false, true},
    {"LOWER_COL", false, false, true},     {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_COL", false, true, true},
};

const WeightLayout *weight_layout(Word name)
{
    for (size_t i = 0; i < sizeof LAYOUTS / sizeof *LAYOUTS; i++)
        if (word_is(name, LAYOUTS[i].name))
            return &LAYOUTS[i];
    return NULL;
}

static bool fail_short(Lines *lines, const WeightLayout *layout, size_t size)
{
    size_t wanted = (layout->lower + layout->upper) * (size * (size - 1) / 2) + layout->diagonal * size;
    return lines_fail(lines, HINT_CUT_SHORT,
                      "EDGE_WEIGHT_SECTION has fewer than the %zu figures of a %s for %zu nodes", wanted,
                      layout->name, size);
}

bool read_weights(Lines *lines, const WeightLayout *layout, Instance *instance)
{
    size_t size = (size_t)instance->node_count;
    if (size * (size - 1) / 2 > lines_bytes_left(lines))
        return fail_short(lines, layout, size);
    double *matrix = instance->matrix = JOB_NEW(lines->job, double, size *size);
    if (!matrix)
        return false;
    for (size_t from = 0; from < size; from++) {
        size_t first = layout->lower ? 0 : from + !layout->diagonal;
        size_t end = layout->upper ? size : from + layout->diagonal;
        for (size_t to = first; to < end; to++) {
            if (lines_at_end_of_line(lines) && !(lines_next(lines) && lines_at_number(lines)))
                return fail_short(lines, layout, size);
            if (!lines_amount(lines, "edge weight", &matrix[from * size + to]))
                return false;
            if (layout->lower != layout->upper)
                matrix[to * size + from] = matrix[from * size + to];
        }
        matrix[from * size + from] = 0; /* files mark the diagonal with any large figure */
    }
    return lines_finish(lines);
}
