/* A sheet's values as they go into the table. */
#include "formats/sheet/sheet.h"

#include <stdio.h>
#include <string.h>

#include "formats/typed/number.h"
#include "model/problem.h"

static const char *without_thousands_comma(const char *figure, char buffer[FIGURE_SIZE])
{
    const char *comma = strchr(figure, ',');
    Quantity quantity;
    if (!comma || strlen(figure) >= FIGURE_SIZE || !read_quantity(figure, &quantity) ||
        !quantity.doubtful_mark)
        return figure;
    snprintf(buffer, FIGURE_SIZE, "%.*s%s", (int)(comma - figure), figure, comma + 1);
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
    char parts[2][FIGURE_SIZE];
    const char *value = column->term->form != FORM_PAIR ? plain_figure(cell, parts[0])
                        : split_pair(cell, parts)       ? parts[column->half]
                                                        : "";
    if (column->drops_commas)
        value = without_thousands_comma(value, buffer);
    if (value == cell)
        return cell;
    memmove(buffer, value, strlen(value) + 1);
    return buffer;
}
