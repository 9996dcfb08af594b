/* What the scanners of this folder share. None depends on the locale. */
#ifndef CVRPTW_FORMATS_TYPED_SCAN_H
#define CVRPTW_FORMATS_TYPED_SCAN_H

#include <stdbool.h>
#include <string.h>

#include "formats/text/ascii.h"

/* In bytes; 0 if the text does not begin with one. */
static inline size_t space_length(const char *text)
{
    static const char *const spaces[] = {" ",        "\t",           "\r",           "\n",
                                         "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xEF\xBB\xBF"};
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++)
        if (*text == *spaces[i] && strncmp(text, spaces[i], strlen(spaces[i])) == 0)
            return strlen(spaces[i]);
    return 0;
}

static inline const char *skip_spaces(const char *text)
{
    while (space_length(text) > 0)
        text += space_length(text);
    return text;
}

/* Moves past a whole word in any letter case. */
static inline bool take_word(const char **text, const char *word)
{
    size_t i = 0;
    while (word[i] && ascii_lower((*text)[i]) == word[i])
        i++;
    if (word[i] || is_letter((*text)[i]))
        return false;
    *text += i;
    return true;
}

/* `words` are separated by spaces. */
static inline bool take_any(const char **text, const char *words)
{
    for (char word[16]; *words; words += strspn(words, " ")) {
        size_t length = strcspn(words, " ");
        memcpy(word, words, length);
        word[length] = '\0';
        if (take_word(text, word))
            return true;
        words += length;
    }
    return false;
}

static inline size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

static inline bool take_whole(const char **text, size_t fewest, size_t most, int *value)
{
    size_t digits = count_digits(*text);
    if (digits < fewest || digits > most)
        return false;
    for (*value = 0; digits > 0; digits--)
        *value = 10 * *value + (*(*text)++ - '0');
    return true;
}

static inline double take_fraction(const char **text)
{
    double fraction = 0;
    if ((**text != '.' && **text != ',') || !is_digit((*text)[1]))
        return 0;
    double scale = 1;
    for (++*text; is_digit(**text); ++*text) {
        if (scale < 1e15) {
            fraction = 10 * fraction + (**text - '0');
            scale *= 10;
        }
    }
    return fraction / scale;
}

#endif
