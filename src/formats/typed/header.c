/* A header is cut into words. Its unit is its last words, in brackets or outside them. */
#include "formats/typed/header.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 32 };

typedef struct Phrase {
    char text[HEADER_SIZE]; /* a plain name */
    size_t length;
    size_t starts[MOST_WORDS];
    int count;
} Phrase;

/* Signs that part words, or are a word, or stand for a character. */
static const struct {
    const char *sign, *meaning;
} SIGNS[] = {{"/", " per "},
             {"$", " $ "},
             {"^", ""},
             {"\xC2\xB2", "2"},
             {"\xC2\xB3", "3"},
             {"\xC2\xA0", " "},
             {"\xC2\xA3", " \xC2\xA3 "},
             {"\xC2\xA5", " \xC2\xA5 "},
             {"\xC2\xB0", " \xC2\xB0 "},
             {"\xE2\x80\x89", " "},
             {"\xE2\x80\x8B", ""},
             {"\xE2\x80\x93", " "},
             {"\xE2\x80\x94", " "},
             {"\xE2\x80\xAF", " "},
             {"\xE2\x82\xAC", " \xE2\x82\xAC "},
             {"\xE2\x82\xB9", " \xE2\x82\xB9 "},
             {"\xEF\xBB\xBF", ""},
             {"\xEF\xBC\x88", "("},
             {"\xEF\xBC\x89", ")"}};

static bool is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_in_word(char c)
{
    return is_lower(c) || (c >= '0' && c <= '9') || c == '$' || c == '%' || (unsigned char)c >= 0x80;
}

/* In lower case, with the signs replaced and camelCase parted. Text that is too long ends with a whole word.
 */
static void spell_out(const char *text, char out[HEADER_SIZE])
{
    size_t length = 0;
    for (const char *at = text; *at;) {
        char plain[3] = {0};
        bool is_hump = at > text && is_lower(at[-1]) && is_upper(*at);
        plain[0] = ' ';
        plain[is_hump] = (char)(is_upper(*at) ? *at - 'A' + 'a' : *at);
        const char *meaning = plain;
        size_t taken = 1;
        bool may_be_sign = !is_lower(*at) && !is_upper(*at) && *at != ' ';
        for (size_t i = 0; may_be_sign && i < sizeof SIGNS / sizeof *SIGNS; i++) {
            if (*at == *SIGNS[i].sign && strncmp(at, SIGNS[i].sign, strlen(SIGNS[i].sign)) == 0) {
                meaning = SIGNS[i].meaning;
                taken = strlen(SIGNS[i].sign);
            }
        }
        if (length + strlen(meaning) >= HEADER_SIZE) {
            while (length > 0 && is_in_word(out[length - 1]))
                length--;
            break;
        }
        while (*meaning)
            out[length++] = *meaning++;
        at += taken;
    }
    out[length] = '\0';
}

/* It fits, since the words come from a text of the same size, where something parts them too. */
static void add_word(Phrase *phrase, const char *word, size_t length)
{
    if (phrase->count == MOST_WORDS)
        return;
    if (phrase->count > 0)
        phrase->text[phrase->length++] = '_';
    phrase->starts[phrase->count++] = phrase->length;
    memcpy(phrase->text + phrase->length, word, length);
    phrase->length += length;
    phrase->text[phrase->length] = '\0';
}

static bool skip(const char **text, const char *prefix)
{
    bool found = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += found ? strlen(prefix) : 0;
    return found;
}

/* "km", "100_km" or "100km". */
static bool take_per(Header *header, const char *text)
{
    size_t digits = strspn(text, "0123456789");
    double count = digits > 0 && digits < 7 ? (double)strtol(text, NULL, 10) : 1;
    const Unit *per = unit_named(text + digits + (digits > 0 && text[digits] == '_'));
    if (!per || header->per || count == 0 || digits >= 7)
        return false;
    header->per = per;
    header->per_count = count;
    return true;
}

/* "kg", "in_kg", "per_km" or "eur_per_km", if the header does not have that part yet. */
static bool take_units(Header *header, const char *text)
{
    skip(&text, "in_");
    if (skip(&text, "per_"))
        return take_per(header, text);
    if (header->unit)
        return false;
    header->unit = unit_named(text);
    const char *per = strstr(text, "_per_");
    if (header->unit || !per)
        return header->unit;
    char first[HEADER_SIZE] = {0};
    memcpy(first, text, (size_t)(per - text));
    if (unit_named(first) && take_per(header, per + strlen("_per_")))
        header->unit = unit_named(first);
    return header->unit;
}

/* Takes as many of the last words as make a unit. */
static bool cut_units(Header *header, Phrase *phrase)
{
    for (int i = 0; i < phrase->count; i++) {
        if (take_units(header, phrase->text + phrase->starts[i])) {
            phrase->count = i;
            phrase->length = phrase->starts[i] - (i > 0);
            phrase->text[phrase->length] = '\0';
            return true;
        }
    }
    return false;
}

static bool speaks_of_money(const char *name)
{
    static const char *const words[] = {"cost",   "price", "rate",    "wage",    "pay",
                                        "charge", "fee",   "penalty", "premium", "kosten"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strstr(name, words[i]) && !strstr(name, "payload"))
            return true;
    return false;
}

Header header_read(const char *text)
{
    char spelt[HEADER_SIZE] = {0};
    spell_out(text, spelt);
    Phrase whole = {0};
    Phrase outside = {0};
    Phrase inside = {0};
    bool in_brackets = false;
    for (const char *at = spelt; *at;) {
        size_t length = 0;
        while (is_in_word(at[length]))
            length++;
        if (length > 0) {
            add_word(&whole, at, length);
            add_word(in_brackets ? &inside : &outside, at, length);
        } else if (strchr("([{)]}", *at)) {
            in_brackets = strchr("([{", *at);
        }
        at += length > 0 ? length : 1;
    }

    Header header = {.per_count = 1};
    cut_units(&header, &inside);
    if (cut_units(&header, &outside) && header.unit && header.unit->kind == UNIT_MONEY)
        cut_units(&header, &outside); /* "Cost per km, EUR" */
    const char *name = outside.text;
    if (!header.per && speaks_of_money(name) && skip(&name, "hourly_"))
        header.per = unit_named("h");
    /* "Weight/kg" is how a laboratory writes "Weight (kg)". */
    if (header.per && !header.unit && strchr(text, '/') && *name && !speaks_of_money(name) &&
        header.per != unit_named("day") && header.per->kind != UNIT_COUNT && header.per_count == 1) {
        header.unit = header.per;
        header.per = NULL;
    }
    memcpy(header.whole, whole.text, whole.length + 1);
    memcpy(header.name, name, strlen(name) + 1);
    memcpy(header.note, inside.text, inside.length + 1);
    return header;
}

bool is_among(const char *words, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = length > 0 ? strstr(words, word) : NULL; at; at = strstr(at + 1, word))
        if ((at == words || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return !strchr(word, ' ');
    return false;
}

bool header_is_word(const Header *header)
{
    return header->unit == unit_named("day") || strlen(header->whole) == 1 ||
           is_among("unit item piece case box package parcel container bin hour minute second pc ms "
                    "wheelchair stretcher suitcase",
                    header->whole);
}

bool header_has_unknown_unit(const Header *header)
{
    return *header->note && !header->unit && !header->per &&
           !is_among("gross net total approx est estimated optional required", header->note);
}
