/* A path that no vehicle could drive, as against a one-way street, is no mistake: maps have many such. */
#include "pg/inputs/restrictions.h"

#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/figure.h"
#include "pg/cells/key.h"
#include "pg/cells/list.h"
#include "pg/tables/read.h"
#include "pg/values/key_search.h"
#include "pg/values/key_type.h"

enum { ID, PATH, COST };

static const Column RESTRICTIONS[] = {{"id", COLUMN_LABEL, NULL, NULL},
                                      {"path", COLUMN_REQUIRED, "edges edge_ids via_path", NULL},
                                      {"cost", 0, "to_cost cost_s penalty seconds duration", NULL},
                                      {0}};

enum { MAX_ROADS_OF_AN_ID = 64 }; /* a row for each direction and kind of vehicle, with room to spare */

typedef struct RestrictionRow {
    Restriction restriction;
    Key *ids;
    Origin origin;
} RestrictionRow;

typedef struct EdgeName {
    Key id;
    int32 road_count;
    int32 last_ends;   /* an index into the table's */
    bool lacks_vertex; /* one of its roads does, and so might meet any other */
} EdgeName;

typedef struct Ends {
    uint64 vertices[2];
    int32 before; /* of the same name */
} Ends;

/* An array's entries have lost their column's type, so ids are matched by their text. */
static Key entry_key(CellValue entry)
{
    if (entry.type == NUMERICOID)
        return key_from_numeric(entry.datum);
    return OidIsValid(entry.type) ? key_from_text(datum_text(entry.datum, entry.type))
                                  : (Key){.kind = KEY_MISSING};
}

static void read_restriction(Input *input)
{
    RestrictionTable *table = input->state;
    Entries path = cell_entries(input, PATH, ",;", MAX_RESTRICTED_EDGES);
    if (path.count == 0)
        reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, PATH), "is NULL or empty", NULL,
               "Give the ids of its edges in driving order, as in ARRAY[4, 7].");
    bool has_unit = false;
    double cost = given_or(cell_duration(input, COST, ALLOW_INFINITY, &has_unit), INFINITY);
    Key *ids = CALL_NEW(input->call, Key, path.count);
    for (int i = 0; i < path.count; i++) {
        ids[i] = key_keep(input->call, entry_key(path.values[i]));
        if (ids[i].kind == KEY_MISSING)
            reject(ERRCODE_NULL_VALUE_NOT_ALLOWED, origin_of(input, PATH), "has an entry that is NULL", NULL,
                   "Give the ids of its edges in driving order, as in ARRAY[4, 7].");
        ((EdgeName *)rows_append(input->call, &table->names))->id = ids[i];
    }
    table->forbids |= isinf(cost);
    *(RestrictionRow *)rows_append(input->call, &table->rows) =
        (RestrictionRow){{NULL, path.count, cost}, ids, kept_origin(input, PATH)};
}

static void keep_distinct_names(Rows *names)
{
    sort_by_keys(names);
    EdgeName *items = names->items;
    int32 kept = 0;
    for (int32 i = 0; i < names->count; i++)
        if (kept == 0 || key_compare(items[i].id, items[kept - 1].id) != 0)
            items[kept++] = items[i];
    names->count = kept;
}

static int compare_rows(const void *first, const void *second)
{
    const Restriction *a = first;
    const Restriction *b = second;
    CHECK_FOR_INTERRUPTS();
    for (int32 i = 0; i < a->length && i < b->length; i++)
        if (a->path[i] != b->path[i])
            return a->path[i] - b->path[i];
    return a->length != b->length ? a->length - b->length : (a->cost > b->cost) - (a->cost < b->cost);
}

RestrictionTable read_restrictions(Call *call, const char *source)
{
    RestrictionTable table = {
        .rows.size = sizeof(RestrictionRow), .names.size = sizeof(EdgeName), .ends.size = sizeof(Ends)};
    if (!source)
        return table;
    Input input = {.call = call,
                   .name = "restrictions",
                   .columns = RESTRICTIONS,
                   .row = read_restriction,
                   .state = &table};
    input_read(&input, source);
    if (table.rows.count == 0)
        ereport(WARNING, errmsg("restrictions has no rows, so every turn is allowed"),
                errhint("Check its query, or leave options.restrictions out."));
    keep_distinct_names(&table.names);
    RestrictionRow *rows = table.rows.items;
    for (int32 i = 0; i < table.rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        int32 *path = CALL_NEW(call, int32, rows[i].restriction.length);
        for (int32 at = 0; at < rows[i].restriction.length; at++)
            path[at] = 1 + find_same_key(&table.names, rows[i].ids[at]);
        rows[i].restriction.path = path;
    }
    if (table.rows.count > 1)
        qsort(rows, table.rows.count, sizeof *rows, compare_rows);
    table.restrictions = CALL_NEW(call, Restriction, table.rows.count);
    for (int32 i = 0; i < table.rows.count; i++)
        table.restrictions[i] = rows[i].restriction;
    return table;
}

int32 name_road(RestrictionTable *table, const Input *roads, int id_column, Key source, Key target)
{
    if (table->names.count == 0)
        return 0;
    Key id = cell_key(roads, id_column);
    int32 index = find_same_key(&table->names, id.spelling ? key_from_text(id.spelling) : id);
    if (index == NONE)
        return 0;
    EdgeName *name = row_at(&table->names, index);
    if (++name->road_count > MAX_ROADS_OF_AN_ID)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_of(roads, id_column),
               psprintf("is the same in more than %d rows", MAX_ROADS_OF_AN_ID), "A restriction names it.",
               "Give each edge an id of its own.");
    name->lacks_vertex |= source.kind == KEY_MISSING || target.kind == KEY_MISSING;
    *(Ends *)rows_append(roads->call, &table->ends) =
        (Ends){{key_hash(source), key_hash(target)}, name->last_ends};
    name->last_ends = table->ends.count - 1;
    return index + 1;
}

/* Where a vehicle may be after some of a path's edges, whichever way they run. */
typedef struct Reach {
    bool is_anywhere;
    int32 count;
    uint64 vertices[2 * MAX_ROADS_OF_AN_ID];
} Reach;

static bool reaches(const Reach *reach, uint64 vertex)
{
    bool found = reach->is_anywhere;
    for (int32 i = 0; i < reach->count && !found; i++)
        found = reach->vertices[i] == vertex;
    return found;
}

static void drive_along(const RestrictionTable *table, const EdgeName *name, const Reach *before,
                        Reach *after)
{
    after->is_anywhere = name->lacks_vertex;
    after->count = 0;
    for (int32 i = 0, index = name->last_ends; i < name->road_count; i++) {
        const Ends *ends = row_at(&table->ends, index);
        for (int end = 0; end < 2; end++)
            if (reaches(before, ends->vertices[end]))
                after->vertices[after->count++] = ends->vertices[!end];
        index = ends->before;
    }
}

static void check_path(const RestrictionTable *table, const RestrictionRow *row)
{
    Reach both[2] = {{.is_anywhere = true}};
    for (int32 i = 0; i < row->restriction.length; i++) {
        const EdgeName *name = row_at(&table->names, row->restriction.path[i] - 1);
        if (name->road_count == 0)
            reject(ERRCODE_FOREIGN_KEY_VIOLATION, row->origin, "has an edge that is not in roads",
                   psprintf("It is %s.", key_label(name->id)),
                   psprintf(
                       "If roads is only part of a map, select the restrictions of that part: WHERE path <@ "
                       "ARRAY(SELECT edge.%s FROM ... AS edge).",
                       table->id_column));
        Reach *after = &both[(i + 1) % 2];
        drive_along(table, name, &both[i % 2], after);
        if (after->count == 0 && !after->is_anywhere)
            reject(ERRCODE_INVALID_PARAMETER_VALUE, row->origin, "has edges that do not meet",
                   psprintf("Edge %s does not begin where edge %s ends.", key_label(name->id),
                            key_label(row->ids[i - 1])),
                   "Give every edge that is driven, in driving order.");
    }
}

void check_restrictions(const RestrictionTable *table)
{
    for (int32 i = 0; i < table->rows.count; i++) {
        CHECK_FOR_INTERRUPTS();
        check_path(table, row_at(&table->rows, i));
    }
}

void reject_ambiguous_restriction(const RestrictionTable *table, int32 index)
{
    reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, ((const RestrictionRow *)row_at(&table->rows, index))->origin,
           "can be driven in too many ways", "Its edges are loops, or share their ids with others.",
           "Give a shorter path, or each edge an id of its own.");
}
