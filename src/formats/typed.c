/* Small scanners, none of which depends on the locale. */
#include "formats/typed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/header.h"

enum { LONGEST_NUMBER = 400 };

#define MINUS_SIGN "\xE2\x88\x92"
#define APOSTROPHE "\xE2\x80\x99"

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool is_letter(char c)
{
    return lower(c) >= 'a' && lower(c) <= 'z';
}

/* In bytes; 0 if the text does not begin with one. */
static size_t space_length(const char *text)
{
    static const char *const spaces[] = {" ",        "\t",           "\r",           "\n",
                                         "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xEF\xBB\xBF"};
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++)
        if (*text == *spaces[i] && strncmp(text, spaces[i], strlen(spaces[i])) == 0)
            return strlen(spaces[i]);
    return 0;
}

static const char *skip_spaces(const char *text)
{
    while (space_length(text) > 0)
        text += space_length(text);
    return text;
}

char *trim_spaces(char *text)
{
    text += skip_spaces(text) - text;
    char *end = text;
    for (char *at = text; *at; at += skip_spaces(at) - at)
        end = ++at;
    *end = '\0';
    return text;
}

/* Moves past a whole word in any letter case. */
static bool take_word(const char **text, const char *word)
{
    size_t i = 0;
    while (word[i] && lower((*text)[i]) == word[i])
        i++;
    if (word[i] || is_letter((*text)[i]))
        return false;
    *text += i;
    return true;
}

/* `words` are separated by spaces. */
static bool take_any(const char **text, const char *words)
{
    for (char word[16]; *words; words += strspn(words, " ")) {
        size_t length = strcspn(words, " ");
        memcpy(word, words, length);
        word[length] = '\0';
        if (take_word(text, word))
            return true;
        words += length;
    }
    return false;
}

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

static bool take_whole(const char **text, size_t fewest, size_t most, int *value)
{
    size_t digits = count_digits(*text);
    if (digits < fewest || digits > most)
        return false;
    for (*value = 0; digits > 0; digits--)
        *value = 10 * *value + (*(*text)++ - '0');
    return true;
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
    if (digits == 0 || (*text && lower(*text) != 'e'))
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
        name[i] = (char)lower(text[i]);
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

static double take_fraction(const char **text)
{
    double fraction = 0;
    if ((**text != '.' && **text != ',') || !is_digit((*text)[1]))
        return 0;
    double scale = 1;
    for (++*text; is_digit(**text); ++*text) {
        if (scale < 1e15) {
            fraction = 10 * fraction + (**text - '0');
            scale *= 10;
        }
    }
    return fraction / scale;
}

static bool take_clock(const char **text, double *seconds)
{
    const char *at = *text;
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_whole(&at, 1, 3, &hour))
        return false;
    char mark = (char)lower(*at);
    if (mark == ':' || mark == '.' || mark == 'h') {
        at++;
        if (!take_whole(&at, 2, 2, &minute) && mark != 'h')
            return false;
    }
    double fraction = 0;
    if (mark == ':' && *at == ':') {
        at++;
        if (!take_whole(&at, 2, 2, &second))
            return false;
        fraction = take_fraction(&at);
    }
    const char *suffix = skip_spaces(at);
    bool morning = take_any(&suffix, "am a.m. a.m a");
    if (morning || take_any(&suffix, "pm p.m. p.m p")) {
        if (hour < 1 || hour > 12)
            return false;
        hour = hour % 12 + (morning ? 0 : 12);
        at = suffix;
    } else if (mark != ':' && mark != 'h') {
        return false;
    }
    *seconds = 3600.0 * hour + 60 * minute + second + fraction;
    *text = at;
    return minute < 60 && second < 60;
}

/* "0800 hrs", "8.30 Uhr" and "8:30 h", whose last word says that they are clock times. */
static bool read_labelled_clock(const char *text, double *seconds)
{
    int hour = 0;
    int minute = 0;
    bool has_minutes = take_whole(&text, 4, 4, &hour);
    bool is_certain = has_minutes || text[count_digits(text)] == ':';
    if (has_minutes) {
        minute = hour % 100;
        hour /= 100;
    } else if (!take_whole(&text, 1, 2, &hour) ||
               ((*text == ':' || *text == '.') && (++text, !take_whole(&text, 2, 2, &minute)))) {
        return false;
    }
    text = skip_spaces(text);
    *seconds = 3600 * hour + 60 * minute;
    return take_any(&text, is_certain ? "h hr hrs hours uhr" : "uhr") && !*text && hour <= 24 && minute < 60;
}

bool read_clock(const char *text, double *seconds)
{
    const char *at = text;
    if (take_clock(&at, seconds) && !*at)
        return true;
    if (is_digit(*text) && read_labelled_clock(text, seconds))
        return true;
    at = strncmp(text, "12", 2) == 0 ? skip_spaces(text + 2) : text;
    if (!is_letter(*at))
        return false;
    bool is_noon = take_any(&at, "noon midday");
    *seconds = is_noon ? 43200 : 0;
    return (is_noon || take_any(&at, "midnight")) && !*at;
}

bool read_dotted_clock(const char *text, double *seconds)
{
    int hour = 0;
    int minute = 0;
    if (!take_whole(&text, 1, 2, &hour) || *text++ != '.' || !take_whole(&text, 2, 2, &minute))
        return false;
    *seconds = 3600 * hour + 60 * minute;
    return !*text && minute < 60 && hour <= 24;
}

static double take_unit(const char **text)
{
    static const struct {
        const char *words;
        double seconds;
    } units[] = {{"s sec secs second seconds", 1},
                 {"m min mins minute minutes", 60},
                 {"h hr hrs hour hours", 3600},
                 {"d day days", 86400}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (take_any(text, units[i].words))
            return units[i].seconds;
    return 0;
}

bool read_duration(const char *text, double *seconds)
{
    *seconds = 0;
    double unit = 0;
    do {
        double clock = 0;
        int whole = 0;
        if (text[count_digits(text)] == ':' && !strpbrk(text, "mM") && read_clock(text, &clock)) {
            *seconds += clock;
            return true;
        }
        if (!take_whole(&text, 1, 9, &whole))
            return false;
        double amount = whole + take_fraction(&text);
        text = skip_spaces(text);
        unit = !*text && unit == 3600 ? 60 : take_unit(&text); /* "1h30" */
        *seconds += amount * unit;
        text = skip_spaces(text + (*text == '.'));
    } while (*text && unit > 0);
    return unit > 0;
}

bool read_flag(const char *text, bool *flag)
{
    *flag = take_any(&text, "yes y true t on x 1");
    return (*flag || take_any(&text, "no n false f off 0")) && !*text;
}

static Reading take_date(const char **text, TypedTimestamp *date)
{
    bool year_first = count_digits(*text) == 4;
    int parts[3];
    char mark = (*text)[count_digits(*text)];
    for (int i = 0; i < 3; i++) {
        bool is_year = i == (year_first ? 0 : 2);
        if (!take_whole(text, is_year ? 4 : 1, is_year ? 4 : 2, &parts[i]))
            return READ_NOTHING;
        if (i < 2 && (!mark || !strchr("-/.", mark) || *(*text)++ != mark))
            return READ_NOTHING;
    }
    bool month_first = !year_first && mark != '.' && parts[1] > 12;
    date->is_month_first = month_first;
    date->is_day_first = !year_first && mark != '.' && parts[0] > 12;
    date->year = parts[year_first ? 0 : 2];
    date->month = parts[month_first ? 0 : 1];
    date->day = year_first ? parts[2] : parts[month_first];
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = date->year % 4 == 0 && (date->year % 100 != 0 || date->year % 400 == 0);
    if (date->year < 1 || date->month < 1 || date->month > 12 || date->day < 1 ||
        date->day > lengths[date->month - 1] + (leap && date->month == 2))
        return READ_NOTHING;
    return !year_first && mark != '.' && date->day <= 12 && date->day != date->month ? READ_AMBIGUOUS
                                                                                     : READ_CLEAR;
}

static bool take_zone(const char **text, TypedTimestamp *timestamp)
{
    timestamp->has_zone = take_any(text, "z utc");
    if (timestamp->has_zone || (**text != '+' && **text != '-'))
        return true;
    int sign = *(*text)++ == '-' ? -1 : 1;
    int hours = 0;
    int minutes = 0;
    if (take_whole(text, 4, 4, &hours)) {
        minutes = hours % 100;
        hours /= 100;
    } else if (!take_whole(text, 1, 2, &hours) ||
               (**text == ':' && (++*text, !take_whole(text, 2, 2, &minutes)))) {
        return false;
    }
    timestamp->has_zone = true;
    timestamp->zone = sign * (3600 * hours + 60 * minutes);
    return hours < 16 && minutes < 60;
}

Reading read_timestamp(const char *text, TypedTimestamp *timestamp)
{
    *timestamp = (TypedTimestamp){0};
    Reading reading = take_date(&text, timestamp);
    if (reading == READ_NOTHING || !*text)
        return reading;
    text = skip_spaces(text + (*text == 'T'));
    if (read_dotted_clock(text, &timestamp->seconds))
        return reading;
    if (!take_clock(&text, &timestamp->seconds) || timestamp->seconds > 86400)
        return READ_NOTHING;
    text = skip_spaces(text);
    return take_zone(&text, timestamp) && !*text ? reading : READ_NOTHING;
}
