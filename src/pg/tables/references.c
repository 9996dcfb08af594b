/* Small numbers are the ids of anything, so the header and the cells must both speak for a warning. */
#include "pg/tables/references.h"

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "formats/sheet/signs.h"
#include "formats/typed/number.h"
#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/tables/obeyed.h"
#include "pg/values/key_search.h"
#include "pg/values/value.h"

enum { SAMPLE_CELLS = 50, MOST_LINKS = 100000, LONGEST_ID = 64 };

static const char DEPOT_WORDS[] = "depot store warehouse hub dc yard home base tip garage plant lager";
static const char ADDRESS_WORDS[] = "city town county state country";
static const char SHIPMENT_WORDS[] = "shipment pair request ride transport";
static const char LONGITUDE_WORDS[] = "lon lng long longitude x";
static const char PAIR_END_WORDS[] =
    "pickup pick collection collect from origin source dropoff drop delivery to destination dest";
static const char ROUTE_END_WORDS[] = "home start end base yard garage depot";

typedef struct Link {
    Key value, own;
} Link;

typedef struct Reference {
    int attribute;
    Oid type;
    const char *spelling;
    bool may_hold_depots, names_depot, names_other_row, names_shipment, names_longitude;
    bool differs; /* in some row from the ids that are read, so none was made from it */
    int64 filled;
    Rows links; /* of the first cells that are filled */
} Reference;

struct References {
    Call *call;
    const char *input;
    bool of_vehicles;
    int count;
    Reference columns[FLEXIBLE_ARRAY_MEMBER];
};

static bool names_further_longitude(const char *name, bool of_vehicles)
{
    if (of_vehicles && is_among(LONGITUDE_WORDS, name))
        return true;
    return has_word_among(name, LONGITUDE_WORDS) &&
           has_word_among(name, of_vehicles ? ROUTE_END_WORDS : PAIR_END_WORDS);
}

static Reference reference_of(const Input *input, const GivenColumn *given, bool of_vehicles)
{
    const char *name = given->header.whole;
    Signs signs = signs_begin(text_as_utf8(given->spelling), *input->kind);
    bool has_depots = of_vehicles
                          ? has_column_named(input, "depot_id") && has_column_named(input, "start_depot_id")
                          : has_column_named(input, "depot_id");
    bool lacks_pairs = !of_vehicles && !has_column_named(input, "pickup_id");
    bool lacks_home = of_vehicles && !has_column_named(input, "start_depot_id");
    bool names_depot = has_word_among(name, DEPOT_WORDS);
    return (Reference){
        .spelling = given->spelling,
        .may_hold_depots =
            !has_depots && (names_depot || (!signs.is_harmless && !has_word_among(name, ADDRESS_WORDS))),
        .names_depot = names_depot,
        .names_other_row = lacks_pairs && signs.names_other_row,
        .names_shipment = lacks_pairs && has_word_among(name, SHIPMENT_WORDS),
        .names_longitude = (lacks_pairs || lacks_home) && names_further_longitude(name, of_vehicles),
        .links.size = sizeof(Link)};
}

static bool may_pair(const Reference *column)
{
    return column->names_other_row || column->names_shipment;
}

void begin_references(Input *input, const GivenColumn *given_columns)
{
    if (!input->kind || (*input->kind != SHEET_CUSTOMERS && *input->kind != SHEET_VEHICLES))
        return;
    int count = input->description->natts;
    References *references = palloc0(sizeof(References) + sizeof(Reference) * count);
    references->call = input->call;
    references->input = input->name;
    references->of_vehicles = *input->kind == SHEET_VEHICLES;
    for (int i = 0; i < count; i++) {
        CHECK_FOR_INTERRUPTS();
        Oid type = getBaseType(TupleDescAttr(input->description, i)->atttypid);
        if (given_columns[i].is_taken ||
            !(is_text_type(type) || is_number_type(type) || type == UUIDOID || type_is_enum(type)))
            continue;
        Reference column = reference_of(input, &given_columns[i], references->of_vehicles);
        column.attribute = i;
        column.type = type;
        if (column.may_hold_depots || may_pair(&column) || column.names_longitude)
            references->columns[references->count++] = column;
    }
    input->references = references->count > 0 ? references : NULL;
}

static bool is_read_as_id(const Input *input, Key value)
{
    for (int i = 0; input->columns[i].name; i++)
        if (input_has(input, i) &&
            is_among("id depot_id start_depot_id end_depot_id", input->columns[i].name) &&
            key_compare(cell_key(input, i), value) == 0)
            return true;
    return false;
}

void note_references(const Input *input)
{
    const TupleTableSlot *slot = input->slot;
    for (int i = 0; i < input->references->count; i++) {
        Reference *column = &input->references->columns[i];
        int room = may_pair(column) ? MOST_LINKS : SAMPLE_CELLS;
        if (column->filled > room || slot->tts_isnull[column->attribute])
            continue;
        const char *text = datum_text(slot->tts_values[column->attribute], column->type);
        Key value = key_from_text(strlen(text) > LONGEST_ID ? "..." : text);
        if (!*text || value.kind == KEY_MISSING || says_none(value) || column->filled++ == room)
            continue;
        column->differs = column->differs || !is_read_as_id(input, value);
        *(Link *)rows_append(input->call, &column->links) =
            (Link){key_keep(input->call, value), cell_kept_key(input, 0)};
    }
}

static bool holds_depots(const Reference *column, const Rows *depots)
{
    const Link *links = column->links.items;
    for (int32 i = 0; i < column->links.count; i++) {
        Key id = links[i].value;
        bool is_telling = column->names_depot || (id.kind == KEY_TEXT && strlen(id.text) > 1);
        if (!is_telling || find_key(depots, id) == NONE)
            return false;
    }
    return depots->count > 1;
}

/* Most cells name a row that no other names, and that names this one or none. */
static bool holds_partners(Call *call, const Reference *column, const Rows *customers)
{
    const Link *links = column->links.items;
    int32 *named = CALL_NEW(call, int32, customers->count); /* by each row; from 1 */
    int32 *namers = CALL_NEW(call, int32, customers->count);
    for (int32 i = 0; i < column->links.count; i++) {
        CHECK_FOR_INTERRUPTS();
        int32 own = find_key(customers, links[i].own);
        int32 other = find_key(customers, links[i].value);
        if (own == NONE)
            continue;
        named[own] = other == NONE ? NONE : other + 1;
        if (other != NONE)
            namers[other]++;
    }
    int32 paired = 0;
    for (int32 own = 0; own < customers->count; own++) {
        int32 other = named[own] - 1;
        paired +=
            other >= 0 && other != own && namers[other] == 1 && (!named[other] || named[other] == own + 1);
    }
    return 4 * paired >= 3 * column->links.count;
}

/* Most values are those of two rows, and none of more. */
static bool holds_shipments(const Reference *column)
{
    Rows links = column->links;
    sort_by_keys(&links);
    int32 paired = 0;
    for (int32 i = 1; i < links.count; i++) {
        if (i > 1 && key_compare(key_at(&links, i - 2), key_at(&links, i)) == 0)
            return false;
        paired += key_compare(key_at(&links, i - 1), key_at(&links, i)) == 0 ? 2 : 0;
    }
    return 4 * paired >= 3 * links.count;
}

static bool holds_new_place(const Reference *column, const Referents *referents)
{
    enum { MOST_LOOKS = 8 }; /* each passes over all the sites */
    for (int32 i = 0; i < Min(column->links.count, MOST_LOOKS); i++) {
        Quantity longitude;
        if (read_quantity(text_as_utf8(key_text(key_at(&column->links, i))), &longitude) &&
            referents->is_new_longitude(referents->depots, longitude.number) &&
            referents->is_new_longitude(referents->customers, longitude.number))
            return true;
    }
    return false;
}

static void warn_of_reference(const References *references, const Reference *column, const char *why,
                              const char *hint)
{
    ereport(
        WARNING,
        errmsg("column %s of %s is ignored: %s", quote_identifier(column->spelling), references->input, why),
        errhint("%s", hint));
}

static bool holds_pairs(Call *call, const Reference *column, const Rows *customers)
{
    return column->filled <= MOST_LINKS &&
           ((column->names_other_row && holds_partners(call, column, customers)) ||
            (column->names_shipment && holds_shipments(column)));
}

void warn_of_references(const References *references, const Referents *referents)
{
    for (int i = 0; references && i < references->count; i++) {
        const Reference *column = &references->columns[i];
        if (!column->differs)
            continue;
        if (column->names_longitude) {
            if (holds_new_place(column, referents))
                warn_of_reference(
                    references, column, "it holds a further place",
                    references->of_vehicles
                        ? "If a route starts or ends there, give that place a row of depots, and its "
                          "id as start_depot_id or end_depot_id."
                        : "A pair takes two rows, each with its own place, and the delivery has the "
                          "pickup's id as pickup_id.");
        } else if (column->may_hold_depots && holds_depots(column, referents->depots)) {
            warn_of_reference(
                references, column, "it names depots",
                references->of_vehicles
                    ? "If it is a rule, name it start_depot_id, end_depot_id or, for where the vehicle "
                      "loads, depot_id. Otherwise leave it out."
                    : "If the goods are there, name it depot_id. Otherwise leave it out.");
        } else if (holds_pairs(references->call, column, referents->customers)) {
            warn_of_reference(references, column, "it pairs rows",
                              "If they are a pickup and its delivery, give the delivery the pickup's id as "
                              "pickup_id. Otherwise leave it out.");
        }
    }
}
