/* The steps of reading a sheet. */
#include "formats/sheet/read.h"

#include <string.h>

#include "formats/sheet/header_row.h"
#include "formats/sheet/meaning.h"
#include "formats/sheet/naming.h"
#include "formats/sheet/rows.h"
#include "formats/sheet/values.h"
#include "formats/text/ascii.h"
#include "formats/typed/degrees.h"
#include "formats/typed/number.h"

enum { SHOWS_POINT = 1, SHOWS_COMMA = 2 };

/* Some programs save a web page or XML under a spreadsheet's name. */
static bool check_not_markup(const char *text, size_t length, FormatError *error)
{
    char start[16] = {0};
    for (size_t i = 0, count = 0; i < length && i < 100 && count + 1 < sizeof start; i++)
        if ((unsigned char)text[i] > ' ')
            start[count++] = ascii_lower(text[i]);
    static const struct {
        const char *start, *name;
    } FORMATS[] = {{"<?xml", "XML"},   {"<!doctype", "HTML"}, {"<html", "HTML"},
                   {"<table", "HTML"}, {"{\"", "JSON"},       {"[{", "JSON"}};
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++)
        if (strncmp(start, FORMATS[i].start, strlen(FORMATS[i].start)) == 0)
            return format_fail(error, 0, "Save the sheet as CSV, or convert it with ogr2ogr.",
                               "the file is %s, not CSV", FORMATS[i].name);
    return true;
}

/* Adds the decimal mark that the cell shows. Degrees never have thousands. */
static unsigned marks_shown(unsigned shown, const char *cell, Form form)
{
    if (!strpbrk(cell, shown == SHOWS_POINT ? "," : shown == SHOWS_COMMA ? "." : ",."))
        return shown;
    char halves[2][FIGURE_SIZE];
    if (form == FORM_PAIR)
        cell = split_pair(cell, halves) ? halves[0] : "";
    Quantity quantity;
    Degrees degrees;
    if (form_is_place(form) && read_degrees(cell, &degrees))
        return shown | (strchr(cell, '.') ? SHOWS_POINT : strchr(cell, ',') ? SHOWS_COMMA : 0);
    if (!read_quantity(cell, &quantity))
        return shown;
    int mark =
        form == FORM_DEGREES && quantity.doubtful_mark ? quantity.doubtful_mark : quantity.decimal_mark;
    return shown | (mark == '.' ? SHOWS_POINT : mark == ',' ? SHOWS_COMMA : 0);
}

static bool has_decimals(const SheetColumn *column)
{
    return column->term && form_has_digits(column->term->form) && column->term->form != FORM_TIME &&
           column->term->form != FORM_WINDOW;
}

/* A column that shows no mark follows the others, if they agree. */
static bool settle_decimal_marks(const SheetReader *reader)
{
    const Sheet *sheet = reader->sheet;
    unsigned *shown = JOB_NEW(reader->job, unsigned, sheet->width);
    unsigned all = 0;
    for (int32_t row = 0; row < sheet->row_count && !job_aborted(reader->job); row++) {
        const char *const *cells = cells_of(reader, &sheet->rows[row]);
        for (int32_t i = 0; i < sheet->width; i++) {
            if (has_decimals(&sheet->columns[i])) {
                shown[i] = marks_shown(shown[i], cells[i], sheet->columns[i].term->form);
                all |= shown[i];
            }
        }
    }
    for (int32_t i = 0; i < sheet->width && !job_aborted(reader->job); i++) {
        SheetColumn *column = &sheet->columns[i];
        unsigned marks = shown[i] ? shown[i] : all;
        column->decimal_mark = (char)(marks == SHOWS_POINT ? '.' : marks == SHOWS_COMMA ? ',' : 0);
        column->drops_commas = sheet->separator == ',' && all == SHOWS_POINT && !shown[i] &&
                               has_decimals(column) && !form_is_place(column->term->form);
    }
    return !job_aborted(reader->job);
}

static bool check_pairs(const SheetReader *reader, const SheetColumn *column)
{
    const Sheet *sheet = reader->sheet;
    for (int32_t row = 0; row < sheet->row_count && !job_aborted(reader->job); row++) {
        const char *cell = cells_of(reader, &sheet->rows[row])[column->source];
        if (*cell && !has_form(cell, FORM_PAIR))
            return format_fail(reader->error, sheet->rows[row].line, "Write them like 52.5301, 13.4512.",
                               "\"%.*s\" in column \"%.*s\" is not two coordinates", QUOTED_CELL(cell),
                               QUOTED_CELL(column->header));
    }
    return true;
}

static bool wants_cells(const SheetColumn *column)
{
    return !column->term && signs_want_more(&column->signs);
}

/* "Deliver to" is as likely to be an address, so the cells must show that they are rows. */
static bool pairs_rows(const SheetReader *reader, const SheetColumn *column)
{
    const Sheet *sheet = reader->sheet;
    if (!signs_begin(column->header, sheet->kind).names_other_row)
        return false;
    for (const SheetColumn *id = sheet->columns; id < sheet->columns + sheet->column_count; id++)
        if (id->term && id->term->form == FORM_ID && id->source >= 0)
            return values_pair_rows(reader, column->source, id->source);
    return false;
}

static void find_signs(const SheetReader *reader)
{
    const Sheet *sheet = reader->sheet;
    SheetColumn *end = sheet->columns + sheet->column_count;
    for (SheetColumn *column = sheet->columns; column < end && !job_aborted(reader->job); column++) {
        /* Under "Deliver to", the ids 7 and 9 would pass for hours. */
        if (column->term && column->term->form == FORM_TIME && pairs_rows(reader, column))
            *column = (SheetColumn){.source = column->source, .header = column->header};
        if (!column->term) {
            column->signs = signs_begin(column->header, sheet->kind);
            column->doubtful_term = pairs_rows(reader, column) ? term_named("pickup_id")
                                                               : doubtful_term(column->header, sheet->kind);
        }
    }
    bool wants_more = true;
    for (int32_t row = 0; row < sheet->row_count && wants_more && !job_aborted(reader->job); row++) {
        const char *const *cells = cells_of(reader, &sheet->rows[row]);
        wants_more = false;
        for (SheetColumn *column = sheet->columns; column < end; column++) {
            if (wants_cells(column) && *cells[column->source])
                signs_count(&column->signs, cell_sign(&column->signs, cells[column->source]));
            wants_more |= wants_cells(column);
        }
    }
}

bool sheet_read(Job *job, const char *text, size_t length, Sheet *sheet, FormatError *error)
{
    *sheet = (Sheet){0};
    *error = (FormatError){0};
    if (!check_not_markup(text, length, error))
        return false;
    sheet->separator = choose_separator(job, text, length);
    SheetReader reader = {.job = job, .error = error, .sheet = sheet};
    if (!csv_read(job, text, length, sheet->separator, INT32_MAX, &reader.csv, error) ||
        !read_header_row(&reader) || !name_columns(&reader) || !settle_decimal_marks(&reader) ||
        !sift_rows(&reader) || !complete_columns(&reader))
        return false;
    for (const SheetColumn *column = sheet->columns; column < sheet->columns + sheet->column_count; column++)
        if (column->half == 1 && !check_pairs(&reader, column))
            return false;
    find_signs(&reader);
    return !job_aborted(job);
}
