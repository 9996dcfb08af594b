/* Its rows go straight into its cells. */
#include "pg/inputs/matrix.h"

#include "miscadmin.h"

#include "pg/cells/key.h"
#include "pg/cells/notation.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"
#include "roads/map.h"

enum { START_VID, END_VID, DURATION, DISTANCE, AGG_COST };

static const Column MATRIX[] = {
    {"start_vid", COLUMN_REQUIRED | COLUMN_LABEL, "start_id from_id source origin from", NULL},
    {"end_vid", COLUMN_REQUIRED | COLUMN_LABEL, "end_id to_id target destination to", NULL},
    {"duration", COLUMN_DURATION, "time travel_time seconds drive_time driving_time travel() drive() ()",
     NULL},
    {"distance", COLUMN_DISTANCE, "dist length length_m meters metres travel_distance driving_distance ()",
     NULL},
    {"agg_cost", COLUMN_FIGURE, NULL, NULL},
    {0}};

typedef struct MatrixReader {
    Units *units;
    int64 leg_count;
    Rows nodes;   /* Keys, one for each place */
    int32 *slots; /* a hash table of places, each plus 1 */
    int shift;
    int columns[2]; /* of durations and distances, or NONE */
    double *cells[2];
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

    size_t size = reader->nodes.count;
    job_afford(call->job,
               (double)size * (double)size * sizeof(double) * ((columns[0] != NONE) + (columns[1] != NONE)));
    for (int i = 0; i < 2; i++) {
        reader->cells[i] = columns[i] == NONE ? NULL : CALL_NEW(call, double, size *size);
        for (size_t from = 0; from < size && reader->cells[i]; from++) {
            CHECK_FOR_INTERRUPTS();
            for (size_t to = 0; to < size; to++)
                reader->cells[i][from * size + to] = from == to ? 0 : INFINITY;
        }
    }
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

/* Of two rows for one leg the quicker counts, so that their order does not. */
static void read_leg(Input *input)
{
    MatrixReader *reader = input->state;
    int32 from = cell_place(input, START_VID);
    int32 to = cell_place(input, END_VID);
    if (from == NONE || to == NONE || from == to)
        return;
    size_t cell = (size_t)from * reader->nodes.count + to;
    double given[2] = {0, 0};
    double known[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        int column = reader->columns[i];
        if (column == NONE || !input_has(input, column))
            continue;
        given[i] = i == 0 ? cell_duration(input, column, ALLOW_INFINITY, &reader->units->clock.has_units)
                          : cell_figure(input, column, ALLOW_INFINITY);
        known[i] = reader->cells[i][cell];
    }
    reader->leg_count++;
    if (!reader->units->has_metres && input_has(input, DISTANCE))
        reader->units->has_metres = cell_states_unit(input, DISTANCE);
    if (!isfinite(given[0] + given[1]) || !leg_beats((Leg){given[1], given[0]}, (Leg){known[1], known[0]}))
        return;
    for (int i = 0; i < 2; i++)
        if (reader->cells[i])
            reader->cells[i][cell] = given[i];
}

MatrixTable read_matrix(Call *call, const char *source, Sites *sites, Units *units)
{
    MatrixReader reader = {.units = units, .nodes = {.size = sizeof(Key)}};
    number_places(call, &reader, sites);
    Input input = {.call = call,
                   .name = "matrix",
                   .columns = MATRIX,
                   .begin = begin_matrix,
                   .row = read_leg,
                   .state = &reader};
    input_read(&input, source);
    Travel travel = {.kind = TRAVEL_MATRIX, .place_count = reader.nodes.count, .speed = 1};
    travel.durations = reader.cells[0] && input_has(&input, reader.columns[0]) ? reader.cells[0] : NULL;
    travel.distances = reader.cells[1] && input_has(&input, reader.columns[1]) ? reader.cells[1] : NULL;
    return (MatrixTable){travel, reader.leg_count};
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
void warn_of_matrix_units(const Travel *travel, const Sites *sites, const Units *units)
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
}
