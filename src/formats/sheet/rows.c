/*
 * A record is set aside only if it is unlike the complete rows. One that may be an order with cells missing
 * is kept, so that cvrptw_solve says what it lacks.
 */
#include "formats/sheet/rows.h"

#include <string.h>

#include "formats/sheet/header_row.h"
#include "formats/sheet/totals.h"
#include "model/problem.h"

/* What a column's values are like in the complete rows. */
typedef struct Pattern {
    size_t longest;
    int32_t most_spaces;
    bool has_value_without_digit;
    bool has_figure, has_text; /* in rows of the usual width */
} Pattern;

typedef struct Sifter {
    SheetReader *reader;
    int32_t id; /* its cell, or NONE */
    bool has_places;
    Pattern *patterns;
    int32_t usual_width;
    int32_t last_complete_line; /* 0 if no row is complete */
    Sums sums;
    int32_t kept;
    bool follows_complete, follows_total, has_short_row;
} Sifter;

/* What one record has. */
typedef struct Contents {
    const char *const *cells;
    bool has_place, has_figure, has_text;
    TotalLabel label;
    int32_t name; /* the cell that says what it is: its id, or else the first that is filled; or NONE */
} Contents;

static Contents contents_of(const Sifter *sifter, const Record *record)
{
    const Sheet *sheet = sifter->reader->sheet;
    Contents contents = {.cells = cells_of(sifter->reader, record), .name = NONE};
    int coordinates = 0;
    for (int32_t i = 0; i < sheet->width && i < record->extent; i++) {
        const char *cell = contents.cells[i];
        if (!*cell)
            continue;
        Form form = sheet->columns[i].term ? sheet->columns[i].term->form : FORM_WORDS;
        bool is_figure = begins_like_number(cell);
        if (form_is_place(form) && (is_figure || form == FORM_GEOMETRY))
            coordinates += form == FORM_PAIR || form == FORM_GEOMETRY ? 2 : 1;
        contents.has_figure |= is_figure && form_has_digits(form) && !form_is_place(form);
        contents.has_text |= !is_figure;
        TotalLabel label = is_figure ? LABEL_NONE : total_label(cell);
        contents.label = label > contents.label ? label : contents.label;
        contents.name = contents.name == NONE || i == sifter->id ? i : contents.name;
    }
    contents.has_place = coordinates >= 2;
    return contents;
}

static bool is_complete(const Sifter *sifter, const Contents *contents)
{
    return sifter->has_places ? contents->has_place : contents->has_figure;
}

static Pattern pattern_of(const char *cell)
{
    Pattern pattern = {.has_value_without_digit = true};
    for (const char *at = cell; *at; at++, pattern.longest++) {
        pattern.most_spaces += *at == ' ';
        pattern.has_value_without_digit &= *at < '0' || *at > '9';
    }
    return pattern;
}

static void learn_patterns(Sifter *sifter)
{
    const SheetReader *reader = sifter->reader;
    const Sheet *sheet = reader->sheet;
    /* Some programs end each row with a separator, but not the header. */
    sifter->usual_width = INT32_MAX;
    for (const Record *row = sheet->rows; row < sheet->rows + sheet->row_count; row++)
        if (row->width < sifter->usual_width && row->width >= reader->header->width && row->filled > 1)
            sifter->usual_width = row->width;
    for (int32_t row = 0; row < sheet->row_count && !job_aborted(reader->job); row++) {
        const Record *record = &sheet->rows[row];
        Contents contents = contents_of(sifter, record);
        if (!is_complete(sifter, &contents) || total_label(contents.cells[contents.name]) != LABEL_NONE)
            continue;
        sifter->last_complete_line = record->line;
        for (int32_t i = 0; i < sheet->width && i < record->extent; i++) {
            if (!*contents.cells[i])
                continue;
            Pattern *all = &sifter->patterns[i];
            Pattern own = pattern_of(contents.cells[i]);
            all->longest = own.longest > all->longest ? own.longest : all->longest;
            all->most_spaces = own.most_spaces > all->most_spaces ? own.most_spaces : all->most_spaces;
            all->has_value_without_digit |= own.has_value_without_digit;
            if (record->width <= sifter->usual_width)
                *(begins_like_number(contents.cells[i]) ? &all->has_figure : &all->has_text) = true;
        }
    }
}

/* Whether it begins as the complete rows do. */
static bool is_named_like_rows(const Sifter *sifter, const Contents *contents)
{
    if (sifter->last_complete_line == 0)
        return true;
    if (contents->name == NONE || (sifter->id != NONE && contents->name != sifter->id))
        return false;
    const char *cell = contents->cells[contents->name];
    const Pattern *all = &sifter->patterns[contents->name];
    Pattern own = pattern_of(cell);
    bool are_words = all->has_value_without_digit || all->most_spaces > 0;
    return !strchr("*`", *cell) && strncmp(cell, "# ", 2) != 0 && !strstr(cell, ": ") &&
           own.longest <= 2 * all->longest + 8 && own.most_spaces <= all->most_spaces + are_words &&
           own.has_value_without_digit <= all->has_value_without_digit;
}

static bool is_total(Sifter *sifter, const Contents *contents)
{
    const char *id = sifter->id == NONE ? "" : contents->cells[sifter->id];
    const SheetReader *reader = sifter->reader;
    Sums *sums = &sifter->sums;
    if (!contents->has_place && contents->name != NONE && speaks_of_all(contents->cells[contents->name]) &&
        sums_match(reader, sums, sifter->kept, contents->cells, 2, true))
        return true;
    /* A total may count the orders in place of an id. */
    if (*id && total_label(id) == LABEL_NONE)
        return !contents->has_place &&
               (contents->label == LABEL_ALONE || !is_named_like_rows(sifter, contents)) &&
               sums_match(reader, sums, sifter->kept, contents->cells, 2, true);
    switch (contents->label) {
    case LABEL_ALONE:
        return !contents->has_place || sums_match(reader, sums, sifter->kept, contents->cells, 1, true) ||
               sums_match(reader, sums, sifter->kept, contents->cells, 2, false);
    case LABEL_AMONG_WORDS:
        return (!contents->has_place && !is_named_like_rows(sifter, contents)) ||
               sums_match(reader, sums, sifter->kept, contents->cells, 2, true);
    default:
        return !contents->has_text && (sifter->id != NONE || (sifter->has_places && !contents->has_place)) &&
               sums_match(reader, sums, sifter->kept, contents->cells, 2, true);
    }
}

/* A heading among the rows is one cell. A footnote may have a label, or have been cut at its commas. */
static bool is_note(const Sifter *sifter, const Record *record, const Contents *contents)
{
    if (contents->has_place || is_named_like_rows(sifter, contents))
        return false;
    bool is_below = record->line > sifter->last_complete_line;
    if (contents->has_figure)
        return is_below && sifter->follows_total && record->filled <= 2;
    const char *colon = strrchr(record->cells, ':');
    return record->filled == 1 || record->cells[0] == '#' ||
           (is_below &&
            ((colon && !colon[1]) || record->filled == 2 || record->width != sifter->usual_width));
}

/* A printed list repeats its title and header on each page. */
static bool repeats_header(const Sifter *sifter, const Record *record)
{
    const SheetReader *reader = sifter->reader;
    for (const Record *above = reader->csv.records; above < reader->sheet->rows; above++)
        if (records_match(above, record))
            return true;
    return false;
}

/* Whether the text, cut at `separator`, has a row's worth of cells, with figures among them. */
static bool holds_row(const Sifter *sifter, const char *text, char separator)
{
    int32_t separators = 0;
    int32_t figures = 0;
    for (const char *at = strchr(text, separator); at; at = strchr(at + 1, separator)) {
        separators++;
        figures += begins_like_number(at + 1);
    }
    return figures >= 2 && separators >= sifter->reader->header->extent - 1;
}

static bool check_hidden_rows(const Sifter *sifter, const Record *record, const Contents *contents)
{
    const SheetReader *reader = sifter->reader;
    char separator = reader->sheet->separator;
    for (const char *other = ",;\t"; record->filled == 1 && reader->header->extent > 2 && *other; other++)
        if (holds_row(sifter, record->cells, *other))
            return format_fail(reader->error, record->line, "Write every row as the header is written.",
                               *other == separator ? "the whole row is in quotes, with its %s"
                                                   : "the cells are separated by %s, unlike the header's",
                               separator_name(*other));
    for (int32_t i = 0; record->spans_lines && i < reader->sheet->width; i++)
        if (holds_row(sifter, contents->cells[i], separator))
            return format_fail(reader->error, record->line,
                               "Remove the quotation mark, or write it twice inside a quoted cell.",
                               "a quotation mark in column %d takes in the next row", i + 1);
    return true;
}

/* A separator too many pushes the cells after it to the right, perhaps into a blank one. */
static bool check_width(const Sifter *sifter, const Record *record, const Contents *contents)
{
    const SheetReader *reader = sifter->reader;
    bool has_slipped = record->extent > reader->sheet->width;
    for (int32_t i = 0; record->width > sifter->usual_width && !has_slipped && i < record->extent; i++) {
        const Pattern *all = &sifter->patterns[i];
        has_slipped = *contents->cells[i] && sifter->last_complete_line > 0 &&
                      !(begins_like_number(contents->cells[i]) ? all->has_figure : all->has_text);
    }
    return !has_slipped ||
           format_fail(
               reader->error, record->line,
               "Put quotes around a cell that has the separator in it, or give every column a header.",
               "the row has %d cells, but the header has %d", record->width, reader->header->width);
}

static bool check_end(const Sifter *sifter, const Record *record)
{
    const SheetReader *reader = sifter->reader;
    bool is_last = record == reader->csv.records + reader->csv.count - 1;
    return !is_last || !reader->csv.ends_in_line || record->width >= reader->header->extent ||
           sifter->has_short_row || sifter->kept == 0 ||
           format_fail(reader->error, record->line,
                       "The file may be cut short. If the row is right, end its line.",
                       "the file ends after %d of the row's %d cells", record->width, reader->header->extent);
}

static bool sift_record(Sifter *sifter, const Record *record)
{
    SheetReader *reader = sifter->reader;
    Sheet *sheet = reader->sheet;
    Contents contents = contents_of(sifter, record);
    bool complete = is_complete(sifter, &contents);
    if (!complete && repeats_header(sifter, record)) {
        omit_record(sheet, OMITTED_HEADER, record);
        return true;
    }
    if (!complete && !contents.has_figure && sifter->follows_complete && looks_like_header(reader, record))
        return format_fail(reader->error, record->line, "Save each table as a file of its own.",
                           "a second table begins here, below the one on line %d", reader->header->line);
    if (!check_hidden_rows(sifter, record, &contents))
        return false;
    if (is_total(sifter, &contents)) {
        omit_record(sheet, OMITTED_TOTAL, record);
        sifter->sums.group_start = sifter->kept;
        sifter->follows_total = true;
    } else if (is_note(sifter, record, &contents)) {
        omit_record(sheet, OMITTED_NOTE, record);
    } else {
        if (!check_width(sifter, record, &contents) || !check_end(sifter, record))
            return false;
        sifter->has_short_row |= record->width < reader->header->extent;
        sifter->follows_complete = complete;
        sifter->follows_total = false;
        sheet->rows[sifter->kept++] = *record;
    }
    return true;
}

bool sift_rows(SheetReader *reader)
{
    Sheet *sheet = reader->sheet;
    Sifter sifter = {.reader = reader, .id = NONE, .patterns = JOB_NEW(reader->job, Pattern, sheet->width)};
    if (!sifter.patterns)
        return false;
    for (int32_t i = 0; i < sheet->width; i++) {
        const Term *term = sheet->columns[i].term;
        sifter.id = term && term->form == FORM_ID ? i : sifter.id;
        sifter.has_places |= term && form_is_place(term->form);
    }
    learn_patterns(&sifter);
    for (int32_t row = 0; row < sheet->row_count; row++)
        if (job_aborted(reader->job) || !sift_record(&sifter, &sheet->rows[row]))
            return false;
    sheet->row_count = sifter.kept;
    return sheet->row_count > 0 || format_fail(reader->error, reader->header->line,
                                               "The export may have failed, or a filter hides every row.",
                                               "the header has no rows below it");
}
