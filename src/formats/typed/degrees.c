/* Degrees, minutes and seconds, of which only the last may have a fraction. */
#include "formats/typed/degrees.h"

#include "formats/typed/scan.h"

static char take_hemisphere(const char **text)
{
    char letter = (char)ascii_lower(**text);
    return (char)(is_letter(letter) && take_any(text, "n s e w") ? letter : 0);
}

/* The sign of degrees (0), minutes (1) or seconds (2), if it is there. */
static const char *skip_sign(const char *text, int part)
{
    static const char *const signs[][4] = {{"\xC2\xB0", "\xC2\xBA"},
                                           {"'", "\xE2\x80\xB2", "\xE2\x80\x99"},
                                           {"\"", "''", "\xE2\x80\xB3", "\xE2\x80\x9D"}};
    for (int i = 0; i < 4 && signs[part][i]; i++)
        if (strncmp(text, signs[part][i], strlen(signs[part][i])) == 0)
            return text + strlen(signs[part][i]);
    return text;
}

bool read_degrees(const char *text, Degrees *degrees)
{
    static const double IN_A_DEGREE[] = {1, 60, 3600};
    *degrees = (Degrees){.hemisphere = take_hemisphere(&text)};
    text = skip_spaces(text);
    int part = 0;
    for (double fraction = 0; part < 3 && fraction == 0 && is_digit(*text); part++) {
        int whole = 0;
        if (!take_whole(&text, 1, 3, &whole) || (part > 0 && whole >= 60))
            return false;
        fraction = take_fraction(&text);
        degrees->number += (whole + fraction) / IN_A_DEGREE[part];
        text = skip_spaces(skip_sign(skip_spaces(text), part));
    }
    if (!degrees->hemisphere)
        degrees->hemisphere = take_hemisphere(&text);
    if (degrees->hemisphere == 's' || degrees->hemisphere == 'w')
        degrees->number = -degrees->number;
    return part > 0 && degrees->hemisphere && !*text;
}
