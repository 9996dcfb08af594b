/* A total is known by its label and by its figures. */
#include "formats/sheet/totals.h"

#include <math.h>
#include <string.h>

#include "formats/sheet/meaning.h"
#include "formats/text/ascii.h"
#include "formats/typed/number.h"
#include "formats/typed/scan.h"
#include "model/problem.h"

enum { LONGEST_LABEL = 60 };

static const char TOTAL_WORDS[] = "total totals subtotal sum average summe gesamt gesamtsumme zwischensumme "
                                  "totaal totale totaux somme suma summa";
static const char QUALIFYING_WORDS[] = "grand sub sous overall general";

/* Sheets show figures rounded, and sum them as they are. */
static const double SUM_TOLERANCE = 2e-3;

static bool is_in_word(char c)
{
    return is_letter(c) || (unsigned char)c >= 0x80;
}

/* Each total word has "ta", "um", "mm", "am" or "av". This spares most cells of a long sheet the search. */
static bool may_have_total_word(const char *cell)
{
    char before = 0;
    for (const char *at = cell; *at && at < cell + LONGEST_LABEL; before = ascii_lower(*at++)) {
        char letter = ascii_lower(*at);
        if ((before == 't' && letter == 'a') ||
            ((before == 'u' || before == 'm' || before == 'a') && letter == 'm') ||
            (before == 'a' && letter == 'v'))
            return true;
    }
    return false;
}

TotalLabel total_label(const char *cell)
{
    if (!may_have_total_word(cell))
        return LABEL_NONE;
    char text[LONGEST_LABEL + 1];
    size_t length = 0;
    bool has_more = false;
    for (; cell[length] && length < LONGEST_LABEL; length++) {
        text[length] = (char)(is_in_word(cell[length]) ? ascii_lower(cell[length]) : ' ');
        has_more |= cell[length] >= '0' && cell[length] <= '9';
    }
    text[length] = '\0';
    if (cell[length])
        return LABEL_NONE;
    bool has_total = false;
    for (char *word = text; word < text + length; word += strlen(word) + 1) {
        word[strcspn(word, " ")] = '\0';
        bool is_total = rank_among(TOTAL_WORDS, word) != NONE;
        has_total |= is_total;
        has_more |= *word && !is_total && rank_among(QUALIFYING_WORDS, word) == NONE;
    }
    return !has_total ? LABEL_NONE : has_more ? LABEL_AMONG_WORDS : LABEL_ALONE;
}

bool speaks_of_all(const char *cell)
{
    return take_any(&cell, "all alle whole entire fleet overall");
}

static bool is_summed(const SheetColumn *column)
{
    return column->term && (form_is_amount(column->term->form) || column->term->form == FORM_DEGREES ||
                            column->term->form == FORM_COORDINATE);
}

/* 0 if it has none. */
static double figure_in(const SheetColumn *column, const char *const *cells)
{
    char buffer[FIGURE_SIZE];
    Quantity quantity;
    if (!read_quantity(plain_figure(cells[column->source], buffer), &quantity))
        return 0;
    bool has_thousands = quantity.doubtful_mark &&
                         quantity.doubtful_mark != (column->decimal_mark ? column->decimal_mark : '.');
    return has_thousands ? 1000 * quantity.number : quantity.number;
}

static bool catch_up(const SheetReader *reader, Sums *sums, int32_t rows)
{
    const Sheet *sheet = reader->sheet;
    if (!sums->whole) {
        sums->whole = JOB_NEW(reader->job, double, sheet->width);
        sums->group = JOB_NEW(reader->job, double, sheet->width);
        sums->cells = JOB_NEW(reader->job, const char *, sheet->width);
    }
    for (; sums->rows < rows && !job_aborted(reader->job); sums->rows++) {
        record_cells(&sheet->rows[sums->rows], sums->cells, sheet->width);
        for (int32_t i = 0; i < sheet->width; i++) {
            double figure = is_summed(&sheet->columns[i]) ? figure_in(&sheet->columns[i], sums->cells) : 0;
            sums->whole[i] += figure;
            sums->group[i] = sums->rows > sums->group_start ? sums->group[i] + figure : figure;
        }
    }
    return !job_aborted(reader->job);
}

/* Some figure must be its column's sum, and every load and coordinate. Other figures may be averages. */
static bool are_sums(const Sheet *sheet, const double *sums, const char *const *cells, bool with_places)
{
    bool has_sum = false;
    for (int32_t i = 0; i < sheet->width; i++) {
        const SheetColumn *column = &sheet->columns[i];
        if (!is_summed(column) || (form_is_place(column->term->form) && !with_places))
            continue;
        double figure = figure_in(column, cells);
        bool is_sum = fabs(figure - sums[i]) <= SUM_TOLERANCE * fabs(figure);
        if (figure != 0 && !is_sum && (column->term->form == FORM_LOAD || form_is_place(column->term->form)))
            return false;
        has_sum |= figure != 0 && is_sum;
    }
    return has_sum;
}

bool sums_match(const SheetReader *reader, Sums *sums, int32_t rows, const char *const *cells, int32_t fewest,
                bool with_places)
{
    return catch_up(reader, sums, rows) &&
           ((sums->rows >= fewest && are_sums(reader->sheet, sums->whole, cells, with_places)) ||
            (sums->rows - sums->group_start >= fewest &&
             are_sums(reader->sheet, sums->group, cells, with_places)));
}
