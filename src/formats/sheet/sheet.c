/* A sheet's values as they go into the table. */
#include "formats/sheet/sheet.h"

#include <stdio.h>
#include <string.h>

#include "formats/typed/number.h"
#include "model/problem.h"

/* The figure may be in `buffer`. */
static const char *without_thousands_comma(const char *figure, char buffer[FIGURE_SIZE])
{
    const char *comma = strchr(figure, ',');
    Quantity quantity;
    if (!comma || strlen(figure) >= FIGURE_SIZE || !read_quantity(figure, &quantity) ||
        !quantity.doubtful_mark)
        return figure;
    size_t before = (size_t)(comma - figure);
    memmove(buffer, figure, before);
    memmove(buffer + before, comma + 1, strlen(comma + 1) + 1);
    return buffer;
}

const char *sheet_value(const SheetColumn *column, int32_t row, const char *const *cells,
                        char buffer[FIGURE_SIZE])
{
    if (column->source == NONE) {
        snprintf(buffer, FIGURE_SIZE, "%d", row + 1);
        return buffer;
    }
    const char *cell = cells[column->source];
    if (!column->term || !form_has_digits(column->term->form))
        return cell;
    if (column->term->form == FORM_PAIR) {
        char halves[2][FIGURE_SIZE];
        snprintf(buffer, FIGURE_SIZE, "%s", split_pair(cell, halves) ? halves[column->half] : "");
        return buffer;
    }
    const char *figure = plain_figure(cell, buffer);
    return column->drops_commas ? without_thousands_comma(figure, buffer) : figure;
}
