/* A cell is cut at each place where a window or a time might end, until the parts can be read. */
#include "formats/typed/window.h"

#include <stdlib.h>
#include <string.h>

#include "formats/text/ascii.h"

enum { LONGEST_WINDOW = 96, LONGEST_CELL = 4096, HALF_DAY = 43200 };

/* In English, German, French, Spanish, Portuguese, Italian and Dutch. A longer one comes before its start. */
static const char BEFORE_WORDS[] =
    "before|by|until|till|up to|to|latest|no later than|not after|bis|vor|avant|"
    "jusqu'\xC3\xA0|antes de las|antes das|antes de|hasta las|hasta|at\xC3\xA9|"
    "entro le|voor|tot|<=|<";
static const char AFTER_WORDS[] =
    "after|from|between|earliest|not before|ab|von|nach|zwischen|apr\xC3\xA8s|"
    "\xC3\xA0 partir de|despu\xC3\xA9s de las|desde las|desde|de|entre|das|dalle|"
    "dopo le|vanaf|van|tussen|>=|>";
static const char LINK_WORDS[] = "--|-|~|..|to|until|till|bis|onwards|\xC3\xA0s|\xC3\xA0| a |hasta|alle|tot";

/* The length of the first of the `words`, between bars, that stands at `at`; else 0. */
static size_t word_at(const char *text, size_t at, const char *words)
{
    for (size_t length; *words; words += length + (words[length] == '|')) {
        length = strcspn(words, "|");
        size_t same = 0;
        while (same < length && ascii_lower(text[at + same]) == words[same])
            same++;
        if (length > 0 && same == length && !(is_letter(*words) && at > 0 && is_letter(text[at - 1])) &&
            !(is_letter(words[length - 1]) && is_letter(text[at + length])))
            return length;
    }
    return 0;
}

static bool says_no_bound(const char *text)
{
    return word_at(text, 0,
                   "any time|anytime|any|all day|whole day|none|n/a|flexible|24/7|24 hours|24h|--|-|"
                   "\xE2\x80\x93|\xE2\x80\x94") == strlen(text);
}

static bool read_digits(const char *text, TypedTime *time)
{
    if (time->digits == 0 || time->digits > 4 || text[time->digits])
        return false;
    long number = strtol(text, NULL, 10);
    long hour = time->digits > 2 ? number / 100 : number;
    long minute = time->digits > 2 ? number % 100 : 0;
    time->seconds = (double)(3600 * hour + 60 * minute);
    return minute < 60 && time->seconds <= 2 * HALF_DAY;
}

static TimeForm read_form(const char *text, TypedTime *time)
{
    bool is_number = read_number(text, &time->number) != READ_NOTHING;
    if (read_dotted_clock(text, &time->seconds))
        return TIME_DOTTED;
    if (is_number)
        return read_digits(text, time) ? TIME_DIGITS : TIME_NUMBER;
    if (read_clock(text, &time->seconds))
        return TIME_CLOCK;
    if (read_duration(text, &time->seconds))
        return TIME_SPAN;
    time->reading = read_timestamp(text, &time->stamp);
    return time->reading == READ_NOTHING ? TIME_NONE : TIME_STAMP;
}

bool read_time(const char *text, TypedTime *time)
{
    *time = (TypedTime){.digits = (int)strspn(text, "0123456789")};
    time->form = read_form(text, time);
    if (!is_time_of_day(time))
        return time->form != TIME_NONE || says_no_bound(text);
    time->is_padded = *text == '0' && time->digits > 1;
    time->has_suffix = time->digits > 0 && strpbrk(text, "aApP");
    time->may_be_pm = time->digits > 0 && !time->is_padded && !time->has_suffix && !strpbrk(text, "hH") &&
                      time->seconds >= 3600 && time->seconds < HALF_DAY;
    return true;
}

/* In a window a comma parts, and is no decimal mark. */
static bool read_bound(const char *text, size_t length, TypedTime *time)
{
    char copy[LONGEST_WINDOW + 1] = {0};
    const char *bound = trim_spaces(memcpy(copy, text, length));
    if (strchr(bound, ',') || !read_time(bound, time) || time->form == TIME_NONE)
        return false;
    return time->form != TIME_NUMBER || (time->number >= 0 && !strchr(bound, ' '));
}

/* What one end says holds for the other: the date, "pm" or a unit. False if they do not go together. */
static bool join_ends(TypedTime *open, TypedTime *close)
{
    if (open->form == TIME_STAMP && close->form == TIME_CLOCK) {
        double seconds = close->seconds;
        if (seconds < open->stamp.seconds)
            seconds += close->may_be_pm && seconds + HALF_DAY > open->stamp.seconds ? HALF_DAY : 2 * HALF_DAY;
        *close = *open;
        close->stamp.seconds = seconds;
    }
    if (close->form == TIME_SPAN && close->seconds <= 2 * HALF_DAY && is_time_of_day(open) &&
        open->digits <= 2 && close->seconds >= 3600 && close->digits <= 2)
        close->form = TIME_CLOCK; /* "8 - 12 h" */
    if (close->has_suffix && close->seconds > HALF_DAY && open->may_be_pm &&
        open->seconds + HALF_DAY < close->seconds)
        open->seconds += HALF_DAY;
    if (close->has_suffix)
        open->may_be_pm = false;
    if ((open->form == TIME_CLOCK && is_time_of_day(close)) ||
        (close->form == TIME_CLOCK && is_time_of_day(open)))
        open->form = close->form = TIME_CLOCK;
    bool opens_bare = open->form == TIME_DOTTED || open->form == TIME_DIGITS || open->form == TIME_NUMBER;
    bool closes_bare = close->form == TIME_DOTTED || close->form == TIME_DIGITS || close->form == TIME_NUMBER;
    if (opens_bare && closes_bare && (open->form == TIME_NUMBER || close->form == TIME_NUMBER))
        open->form = close->form = TIME_NUMBER;
    return (opens_bare && closes_bare) || open->form == close->form;
}

static bool read_window(const char *part, size_t length, TypedWindow *window)
{
    char copy[LONGEST_WINDOW + 1] = {0};
    const char *text = trim_spaces(memcpy(copy, part, length));
    length = strlen(text);
    *window = (TypedWindow){0};
    size_t lead = word_at(text, 0, BEFORE_WORDS);
    if (lead > 0)
        return read_bound(text + lead, length - lead, &window->close);
    lead = word_at(text, 0, AFTER_WORDS);
    for (size_t at = lead; at < length; at++) {
        size_t link = word_at(text, at, LINK_WORDS);
        if (link == 0 && word_at(text, 0, "between|zwischen|entre|tussen"))
            link = word_at(text, at, "and|&|und|et|y|e|en");
        size_t rest = at + link;
        if (link == 0 || (at > 0 && !read_bound(text + lead, at - lead, &window->open)))
            continue;
        if (at == 0 || rest == length) { /* "-12:00" and "14:00-"; "-12" is a number */
            window->close = (TypedTime){0};
            TypedTime *only = at > 0 ? &window->open : &window->close;
            return (at > 0 || read_bound(text + rest, length - rest, only)) && only->form == TIME_CLOCK;
        }
        /* The end of 2027-03-04T08:00-05:00 is its zone. */
        if (read_bound(text + rest, length - rest, &window->close) &&
            !(window->close.form == TIME_CLOCK && window->open.form == TIME_STAMP && strchr(text, 'T') &&
              !strchr(text, ' ')) &&
            join_ends(&window->open, &window->close))
            return true;
    }
    window->close = (TypedTime){0};
    return lead > 0 && read_bound(text + lead, length - lead, &window->open);
}

/* With hyphens for dashes, and plain spaces. */
static void simplify(const char *text, char *out)
{
    while (*text) {
        size_t dash = word_at(text, 0,
                              "\xE2\x80\x90|\xE2\x80\x91|\xE2\x80\x92|\xE2\x80\x93|\xE2\x80\x94|\xE2\x88\x92|"
                              "\xE2\x86\x92|\xE3\x80\x9C|\xEF\xBD\x9E");
        size_t space = word_at(text, 0, "\t|\r|\xC2\xA0|\xE2\x80\x89|\xE2\x80\xAF");
        *out++ = (char)(dash ? '-' : space ? ' ' : *text);
        text += dash + space + !(dash + space);
    }
    *out = '\0';
}

static size_t parting_length(const char *text, size_t at)
{
    return text[at] == '|' ? 1 : word_at(text, at, " |,|;|/|&|+|\n|and|or|und|oder|et|ou|y|e|en");
}

int read_windows_text(const char *text, TypedWindow *windows, int most)
{
    char cell[LONGEST_CELL + 1] = {0};
    if (strlen(text) > LONGEST_CELL)
        return -1;
    if (says_no_bound(text))
        return 0;
    simplify(text, cell);
    int count = 0;
    for (size_t start = 0, end = strlen(cell); start < end; count++) {
        /* The longest first, or "8 - 5 pm" would end at 5. */
        size_t length = end - start < LONGEST_WINDOW ? end - start : LONGEST_WINDOW;
        while (length > 0 && count < most &&
               !((start + length == end || parting_length(cell, start + length)) &&
                 read_window(cell + start, length, &windows[count])))
            length--;
        if (length == 0 || count == most)
            return -1;
        for (start += length; parting_length(cell, start);)
            start += parting_length(cell, start);
    }
    return count;
}
