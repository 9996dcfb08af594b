/* Its rows go straight into its cells. */
#include "pg/inputs/matrix.h"

#include "miscadmin.h"

#include "pg/cells/key.h"
#include "pg/cells/notation.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"
#include "roads/map.h"

enum { START_VID, END_VID, DURATION, DISTANCE, AGG_COST, PROFILE, TRAFFIC_CLASS };

static const Column MATRIX[] = {
    {"start_vid", COLUMN_REQUIRED | COLUMN_LABEL, "start_id from_id source origin from", NULL},
    {"end_vid", COLUMN_REQUIRED | COLUMN_LABEL, "end_id to_id target destination to", NULL},
    {"duration", COLUMN_DURATION, "time travel_time seconds drive_time driving_time travel() drive() ()",
     NULL},
    {"distance", COLUMN_DISTANCE, "dist length length_m meters metres travel_distance driving_distance ()",
     NULL},
    {"agg_cost", COLUMN_FIGURE, NULL, NULL},
    PROFILE_COLUMN,
    TRAFFIC_CLASS_COLUMN(0, ""),
    {0}};

/* The legs of one layer. */
typedef struct Cells {
    bool is_made;
    double *figures[2]; /* durations and distances; either may be NULL */
    uint8 *classes;
    int64 leg_count;
} Cells;

typedef struct MatrixReader {
    Units *units;
    Layers layers;
    TrafficClasses *classes; /* NULL if they are not read */
    Rows nodes;              /* Keys, one for each place */
    int32 *slots;            /* a hash table of places, each plus 1 */
    int shift;
    int columns[2]; /* of durations and distances, or NONE */
    Cells cells[MAX_LAYERS];
} MatrixReader;

static Key node_of(const Site *site)
{
    return site->node.kind == KEY_MISSING ? site->id : site->node;
}

static inline int32 *slot_of(const MatrixReader *reader, Key key)
{
    const Key *nodes = reader->nodes.items;
    uint64 slot = key_hash(key) * UINT64CONST(0x9e3779b97f4a7c15) >> reader->shift;
    while (reader->slots[slot] && key_compare(nodes[reader->slots[slot] - 1], key) != 0)
        slot = (slot + 1) & (PG_UINT64_MAX >> reader->shift);
    return &reader->slots[slot];
}

static void number_places(Call *call, MatrixReader *reader, const Sites *sites)
{
    for (reader->shift = 60; (PG_UINT64_MAX >> reader->shift) < 4 * (uint64)site_count(sites);)
        reader->shift--;
    reader->slots = CALL_NEW(call, int32, (PG_UINT64_MAX >> reader->shift) + 1);
    for (int32 i = 0; i < site_count(sites); i++) {
        CHECK_FOR_INTERRUPTS();
        Site *site = site_at(sites, i);
        site->place = NONE;
        if (is_spot(sites, i) && site->node.kind == KEY_MISSING)
            continue;
        int32 depot = i >= sites->depots.count && site->node.kind == KEY_MISSING
                          ? find_same_key(&sites->depots, site->id)
                          : NONE;
        if (depot != NONE && site_at(sites, depot)->node.kind == KEY_MISSING)
            reject(ERRCODE_AMBIGUOUS_PARAMETER, site_origin(sites, i, "id"), "is also a depot's id",
                   "The matrix cannot tell the two apart.", "Give them different ids, or a column node_id.");
        int32 *slot = slot_of(reader, node_of(site));
        if (!*slot) {
            *(Key *)rows_append(call, &reader->nodes) = node_of(site);
            *slot = reader->nodes.count;
        }
        site->place = *slot - 1;
    }
}

/* A column with a unit in its header gives way to those with plain names, if it would clash with them. */
static void leave_out_clashes(Input *input, bool has_speed)
{
    int rival = has_speed ? DISTANCE : DURATION;
    if (input_has(input, AGG_COST) && notation_of(input, rival)->is_on_trial)
        leave_out_column(input, rival, "agg_cost is read in its place", "Select only one of them.");
    if (has_speed && input_has(input, AGG_COST) && notation_of(input, DURATION)->is_on_trial)
        leave_out_column(input, DURATION, "speed gives the durations", "Leave out speed, or the column.");
    for (int column = DURATION; column <= DISTANCE; column++)
        if (has_speed && input_has(input, DURATION) && input_has(input, DISTANCE) &&
            notation_of(input, column)->is_on_trial)
            leave_out_column(input, column, "speed gives it", "Leave out speed, or the column.");
    /* The call can do without it only if another column has a figure. */
    if (!input_has(input, AGG_COST) &&
        (!input_has(input, DISTANCE) || notation_of(input, DISTANCE)->is_on_trial))
        notation_of(input, input_has(input, DURATION) ? DURATION : DISTANCE)->is_on_trial = false;
}

static void afford_layers(Call *call, const MatrixReader *reader, int32 count)
{
    const double size = reader->nodes.count;
    const int measures = (reader->columns[0] != NONE) + (reader->columns[1] != NONE);
    if (!job_afford(call->job,
                    count * size * size * (double)(measures * sizeof(double) + (reader->classes != NULL))))
        call_check(call);
}

static void make_cells(Call *call, MatrixReader *reader, int32 layer)
{
    Cells *cells = &reader->cells[layer];
    const size_t size = reader->nodes.count;
    /* Once one profile has rows of its own, each is taken to need room. */
    const bool is_first_own = layer == SHARED_LAYER + 1;
    const int32 profiles = Min(profile_count(reader->layers.profiles), MAX_PROFILES);
    afford_layers(call, reader, is_first_own ? Max(1, profiles - reader->cells[SHARED_LAYER].is_made) : 1);
    cells->is_made = true;
    cells->classes = reader->classes ? JOB_NEW(call->job, uint8, size * size) : NULL;
    for (int i = 0; i < 2; i++) {
        cells->figures[i] = reader->columns[i] == NONE ? NULL : JOB_NEW(call->job, double, size *size);
        call_check(call);
        for (size_t from = 0; from < size && cells->figures[i]; from++) {
            CHECK_FOR_INTERRUPTS();
            for (size_t to = 0; to < size; to++)
                cells->figures[i][from * size + to] = from == to ? 0 : INFINITY;
        }
    }
}

static void begin_matrix(Input *input)
{
    MatrixReader *reader = input->state;
    Call *call = input->call;
    bool has_speed = reader->units->has_speed;
    int *columns = reader->columns;
    leave_out_clashes(input, has_speed);
    for (int i = 0; i < 2; i++)
        columns[i] = input_has(input, DURATION + i) ? DURATION + i : NONE;
    if (input_has(input, AGG_COST) && columns[has_speed] == NONE && (!has_speed || columns[0] == NONE))
        columns[has_speed] = AGG_COST;
    if (columns[0] == NONE && columns[1] == NONE)
        reject_missing_column(input, "column duration, distance or agg_cost",
                              "Give a query that names the travel figure so.");
    if (columns[0] != NONE && columns[1] != NONE && has_speed)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("speed cannot be used with a matrix that has both duration and distance"),
                errhint("Leave out speed, or one of the two columns."));
    reader->classes = begin_classes(reader->classes, input, TRAFFIC_CLASS);
    afford_layers(call, reader, 1);
}

/* NONE for a place that the call lacks. */
static int32 cell_place(const Input *input, int column)
{
    const MatrixReader *reader = input->state;
    int64 number;
    int32 place = NONE;
    if (input_integer(input, column, &number))
        place = *slot_of(reader, (Key){KEY_INTEGER, .number = number}) - 1;
    if (place != NONE)
        return place;
    Key key = cell_required_key(input, column);
    place = *slot_of(reader, key) - 1;
    return place != NONE ? place : find_alike_key(&reader->nodes, key);
}

/* A measure that the matrix lacks is 0. */
static inline Leg leg_in(const Cells *cells, size_t cell)
{
    return (Leg){cells->figures[1] ? cells->figures[1][cell] : 0,
                 cells->figures[0] ? cells->figures[0][cell] : 0};
}

/* Of two rows for one leg the quicker counts, so that their order does not. */
static inline void offer_leg(Cells *cells, size_t cell, Leg leg, uint8 leg_class)
{
    const Leg known = leg_in(cells, cell);
    if (!leg_beats(leg, known) &&
        (!cells->classes || leg_beats(known, leg) || leg_class >= cells->classes[cell]))
        return;
    if (cells->figures[0])
        cells->figures[0][cell] = leg.duration;
    if (cells->figures[1])
        cells->figures[1][cell] = leg.distance;
    if (cells->classes)
        cells->classes[cell] = leg_class;
}

static void read_leg(Input *input)
{
    MatrixReader *reader = input->state;
    const int32 layer = cell_layer(&reader->layers, input, PROFILE);
    if (layer == NONE)
        return;
    Cells *cells = &reader->cells[layer];
    if (!cells->is_made)
        make_cells(input->call, reader, layer);
    int32 from = cell_place(input, START_VID);
    int32 to = cell_place(input, END_VID);
    if (from == NONE || to == NONE || from == to)
        return;
    double given[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        int column = reader->columns[i];
        if (column != NONE && input_has(input, column))
            given[i] = i == 0 ? cell_duration(input, column, ALLOW_INFINITY, &reader->units->clock.has_units)
                              : cell_figure(input, column, ALLOW_INFINITY);
    }
    cells->leg_count++;
    if (!reader->units->has_metres && input_has(input, DISTANCE))
        reader->units->has_metres = cell_states_unit(input, DISTANCE);
    if (isfinite(given[0] + given[1]))
        offer_leg(cells, (size_t)from * reader->nodes.count + to, (Leg){given[1], given[0]},
                  reader->classes ? cell_class(reader->classes, input, TRAFFIC_CLASS) : NO_CLASS);
}

static void add_shared_legs(const MatrixReader *reader, Cells *cells)
{
    const Cells *shared = &reader->cells[SHARED_LAYER];
    const size_t size = reader->nodes.count;
    for (size_t from = 0; from < size; from++) {
        CHECK_FOR_INTERRUPTS();
        for (size_t cell = from * size; cell < (from + 1) * size; cell++)
            offer_leg(cells, cell, leg_in(shared, cell), shared->classes ? shared->classes[cell] : NO_CLASS);
    }
    cells->leg_count += shared->leg_count;
}

static Travel layer_travel(const Input *input, int32 layer)
{
    MatrixReader *reader = input->state;
    Cells *cells = &reader->cells[layer];
    if (!cells->is_made)
        make_cells(input->call, reader, layer);
    if (layer != SHARED_LAYER && reader->cells[SHARED_LAYER].is_made)
        add_shared_legs(reader, cells);
    Travel travel = {TRAVEL_MATRIX, reader->nodes.count, .speed = 1, .classes = cells->classes};
    travel.durations = cells->figures[0] && input_has(input, reader->columns[0]) ? cells->figures[0] : NULL;
    travel.distances = cells->figures[1] && input_has(input, reader->columns[1]) ? cells->figures[1] : NULL;
    return travel;
}

MatrixTable read_matrix(Call *call, const char *source, const Profiles *profiles, TrafficClasses *classes,
                        Sites *sites, Units *units)
{
    MatrixReader reader = {units, begin_layers(call, profiles), classes, .nodes = {.size = sizeof(Key)}};
    number_places(call, &reader, sites);
    Input input = {.call = call,
                   .name = "matrix",
                   .columns = MATRIX,
                   .begin = begin_matrix,
                   .row = read_leg,
                   .state = &reader};
    input_read(&input, source);
    settle_layers(&reader.layers, input.name);
    MatrixTable table = {reader.layers, .travels = CALL_NEW(call, Travel, reader.layers.count)};
    for (int32 layer = reader.layers.count - 1; layer >= SHARED_LAYER; layer--) {
        const Cells *cells = &reader.cells[layer];
        if (layer_profile(&reader.layers, layer) != NONE) {
            table.travels[layer] = layer_travel(&input, layer);
            table.leg_count = Max(table.leg_count, cells->leg_count);
        } else {
            job_free(call->job, cells->figures[0]);
            job_free(call->job, cells->figures[1]);
            job_free(call->job, cells->classes);
        }
    }
    return table;
}

void warn_of_missing_legs(const Sites *sites, int64 leg_count)
{
    double places = 0; /* without those of spots, which come last */
    for (int32 i = 0; !is_spot(sites, i); i++)
        places = larger(places, site_at(sites, i)->place + 1);
    double legs = places * (places - 1);
    if (2 * (double)leg_count <= legs && legs > 0)
        ereport(WARNING, errmsg("matrix has rows for only " INT64_FORMAT " of %.0f legs", leg_count, legs),
                errdetail("A leg without a row is forbidden."),
                errhint("Give both directions, and check that start_vid and end_vid are the places' node_id, "
                        "or else their id."));
}

/* Against the straight line, over the legs from the first depot. */
bool warn_of_matrix_units(const Travel *travel, const Sites *sites, const Units *units)
{
    const Site *depot = site_at(sites, 0);
    double straight = 0;
    Leg driven = {0};
    Key first = {.kind = KEY_MISSING};
    for (int32 i = 0; i < sites->customers.count && depot->location.known; i++) {
        const Site *site = customer_site(sites, i);
        Leg leg = travel_leg(travel, depot->place, site->place);
        if (!site->location.known || isinf(leg.duration) || leg.duration == 0)
            continue;
        first = first.kind == KEY_MISSING ? site->id : first;
        straight += point_gap(true, depot->location.world, site->location.world);
        driven.distance += leg.distance;
        driven.duration += leg.duration;
    }
    double km = straight / 1000;
    bool is_km = travel->distances && !units->has_metres && driven.distance >= km && driven.distance < 3 * km;
    /* From 10 to 100 km/h. */
    bool is_minutes = travel->durations && driven.duration > 0.6 * km && driven.duration < 6 * km;
    for (int i = 0; i < 2; i++)
        if (i == 0 ? is_minutes : is_km)
            ereport(WARNING,
                    errmsg(i == 0 ? "matrix.duration looks like minutes, but is taken as seconds"
                                  : "matrix.distance looks like kilometres, but is taken as metres"),
                    errdetail("See the leg from depot %s to customer %s.", key_label(depot->id),
                              key_label(first)),
                    errhint("If so, name the column \"%s\".", i == 0 ? "duration (min)" : "distance (km)"));
    return is_minutes || is_km;
}
