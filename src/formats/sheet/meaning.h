/* What a header may mean, by the vocabulary. */
#ifndef CVRPTW_FORMATS_SHEET_MEANING_H
#define CVRPTW_FORMATS_SHEET_MEANING_H

#include "formats/sheet/vocabulary.h"
#include "formats/typed/header.h"

typedef struct Meaning {
    const Term *term; /* NULL if the header is none of its names */
    int rank;         /* the lower, the more it is preferred */
    bool is_vague;
    bool has_units; /* the header's unit, rate and note qualify the name, and are no part of it */
} Meaning;

/* As header_read, without accents, and with "no" for the signs that mean it. */
Header header_read_plainly(const char *cell);

Meaning meaning_as(const Header *header, const Term *term);
/* The first in any kind of sheet. */
Meaning any_meaning(const char *cell);
/* The term that has the header among its doubtful names, or NULL. */
const Term *doubtful_term(const char *cell, SheetKind kind);

bool names_unknown_unit(Meaning meaning, const Header *header);
/* "demand (kg)": the name under which cvrptw_solve reads it. `assumed` is for want of a unit, or NULL. */
void meaning_name(Meaning meaning, const Header *header, const Unit *assumed, char name[HEADER_SIZE]);

/* The lower, the earlier it is listed; NONE if it is not. */
int rank_among(const char *names, const char *name);

#endif
