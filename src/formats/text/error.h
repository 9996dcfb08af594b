/* Why a file cannot be read. */
#ifndef CVRPTW_FORMATS_TEXT_ERROR_H
#define CVRPTW_FORMATS_TEXT_ERROR_H

#include <stdbool.h>
#include <stdint.h>

typedef struct FormatError {
    int64_t line;      /* from 1; 0 if it is about the whole file */
    char message[320]; /* in UTF-8, though what it quotes may end in the middle of a character */
    const char *hint;  /* or NULL */
} FormatError;

/* Fills in the error, and returns false. */
bool format_fail(FormatError *error, int64_t line, const char *hint, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

extern const char HINT_CUT_SHORT[];

#endif
