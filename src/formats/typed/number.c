/* Numbers, their units, and flags. */
#include "formats/typed/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/typed/header.h"
#include "formats/typed/scan.h"

enum { LONGEST_NUMBER = 400 };

#define MINUS_SIGN "\xE2\x88\x92"
#define APOSTROPHE "\xE2\x80\x99"

char *trim_spaces(char *text)
{
    text += skip_spaces(text) - text;
    char *end = text;
    for (char *at = text; *at; at += skip_spaces(at) - at)
        end = ++at;
    *end = '\0';
    return text;
}

/* The length of the mark before a group of three digits, if there is one here. */
static size_t group_mark(const char *text)
{
    size_t length = *text == ',' || *text == '.' || *text == '\'' ? 1 : space_length(text);
    if (strncmp(text, APOSTROPHE, strlen(APOSTROPHE)) == 0)
        length = strlen(APOSTROPHE);
    return length > 0 && count_digits(text + length) == 3 ? length : 0;
}

static bool read_bare_number(const char *text, Quantity *quantity)
{
    char plain[LONGEST_NUMBER + 1];
    *quantity = (Quantity){.per_count = 1};
    if (strlen(text) > LONGEST_NUMBER)
        return false;
    char *out = plain;
    if (*text == '-' || *text == '+') {
        *out++ = *text++;
    } else if (strncmp(text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0) {
        *out++ = '-';
        text += strlen(MINUS_SIGN);
    }
    if (is_letter(*text) && take_any(&text, "infinity inf")) {
        quantity->number = out > plain && *plain == '-' ? -INFINITY : INFINITY;
        return !*text;
    }
    size_t digits = count_digits(text);
    bool may_group = digits >= 1 && digits <= 3 && *text != '0';
    while (is_digit(*text))
        *out++ = *text++;

    /* One comma or point before three last digits could be either. */
    char mark = *text;
    bool alone = may_group && (mark == ',' || mark == '.') && group_mark(text) &&
                 !strchr(".,", text[4] ? text[4] : 'x');
    bool grouped = false;
    while (may_group && !alone && *text == mark && group_mark(text)) {
        text += group_mark(text);
        memcpy(out, text, 3);
        out += 3;
        text += 3;
        grouped = true;
    }
    if (grouped && (mark == '.' || mark == ','))
        quantity->decimal_mark = mark == '.' ? ',' : '.';
    if ((*text == '.' || *text == ',') && !(grouped && *text == mark)) {
        quantity->decimal_mark = *text;
        digits += count_digits(++text);
        for (*out++ = '.'; is_digit(*text);)
            *out++ = *text++;
    }
    if (alone && !*text) {
        quantity->doubtful_mark = mark;
        quantity->decimal_mark = 0;
    }
    if (digits == 0 || (*text && ascii_lower(*text) != 'e'))
        return false;
    memcpy(out, text, strlen(text) + 1);
    quantity->number = strtod(plain, &out);
    return !*out;
}

Reading read_number(const char *text, double *number)
{
    Quantity quantity;
    if (!read_bare_number(text, &quantity))
        return READ_NOTHING;
    *number = quantity.number;
    return quantity.doubtful_mark == ',' ? READ_AMBIGUOUS : READ_CLEAR;
}

/* In bytes, of the digits and marks that the text begins with. */
static size_t number_length(const char *text)
{
    const char *at = text + (*text == '-' || *text == '+');
    while (is_digit(*at) || *at == '.' || *at == ',' || group_mark(at))
        at += group_mark(at) ? group_mark(at) : 1;
    return (size_t)(at - text);
}

/* NULL unless the text is a currency's sign or code. */
static const Unit *currency_named(const char *text, size_t length)
{
    char name[8] = {0};
    for (size_t i = 0; i < length && length < sizeof name; i++)
        name[i] = (char)ascii_lower(text[i]);
    const Unit *unit = unit_named(trim_spaces(name));
    return unit && unit->kind == UNIT_MONEY ? unit : NULL;
}

bool read_quantity(const char *text, Quantity *quantity)
{
    if (read_bare_number(text, quantity))
        return true;
    size_t lead = strcspn(text, "0123456789+-.");
    const Unit *currency = lead > 0 ? currency_named(text, lead) : NULL;
    size_t length = number_length(text + lead);
    char number[LONGEST_NUMBER + 1] = {0};
    if ((lead > 0 && !currency) || length > LONGEST_NUMBER ||
        strlen(text + lead + length) >= HEADER_SIZE / 8 ||
        !read_bare_number(memcpy(number, text + lead, length), quantity))
        return false;
    const char *rest = skip_spaces(text + lead + length);
    quantity->unit = *rest ? unit_named(rest) : NULL;
    if (*rest && !quantity->unit) {
        Header units = header_read(rest);
        if (*units.name || *units.note || (!units.unit && !units.per))
            return false;
        quantity->unit = units.unit;
        quantity->per = units.per;
        quantity->per_count = units.per_count;
    }
    if (currency && quantity->unit)
        return false;
    quantity->unit = currency ? currency : quantity->unit;
    return true;
}

bool read_flag(const char *text, bool *flag)
{
    *flag = take_any(&text, "yes y true t on x 1");
    return (*flag || take_any(&text, "no n false f off 0")) && !*text;
}
