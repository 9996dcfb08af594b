/* Clock times, durations and timestamps. */
#include "formats/typed/time.h"

#include "formats/typed/scan.h"

static bool take_clock(const char **text, double *seconds)
{
    const char *at = *text;
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_whole(&at, 1, 3, &hour))
        return false;
    char mark = (char)ascii_lower(*at);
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

static bool is_real_date(const TypedTimestamp *date)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = date->year % 4 == 0 && (date->year % 100 != 0 || date->year % 400 == 0);
    return date->year >= 1 && date->month >= 1 && date->month <= 12 && date->day >= 1 &&
           date->day <= lengths[date->month - 1] + (leap && date->month == 2);
}

static const char *skip_date_marks(const char *text)
{
    return skip_spaces(text + strspn(text, "-/.,"));
}

static bool take_month(const char **text, int *month)
{
    static const char *const names[] = {
        "jan january", "feb february", "mar march",          "apr april",   "may",          "jun june",
        "jul july",    "aug august",   "sep sept september", "oct october", "nov november", "dec december"};
    for (*month = 1; *month <= 12 && is_letter(**text); ++*month) {
        if (take_any(text, names[*month - 1])) {
            *text = skip_date_marks(*text);
            return true;
        }
    }
    return false;
}

/* "4 Mar 2027", "04-Mar-2027" or "March 4th, 2027". */
static bool take_named_date(const char **text, TypedTimestamp *date)
{
    const char *at = *text;
    bool month_first = take_month(&at, &date->month);
    if (!take_whole(&at, 1, 2, &date->day))
        return false;
    take_any(&at, "st nd rd th");
    at = skip_date_marks(at);
    if ((!month_first && !take_month(&at, &date->month)) || !take_whole(&at, 4, 4, &date->year) ||
        !is_real_date(date))
        return false;
    *text = at + (*at == ',');
    return true;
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
    if (!is_real_date(date))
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
    Reading reading = take_named_date(&text, timestamp) ? READ_CLEAR : take_date(&text, timestamp);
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
