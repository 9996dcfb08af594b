/* TSPLIB, and VRPLIB: its keywords with the additions of CVRPLIB and PyVRP. */
#include "formats/benchmarks/vrplib.h"

#include <string.h>

#include "formats/benchmarks/fleet.h"
#include "formats/benchmarks/weights.h"

enum { MAX_LISTED_VEHICLES = 1000000 };

typedef enum Keyword {
    KEYWORD_NAME,
    KEYWORD_COMMENT,
    KEYWORD_DISPLAY_DATA_TYPE,
    KEYWORD_NODE_COORD_TYPE,
    KEYWORD_TYPE,
    KEYWORD_DIMENSION,
    KEYWORD_VEHICLES,
    KEYWORD_EDGE_WEIGHT_TYPE,
    KEYWORD_EDGE_WEIGHT_FORMAT,
    KEYWORD_EDGE_WEIGHT,
    KEYWORD_DEPOT,
    KEYWORD_DISTANCE,
    KEYWORD_NODE_COORD,
    KEYWORD_DISPLAY_DATA,
    KEYWORD_DEMAND,
    KEYWORD_BACKHAUL,
    KEYWORD_TIME_WINDOW,
    KEYWORD_SERVICE_TIME,
    KEYWORD_RELEASE_TIME,
    KEYWORD_PRIZE,
    KEYWORD_CAPACITY,
    KEYWORD_FIXED_COST,
    KEYWORD_DISTANCE_COST,
    KEYWORD_MAX_DURATION,
    KEYWORD_MAX_DISTANCE,
    KEYWORD_MAX_RELOADS,
    KEYWORD_VEHICLES_DEPOT,
    KEYWORD_RELOAD_DEPOT,
    KEYWORD_ALLOWED_CLIENTS,
    KEYWORD_COUNT
} Keyword;

/* A keyword is written "NAME : value" or heads a NAME_SECTION; some may do either. */
enum { AS_VALUE = 1, AS_BLOCK = 2, AS_NODE_ROWS = 4, AS_VEHICLE_ROWS = 8 };
enum { AS_SECTION = AS_BLOCK | AS_NODE_ROWS | AS_VEHICLE_ROWS };

static const struct {
    const char *name;
    int forms;
    const char *figure; /* what messages call its value */
    size_t field;       /* where a plain amount goes, in its node or vehicle */
} KEYWORDS[KEYWORD_COUNT] = {
    [KEYWORD_NAME] = {"NAME", AS_VALUE, NULL, 0},
    [KEYWORD_COMMENT] = {"COMMENT", AS_VALUE, NULL, 0},
    [KEYWORD_DISPLAY_DATA_TYPE] = {"DISPLAY_DATA_TYPE", AS_VALUE, NULL, 0},
    [KEYWORD_NODE_COORD_TYPE] = {"NODE_COORD_TYPE", AS_VALUE, NULL, 0},
    [KEYWORD_TYPE] = {"TYPE", AS_VALUE, NULL, 0},
    [KEYWORD_DIMENSION] = {"DIMENSION", AS_VALUE, NULL, 0},
    [KEYWORD_VEHICLES] = {"VEHICLES", AS_VALUE, NULL, 0},
    [KEYWORD_EDGE_WEIGHT_TYPE] = {"EDGE_WEIGHT_TYPE", AS_VALUE, NULL, 0},
    [KEYWORD_EDGE_WEIGHT_FORMAT] = {"EDGE_WEIGHT_FORMAT", AS_VALUE, NULL, 0},
    [KEYWORD_EDGE_WEIGHT] = {"EDGE_WEIGHT", AS_BLOCK, NULL, 0},
    [KEYWORD_DEPOT] = {"DEPOT", AS_BLOCK, NULL, 0},
    [KEYWORD_DISTANCE] = {"DISTANCE", AS_VALUE, NULL, 0},
    [KEYWORD_NODE_COORD] = {"NODE_COORD", AS_NODE_ROWS, NULL, 0},
    [KEYWORD_DISPLAY_DATA] = {"DISPLAY_DATA", AS_NODE_ROWS, NULL, 0},
    [KEYWORD_DEMAND] = {"DEMAND", AS_NODE_ROWS, "demand", offsetof(InstanceNode, demand)},
    [KEYWORD_BACKHAUL] = {"BACKHAUL", AS_NODE_ROWS, "pickup", offsetof(InstanceNode, pickup)},
    [KEYWORD_TIME_WINDOW] = {"TIME_WINDOW", AS_NODE_ROWS, NULL, 0},
    [KEYWORD_SERVICE_TIME] = {"SERVICE_TIME", AS_VALUE | AS_NODE_ROWS, "service time",
                              offsetof(InstanceNode, service_time)},
    [KEYWORD_RELEASE_TIME] = {"RELEASE_TIME", AS_NODE_ROWS, "release time",
                              offsetof(InstanceNode, release_time)},
    [KEYWORD_PRIZE] = {"PRIZE", AS_NODE_ROWS, "prize", offsetof(InstanceNode, prize)},
    [KEYWORD_CAPACITY] = {"CAPACITY", AS_VALUE | AS_VEHICLE_ROWS, "capacity",
                          offsetof(InstanceVehicle, capacity)},
    [KEYWORD_FIXED_COST] = {"VEHICLES_FIXED_COST", AS_VALUE | AS_VEHICLE_ROWS, "fixed cost",
                            offsetof(InstanceVehicle, fixed_cost)},
    [KEYWORD_DISTANCE_COST] = {"VEHICLES_UNIT_DISTANCE_COST", AS_VALUE | AS_VEHICLE_ROWS, "cost of distance",
                               offsetof(InstanceVehicle, cost_per_distance)},
    [KEYWORD_MAX_DURATION] = {"VEHICLES_MAX_DURATION", AS_VALUE | AS_VEHICLE_ROWS, "longest duration",
                              offsetof(InstanceVehicle, max_duration)},
    [KEYWORD_MAX_DISTANCE] = {"VEHICLES_MAX_DISTANCE", AS_VALUE | AS_VEHICLE_ROWS, "longest distance",
                              offsetof(InstanceVehicle, max_distance)},
    [KEYWORD_MAX_RELOADS] = {"VEHICLES_MAX_RELOADS", AS_VALUE | AS_VEHICLE_ROWS, NULL, 0},
    [KEYWORD_VEHICLES_DEPOT] = {"VEHICLES_DEPOT", AS_VEHICLE_ROWS, NULL, 0},
    [KEYWORD_RELOAD_DEPOT] = {"VEHICLES_RELOAD_DEPOT", AS_VEHICLE_ROWS, NULL, 0},
    [KEYWORD_ALLOWED_CLIENTS] = {"VEHICLES_ALLOWED_CLIENTS", AS_VEHICLE_ROWS, NULL, 0},
};

#define BIT(key) (1U << (key))

typedef enum Routing { ROUTES_CLOSED, ROUTES_OPEN, ONE_TOUR } Routing;

/* The sections that a TYPE promises show when a file without EOF was cut between two of them. */
static const struct {
    const char *name;
    Routing routing;
    uint32_t keys;
} TYPES[] = {
    {"TSP", ONE_TOUR, 0},
    {"ATSP", ONE_TOUR, 0},
    {"OVRP", ROUTES_OPEN, 0},
    {"OVRPTW", ROUTES_OPEN, BIT(KEYWORD_TIME_WINDOW)},
    {"VRP", ROUTES_CLOSED, 0},
    {"CVRP", ROUTES_CLOSED, 0},
    {"ACVRP", ROUTES_CLOSED, 0},
    {"DCVRP", ROUTES_CLOSED, 0},
    {"HFVRP", ROUTES_CLOSED, BIT(KEYWORD_CAPACITY)},
    {"VRPSPD", ROUTES_CLOSED, BIT(KEYWORD_BACKHAUL)},
    {"VRPTW", ROUTES_CLOSED, BIT(KEYWORD_TIME_WINDOW)},
    {"CVRPTW", ROUTES_CLOSED, BIT(KEYWORD_TIME_WINDOW)},
    {"MDVRP", ROUTES_CLOSED, BIT(KEYWORD_DEPOT)},
    {"MDVRPTW", ROUTES_CLOSED, BIT(KEYWORD_DEPOT) | BIT(KEYWORD_TIME_WINDOW)},
    {"PCVRP", ROUTES_CLOSED, BIT(KEYWORD_PRIZE)},
    {"PCVRPTW", ROUTES_CLOSED, BIT(KEYWORD_PRIZE) | BIT(KEYWORD_TIME_WINDOW)},
    {"SDVRPTW", ROUTES_CLOSED, BIT(KEYWORD_ALLOWED_CLIENTS) | BIT(KEYWORD_TIME_WINDOW)},
    {"MTVRP", ROUTES_CLOSED, BIT(KEYWORD_RELOAD_DEPOT)},
    {"MTVRPTW", ROUTES_CLOSED, BIT(KEYWORD_RELOAD_DEPOT) | BIT(KEYWORD_TIME_WINDOW)},
    {"MTVRPTWR", ROUTES_CLOSED,
     BIT(KEYWORD_RELOAD_DEPOT) | BIT(KEYWORD_TIME_WINDOW) | BIT(KEYWORD_RELEASE_TIME)},
};

/*
 * The first pass notes where each keyword is. The second reads them in the order of Keyword, so that each
 * finds what it depends on, wherever the file has it.
 */
typedef struct Vrplib {
    Instance *instance;
    uint32_t present, as_section, promised; /* sets of Keyword */
    Lines at[KEYWORD_COUNT];                /* just after each keyword */
    Routing routing;
    bool is_explicit;
    const WeightLayout *layout;
    bool *allowed; /* as for merge_fleet */
} Vrplib;

static bool has(const Vrplib *file, Keyword key)
{
    return file->present & BIT(key);
}

static Keyword find_keyword(Word word, bool section)
{
    word.length -= section ? strlen("_SECTION") : 0;
    if (section && word_is(word, "LINEHAUL"))
        return KEYWORD_DEMAND;
    Keyword key = 0;
    while (key < KEYWORD_COUNT &&
           !(word_is(word, KEYWORDS[key].name) && KEYWORDS[key].forms & (section ? AS_SECTION : AS_VALUE)))
        key++;
    return key;
}

static bool locate_keywords(Lines *lines, Vrplib *file)
{
    bool in_section = false;
    while (lines_next(lines)) {
        if (in_section && lines_at_number(lines))
            continue;
        Word word = lines_word(lines);
        bool section = word_ends_with(word, "_SECTION");
        Keyword key = find_keyword(word, section);
        bool has_colon = word.text + strcspn(word.text, ":") < lines->cursor;
        if (!file->present && !section && lines_count_numbers(lines) != 1 &&
            (key == KEYWORD_COUNT || !has_colon))
            continue; /* a title */
        if (word_is(word, "EOF")) {
            Lines ahead = *lines;
            return !lines_next(&ahead) || lines_fail(&ahead, HINT_NOT_IGNORED, "there is more after EOF");
        }
        if (key == KEYWORD_COUNT && !file->present && !section && !has_colon)
            continue;
        if (key == KEYWORD_COUNT)
            return lines_fail(lines, HINT_NOT_IGNORED, "\"%.*s\" is not a supported %s", QUOTED(word),
                              section ? "section" : "keyword");
        if (has(file, key) && key != KEYWORD_COMMENT && key != KEYWORD_NAME)
            return lines_fail(lines, NULL, "%s is given twice, first on line %lld", KEYWORDS[key].name,
                              (long long)file->at[key].number);
        file->present |= BIT(key);
        file->as_section |= section ? BIT(key) : 0;
        file->at[key] = *lines;
        in_section = section;
    }
    return true;
}

static bool read_type(Lines *lines, Vrplib *file)
{
    Word word = lines_word(lines);
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++) {
        if (word_is(word, TYPES[i].name)) {
            file->promised |= TYPES[i].keys;
            file->routing = TYPES[i].routing;
            return true;
        }
    }
    return lines_fail(lines, "If the sections say all that there is to say, remove the line.",
                      "TYPE \"%.*s\" is not supported", QUOTED(word));
}

static bool read_weight_type(Lines *lines, Vrplib *file)
{
    Word word = lines_word(lines);
    file->is_explicit = word_is(word, "EXPLICIT");
    return file->is_explicit || take_weight_function(word, file->routing == ONE_TOUR, file->instance) ||
           lines_fail(lines, "Use EUC_2D, EXACT_2D, CEIL_2D, FLOOR_2D, MAN_2D, MAX_2D, ATT, GEO or EXPLICIT.",
                      "EDGE_WEIGHT_TYPE \"%.*s\" is not supported", QUOTED(word));
}

static bool read_weight_format(Lines *lines, Vrplib *file)
{
    Word word = lines_word(lines);
    file->layout = weight_layout(word);
    return file->layout || word_is(word, "FUNCTION") ||
           lines_fail(lines, NULL, "EDGE_WEIGHT_FORMAT \"%.*s\" is not supported", QUOTED(word));
}

/* Vehicles are kept one by one only if a section lists them, which a short file cannot do for very many. */
static bool create_fleet(Lines *lines, Vrplib *file, double count)
{
    Instance *instance = file->instance;
    bool listed = false;
    for (Keyword key = KEYWORD_CAPACITY; key < KEYWORD_COUNT; key++)
        listed |= (file->as_section & BIT(key)) != 0;
    if (listed && count > smaller(MAX_LISTED_VEHICLES, (double)(lines->end - lines->text)))
        return lines_fail(lines, NULL, "%.0f vehicles are too many to be listed one by one", count);
    instance->vehicle_count = listed ? (int32_t)count : 1;
    instance->vehicles = JOB_NEW(lines->job, InstanceVehicle, instance->vehicle_count);
    for (int32_t i = 0; instance->vehicles && i < instance->vehicle_count; i++)
        instance->vehicles[i] = plain_vehicle(listed ? 1 : count);
    return instance->vehicles;
}

static bool read_dimension(Lines *lines, Vrplib *file)
{
    double count = 0;
    if (!lines_whole(lines, "DIMENSION", 1, MAX_INSTANCE_NODES, &count) || !lines_finish(lines))
        return false;
    if (count > (double)(lines->end - lines->text))
        return lines_fail(lines, HINT_CUT_SHORT, "the file is too short for %.0f nodes", count);
    if (!instance_add_nodes(lines->job, file->instance, (int32_t)count))
        return false;
    file->instance->nodes[0].is_depot = !has(file, KEYWORD_DEPOT);
    file->instance->depot_count = !has(file, KEYWORD_DEPOT);
    return has(file, KEYWORD_VEHICLES) || create_fleet(lines, file, file->routing == ONE_TOUR ? 1 : count);
}

static bool read_node_index(Lines *lines, const Instance *instance, const char *what, int32_t *index)
{
    double number = 0;
    if (!lines_whole(lines, what, 1, instance->node_count, &number))
        return false;
    *index = (int32_t)number - 1;
    return true;
}

static bool next_row(Lines *lines)
{
    Lines ahead = *lines;
    if (!lines_next(&ahead) || !lines_at_number(&ahead))
        return false;
    *lines = ahead;
    return true;
}

static bool read_depots(Lines *lines, Vrplib *file)
{
    Instance *instance = file->instance;
    int32_t depot = 0;
    while (!lines_at_end_of_line(lines) || next_row(lines)) {
        Lines ahead = *lines;
        if (word_is(lines_word(&ahead), "-1")) {
            *lines = ahead;
            break;
        }
        if (!read_node_index(lines, instance, "depot", &depot))
            return false;
        if (instance->nodes[depot].is_depot)
            return lines_fail(lines, NULL, "depot %d is listed twice", depot + 1);
        instance->nodes[depot].is_depot = true;
        instance->depot_count++;
    }
    if (instance->depot_count == 0)
        return lines_fail(lines, HINT_CUT_SHORT, "DEPOT_SECTION names no depot");
    if (instance->depot_count > 1 && !has(file, KEYWORD_VEHICLES_DEPOT))
        return lines_fail(lines, NULL, "several depots need a VEHICLES_DEPOT_SECTION");
    for (int32_t i = 0; i < instance->vehicle_count; i++)
        instance->vehicles[i].depot = depot;
    return lines_finish(lines);
}

static bool read_field(Lines *lines, Keyword key, void *record)
{
    return lines_amount(lines, KEYWORDS[key].figure,
                        (double *)(void *)((char *)record + KEYWORDS[key].field));
}

static bool read_node_row(Lines *lines, Vrplib *file, Keyword key, int32_t index)
{
    InstanceNode *node = &file->instance->nodes[index];
    if (key == KEYWORD_TIME_WINDOW)
        return lines_window(lines, &node->open, &node->close);
    if (key == KEYWORD_NODE_COORD || key == KEYWORD_DISPLAY_DATA) {
        InstanceNode for_display;
        if (key == KEYWORD_DISPLAY_DATA && has(file, KEYWORD_NODE_COORD))
            node = &for_display;
        file->instance->has_coordinates = true;
        return lines_number(lines, "x coordinate", &node->x) && lines_number(lines, "y coordinate", &node->y);
    }
    if (!read_field(lines, key, node))
        return false;
    return !node->is_depot || node->demand + node->pickup + node->release_time + node->prize == 0 ||
           lines_fail(lines, NULL, "node %d is a depot, but has a %s", index + 1, KEYWORDS[key].figure);
}

static bool read_allowed_clients(Lines *lines, Vrplib *file, int32_t vehicle)
{
    const Instance *instance = file->instance;
    size_t node_count = (size_t)instance->node_count;
    if (!file->allowed)
        file->allowed = JOB_NEW(lines->job, bool, node_count *(size_t)instance->vehicle_count);
    for (int32_t node = 0; file->allowed && !lines_at_end_of_line(lines);) {
        if (!read_node_index(lines, instance, "allowed client", &node))
            return false;
        file->allowed[(size_t)vehicle * node_count + (size_t)node] = true;
    }
    return file->allowed;
}

static bool read_vehicle_row(Lines *lines, Vrplib *file, Keyword key, int32_t index)
{
    const Instance *instance = file->instance;
    InstanceVehicle *vehicle = &instance->vehicles[index];
    int32_t node = 0;
    double reloads = 0;
    switch (key) {
    case KEYWORD_ALLOWED_CLIENTS:
        return read_allowed_clients(lines, file, index);
    case KEYWORD_MAX_RELOADS:
        if (!lines_whole(lines, "number of reloads", 0, MAX_FIGURE, &reloads))
            return false;
        vehicle->max_trips = smaller(reloads + 1, instance->node_count);
        file->promised |= reloads > 0 ? BIT(KEYWORD_RELOAD_DEPOT) : 0;
        return true;
    case KEYWORD_VEHICLES_DEPOT:
        if (!read_node_index(lines, instance, "depot", &node))
            return false;
        vehicle->depot = node;
        return instance->nodes[node].is_depot || lines_fail(lines, NULL, "node %d is not a depot", node + 1);
    case KEYWORD_RELOAD_DEPOT:
        if (lines_at_end_of_line(lines) && lines_bytes_left(lines)) {
            vehicle->max_trips = 1;
            return true;
        }
        if (!read_node_index(lines, instance, "reload depot", &node))
            return false;
        if (!has(file, KEYWORD_MAX_RELOADS))
            vehicle->max_trips = instance->node_count;
        return (node == vehicle->depot && lines_at_end_of_line(lines)) ||
               lines_fail(lines, NULL, "reloading at another depot than the vehicle's own is not supported");
    default:
        return read_field(lines, key, vehicle);
    }
}

/* One row for each node or vehicle, in any order. */
static bool read_rows(Lines *lines, Vrplib *file, Keyword key)
{
    bool of_nodes = KEYWORDS[key].forms & AS_NODE_ROWS;
    const char *subject = of_nodes ? "node" : "vehicle";
    int32_t count = of_nodes ? file->instance->node_count : file->instance->vehicle_count;
    bool *seen = JOB_NEW(lines->job, bool, count);
    if (!seen || !lines_finish(lines))
        return false;
    while (next_row(lines)) {
        double number = 0;
        if (!lines_whole(lines, subject, 1, count, &number))
            return false;
        int32_t index = (int32_t)number - 1;
        if (seen[index])
            return lines_fail(lines, NULL, "%s %d is listed twice", subject, index + 1);
        seen[index] = true;
        if (!(of_nodes ? read_node_row : read_vehicle_row)(lines, file, key, index) || !lines_finish(lines))
            return false;
    }
    for (int32_t i = 0; i < count; i++)
        if (!seen[i])
            return lines_fail(lines, lines_bytes_left(lines) ? NULL : HINT_CUT_SHORT,
                              "%s_SECTION ends without %s %d of %d", KEYWORDS[key].name, subject, i + 1,
                              count);
    job_free(lines->job, seen);
    return true;
}

/* One value for every customer or vehicle. */
static bool read_common_value(Lines *lines, Vrplib *file, Keyword key)
{
    const Instance *instance = file->instance;
    bool of_nodes = KEYWORDS[key].forms & AS_NODE_ROWS;
    for (int32_t i = 0; i < (of_nodes ? instance->node_count : instance->vehicle_count); i++) {
        if (of_nodes && instance->nodes[i].is_depot)
            continue;
        Lines value = *lines;
        if (!(of_nodes ? read_node_row : read_vehicle_row)(&value, file, key, i) || !lines_finish(&value))
            return false;
    }
    return true;
}

static bool read_keyword(Lines *lines, Vrplib *file, Keyword key)
{
    double count = 0;
    switch (key) {
    case KEYWORD_NAME:
    case KEYWORD_COMMENT:
    case KEYWORD_DISPLAY_DATA_TYPE:
    case KEYWORD_NODE_COORD_TYPE: /* a third coordinate is refused where it stands */
        return true;
    case KEYWORD_TYPE:
        return read_type(lines, file);
    case KEYWORD_DIMENSION:
        return read_dimension(lines, file);
    case KEYWORD_VEHICLES:
        return lines_whole(lines, "number of vehicles", 1, INT32_MAX, &count) && lines_finish(lines) &&
               create_fleet(lines, file, count);
    case KEYWORD_EDGE_WEIGHT_TYPE:
        return read_weight_type(lines, file);
    case KEYWORD_EDGE_WEIGHT_FORMAT:
        return read_weight_format(lines, file);
    case KEYWORD_EDGE_WEIGHT:
        if (!file->is_explicit || !file->layout)
            return lines_fail(
                lines, NULL, "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE EXPLICIT and an EDGE_WEIGHT_FORMAT");
        return read_weights(lines, file->layout, file->instance);
    case KEYWORD_DEPOT:
        return read_depots(lines, file);
    case KEYWORD_DISTANCE: /* in CVRPLIB, service counts towards it */
        if (has(file, KEYWORD_MAX_DURATION) || has(file, KEYWORD_MAX_DISTANCE))
            return lines_fail(lines, NULL, "DISTANCE clashes with the vehicles' own limit");
        return read_common_value(lines, file,
                                 has(file, KEYWORD_SERVICE_TIME) && !has(file, KEYWORD_TIME_WINDOW)
                                     ? KEYWORD_MAX_DURATION
                                     : KEYWORD_MAX_DISTANCE);
    default:
        return file->as_section & BIT(key) ? read_rows(lines, file, key)
                                           : read_common_value(lines, file, key);
    }
}

bool parse_vrplib(Lines *lines, Instance *instance)
{
    Vrplib file = {.instance = instance};
    if (!locate_keywords(lines, &file))
        return false;
    if (!has(&file, KEYWORD_DIMENSION))
        return lines_fail(lines, NULL, "the file has no DIMENSION");
    for (Keyword key = 0; key < KEYWORD_COUNT; key++) {
        if (!has(&file, key))
            continue;
        if (!read_keyword(&file.at[key], &file, key))
            return false;
        if (file.as_section & BIT(key) && next_row(&file.at[key]))
            return lines_fail(&file.at[key], NULL, "%s_SECTION has too many figures", KEYWORDS[key].name);
    }
    file.promised |= BIT(file.is_explicit ? KEYWORD_EDGE_WEIGHT : KEYWORD_NODE_COORD);
    file.promised |= file.routing == ONE_TOUR ? 0 : BIT(KEYWORD_DEMAND);
    for (Keyword key = 0; key < KEYWORD_COUNT; key++)
        if (file.promised & BIT(key) && !has(&file, key))
            return lines_fail(lines, HINT_CUT_SHORT, "the file ends without a %s_SECTION",
                              KEYWORDS[key].name);
    instance->has_distance_costs = file.as_section & BIT(KEYWORD_DISTANCE_COST);
    instance->has_open_routes = file.routing == ROUTES_OPEN;
    bool merged = merge_fleet(lines->job, instance, file.allowed);
    job_free(lines->job, file.allowed);
    return merged;
}
