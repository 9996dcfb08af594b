/* Headers taken apart, and units converted. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "formats/typed/header.h"
#include "support/expect.h"

static void a_header_has_a_name_and_a_unit(void)
{
    static const char *const cases[][2] = {
        {"Demand (kg)", "demand|kg||"},
        {"\xEF\xBB\xBF"
         "Capacity [KG]",
         "capacity|kg||"},
        {"Volume (m\xC2\xB3)", "volume|m3||"},
        {"Service time (in minutes)", "service_time|min||"},
        {"service_time_min", "service_time|min||"},
        {"serviceTimeMin", "service_time|min||"},
        {"Service\ntime*", "service_time|||"},
        {"Max distance, km", "max_distance|km||"},
        {"Max. hours per day", "max|h|days|"},
        {"Weight kg", "weight|kg||"},
        {"Weight/kg", "weight|kg||"},
        {"Weight (gross, kg)", "weight|kg||gross"},
        {"Cost per km", "cost||km|"},
        {"Cost/hour", "cost||h|"},
        {"Hourly cost", "cost||h|"},
        {"Cost (\xE2\x82\xAC/km)", "cost|EUR|km|"},
        {"Cost per mile, $", "cost|$|mi|"},
        {"Cost per km (ct)", "cost|cents|km|"},
        {"Speed (km/h)", "speed|km/h||"},
        {"Pallets", "|pallets||"},
        {"Time window (hh:mm)", "time_window|hh:mm||"},
        {"Demand (last week)", "demand|||last_week"},
        {"cost_per_distance", "cost_per_distance|||"},
        {"", "|||"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Header header = header_read(cases[i][0]);
        char parts[4 * HEADER_SIZE];
        snprintf(parts, sizeof parts, "%s|%s|%s|%s", header.name, header.unit ? header.unit->symbol : "",
                 header.per ? header.per->symbol : "", header.note);
        if (!EXPECT(strcmp(parts, cases[i][1]) == 0))
            printf("%s gives %s\n", cases[i][0], parts);
    }
    EXPECT_EQUAL(header_read("Cost per 100 km").per_count, 100);
}

static void a_long_header_loses_its_end(void)
{
    char text[4 * HEADER_SIZE] = {0};
    for (size_t i = 0; i + 1 < sizeof text; i++)
        text[i] = "aB/$("[i % 5];
    EXPECT(strncmp(header_read(text).whole, "a_b_per_$_a_b", 13) == 0);
}

static double converted(double figure, const char *from, const char *to)
{
    return unit_scaled(figure, unit_ratio(unit_named(from), unit_named(to)));
}

static void units_convert_within_their_kind(void)
{
    EXPECT_EQUAL(converted(1.1, "t", "kg"), 1100);
    EXPECT_EQUAL(converted(300, "kg", "t"), 0.3);
    EXPECT_EQUAL(converted(2, "tons", "lb"), 4000);
    EXPECT_EQUAL(converted(2, "tons", "kg"), 2000);
    EXPECT_EQUAL(converted(1.5, "m3", "litres"), 1500);
    EXPECT_EQUAL(converted(10, "miles", "km"), 16.09344);
    EXPECT_EQUAL(converted(3, "units", "pallets"), 3);
    EXPECT_EQUAL(converted(45, "ct", "eur"), 0.45);
    EXPECT(isnan(converted(1, "kg", "m3")));
    EXPECT(isnan(converted(1, "pallets", "boxes")));
    EXPECT(isnan(converted(1, "eur", "$")));
    EXPECT(unit_as(unit_named("m"), UNIT_TIME) == unit_named("minutes"));
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(a_header_has_a_name_and_a_unit);
    RUN(a_long_header_loses_its_end);
    RUN(units_convert_within_their_kind);
    return test_end();
}
