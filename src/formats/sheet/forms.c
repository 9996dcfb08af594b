/* Telling figures, times and pairs of coordinates from other text. */
#include "formats/sheet/forms.h"

#include <string.h>

#include "formats/decoder.h"
#include "formats/typed.h"

static const char DIGITS[] = "0123456789";

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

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
static bool is_time(const char *text)
{
    double seconds = 0;
    TypedTimestamp timestamp;
    return is_number(text) || read_clock(text, &seconds) ||
           (strchr(text, ':') && read_timestamp(text, &timestamp) != READ_NOTHING);
}

static bool is_window(const char *text)
{
    TypedTimestamp timestamp;
    return is_digit(*text) && (strchr(text, '-') || strstr(text, " to ")) &&
           read_timestamp(text, &timestamp) == READ_NOTHING;
}

bool has_form(const char *cell, Form form)
{
    char buffer[FIGURE_SIZE];
    char halves[2][FIGURE_SIZE];
    const char *text = plain_figure(cell, buffer);
    double seconds = 0;
    switch (form) {
    case FORM_ID:
    case FORM_WORDS:
        return true;
    case FORM_GEOMETRY:
        return strncmp(text, "POINT", strlen("POINT")) == 0 || strncmp(text, "SRID=", strlen("SRID=")) == 0;
    case FORM_PAIR:
        return split_pair(text, halves);
    case FORM_TIME:
        return is_time(text);
    case FORM_WINDOW:
        return is_window(text);
    case FORM_DURATION:
        return is_number(text) || read_duration(text, &seconds);
    default:
        return is_number(text);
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
    return is_number(halves[0]) && is_number(halves[1]);
}

Marks figure_marks(const char *cell)
{
    const char *first = cell + (*cell == '-' || *cell == '+');
    const char *mark = NULL;
    bool is_repeated = false;
    const char *at = first;
    for (; is_digit(*at) || (*at && strchr(".,' ", *at) && is_digit(at[1])); at++) {
        if (*at == '.' || *at == ',') {
            is_repeated = mark && *mark == *at;
            mark = at;
        }
    }
    if (!mark)
        return (Marks){0};
    if (is_repeated)
        return (Marks){.decimal = (char)(at - mark != 4 ? 0 : *mark == '.' ? ',' : '.')};
    size_t before = strspn(first, DIGITS);
    bool may_group = first + before == mark && before >= 1 && before <= 3 && *first != '0' &&
                     at - mark == 4 && ascii_lower(*at) != 'e';
    return may_group ? (Marks){.doubtful = *mark} : (Marks){.decimal = *mark};
}
