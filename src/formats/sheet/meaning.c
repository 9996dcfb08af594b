/* A header means a term if it has one of its names, and no unit that the term cannot have. */
#include "formats/sheet/meaning.h"

#include <stdio.h>
#include <string.h>

#include "formats/text/ascii.h"
#include "formats/text/decoder.h"
#include "model/problem.h"

/* More than any list of names is long. */
enum { RANKS_IN_LIST = 1 << 16 };

/* For U+00C0 to U+00FF. */
static const char UNACCENTED[] = "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";

/* "Cost per minute late" is "Late cost per minute", and "Cost per overtime hour" "Overtime cost per hour". */
static Header with_rate_last(Header header)
{
    static const char *const SUBJECTS[] = {"_of_lateness", "_of_overtime", "_lateness", "_late", "_overtime"};
    const char *per = header.per ? NULL : strstr(header.whole, "_per_");
    for (size_t i = 0; per && i < sizeof SUBJECTS / sizeof *SUBJECTS; i++) {
        const char *subject = strstr(per, SUBJECTS[i]);
        const char *rest = subject ? subject + strlen(SUBJECTS[i]) : NULL;
        if (!rest || (*rest && *rest != '_'))
            continue;
        char text[2 * HEADER_SIZE];
        snprintf(text, sizeof text, "%s_%.*s%s", strrchr(SUBJECTS[i], '_'), (int)(subject - header.whole),
                 header.whole, rest);
        Header reordered = header_read(text);
        return reordered.per ? reordered : header;
    }
    return header;
}

Header header_read_plainly(const char *cell)
{
    char plain[HEADER_SIZE] = {0};
    size_t length = 0;
    Decoder decoder = decoder_for_utf8(cell, strlen(cell));
    while (decoder_has_more(&decoder) && length + sizeof " no " < sizeof plain) {
        const unsigned char *first = decoder.at;
        uint32_t code = plain_form(decoder_next(&decoder));
        bool follows_n =
            length > 0 && ascii_lower(plain[length - 1]) == 'n' && (length == 1 || plain[length - 2] == ' ');
        if (code == '#' || code == 0x2116)
            length += (size_t)snprintf(plain + length, sizeof plain - length, " no ");
        else if ((code == 0xb0 || code == 0xba) && follows_n)
            plain[length++] = 'o';
        else if (code >= 0xc0 && code <= 0xff)
            plain[length++] = UNACCENTED[code - 0xc0];
        else if (code < 0x80)
            plain[length++] = (char)code;
        else if (code < 0x300 || code > 0x36f) /* those are accents apart from their letter */
            while (first < decoder.at)
                plain[length++] = (char)*first++;
    }
    return with_rate_last(header_read(plain));
}

/* "Lat/Long" has become lat_per_long, and "LatLong" lat_long. */
static bool is_name(const char *listed, const char *name)
{
    for (;; listed++, name++) {
        listed += *listed == '_';
        if (*name == '_' && strncmp(name, "_per_", strlen("_per_")) == 0 &&
            strncmp(listed, "per_", strlen("per_")) != 0)
            name += strlen("_per");
        name += *name == '_';
        if (!*name || *listed != *name)
            return !*name && (!*listed || *listed == ' ');
    }
}

int rank_among(const char *names, const char *name)
{
    /* Lists are long, so only the names that begin alike are compared. */
    char initial = (char)(*name ? *name : '_');
    for (const char *at = names ? strchr(names, initial) : NULL; at; at = strchr(at + 1, initial))
        if ((at == names || at[-1] == ' ') && is_name(at, name))
            return (int)(at - names);
    return NONE;
}

static bool unit_fits(const Unit *unit, Form form)
{
    switch (form) {
    case FORM_DEGREES:
    case FORM_PAIR:
        return unit->kind == UNIT_ANGLE;
    case FORM_COORDINATE:
    case FORM_DISTANCE:
        return unit->kind == UNIT_DISTANCE;
    case FORM_TIME:
    case FORM_WINDOW:
    case FORM_DURATION:
        return unit->kind == UNIT_CLOCK || unit_as(unit, UNIT_TIME);
    case FORM_LOAD:
        return unit_is_load(unit);
    case FORM_MONEY:
        return unit_as(unit, UNIT_MONEY);
    default:
        return false;
    }
}

/* A route is a day's work, so "Max km per day" is no rate. */
static const Unit *rate_of(const Header *header)
{
    return header->per == unit_named("day") && header->per_count == 1 ? NULL : header->per;
}

static bool units_fit(const Header *header, const Term *term)
{
    const Unit *per = header->per ? rate_of(header) : NULL;
    if (per && !(term->per && per->kind == unit_named(term->per)->kind))
        return false;
    return !header->unit || unit_fits(header->unit, term->form);
}

static Meaning look_up(const Term *term, const char *name, bool has_unit)
{
    const char *lists[] = {term->second ? NULL : term->column, term->names,
                           has_unit ? term->unit_names : NULL, term->vague_names};
    for (int list = 0; list < 4; list++) {
        int rank = rank_among(lists[list], name);
        if (rank != NONE)
            return (Meaning){term, list * RANKS_IN_LIST + rank, list == 3, false};
    }
    return (Meaning){0};
}

Meaning meaning_as(const Header *header, const Term *term)
{
    Meaning meaning = look_up(term, header->whole, false);
    if (meaning.term || strcmp(header->whole, header->name) == 0 || !units_fit(header, term))
        return meaning;
    bool is_word = term->form == FORM_LOAD && !*header->name && header_is_word(header);
    meaning =
        look_up(term, header->name, term->per ? header->per && rate_of(header) : header->unit && !is_word);
    meaning.has_units = true;
    return meaning;
}

Meaning any_meaning(const char *cell)
{
    Meaning meaning = {0};
    if (!*cell || begins_like_number(cell))
        return meaning;
    Header header = header_read_plainly(cell);
    for (const Term *term = TERMS; term->column && !meaning.term; term++)
        meaning = meaning_as(&header, term);
    return meaning;
}

const Term *doubtful_term(const char *cell, SheetKind kind)
{
    Header header = header_read_plainly(cell);
    for (const Term *term = TERMS; term->column; term++)
        if (term->kinds & 1U << kind && rank_among(term->doubtful_names, header.name) != NONE)
            return term;
    return NULL;
}

/* What may be a unit or a zone that we do not know stays in the name, so that cvrptw_solve warns of it. */
static bool note_matters(const Header *header, Form form)
{
    if (form == FORM_TIME || form == FORM_WINDOW)
        return rank_among("utc gmt", header->note) != NONE;
    return (form == FORM_LOAD || form == FORM_DURATION || form == FORM_DISTANCE) &&
           header_has_unknown_unit(header);
}

bool names_unknown_unit(Meaning meaning, const Header *header)
{
    return meaning.has_units && form_is_amount(meaning.term->form) &&
           note_matters(header, meaning.term->form);
}

void meaning_name(Meaning meaning, const Header *header, const Unit *assumed, char name[HEADER_SIZE])
{
    const Term *term = meaning.term;
    bool has_units = meaning.has_units && form_has_digits(term->form) &&
                     (!form_is_place(term->form) || header->unit == unit_named("m"));
    const Unit *unit = has_units && header->unit ? header->unit : assumed;
    const Unit *per = has_units && header->per ? rate_of(header) : NULL;
    char count[16] = "";
    if (header->per_count != 1)
        snprintf(count, sizeof count, "%.0f ", header->per_count);
    if (per)
        snprintf(name, HEADER_SIZE, "%s (%s%s%s%s)", term->column, unit ? unit->symbol : "",
                 unit ? "/" : "per ", count, per->symbol);
    else if (has_units && *header->note && note_matters(header, term->form))
        snprintf(name, HEADER_SIZE, "%s (%.100s)", term->column, header->note);
    else if (unit)
        snprintf(name, HEADER_SIZE, "%s (%s)", term->column, unit->symbol);
    else
        snprintf(name, HEADER_SIZE, "%s", term->column);
}
