/* Quotes are forgiven where that cannot move a cell or swallow a row. */
#include "formats/sheet/csv.h"

#include <string.h>

#include "formats/text/ascii.h"
#include "formats/typed/number.h"

enum { MAX_RECORD_MEGABYTES = 16, END_OF_FILE_MARK = 0x1a };

static const char HINT_QUOTES[] =
    "A cell that begins with a quotation mark must end with one, and those inside it are written twice.";

typedef struct Scanner {
    Job *job;
    FormatError *error;
    const char *at, *end;
    char *out; /* never further into its buffer than `at` is into the text */
    char separator;
    int32_t line;
} Scanner;

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static bool at_cell_end(const Scanner *scanner)
{
    return scanner->at == scanner->end || *scanner->at == scanner->separator || is_line_end(*scanner->at);
}

static void skip_padding(Scanner *scanner)
{
    while (!at_cell_end(scanner) && (*scanner->at == ' ' || *scanner->at == '\t'))
        scanner->at++;
}

static void pass_line_end(Scanner *scanner)
{
    scanner->at += *scanner->at == '\r' && scanner->end - scanner->at > 1 && scanner->at[1] == '\n' ? 2 : 1;
    scanner->line++;
}

/* Copies as far as the closing quote, and passes it. False if there is none. */
static bool copy_quoted(Scanner *scanner)
{
    for (scanner->at++; scanner->at < scanner->end;) {
        if (is_line_end(*scanner->at)) {
            pass_line_end(scanner);
            *scanner->out++ = '\n';
            continue;
        }
        char c = *scanner->at++;
        if (c == '"' && (scanner->at == scanner->end || *scanner->at != '"'))
            return true;
        scanner->at += c == '"';
        *scanner->out++ = c;
    }
    return false;
}

static bool copy_cell(Scanner *scanner)
{
    skip_padding(scanner);
    Scanner start = *scanner;
    /* ="007" is how programs keep Excel from dropping the zeros. */
    scanner->at += scanner->end - scanner->at > 1 && scanner->at[0] == '=' && scanner->at[1] == '"';
    if (scanner->at < scanner->end && *scanner->at == '"') {
        if (!copy_quoted(scanner))
            return format_fail(scanner->error, start.line, HINT_QUOTES, "a quotation mark is never closed");
        skip_padding(scanner);
        if (at_cell_end(scanner))
            return true;
        if (scanner->line > start.line)
            return format_fail(scanner->error, start.line, HINT_QUOTES,
                               "a quotation mark is not closed until the middle of a cell on line %d",
                               scanner->line);
        *scanner = start; /* as in: "Best" Cafe */
    }
    while (!at_cell_end(scanner))
        *scanner->out++ = *scanner->at++;
    return true;
}

static bool may_be_space(char c)
{
    return (unsigned char)c <= ' ' || (unsigned char)c > '~';
}

/* Returns its length. */
static size_t finish_cell(char *cell, size_t length)
{
    cell[length] = '\0';
    if (length == 0 || (!may_be_space(cell[0]) && !may_be_space(cell[length - 1]) && cell[0] != '='))
        return length;
    char *text = trim_spaces(cell);
    length = strlen(text);
    if (length >= 3 && text[0] == '=' && text[1] == '"' && strchr(text + 2, '"') == text + length - 1) {
        text += 2;
        length -= 3;
    }
    memmove(cell, text, length);
    cell[length] = '\0';
    return length;
}

static bool read_record(Scanner *scanner, Record *record)
{
    *record = (Record){.cells = scanner->out, .line = scanner->line};
    char *filled_end = scanner->out;
    for (;; scanner->at++) {
        char *cell = scanner->out;
        if (job_aborted(scanner->job) || !copy_cell(scanner))
            return false;
        if (scanner->out - record->cells > MAX_RECORD_MEGABYTES << 20)
            return format_fail(scanner->error, record->line, HINT_QUOTES, "the row is longer than %d MB",
                               MAX_RECORD_MEGABYTES);
        size_t length = finish_cell(cell, (size_t)(scanner->out - cell));
        scanner->out = cell + length + 1;
        record->width++;
        if (length > 0) {
            record->filled++;
            record->extent = record->width;
            filled_end = scanner->out;
        }
        if (scanner->at == scanner->end || *scanner->at != scanner->separator)
            break;
    }
    scanner->out = filled_end;
    record->spans_lines = scanner->line > record->line;
    return record->extent < MAX_SHEET_COLUMNS ||
           format_fail(scanner->error, record->line, "Leave out the columns that a plan does not need.",
                       "the row has more than %d cells", MAX_SHEET_COLUMNS - 1);
}

bool csv_read(Job *job, const char *text, size_t length, char separator, int32_t most, Csv *csv,
              FormatError *error)
{
    *csv = (Csv){.separator = separator, .cells = JOB_NEW(job, char, length + 1)};
    if (!csv->cells)
        return false;
    length -= length > 0 && text[length - 1] == END_OF_FILE_MARK;
    Scanner scanner = {job, error, text, text + length, csv->cells, separator, 1};
    for (int32_t room = 0; scanner.at < scanner.end && csv->count < most;) {
        if (csv->count == room) {
            room += 64 + room / 2;
            Record *records = job_resize(job, csv->records, (size_t)room, sizeof *records);
            if (!records)
                return false;
            csv->records = records;
        }
        if (!read_record(&scanner, &csv->records[csv->count]))
            return false;
        bool is_blank = csv->records[csv->count].filled == 0;
        csv->count += !is_blank;
        if (scanner.at < scanner.end)
            pass_line_end(&scanner);
        else
            csv->ends_in_line = !is_blank;
    }
    return true;
}

void csv_free(Job *job, Csv *csv)
{
    job_free(job, csv->records);
    job_free(job, csv->cells);
}

void record_cells(const Record *record, const char **cells, int32_t count)
{
    const char *cell = record->cells;
    for (int32_t i = 0; i < count; i++) {
        cells[i] = i < record->extent ? cell : "";
        cell += i < record->extent ? strlen(cell) + 1 : 0;
    }
}

bool records_match(const Record *a, const Record *b)
{
    if (a->extent != b->extent)
        return false;
    int32_t ended = 0;
    for (size_t i = 0; ended < a->extent; i++) {
        if (ascii_lower(a->cells[i]) != ascii_lower(b->cells[i]))
            return false;
        ended += !a->cells[i];
    }
    return true;
}

const char *separator_name(char separator)
{
    switch (separator) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case '|':
        return "vertical bars";
    default:
        return "the separator that it states";
    }
}
