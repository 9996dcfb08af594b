/* The table of units. Its factors are exact by definition. */
#include "formats/typed/units.h"

#include <math.h>
#include <string.h>

#define POUND 0.45359237
#define FOOT 0.3048
#define MILE 1609.344

/* Most of what is looked up is a whole header, which this spares the search. */
enum { LONGEST_SPELLING = 20 };

static const Unit UNITS[] = {
    {"kg", UNIT_MASS, 1, "kg kgs kilo kilos kilogram kilograms kilogramme kilogrammes"},
    {"g", UNIT_MASS, 1e-3, "g gram grams gramme grammes"},
    {"t", UNIT_MASS, 1e3, "t tonne tonnes metric_ton metric_tons metric_tonnes"},
    {"tons", UNIT_MASS, 1e3, "ton tons"},
    {"short tons", UNIT_MASS, 2000 * POUND, "short_ton short_tons us_tons"},
    {"lb", UNIT_MASS, POUND, "lb lbs"},
    {"pounds", UNIT_MASS, POUND, "pound pounds"},
    {"oz", UNIT_MASS, POUND / 16, "oz ounce ounces"},

    {"m3", UNIT_VOLUME, 1, "m3 cbm cu_m cubic_m cubic_metre cubic_metres cubic_meter cubic_meters"},
    {"l", UNIT_VOLUME, 1e-3, "l lt ltr ltrs litre litres liter liters dm3"},
    {"ml", UNIT_VOLUME, 1e-6, "ml cm3"},
    {"hl", UNIT_VOLUME, 0.1, "hl hectolitres hectoliters"},
    {"ft3", UNIT_VOLUME, (FOOT * FOOT * FOOT), "ft3 cuft cu_ft cft cubic_ft cubic_foot cubic_feet"},
    {"yd3", UNIT_VOLUME, (27 * FOOT * FOOT * FOOT), "yd3 cu_yd cubic_yard cubic_yards"},
    {"gal", UNIT_VOLUME, 3.785411784e-3, "gal gals gallon gallons us_gal us_gallons"},
    {"imp gal", UNIT_VOLUME, 4.54609e-3, "imp_gal uk_gal imperial_gallons"},

    {"m2", UNIT_AREA, 1, "m2 sqm sq_m square_metres square_meters"},
    {"ft2", UNIT_AREA, (FOOT * FOOT), "ft2 sqft sq_ft square_feet"},

    {"units", UNIT_COUNT, 1, "unit units pc pcs piece pieces item items"},
    {"pallets", UNIT_COUNT, 1,
     "pallet pallets plt plts pal pallet_spaces euro_pallets europallets skids "
     "plt_spaces palette paletten palettes"},
    {"boxes", UNIT_COUNT, 1, "box boxes carton cartons ctn ctns"},
    {"cases", UNIT_COUNT, 1, "case cases"},
    {"parcels", UNIT_COUNT, 1, "parcel parcels package packages pkg pkgs colli"},
    {"crates", UNIT_COUNT, 1, "crate crates"},
    {"cages", UNIT_COUNT, 1, "cage cages roll_cages rollcages"},
    {"totes", UNIT_COUNT, 1, "tote totes"},
    {"trays", UNIT_COUNT, 1, "tray trays"},
    {"bags", UNIT_COUNT, 1, "bag bags sack sacks"},
    {"bins", UNIT_COUNT, 1, "bin bins"},
    {"kegs", UNIT_COUNT, 1, "keg kegs"},
    {"drums", UNIT_COUNT, 1, "drum drums barrel barrels"},
    {"bottles", UNIT_COUNT, 1, "bottle bottles"},
    {"containers", UNIT_COUNT, 1, "container containers"},
    {"seats", UNIT_COUNT, 1, "seat seats passenger passengers pax persons people"},
    {"wheelchairs", UNIT_COUNT, 1, "wheelchair wheelchairs wheelchair_spaces wheelchair_places"},
    {"stretchers", UNIT_COUNT, 1, "stretcher stretchers"},
    {"child seats", UNIT_COUNT, 1, "child_seats booster_seats"},
    {"suitcases", UNIT_COUNT, 1, "suitcase suitcases"},
    {"bikes", UNIT_COUNT, 1, "bikes bicycles"},
    {"ldm", UNIT_COUNT, 1, "ldm loading_metres loading_meters"},

    {"s", UNIT_TIME, 1, "s sec secs second seconds"},
    {"ms", UNIT_TIME, 1e-3, "ms millisecond milliseconds"},
    {"min", UNIT_TIME, 60, "min mins minute minutes minuten"},
    {"h", UNIT_TIME, 3600, "h hr hrs hour hours std"},
    {"days", UNIT_TIME, 86400, "d day days"},

    {"m", UNIT_DISTANCE, 1, "m metre metres meter meters"},
    {"km", UNIT_DISTANCE, 1e3, "km kms kilometre kilometres kilometer kilometers"},
    {"mi", UNIT_DISTANCE, MILE, "mi mile miles"},
    {"ft", UNIT_DISTANCE, FOOT, "ft foot feet"},
    {"yd", UNIT_DISTANCE, 3 * FOOT, "yd yds yards"},

    {"km/h", UNIT_SPEED, 1, "km_per_h kmh kph kmph"},
    {"mph", UNIT_SPEED, MILE / 1e3, "mph"},

    {"EUR", UNIT_MONEY, 1, "eur euro euros \xE2\x82\xAC"},
    {"$", UNIT_MONEY, 1, "$ dollar dollars"},
    {"USD", UNIT_MONEY, 1, "usd us_$"},
    {"CAD", UNIT_MONEY, 1, "cad"},
    {"AUD", UNIT_MONEY, 1, "aud"},
    {"NZD", UNIT_MONEY, 1, "nzd"},
    {"GBP", UNIT_MONEY, 1, "gbp \xC2\xA3"},
    {"CHF", UNIT_MONEY, 1, "chf"},
    {"SEK", UNIT_MONEY, 1, "sek"},
    {"NOK", UNIT_MONEY, 1, "nok"},
    {"DKK", UNIT_MONEY, 1, "dkk"},
    {"PLN", UNIT_MONEY, 1, "pln"},
    {"CZK", UNIT_MONEY, 1, "czk"},
    {"JPY", UNIT_MONEY, 1, "jpy \xC2\xA5"},
    {"CNY", UNIT_MONEY, 1, "cny rmb"},
    {"INR", UNIT_MONEY, 1, "inr \xE2\x82\xB9"},
    {"BRL", UNIT_MONEY, 1, "brl"},
    {"MXN", UNIT_MONEY, 1, "mxn"},
    {"ZAR", UNIT_MONEY, 1, "zar"},
    {"cents", UNIT_MONEY, 0.01, "ct cent cents pence"},

    {"deg", UNIT_ANGLE, 1, "deg degree degrees decimal_degrees wgs84 wgs_84 \xC2\xB0"},

    {"hh:mm", UNIT_CLOCK, 1, "hh_mm h_mm hh_mm_ss h_mm_ss h_min 24h 24_h am_per_pm"},
    {"hhmm", UNIT_CLOCK, 1, "hhmm"},
};

const Unit *unit_named(const char *name)
{
    size_t length = strlen(name);
    if (length == 0 || length > LONGEST_SPELLING || strchr(name, ' '))
        return NULL;
    for (const Unit *unit = UNITS; unit < UNITS + sizeof UNITS / sizeof *UNITS; unit++)
        for (const char *at = strstr(unit->spellings, name); at; at = strstr(at + 1, name))
            if ((at == unit->spellings || at[-1] == ' ') && (!at[length] || at[length] == ' '))
                return unit;
    return NULL;
}

static bool is(const Unit *unit, const char *symbol)
{
    return strcmp(unit->symbol, symbol) == 0;
}

const Unit *unit_as(const Unit *unit, UnitKind kind)
{
    if (!unit || unit->kind == kind)
        return unit;
    if (kind == UNIT_TIME && is(unit, "m"))
        return unit_named("min");
    return kind == UNIT_MONEY && is(unit, "pounds") ? unit_named("gbp") : NULL;
}

bool unit_is_load(const Unit *unit)
{
    return unit->kind == UNIT_MASS || unit->kind == UNIT_VOLUME || unit->kind == UNIT_AREA ||
           unit->kind == UNIT_COUNT;
}

/* Units, cents and "$" do not say of what. */
static bool may_stand_for(const Unit *vague, const Unit *unit)
{
    return is(vague, "units") || is(vague, "cents") ||
           (is(vague, "$") && (unit->symbol[strlen(unit->symbol) - 1] == 'D' || is(unit, "MXN")));
}

/* Those who weigh in pounds mean 2,000 of them by a ton. */
static double factor_beside(const Unit *unit, const Unit *other)
{
    bool is_short = is(unit, "tons") && (other->factor == POUND || is(other, "short tons"));
    return is_short ? 2000 * POUND : unit->factor;
}

double unit_ratio(const Unit *from, const Unit *to)
{
    if (from->kind != to->kind)
        return NAN;
    if ((from->kind == UNIT_COUNT || from->kind == UNIT_MONEY) && from != to && !may_stand_for(from, to) &&
        !may_stand_for(to, from))
        return NAN;
    return factor_beside(from, to) / factor_beside(to, from);
}

double unit_scaled(double figure, double ratio)
{
    double product = figure * ratio;
    double rounded = rint(product * 1e6) / 1e6;
    return ratio != 1 && fabs(product - rounded) <= 1e-15 * fabs(product) ? rounded : product;
}
