/* Each kind of input claims the columns that it can, and the one that explains most is meant. */
#include "formats/sheet/naming.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/sheet/meaning.h"
#include "formats/sheet/values.h"
#include "model/problem.h"

typedef struct Claim {
    Meaning meaning;
    int32_t source;
    const Unit *unit;
    bool is_granted;
} Claim;

typedef struct Claims {
    Claim *items; /* the strongest first */
    int32_t count;
} Claims;

static int compare_claims(const void *first, const void *second)
{
    const Claim *a = first;
    const Claim *b = second;
    if (a->meaning.is_vague != b->meaning.is_vague)
        return a->meaning.is_vague ? 1 : -1;
    if (a->meaning.term != b->meaning.term)
        return a->meaning.term < b->meaning.term ? -1 : 1;
    return a->meaning.rank != b->meaning.rank ? a->meaning.rank - b->meaning.rank : a->source - b->source;
}

static bool gather_claims(const SheetReader *reader, Claims *claims)
{
    size_t term_count = 0;
    while (TERMS[term_count].column)
        term_count++;
    *claims = (Claims){JOB_NEW(reader->job, Claim, term_count * (size_t)reader->sheet->width), 0};
    for (int32_t source = 0; source < reader->sheet->width && !job_aborted(reader->job); source++) {
        Header header = header_read_plainly(reader->headers[source]);
        for (const Term *term = TERMS; term->column && *header.whole; term++) {
            Meaning meaning = meaning_as(&header, term);
            /* "Items" may list goods. */
            bool needs_form = meaning.is_vague || (term->form == FORM_LOAD && !*header.name && header.unit &&
                                                   header.unit->kind == UNIT_COUNT);
            if (meaning.term && (!needs_form || column_has_form(reader, source, term->form)))
                claims->items[claims->count++] =
                    (Claim){meaning, source, meaning.has_units ? header.unit : NULL, false};
        }
    }
    if (job_aborted(reader->job))
        return false;
    qsort(claims->items, (size_t)claims->count, sizeof(Claim), compare_claims);
    return true;
}

/* Of a load; NULL if nothing says. */
static const Unit *measure_of(const Claim *claim)
{
    const char *measure = claim->meaning.term->measure;
    return claim->unit ? claim->unit : measure ? unit_named(measure) : NULL;
}

static bool are_two_dimensions(const Claim *a, const Claim *b)
{
    return a->meaning.term->form == FORM_LOAD && b->meaning.term->form == FORM_LOAD && measure_of(a) &&
           measure_of(b) && isnan(unit_ratio(measure_of(a), measure_of(b)));
}

static bool gives(const Term *term, const char *column)
{
    return strcmp(term->column, column) == 0 || (term->second && strcmp(term->second, column) == 0);
}

/* Loads in different measures are dimensions of one column. */
static bool excludes(const Claim *granted, const Claim *claim)
{
    const Term *a = granted->meaning.term;
    const Term *b = claim->meaning.term;
    if (granted->source == claim->source)
        return true;
    if (a->form == FORM_WINDOW && b->form == FORM_TIME && claim->meaning.is_vague)
        return strncmp(b->column, "tw_", strlen("tw_")) == 0;
    return (gives(a, b->column) || (b->second && gives(a, b->second))) && !are_two_dimensions(granted, claim);
}

/* The granted claim that stands in its way, or NULL. */
static const Claim *rival_of(const Claims *claims, const Claim *claim)
{
    for (const Claim *other = claims->items; other < claim; other++)
        if (other->is_granted && excludes(other, claim))
            return other;
    return NULL;
}

static bool is_for(const Claim *claim, SheetKind kind)
{
    return claim->meaning.term->kinds & 1U << kind;
}

static bool speaks_of_fleet(const Claims *claims)
{
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++)
        if (claim->meaning.term->kinds == 1U << SHEET_VEHICLES && claim->meaning.term->form != FORM_ID)
            return true;
    return false;
}

static bool speaks_of_place(const Claims *claims)
{
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++)
        if (form_is_place(claim->meaning.term->form))
            return true;
    return false;
}

/* A list of depots names each once, beside its place. And any list may have a "Home". */
static int depot_weight(const SheetReader *reader, const Claims *claims, const Claim *claim, SheetKind kind)
{
    if (kind == SHEET_CUSTOMERS)
        return values_repeat(reader, claim->source) ? 2 : 0;
    if (claim->meaning.is_vague)
        return 0;
    return speaks_of_place(claims) && !values_repeat(reader, claim->source) ? 1 : 2;
}

/* How much a granted claim shows that the sheet is of its kind. */
static int weight_of(const SheetReader *reader, const Claims *claims, const Claim *claim, SheetKind kind)
{
    const Term *term = claim->meaning.term;
    if (term->is_last_resort)
        return 0;
    if (term->form == FORM_ID && !claim->meaning.is_vague)
        return 3;
    if (term->form == FORM_DEPOT)
        return depot_weight(reader, claims, claim, kind);
    /* It stands for both ends of a break's window, unless it is a limit in a list of vehicles. */
    if (strcmp(term->column, "max_work") == 0)
        return speaks_of_fleet(claims) ? 0 : 4;
    return 2;
}

/* Returns how well the kind explains the headers. Places say little, since any list of things may have them.
 */
static int grant_claims(const SheetReader *reader, const Claims *claims, SheetKind kind)
{
    const InputKind *input = &INPUT_KINDS[kind];
    int score = 0;
    bool has_place = speaks_of_place(claims);
    int lacking = *input->required != '\0';
    for (const char *at = input->required; *at; at++)
        lacking += *at == ' ';
    for (Claim *claim = claims->items; claim < claims->items + claims->count; claim++) {
        const Term *term = claim->meaning.term;
        claim->is_granted = is_for(claim, kind) && !rival_of(claims, claim);
        if (!claim->is_granted || form_is_place(term->form))
            continue;
        score += weight_of(reader, claims, claim, kind);
        lacking -= rank_among(input->required, term->column) != NONE;
    }
    if (lacking > 0 || (has_place && !input->has_ids))
        return -1;
    return score + (has_place && kind != SHEET_VEHICLES);
}

static void take_column(const SheetReader *reader, const Claim *claim, const Unit *assumed)
{
    SheetColumn *column = &reader->sheet->columns[claim->source];
    Header header = header_read_plainly(column->header);
    column->term = claim->meaning.term;
    column->has_unknown_unit = names_unknown_unit(claim->meaning, &header);
    column->assumed_unit = column->has_unknown_unit ? NULL : assumed;
    meaning_name(claim->meaning, &header, assumed, column->name);
}

/* Only their units tell several loads apart. */
static const Unit *unit_to_assume(const Claims *claims, const Claim *claim)
{
    for (const Claim *other = claims->items; other < claims->items + claims->count && !claim->unit; other++)
        if (other->is_granted && are_two_dimensions(other, claim))
            return measure_of(claim);
    return NULL;
}

static bool is_vaguely(const Claim *claim, Form form)
{
    return claim->meaning.term->form == form && claim->meaning.is_vague;
}

static bool take_columns(const SheetReader *reader, const Claims *claims)
{
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++) {
        if (!is_for(claim, reader->sheet->kind) || is_vaguely(claim, FORM_ID) ||
            is_vaguely(claim, FORM_OTHER_ID))
            continue;
        const Claim *rival = rival_of(claims, claim);
        if (!rival)
            take_column(reader, claim, unit_to_assume(claims, claim));
        else if (rival->meaning.term == claim->meaning.term && rival->meaning.rank == claim->meaning.rank)
            return format_fail(reader->error, reader->header->line, "Remove or rename one of them.",
                               "columns %d and %d, \"%.*s\" and \"%.*s\", both mean %s", rival->source + 1,
                               claim->source + 1, QUOTED_CELL(reader->headers[rival->source]),
                               QUOTED_CELL(reader->headers[claim->source]), claim->meaning.term->column);
    }
    return true;
}

bool name_columns(SheetReader *reader)
{
    Sheet *sheet = reader->sheet;
    Claims claims;
    sheet->columns = JOB_NEW(reader->job, SheetColumn, sheet->width);
    if (!sheet->columns || !gather_claims(reader, &claims))
        return false;
    sheet->column_count = sheet->width;
    for (int32_t i = 0; i < sheet->width; i++)
        sheet->columns[i] = (SheetColumn){.source = i, .header = reader->headers[i]};
    int best = -1;
    for (SheetKind kind = 0; kind < SHEET_KIND_COUNT; kind++) {
        int score = grant_claims(reader, &claims, kind);
        if (score > best) {
            best = score;
            sheet->kind = kind;
        }
    }
    grant_claims(reader, &claims, sheet->kind);
    bool is_named = take_columns(reader, &claims);
    job_free(reader->job, claims.items);
    return is_named;
}

/* Its cell, or NONE. */
static int32_t column_in_form(const Sheet *sheet, Form form)
{
    for (int32_t i = 0; i < sheet->column_count; i++)
        if (sheet->columns[i].term && sheet->columns[i].term->form == form)
            return i;
    return NONE;
}

/* Returns the term for ids if the rows must be numbered, else NULL. */
static const Term *find_id(const SheetReader *reader, const Claims *claims)
{
    const Sheet *sheet = reader->sheet;
    if (column_in_form(sheet, FORM_ID) != NONE)
        return NULL;
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++) {
        if (is_for(claim, sheet->kind) && is_vaguely(claim, FORM_ID) && !sheet->columns[claim->source].term &&
            values_all_differ(reader, claim->source)) {
            take_column(reader, claim, NULL);
            return NULL;
        }
    }
    for (const Term *term = TERMS; term->column; term++)
        if (term->form == FORM_ID && term->kinds & 1U << sheet->kind)
            return term;
    return NULL;
}

/* "Pickup ref" is as likely to be a carrier's own number, so the cells must show that they are rows. */
static void find_other_id(const SheetReader *reader, const Claims *claims)
{
    const Sheet *sheet = reader->sheet;
    int32_t id = column_in_form(sheet, FORM_ID);
    if (id == NONE || column_in_form(sheet, FORM_OTHER_ID) != NONE)
        return;
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++) {
        if (is_for(claim, sheet->kind) && is_vaguely(claim, FORM_OTHER_ID) &&
            !sheet->columns[claim->source].term && values_pair_rows(reader, claim->source, id)) {
            take_column(reader, claim, NULL);
            return;
        }
    }
}

static int load_rank(const SheetColumn *column)
{
    const Unit *unit = header_read(column->name).unit;
    return !unit ? 0 : unit->kind == UNIT_MASS ? 2 : unit->kind == UNIT_VOLUME;
}

/* A single capacity is for the first load, so weight comes first whatever the file's order, and then volume.
 */
static void order_loads(SheetColumn *columns, int32_t count)
{
    for (SheetColumn *a = columns; a < columns + count; a++) {
        for (SheetColumn *b = a + 1; a->term && a->term->form == FORM_LOAD && b < columns + count; b++) {
            if (b->term && strcmp(a->term->column, b->term->column) == 0 && load_rank(b) > load_rank(a)) {
                SheetColumn first = *b;
                *b = *a;
                *a = first;
            }
        }
    }
}

bool complete_columns(SheetReader *reader)
{
    Sheet *sheet = reader->sheet;
    Claims claims;
    bool *has_value = JOB_NEW(reader->job, bool, sheet->width);
    SheetColumn *columns = JOB_NEW(reader->job, SheetColumn, 2 * sheet->width + 1);
    if (!has_value || !columns || !gather_claims(reader, &claims))
        return false;
    for (int32_t row = 0; row < sheet->row_count && !job_aborted(reader->job); row++) {
        const char *const *cells = cells_of(reader, &sheet->rows[row]);
        for (int32_t i = 0; i < sheet->width; i++)
            has_value[i] |= *cells[i] != '\0';
    }
    int32_t count = 0;
    const Term *numbering = find_id(reader, &claims);
    find_other_id(reader, &claims);
    if (numbering)
        columns[count++] = (SheetColumn){.source = NONE, .header = "", .term = numbering, .name = "id"};
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->width; column++) {
        if (*column->header || has_value[column->source])
            columns[count++] = *column;
        if (column->term && column->term->second) {
            columns[count] = *column;
            columns[count].half = 1;
            snprintf(columns[count++].name, HEADER_SIZE, "%s", column->term->second);
        }
    }
    order_loads(columns, count);
    sheet->columns = columns;
    sheet->column_count = count;
    return !job_aborted(reader->job);
}
