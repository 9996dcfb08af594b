/* Real tables have flaws in a few rows. Those rows are left out or taken as they are, with one warning a
 * kind. */
#include "pg/inputs/road_edges.h"

#include "utils/builtins.h"

#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/cells/key.h"
#include "pg/cells/road_line.h"
#include "pg/tables/read.h"

enum {
    ID,
    SOURCE,
    TARGET,
    GEOM,
    COST,
    REVERSE_COST,
    COST_S,
    REVERSE_COST_S,
    LENGTH_M,
    ONE_WAY,
    NO_STOPPING,
    PROFILE,
    TRAFFIC_CLASS
};

static const Column ROADS[] = {{"id", COLUMN_REQUIRED | COLUMN_LABEL, NULL, "gid"},
                               {"source", COLUMN_REQUIRED, "from start_vid source_id", NULL},
                               {"target", COLUMN_REQUIRED, "to end_vid target_id", NULL},
                               {"geom", COLUMN_REQUIRED | COLUMN_SPATIAL, "the_geom geometry way", NULL},
                               {"cost", 0, NULL, NULL},
                               {"reverse_cost", 0, "rcost rev_cost", NULL},
                               {"cost_s", 0, NULL, NULL},
                               {"reverse_cost_s", 0, NULL, NULL},
                               {"length_m", 0, NULL, NULL},
                               {"one_way", 0, NULL, "oneway"},
                               {"no_stopping", 0, "no_stop nostopping", NULL},
                               PROFILE_COLUMN,
                               TRAFFIC_CLASS_COLUMN(0, ""),
                               {0}};

typedef enum Flaw {
    FLAW_NO_COST,
    FLAW_NO_VERTEX,
    FLAW_NO_LINE,
    FLAW_ONE_WAY_OPEN,
    /* These count only if most edges have them. */
    FLAW_COST_IS_LENGTH,
    FLAW_TOO_FAST,
    FLAW_TOO_SLOW,
    FLAW_COUNT
} Flaw;

typedef struct Flawed {
    int64 count;
    Origin first;
    double cost, length; /* of the first */
} Flawed;

typedef struct EdgeReader {
    EdgeTable *table;
    bool allows_stops[MAX_LAYERS]; /* some edge of it does */
    int cost_column;               /* the one for the way back follows it */
    int64 timed;                   /* edges whose speed was looked at */
    Flawed flawed[FLAW_COUNT];
    int32 rival_costs_seen; /* in a column cost beside cost_s */
    Doubt rival_costs;      /* those that are no length, and not the same */
} EdgeReader;

static const double FASTEST_KMH = 250; /* even a walker's minutes, taken for seconds, are faster */
static const double SLOWEST_KMH = 1.5;
static const double SAME_LENGTH = 0.005; /* sphere and ellipsoid differ by less */
/* A cost of so many times the other direction's is a way of saying no. */
static const double PROHIBITIVE = 100;

static void begin_roads(Input *input)
{
    EdgeReader *reader = input->state;
    reader->cost_column = input_has(input, COST_S) ? COST_S : COST;
    if (!input_has(input, reader->cost_column))
        reject_missing_column(
            input, "column cost",
            "Give the seconds that each edge takes as cost, and as reverse_cost for the way back.");
    if (input_has(input, COST_S) && input_has(input, REVERSE_COST) && !input_has(input, REVERSE_COST_S))
        reject_missing_column(input, "column reverse_cost_s",
                              "With cost_s, the way back is read from reverse_cost_s.");
    EdgeTable *table = reader->table;
    if (table->wants_classes)
        table->classes = begin_classes(table->classes, input, TRAFFIC_CLASS);
    table->restrictions->id_column = call_strdup(input->call, quote_identifier(input->bindings[ID].name));
}

static void note_flaw(const Input *input, Flaw flaw, int column, double cost, double length)
{
    Flawed *flawed = &((EdgeReader *)input->state)->flawed[flaw];
    if (flawed->count++ == 0)
        *flawed = (Flawed){1, kept_origin(input, column), cost, length};
}

static bool is_about(double figure, double other)
{
    return fabs(figure - other) <= SAME_LENGTH * other;
}

static void look_at_speed(const Input *input, const Road *road, Line given)
{
    EdgeReader *reader = input->state;
    bool back =
        !is_open_cost(road->cost) || (is_open_cost(road->reverse_cost) && road->reverse_cost < road->cost);
    double cost = back ? road->reverse_cost : road->cost;
    if (road->length == 0)
        return;
    reader->timed++;
    double kmh = 3.6 * road->length / cost;
    int column = reader->cost_column + back;
    if (reader->cost_column == COST &&
        (is_about(cost, road->length) || is_about(cost, line_length(false, given))))
        note_flaw(input, FLAW_COST_IS_LENGTH, column, cost, road->length);
    else if (kmh > FASTEST_KMH || kmh < SLOWEST_KMH)
        note_flaw(input, kmh > FASTEST_KMH ? FLAW_TOO_FAST : FLAW_TOO_SLOW, column, cost, road->length);
}

/* osm2pgrouting's cost is a length. Any other beside cost_s was probably meant to replace it. */
static void look_at_rival_cost(const Input *input, const Road *road, Line given)
{
    enum { ENOUGH = 1000 };
    EdgeReader *reader = input->state;
    if (reader->cost_column == COST || reader->rival_costs_seen == ENOUGH || !input_has(input, COST) ||
        !is_number_type(input->bindings[COST].type) || !cell_is_given(input, COST))
        return;
    const double cost =
        strtod(cell_text(input, COST), NULL); /* it is not read, so nothing in it is an error */
    if (!is_open_cost(cost) || !is_open_cost(road->cost))
        return;
    reader->rival_costs_seen++;
    if (!is_about(cost, road->cost) && !is_about(cost, road->length) &&
        !is_about(cost, line_length(false, given)))
        note_doubt(&reader->rival_costs, input, COST);
}

/* OpenStreetMap's words and osm2pgrouting's, and the direction codes of municipal maps. */
static bool says_one_way(const Input *input)
{
    static const char *const words[] = {"1", "-1", "t", "true", "y", "yes", "reversed", "ft", "tf"};
    const char *text = cell_text(input, ONE_WAY);
    for (size_t i = 0; text && i < lengthof(words); i++)
        if (pg_strcasecmp(text, words[i]) == 0)
            return true;
    return false;
}

static void read_edge(Input *input)
{
    EdgeReader *reader = input->state;
    EdgeTable *table = reader->table;
    bool has_unit = false;
    Key source = cell_key(input, SOURCE);
    Key target = cell_key(input, TARGET);
    int32 name = name_road(table->restrictions, input, ID, source, target);
    const int32 layer = cell_layer(&table->layers, input, PROFILE);
    if (layer == NONE)
        return;
    RoadMap *map = &table->maps[layer];
    double cost = cell_duration(input, reader->cost_column, ALLOW_NEGATIVE | ALLOW_INFINITY, &has_unit);
    double back = cell_duration(input, reader->cost_column + 1, ALLOW_NEGATIVE | ALLOW_INFINITY, &has_unit);
    double length = cell_figure(input, LENGTH_M, ALLOW_NOTHING);
    RoadLine line = cell_road_line(input, GEOM, map->on_globe);
    bool no_stopping = cell_flag(input, NO_STOPPING);
    if (isnan(cost))
        note_flaw(input, FLAW_NO_COST, reader->cost_column, 0, 0);
    if (!is_open_cost(cost) && !is_open_cost(back))
        return;
    if (line.world.count == 0) {
        note_flaw(input, FLAW_NO_LINE, GEOM, 0, 0);
        return;
    }
    if (source.kind == KEY_MISSING || target.kind == KEY_MISSING) {
        note_flaw(input, FLAW_NO_VERTEX, source.kind == KEY_MISSING ? SOURCE : TARGET, 0, 0);
        return;
    }
    Road road = {(int64)key_hash(source),
                 (int64)key_hash(target),
                 given_or(cost, -1),
                 given_or(back, -1),
                 given_or(length, -1),
                 line.world,
                 .name = name,
                 .road_class = table->classes ? cell_class(table->classes, input, TRAFFIC_CLASS) : NO_CLASS,
                 .no_stopping = no_stopping};
    reader->allows_stops[layer] |= !no_stopping;
    if (!road_map_add(input->call->job, map, &road))
        call_check(input->call);

    if (is_open_cost(cost) && is_open_cost(back) && larger(cost, back) < PROHIBITIVE * smaller(cost, back) &&
        says_one_way(input))
        note_flaw(input, FLAW_ONE_WAY_OPEN, ONE_WAY, 0, 0);
    const Leg *legs = map->edges[map->edge_count - 1].legs;
    road.length = smaller(legs[FORWARD].distance, legs[BACKWARD].distance);
    if (table->for_figures && map->on_globe && !has_unit)
        look_at_speed(input, &road, line.given);
    if (table->for_figures)
        look_at_rival_cost(input, &road, line.given);
}

static void warn_of(Flaw flaw, const Flawed *flawed)
{
    static const char *const SECONDS_HINT =
        "Costs are taken as seconds, not degrees, metres, minutes or hours. From a speed in km/h they are "
        "ST_Length(geom::geography) * 3.6 / kmh.";
    static const struct {
        const char *fault, *outcome, *hint;
    } texts[] = {
        [FLAW_NO_COST] =
            {"is NULL", "An edge is closed in a direction that has no cost.",
             "osm2pgrouting gives no cost to a way whose maxspeed is 0. Fill it in, or give -1."},
        [FLAW_NO_VERTEX] = {"is NULL", "An edge without both its vertices is left out.",
                            "Fill in source and target, for instance from pgr_extractVertices."},
        [FLAW_NO_LINE] = {"is NULL or empty", "An edge without a line is left out.",
                          "A straight line between its vertices will do."},
        [FLAW_ONE_WAY_OPEN] = {"is ignored", "It marks a one-way road, but the costs open both directions.",
                               "Give the closed direction a negative cost, or leave the column out."},
        [FLAW_COST_IS_LENGTH] = {"looks like a length and not seconds", NULL, NULL},
        [FLAW_TOO_FAST] = {"looks too small for seconds", NULL, NULL},
        [FLAW_TOO_SLOW] = {"looks too large for seconds", NULL, NULL}};
    Origin first = flawed->first;
    const char *others = flawed->count > 1 ? psprintf(" and " INT64_FORMAT " more", flawed->count - 1) : "";
    ereport(WARNING,
            errmsg("%s.%s %s for %s%s", first.input, first.column, texts[flaw].fault, first.row, others),
            texts[flaw].outcome
                ? errdetail("%s", texts[flaw].outcome)
                : errdetail("That edge is %.0f m long, and takes %g seconds.", flawed->length, flawed->cost),
            errhint("%s", texts[flaw].hint ? texts[flaw].hint : SECONDS_HINT));
}

static void check_edges(const EdgeReader *reader)
{
    for (Flaw flaw = 0; flaw < FLAW_COUNT; flaw++)
        if (reader->flawed[flaw].count > (flaw < FLAW_COST_IS_LENGTH ? 0 : reader->timed / 2))
            warn_of(flaw, &reader->flawed[flaw]);
    if (reader->rival_costs.count > reader->rival_costs_seen / 2)
        warn_of_doubt(&reader->rival_costs, "is ignored, since cost_s is read in its place",
                      "To change the times, change cost_s and reverse_cost_s, or leave those two out.");
    bool has_edges = false;
    bool allows_stops = false;
    for (int32 layer = 0; layer < reader->table->layers.count; layer++) {
        has_edges |= reader->table->maps[layer].edge_count > 0;
        allows_stops |= reader->allows_stops[layer];
    }
    for (Flaw flaw = 0; flaw <= FLAW_NO_LINE && !has_edges; flaw++)
        if (reader->flawed[flaw].count > 0)
            reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, reader->flawed[flaw].first, "is NULL or empty",
                   "No edge is left that can be driven.",
                   "Every edge needs a source, a target, a cost and a line.");
    if (!has_edges)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("roads has no open edge"),
                errhint("It has no rows, or every cost is negative or infinite."));
    if (!allows_stops)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("roads has no edge to stop on"),
                errhint("Every open edge has no_stopping. It is for those that are only driven through."));
}

static void renumber_classes(const TrafficClasses *classes, RoadMap *map)
{
    uint8 numbers[1 + MAX_CLASSES];
    order_classes(classes, numbers);
    for (int32 i = 0; i < map->edge_count; i++)
        for (int direction = FORWARD; direction <= BACKWARD; direction++)
            map->edges[i].classes[direction] = numbers[map->edges[i].classes[direction]];
}

/* The shared layer comes last, since the others take a copy of it. */
static void finish_map(Call *call, const EdgeReader *reader, int32 layer)
{
    const EdgeTable *table = reader->table;
    const int32 profile = layer_profile(&table->layers, layer);
    RoadMap *map = &table->maps[layer];
    if (profile == NONE) {
        road_map_free(call->job, map);
        return;
    }
    if (!reader->allows_stops[layer] && !reader->allows_stops[SHARED_LAYER])
        reject_legless_profile(table->layers.profiles, profile, "Its rows of roads have no edge to stop on.",
                               "Each of them is closed, is left out, or has no_stopping.");
    if (layer != SHARED_LAYER && table->layers.has_shared_rows)
        road_map_join(call->job, map, &table->maps[SHARED_LAYER]);
    call_check(call);
    if (table->classes)
        renumber_classes(table->classes, map);
}

void read_edges(Call *call, const char *source, EdgeTable *table)
{
    EdgeReader reader = {.table = table};
    table->maps = CALL_NEW(call, RoadMap, MAX_LAYERS);
    for (int32 layer = 0; layer < MAX_LAYERS; layer++)
        table->maps[layer].on_globe = table->on_globe;
    Input input = {.call = call,
                   .name = "roads",
                   .columns = ROADS,
                   .begin = begin_roads,
                   .row = read_edge,
                   .state = &reader};
    input_read(&input, source);
    settle_layers(&table->layers, input.name);
    check_edges(&reader);
    for (int32 layer = table->layers.count - 1; layer >= SHARED_LAYER; layer--)
        finish_map(call, &reader, layer);
    table->has_way_back = input_has(&input, reader.cost_column + 1);
}
