/* Telling figures, times and pairs of coordinates from other text. */
#include "formats/sheet/forms.h"

#include <string.h>

#include "formats/text/ascii.h"
#include "formats/text/decoder.h"
#include "formats/typed/degrees.h"
#include "formats/typed/header.h"
#include "formats/typed/window.h"

/* In a cell by which a column is judged. */
enum { MOST_WINDOWS = 8 };
/* More would be a telephone number, or a sentence. */
enum { MOST_DEPOT_DIGITS = 6, MOST_DEPOT_WORDS = 4 };

const char *plain_figure(const char *cell, char buffer[FIGURE_SIZE])
{
    size_t length = 0;
    bool is_ascii = true;
    for (; cell[length] && length < FIGURE_SIZE; length++)
        is_ascii &= (unsigned char)cell[length] < 0x80;
    if (is_ascii || length == FIGURE_SIZE)
        return cell;
    char *out = buffer;
    for (Decoder decoder = decoder_for_utf8(cell, length); decoder_has_more(&decoder);) {
        const unsigned char *first = decoder.at;
        uint32_t code = plain_form(decoder_next(&decoder));
        if (code < 0x80 && code > 0)
            *out++ = (char)code;
        else
            while (first < decoder.at)
                *out++ = (char)*first++;
    }
    *out = '\0';
    return buffer;
}

bool begins_like_number(const char *cell)
{
    char buffer[FIGURE_SIZE];
    if ((unsigned char)*cell >= 0x80)
        cell = plain_figure(cell, buffer);
    cell += *cell == '(' || *cell == '[' || *cell == '{';
    cell += *cell == '-' || *cell == '+';
    cell += *cell == '.' || *cell == ',';
    return is_digit(*cell);
}

bool is_number(const char *cell)
{
    char buffer[FIGURE_SIZE];
    double number = 0;
    return begins_like_number(cell) && read_number(plain_figure(cell, buffer), &number) != READ_NOTHING;
}

/* A date alone bounds no window. */
static bool is_date(const char *text)
{
    TypedTimestamp timestamp;
    return !strchr(text, ':') && read_timestamp(text, &timestamp) != READ_NOTHING;
}

/* Whatever else the cell has: if that cannot be read, cvrptw_solve will say so. */
static bool has_clock(const char *text)
{
    const char *colon = strchr(text, ':');
    return colon && colon > text && is_digit(colon[-1]) && is_digit(colon[1]);
}

static bool is_small_letter(char c)
{
    return c >= 'a' && c <= 'z';
}

/* "2", "N", "DC-1", "North depot" or "Frankfurt am Main", but not "yes", "8:00" or "Leave at the gate". */
static bool may_name_depot(const char *text)
{
    if (is_digit(*text) || *text == '+')
        return strspn(text, "0123456789") == strlen(text) && strlen(text) <= MOST_DEPOT_DIGITS;
    if (strlen(text) >= FIGURE_SIZE || strpbrk(text, ":;,!?\n"))
        return false;
    const char *last = strrchr(text, ' ');
    if (!last)
        return !is_among("yes no y x true false ja nein oui non", header_read(text).whole);
    int words = 1;
    for (const char *at = text; *at; at++)
        words += *at == ' ';
    return (words == 2 && is_among("depot hub warehouse yard home", last + 1)) ||
           (words <= MOST_DEPOT_WORDS && !is_small_letter(*text) && !is_small_letter(last[1]));
}

bool has_form(const char *cell, Form form)
{
    char buffer[FIGURE_SIZE];
    char halves[2][FIGURE_SIZE];
    const char *text = plain_figure(cell, buffer);
    double seconds = 0;
    Quantity quantity;
    TypedTime time;
    TypedWindow windows[MOST_WINDOWS];
    switch (form) {
    case FORM_ID:
    case FORM_WORDS:
    case FORM_OTHER_ID:
        return true;
    case FORM_DEPOT:
        return may_name_depot(text);
    case FORM_GEOMETRY:
        return strncmp(text, "POINT", strlen("POINT")) == 0 || strncmp(text, "SRID=", strlen("SRID=")) == 0;
    case FORM_PAIR:
        return split_pair(text, halves);
    case FORM_TIME:
        return has_clock(text) || (read_time(text, &time) && !is_date(text));
    case FORM_WINDOW:
        return read_windows_text(text, windows, MOST_WINDOWS) >= 0 && !is_date(text);
    case FORM_DURATION:
        return is_number(text) || read_duration(text, &seconds);
    default:
        return read_quantity(text, &quantity);
    }
}

/* Commas may be decimal marks, so they part the two only where nothing else does. */
static char *find_divide(char *text)
{
    char *divide = strpbrk(text, ";/|");
    divide = divide ? divide : strstr(text, ", ");
    char *comma = strchr(text, ',');
    if (!divide && comma && strchr(text, '.'))
        return comma;
    divide = divide ? divide : strpbrk(text, " \t\n");
    char *second_comma = comma ? strchr(comma + 1, ',') : NULL;
    return !divide && second_comma && strchr(second_comma + 1, ',') ? second_comma : divide;
}

bool split_pair(const char *cell, char halves[2][FIGURE_SIZE])
{
    char buffer[FIGURE_SIZE];
    cell = plain_figure(cell, buffer);
    size_t length = strlen(cell);
    if (length < 3 || length >= FIGURE_SIZE)
        return false;
    size_t brackets = strchr("([", cell[0]) && strchr(")]", cell[length - 1]);
    char copy[FIGURE_SIZE] = {0};
    memcpy(copy, cell + brackets, length - 2 * brackets);
    char *text = trim_spaces(copy);
    char *divide = find_divide(text);
    if (!divide)
        return false;
    *divide = '\0';
    const char *parts[] = {trim_spaces(text), trim_spaces(divide + 1)};
    for (int i = 0; i < 2; i++)
        memcpy(halves[i], parts[i], strlen(parts[i]) + 1);
    Degrees degrees;
    return (is_number(halves[0]) && is_number(halves[1])) ||
           (read_degrees(halves[0], &degrees) && read_degrees(halves[1], &degrees));
}
