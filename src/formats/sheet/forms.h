/* What a sheet's cells look like. Their values are read later, by whoever reads the table. */
#ifndef CVRPTW_FORMATS_SHEET_FORMS_H
#define CVRPTW_FORMATS_SHEET_FORMS_H

#include <stdbool.h>

/* What a column holds. Those from FORM_DEGREES on are written with digits. */
typedef enum Form {
    FORM_ID,
    FORM_WORDS,
    FORM_OTHER_ID, /* of another row of the sheet */
    FORM_DEPOT,    /* the id of one */
    FORM_GEOMETRY,
    FORM_DEGREES,
    FORM_COORDINATE,
    FORM_PAIR, /* of coordinates */
    FORM_TIME,
    FORM_WINDOW,
    FORM_NUMBER,
    FORM_LOAD,
    FORM_DURATION,
    FORM_DISTANCE,
    FORM_MONEY,
} Form;

static inline bool form_has_digits(Form form)
{
    return form >= FORM_DEGREES;
}

static inline bool form_is_place(Form form)
{
    return form >= FORM_GEOMETRY && form <= FORM_PAIR;
}

static inline bool form_is_amount(Form form)
{
    return form >= FORM_NUMBER;
}

/* No figure or time is longer than this. */
enum { FIGURE_SIZE = 128 };

/* With ASCII for no-break spaces, dashes and full-width digits: `cell` itself, or else `buffer`. */
const char *plain_figure(const char *cell, char buffer[FIGURE_SIZE]);

bool begins_like_number(const char *cell);
bool is_number(const char *cell);
bool has_form(const char *cell, Form form);

/* "52.53, 13.45", "(52,53; 13,45)" or "52.53 13.45". False unless it is two numbers. */
bool split_pair(const char *cell, char halves[2][FIGURE_SIZE]);

#endif
