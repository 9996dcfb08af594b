/* Recording why a file cannot be read. */
#include "formats/text/error.h"

#include <stdarg.h>
#include <stdio.h>

const char HINT_CUT_SHORT[] = "The file may be cut short. Fetch or save it again.";

bool format_fail(FormatError *error, int64_t line, const char *hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->line = line;
    error->hint = hint;
    return false;
}
