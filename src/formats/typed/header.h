/* A column's header as people write it, taken apart into a plain name and a unit. */
#ifndef CVRPTW_FORMATS_TYPED_HEADER_H
#define CVRPTW_FORMATS_TYPED_HEADER_H

#include "formats/typed/units.h"

enum { HEADER_SIZE = 256 };

/*
 * Plain names are in lower case, with one underscore between words. Letters beyond ASCII stay as they are.
 *
 *   header                whole                name           unit     per   note
 *   Demand (kg)           demand_kg            demand         kg
 *   serviceTimeMin        service_time_min     service_time   min
 *   Max distance, km      max_distance_km      max_distance   km
 *   Cost/hour (EUR)       cost_per_hour_eur    cost           EUR      h
 *   Pallets               pallets                             pallets
 *   Weight (gross, kg)    weight_gross_kg      weight         kg             gross
 *
 * The last word of "Delivery day" or "Opening hours" is a unit too, so look for `whole` before `name`.
 */
typedef struct Header {
    char whole[HEADER_SIZE];
    char name[HEADER_SIZE];
    char note[HEADER_SIZE]; /* what else is in brackets */
    const Unit *unit;       /* NULL if it names none */
    const Unit *per;        /* what a rate is for each of, or NULL */
    double per_count;       /* 100 for "per 100 km", else 1 */
} Header;

/* The text is in UTF-8. Words that do not fit are left out. */
Header header_read(const char *text);

/* "Item", "Unit", "Day" or "M": as a whole header it is more likely a word than a unit. */
bool header_is_word(const Header *header);
/* Whether its note may be a unit that we do not know, as "cwt" may and "gross" may not. */
bool header_has_unknown_unit(const Header *header);

/* `words` are between spaces. */
bool is_among(const char *words, const char *word);

#endif
