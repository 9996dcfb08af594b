/* Cells say most. The header's words only tell what figures are, and what is harmless. */
#include "formats/sheet/signs.h"

#include <math.h>
#include <string.h>

#include "formats/sheet/meaning.h"
#include "formats/text/hash.h"
#include "formats/typed/scan.h"
#include "formats/typed/window.h"
#include "model/problem.h"

enum {
    SAMPLE_CELLS = 200, /* show what a column is full of */
    MOST_WINDOWS = 8,
    HOUR = 3600,
    FIRST_HOUR = 5 * HOUR, /* bare figures before this are no times of day */
    ROUND_TIME = 300,      /* seconds: people plan in multiples of it */
};

static const char HARMLESS_WORDS[] =
    "name address street house floor flat apartment suite postcode zip plz postal code phone tel telephone "
    "mobile "
    "fax email note notes comment comments remark remarks description instructions ref reference no nr id "
    "sku "
    "created updated modified changed entered received placed ordered printed imported exported logged "
    "recorded "
    "scanned timestamp last previous actual eta lead invoice ship bill sold price amount value temp "
    "temperature "
    "odometer mileage empty tare kerb curb gvm gvw unladen altitude elevation accuracy age zone";
static const char HARMLESS_NAMES[] = "order_time order_date time_of_order call_time booking_time";
static const char TIME_WORDS[] = "from to until till by before after start end begin finish open opens close "
                                 "closes time am pm von bis van tot "
                                 "od do desde hasta debut fin inicio fim dalle alle";
static const char DAY_WORDS[] = "date day weekday datum lieferdatum liefertag leverdatum fecha jour";
static const char DAY_QUALIFIERS[] = "delivery deliver service visit planned plan route due requested "
                                     "scheduled collection pickup shift of de entrega livraison";
static const char CALLED_OFF[] =
    "cancelled canceled void voided on_hold storniert annule annulee cancelado "
    "annullato geannuleerd inactive unavailable out_of_service off_road in_workshop "
    "workshop in_repair";
static const char AMOUNT_WORDS[] = "count qty quantity weight time day days seq sequence fee cost";
static const char OTHER_ROW_WORDS[] =
    "deliver delivers delivery dropoff drop destination dest pickup pick collect "
    "collection pair paired partner linked link";
static const char PICKUPS[] = "pickup pick_up collection collect return abholung enlevement recogida ritiro";

/* Counts the words of a plain name that are among `words`, or with NULL all of them. */
static int count_words(const char *name, const char *words)
{
    int count = 0;
    while (*name) {
        char word[HEADER_SIZE] = {0};
        size_t length = strcspn(name, "_");
        count += !words || is_among(words, memcpy(word, name, length));
        name += length + (name[length] == '_');
    }
    return count;
}

bool has_word_among(const char *name, const char *words)
{
    return count_words(name, words) > 0;
}

static bool names_ride_limit(const char *name)
{
    return has_word_among(name, "max maximum limit") &&
           has_word_among(name, "ride riding transit board onboard journey");
}

static Sign sign_of_unit(const Unit *unit)
{
    if (!unit || unit == unit_named("day"))
        return SIGN_NONE;
    return unit_is_load(unit)            ? SIGN_LOAD
           : unit->kind == UNIT_TIME     ? SIGN_DURATION
           : unit->kind == UNIT_DISTANCE ? SIGN_DISTANCE
                                         : SIGN_NONE;
}

/* Outside brackets, the end of "Size L" or "PO box" is no unit, and the start of "Minutes on site" is one. */
static const Unit *unit_in(const Header *header, bool has_brackets)
{
    const char *last = strrchr(header->whole, '_');
    Header tail = header_read(last ? last + 1 : header->whole);
    if (header->unit)
        return has_brackets || !header_is_word(&tail) ? header->unit : NULL;
    static const char *const names[] = {"minutes", "mins", "hours", "hrs",     "kg",    "kgs",
                                        "lbs",     "km",   "miles", "pallets", "pallet"};
    for (size_t i = 0; i < sizeof names / sizeof *names && !header->per; i++)
        if (count_words(header->whole, names[i]) > 0)
            return unit_named(names[i]);
    return NULL;
}

/* German and Dutch join "time" to the word before. */
static bool has_joined_time(const char *name)
{
    return strstr(name, "zeit") || strstr(name, "tijd");
}

static Sign measure_in(const Header *header, const Unit *unit)
{
    if (unit || header->unit || header->per)
        return sign_of_unit(unit);
    if (count_words(header->whole, "time duration dauer duree temps tiempo tempo pause") > 0 ||
        has_joined_time(header->whole))
        return SIGN_DURATION;
    return count_words(header->whole, "weight gewicht poids peso volume volumen") > 0 ? SIGN_LOAD : SIGN_NONE;
}

Signs signs_begin(const char *text, SheetKind kind)
{
    Header header = header_read_plainly(text);
    const char *name = header.whole;
    const Unit *unit = unit_in(&header, strpbrk(text, "(["));
    int days = count_words(name, DAY_WORDS);
    Signs signs = {
        .kind = kind,
        .names_state = count_words(name, "status state type kind statut estado stato typ tipo") > 0,
        .names_cancelled = is_among("cancelled canceled is_cancelled is_canceled on_hold", name),
        .names_active = is_among("active is_active in_service", name),
        .names_day = days > 0 && days + count_words(name, DAY_QUALIFIERS) == count_words(name, NULL),
        .names_time = count_words(name, TIME_WORDS) > 0 || has_joined_time(name),
        .names_unit = is_among("unit units uom weight_unit unit_of_measure einheit", name),
        .names_vehicle =
            (kind == SHEET_CUSTOMERS || kind == SHEET_BREAKS) && rank_among(VEHICLE_NAMES, name) != NONE,
        .names_ride_limit = kind == SHEET_CUSTOMERS && names_ride_limit(name),
        .names_other_row = kind == SHEET_CUSTOMERS && has_word_among(name, OTHER_ROW_WORDS) && !unit &&
                           !has_word_among(name, AMOUNT_WORDS),
        .measure = measure_in(&header, unit),
        .unit = unit};
    /* "No of pallets" has a harmless word too. */
    bool counts_load = unit && unit->kind == UNIT_COUNT && strncmp(name, "no_", strlen("no_")) == 0;
    signs.is_harmless = !signs.names_vehicle && !counts_load &&
                        (count_words(name, HARMLESS_WORDS) > 0 || is_among(HARMLESS_NAMES, name) ||
                         (kind == SHEET_VEHICLES && count_words(name, "gross") > 0));
    return signs;
}

bool signs_want_more(const Signs *signs)
{
    bool needs_all = signs->names_state || signs->names_cancelled || signs->names_active || signs->names_day;
    Sign sign = needs_all ? column_sign(signs) : SIGN_NONE;
    return !signs->is_harmless &&
           (signs->filled < SAMPLE_CELLS || (needs_all && (sign == SIGN_NONE || sign > SIGN_DAYS)));
}

static Sign state_sign(const Signs *signs, const char *cell)
{
    bool flag = false;
    if (signs->names_cancelled || signs->names_active)
        return read_flag(cell, &flag) && flag == signs->names_cancelled ? SIGN_CALLED_OFF : SIGN_NONE;
    Header words = header_read_plainly(cell);
    if (is_among(CALLED_OFF, words.whole))
        return SIGN_CALLED_OFF;
    return signs->kind == SHEET_CUSTOMERS && is_among(PICKUPS, words.whole) ? SIGN_PICKUP : SIGN_NONE;
}

static Sign day_sign(Signs *signs, const char *cell)
{
    TypedTimestamp stamp;
    const char *rest = cell;
    uint64_t day = 0;
    if (read_timestamp(cell, &stamp) != READ_NOTHING)
        day = 10000U * (unsigned)stamp.year + 100U * (unsigned)stamp.month + (unsigned)stamp.day;
    else if (take_any(
                 &rest,
                 "mon monday tue tuesday wed wednesday thu thursday fri friday sat saturday sun sunday") &&
             !*rest)
        day = hash_bytes((char[]){ascii_lower(cell[0]), ascii_lower(cell[1])}, 2);
    else if (is_digit(*cell) && strpbrk(cell, "/.-") && !strchr(cell, ':'))
        day = hash_bytes(cell, strlen(cell));
    if (!signs->first_day)
        signs->first_day = day;
    return day && day != signs->first_day ? SIGN_DAYS : SIGN_NONE;
}

static bool is_round_time(const TypedTime *time)
{
    return is_time_of_day(time) && time->seconds >= FIRST_HOUR && fmod(time->seconds, ROUND_TIME) == 0;
}

/* "8:30" is one by itself, and so are "0830" and "08.30". "1200" and "8" need a header such as "Booked to".
 */
static bool is_time(const Signs *signs, const char *cell)
{
    TypedTime time;
    TypedWindow windows[MOST_WINDOWS];
    if (read_time(cell, &time)) {
        bool has_minutes = time.form == TIME_DOTTED || time.digits == 4;
        if (time.form == TIME_CLOCK) /* "3a" is a flat */
            return !time.has_suffix || strpbrk(cell, ":mM");
        return is_round_time(&time) &&
               ((signs->names_time && (has_minutes || !signs->measure)) || (has_minutes && time.is_padded));
    }
    if (!strpbrk(cell, "0123456789") || read_windows_text(cell, windows, MOST_WINDOWS) < 1)
        return false;
    const TypedWindow *first = windows;
    return first->open.form == TIME_CLOCK || first->close.form == TIME_CLOCK ||
           (is_round_time(&first->open) && is_round_time(&first->close) &&
            first->open.seconds < first->close.seconds);
}

Sign cell_sign(Signs *signs, const char *cell)
{
    char buffer[FIGURE_SIZE];
    if (strlen(cell) >= FIGURE_SIZE)
        return SIGN_NONE;
    cell = plain_figure(cell, buffer);
    if (signs->names_vehicle)
        return SIGN_VEHICLE;
    if (signs->names_ride_limit)
        return SIGN_RIDE_LIMIT;
    if (signs->names_day)
        return day_sign(signs, cell);
    if (signs->names_state || signs->names_cancelled || signs->names_active)
        return state_sign(signs, cell);
    if (signs->names_unit && !is_digit(*cell)) {
        Header words = header_read(cell);
        return !*words.name && words.unit && words.unit->kind <= UNIT_VOLUME ? SIGN_UNIT : SIGN_NONE;
    }
    Quantity quantity;
    bool is_figure = read_quantity(cell, &quantity);
    bool is_bare = is_figure && !quantity.unit && !quantity.per;
    signs->has_figure |= is_figure;
    if (is_bare && signs->unit)
        return signs->measure;
    /* A letter after a figure is as likely to be a door. */
    if (is_figure && !is_bare && !quantity.per &&
        (strchr(cell, ' ') || count_digits(cell) + 1 < strlen(cell)) && !is_time(signs, cell))
        return sign_of_unit(quantity.unit);
    return is_time(signs, cell) ? SIGN_TIME : is_bare ? signs->measure : SIGN_NONE;
}

void signs_count(Signs *signs, Sign sign)
{
    signs->filled += signs->filled < INT32_MAX;
    signs->counts[sign] += signs->counts[sign] < INT32_MAX;
}

Sign column_sign(const Signs *signs)
{
    for (Sign sign = SIGN_CALLED_OFF; sign < SIGN_COUNT; sign++)
        if (signs->counts[sign] > (sign <= SIGN_DAYS ? 0 : signs->filled / 2))
            return sign;
    return SIGN_NONE;
}
