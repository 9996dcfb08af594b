/* A file that is handed to an import: its bytes, its text, and its faults. */
#ifndef CVRPTW_PG_VALUES_FILE_H
#define CVRPTW_PG_VALUES_FILE_H

#include "postgres.h"

#include "formats/text/error.h"
#include "pg/call/call.h"

typedef struct GivenFile {
    const char *bytes;
    size_t length;
    const char *name; /* for what is made of it */
} GivenFile;

/* From the arguments `content` and `name`. */
GivenFile file_argument(Call *call);

/* `hint` is for an error that has none. */
_Noreturn void reject_file(const FormatError *error, const char *hint);

typedef struct FileText {
    char *text; /* in UTF-8, without a byte-order mark or a zero byte */
    size_t length;
    const char *encoding; /* the file's */
} FileText;

/* Tells the encoding by content, and refuses what is not text. */
FileText file_text(Call *call, GivenFile file);

/* From UTF-8 to the database's encoding, as it is if they are alike. NULL if that lacks a character. */
const char *database_text(const char *text);
/* The same for a message: what cannot be converted becomes "?". */
char *database_message(const char *text);

#endif
