/* The header is the early record with the most names that we know. It may have a second line. */
#include "formats/sheet/header_row.h"

#include <stdio.h>
#include <string.h>

#include "formats/sheet/meaning.h"
#include "formats/text/ascii.h"
#include "model/problem.h"

/* How far a header is looked for. */
enum { SAMPLE_BYTES = 1 << 20, SAMPLE_RECORDS = 100, SAMPLE_CELLS = 256 };

static const char HINT_HEADER[] =
    "Above its rows a sheet needs a header, such as Order No, Latitude, Longitude, "
    "Weight (kg), with commas, semicolons or tabs between the cells.";

typedef struct RecordCounts {
    int32_t known, numbers, filled;
} RecordCounts;

static RecordCounts count_cells(const Record *record)
{
    RecordCounts counts = {.filled = record->filled};
    const char *cell = record->cells;
    for (int32_t i = 0; i < record->extent && i < SAMPLE_CELLS; i++, cell += strlen(cell) + 1) {
        counts.known += any_meaning(cell).term != NULL;
        counts.numbers += is_number(cell);
    }
    return counts;
}

/* A year may head a column. */
static bool may_be_header(RecordCounts counts)
{
    return counts.known > counts.numbers || (counts.numbers == 0 && counts.filled >= 2);
}

static bool is_better(RecordCounts a, RecordCounts b)
{
    return a.known != b.known ? a.known > b.known : a.filled > b.filled;
}

/* NONE if there is none. Without names that we know it must lie above figures, or the file may be any prose.
 */
static int32_t find_header(Job *job, const Csv *csv, RecordCounts *best)
{
    int32_t found = NONE;
    bool below_figures = false;
    int32_t last_figures = NONE;
    *best = (RecordCounts){0};
    for (int32_t i = 0; i < csv->count && i < SAMPLE_RECORDS && !job_aborted(job); i++) {
        RecordCounts counts = count_cells(&csv->records[i]);
        if (may_be_header(counts) && is_better(counts, *best) && (counts.known > 1 || !below_figures)) {
            found = i;
            *best = counts;
        }
        below_figures |= counts.numbers >= 2;
        last_figures = counts.numbers > 0 ? i : last_figures;
    }
    return best->known > 0 || last_figures > found ? found : NONE;
}

/* 0 if the first line states none. */
static char stated_separator(const char *text, size_t length)
{
    size_t at = length > 0 && text[0] == '"';
    for (const char *word = "sep="; *word; word++)
        if (at + 1 >= length || ascii_lower(text[at++]) != *word)
            return 0;
    return (char)(text[at] && strchr(",;\t|:~^ ", text[at]) ? text[at] : 0);
}

char choose_separator(Job *job, const char *text, size_t length)
{
    char chosen = stated_separator(text, length);
    if (chosen)
        return chosen;
    chosen = ',';
    length = length < SAMPLE_BYTES ? length : SAMPLE_BYTES;
    RecordCounts best = {0};
    for (const char *separator = ",;\t|"; *separator; separator++) {
        if (!memchr(text, *separator, length))
            continue;
        Csv sample;
        FormatError ignored;
        RecordCounts counts;
        csv_read(job, text, length, *separator, SAMPLE_RECORDS, &sample, &ignored);
        if (find_header(job, &sample, &counts) != NONE && is_better(counts, best)) {
            chosen = *separator;
            best = counts;
        }
        csv_free(job, &sample);
    }
    return chosen;
}

bool looks_like_header(const SheetReader *reader, const Record *record)
{
    if (record->filled < 2 || job_aborted(reader->job))
        return false;
    RecordCounts counts = count_cells(record);
    return counts.numbers == 0 &&
           (counts.known == counts.filled || (counts.known >= 3 && 2 * counts.known > counts.filled));
}

/* NULL unless the cell is a unit and nothing else. */
static const Unit *lone_unit(const char *cell)
{
    Header header = header_read_plainly(cell);
    return *header.name || *header.note ? NULL : header.unit;
}

/* Whether two lines make one header: a name has its unit below, or one line fills a gap in the other. */
static bool is_one_header(const SheetReader *reader, const char *const *upper, const char *const *lower,
                          bool header_is_upper)
{
    bool completes = false;
    for (int32_t i = 0; i < reader->sheet->width && !job_aborted(reader->job); i++) {
        const char *own = header_is_upper ? upper[i] : lower[i];
        const char *other = header_is_upper ? lower[i] : upper[i];
        if (begins_like_number(other) && !lone_unit(other))
            return false;
        const Term *term = any_meaning(upper[i]).term;
        completes |= (term && form_has_digits(term->form) && lone_unit(lower[i])) ||
                     (!*own && any_meaning(other).term);
    }
    return completes;
}

static bool join_cells(SheetReader *reader, int32_t index, const char *upper, const char *lower)
{
    const Unit *unit = *upper ? lone_unit(lower) : NULL;
    Meaning meaning = any_meaning(upper);
    Header above = meaning.has_units ? header_read_plainly(upper) : (Header){0};
    const Unit *stated = unit && unit == above.per ? unit : above.unit; /* "min" below "Cost per min" */
    if (unit && stated && unit != stated)
        return format_fail(reader->error, reader->header->line, "Give each column one unit.",
                           "the header \"%.*s\" has the unit \"%.*s\" below it", QUOTED_CELL(upper),
                           QUOTED_CELL(lower));
    size_t size = strlen(upper) + strlen(lower) + sizeof " ()";
    char *joined = JOB_NEW(reader->job, char, size);
    if (!joined)
        return false;
    snprintf(joined, size, unit && !strpbrk(lower, "([") ? "%s (%s)" : "%s %s", upper, lower);
    const char **header = &reader->headers[index];
    if (!*upper || !*lower || !strcmp(lower, "-") || (unit && stated))
        *header = *upper ? upper : lower;
    else if (unit || any_meaning(joined).term)
        *header = joined;
    else if (any_meaning(lower).term)
        *header = lower;
    return true;
}

/* Takes the record above or below into the header, if it belongs there. */
static bool join_line(SheetReader *reader, const Record *other, bool *is_joined)
{
    bool is_below = other > reader->header;
    const char *const *cells = cells_of(reader, other);
    const char *const *upper = is_below ? reader->headers : cells;
    const char *const *lower = is_below ? cells : reader->headers;
    *is_joined = other->extent <= reader->sheet->width && is_one_header(reader, upper, lower, is_below);
    for (int32_t i = 0; *is_joined && i < reader->sheet->width; i++)
        if (job_aborted(reader->job) || !join_cells(reader, i, upper[i], lower[i]))
            return false;
    return true;
}

/* Rows and whole tables are too much to pass over as a title. */
static bool omit_title(SheetReader *reader, int32_t count)
{
    const Record *records = reader->csv.records;
    for (int32_t i = 0; i < count && !job_aborted(reader->job); i++) {
        if (i + 1 < count && looks_like_header(reader, &records[i]) &&
            count_cells(&records[i + 1]).numbers > 0)
            return format_fail(reader->error, reader->header->line, "Save each table as a file of its own.",
                               "a second table begins here, below the one on line %d", records[i].line);
        if (count_cells(&records[i]).numbers >= 2 && 4 * records[i].filled > 3 * reader->header->filled)
            return format_fail(reader->error, records[i].line, HINT_HEADER,
                               "this row lies above the header, which is on line %d", reader->header->line);
        if (i > 0 || !records_match(&records[0], &(Record){.cells = "sep=", .extent = 1}))
            omit_record(reader->sheet, OMITTED_TITLE, &records[i]);
    }
    return true;
}

static bool fail_without_header(const SheetReader *reader)
{
    if (reader->csv.count == 0)
        return format_fail(reader->error, 0, HINT_HEADER, "the file is empty");
    const Record *first = reader->csv.records;
    return format_fail(reader->error, first->line, HINT_HEADER,
                       "the file has no header: it begins with \"%.*s\"", QUOTED_CELL(first->cells));
}

bool read_header_row(SheetReader *reader)
{
    Sheet *sheet = reader->sheet;
    RecordCounts counts;
    int32_t index = find_header(reader->job, &reader->csv, &counts);
    if (index == NONE)
        return fail_without_header(reader);
    const Record *header = reader->header = &reader->csv.records[index];
    sheet->width = header->width < MAX_SHEET_COLUMNS ? header->width : MAX_SHEET_COLUMNS - 1;
    reader->headers = JOB_NEW(reader->job, const char *, sheet->width);
    reader->cells = JOB_NEW(reader->job, const char *, sheet->width);
    if (!reader->headers || !reader->cells)
        return false;
    record_cells(header, reader->headers, sheet->width);

    bool has_line_above = false;
    bool has_line_below = false;
    if (index > 0 && header[-1].line == header->line - 1 && header[-1].filled >= 2 &&
        !join_line(reader, header - 1, &has_line_above))
        return false;
    if (index + 1 < reader->csv.count && !records_match(header, header + 1) &&
        !join_line(reader, header + 1, &has_line_below))
        return false;
    sheet->rows = reader->csv.records + index + 1 + has_line_below;
    sheet->row_count = reader->csv.count - index - 1 - has_line_below;
    return omit_title(reader, index - has_line_above);
}
