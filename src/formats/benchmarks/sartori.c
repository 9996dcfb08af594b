/* Keywords, then NODES with latitudes and longitudes, then EDGES with a row of minutes for each node. */
#include "formats/benchmarks/sartori.h"

#include <string.h>

#include "formats/benchmarks/node_rows.h"
#include "formats/benchmarks/pairs.h"

enum { KEY_TYPE, KEY_ROUTE_TIME, KEY_SIZE, KEY_CAPACITY };

/* Those after CAPACITY only tell how the instance was made. */
static const char *const KEYS[] = {"TYPE",     "ROUTE-TIME", "SIZE",         "CAPACITY", "NAME",
                                   "LOCATION", "COMMENT",    "DISTRIBUTION", "DEPOT",    "TIME-WINDOW"};

enum { KEY_COUNT = sizeof KEYS / sizeof *KEYS };

typedef struct Heading {
    Lines at[KEY_COUNT]; /* just after each keyword; zeroed if the file lacks it */
    double size, capacity, route_time;
} Heading;

static bool has(const Heading *heading, int key)
{
    return heading->at[key].number > 0;
}

bool at_sartori_keyword(const Lines *lines)
{
    Lines rest = *lines;
    Word word = lines_word(&rest);
    if (word_is(word, "NODES"))
        return lines_next(&rest) && lines_count_numbers(&rest) == PAIRED_NODE_FIGURES;
    return word_is(word, "ROUTE-TIME") || (word_is(word, "TYPE") && word_is(lines_word(&rest), "PDPTW"));
}

static bool locate_keys(Lines *lines, Heading *heading)
{
    bool in_title = true;
    while (lines_next(lines)) {
        Word word = lines_word(lines);
        if (word_is(word, "NODES") && lines_at_end_of_line(lines))
            return true;
        int key = 0;
        while (key < KEY_COUNT && !word_is(word, KEYS[key]))
            key++;
        bool has_colon = word.text + strcspn(word.text, ":") < lines->cursor;
        bool has_figure = lines_count_numbers(lines) == 1;
        /* A title may look like a keyword in one way, but not in two. */
        in_title &= (key < KEY_COUNT) + has_colon + has_figure < 2;
        if (in_title)
            continue;
        if (key == KEY_COUNT)
            return lines_fail(lines, lines_bytes_left(lines) ? HINT_NOT_IGNORED : HINT_CUT_SHORT,
                              "\"%.*s\" is not a supported keyword", QUOTED(word));
        if (has(heading, key) && key <= KEY_CAPACITY)
            return lines_fail(lines, NULL, "%s is given twice, first on line %lld", KEYS[key],
                              (long long)heading->at[key].number);
        heading->at[key] = *lines;
    }
    return lines_fail(lines, HINT_CUT_SHORT, "the file ends before NODES");
}

static bool read_figure(Heading *heading, int key, double *figure)
{
    Lines *at = &heading->at[key];
    return !has(heading, key) || (lines_amount(at, KEYS[key], figure) && lines_finish(at));
}

static bool read_heading(Lines *lines, Heading *heading)
{
    if (!locate_keys(lines, heading))
        return false;
    if (has(heading, KEY_TYPE)) {
        Word type = lines_word(&heading->at[KEY_TYPE]);
        if (!word_is(type, "PDPTW"))
            return lines_fail(&heading->at[KEY_TYPE], NULL, "TYPE \"%.*s\" is not supported", QUOTED(type));
    }
    for (int key = KEY_SIZE; key <= KEY_CAPACITY; key++)
        if (!has(heading, key))
            return lines_fail(lines, NULL, "there is no %s before NODES", KEYS[key]);
    return read_figure(heading, KEY_SIZE, &heading->size) &&
           read_figure(heading, KEY_CAPACITY, &heading->capacity) &&
           read_figure(heading, KEY_ROUTE_TIME, &heading->route_time);
}

static bool read_node(Lines *lines, InstanceNode *node)
{
    if (!read_node_id(lines, "node's number", &node->id) || !lines_number(lines, "latitude", &node->y) ||
        !lines_number(lines, "longitude", &node->x))
        return false;
    if (fabs(node->y) > 90 || fabs(node->x) > 180)
        return lines_fail(lines, "Give degrees, the latitude first.",
                          "%.15g and %.15g are not a latitude and a longitude", node->y, node->x);
    return read_pair_figures(lines, node);
}

/* The rows are counted first, so that a short file cannot ask for a large matrix. */
static bool check_edge_rows(Lines lines, size_t size)
{
    size_t bytes = lines_bytes_left(&lines);
    for (size_t row = 0; row < size; row++)
        if (!lines_next(&lines) || !lines_at_number(&lines))
            return lines_fail(&lines, HINT_CUT_SHORT, "EDGES ends after %zu of its %zu rows", row, size);
    return size * size <= bytes ||
           lines_fail(&lines, NULL, "the rows of EDGES have fewer than %zu figures", size);
}

static bool read_edges(Lines *lines, Instance *instance)
{
    size_t size = (size_t)instance->node_count;
    if (!check_edge_rows(*lines, size))
        return false;
    double *matrix = instance->matrix = JOB_NEW(lines->job, double, size *size);
    for (size_t from = 0; from < size; from++) {
        if (!matrix || !lines_next(lines))
            return false;
        for (size_t to = 0; to < size; to++)
            if (!lines_amount(lines, "travel time", &matrix[from * size + to]))
                return false;
        matrix[from * size + from] = 0;
        if (!lines_finish(lines))
            return false;
    }
    return !lines_next(lines) || (word_is(lines_word(lines), "EOF") && !lines_next(lines)) ||
           lines_fail(lines, HINT_NOT_IGNORED, "there is more after the %zu rows of EDGES", size);
}

bool parse_sartori(Lines *lines, Instance *instance)
{
    Heading heading = {0};
    if (!read_heading(lines, &heading))
        return false;
    Lines rows = *lines;
    if (!read_nodes(lines, instance, "EDGES", read_node))
        return false;
    if (!lines_next(lines) || !word_is(lines_word(lines), "EDGES"))
        return lines_fail(lines, HINT_CUT_SHORT, "the file ends before EDGES");
    if (instance->node_count != heading.size)
        return lines_fail(lines, NULL, "the file has %d nodes, but SIZE is %.15g", instance->node_count,
                          heading.size);
    if (has(&heading, KEY_ROUTE_TIME) && heading.route_time != instance->nodes[0].close)
        return lines_fail(&heading.at[KEY_ROUTE_TIME], "Both say when routes must end. Make them the same.",
                          "ROUTE-TIME is %.15g, but the depot closes at %.15g", heading.route_time,
                          instance->nodes[0].close);
    instance->is_geographic = true;
    /* The fleet has no limit, and no plan can use more than a vehicle for each pair. */
    int32_t pair_count = instance->node_count / 2;
    return join_pairs(rows, instance) && lines_finish(lines) && read_edges(lines, instance) &&
           set_fleet(lines, instance, pair_count, heading.capacity);
}
