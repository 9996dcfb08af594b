/* A file's bytes as lines of words and numbers, whatever its encoding. Private to the instance parsers. */
#ifndef CVRPTW_FORMATS_BENCHMARKS_LINES_H
#define CVRPTW_FORMATS_BENCHMARKS_LINES_H

#include "formats/text/error.h"
#include "runtime/job.h"

/* The text is upper-case ASCII, and all white space is ' '. */
typedef struct Lines {
    Job *job;
    FormatError *error;
    char *text;
    const char *end;
    const char *next_line;
    const char *cursor; /* at the next word of the current line, or at the NUL that ends it */
    int64_t number;     /* of the current line, from 1 */
} Lines;

typedef struct Word {
    const char *text;
    size_t length;
} Word;

/* For "%.*s" in a message. */
#define QUOTED(word) (int)((word).length < 40 ? (word).length : 40), (word).text

/* A copy of the struct is a bookmark. */
bool lines_open(Lines *lines, Job *job, const char *bytes, size_t length, FormatError *error);
void lines_close(Lines *lines);

/* Moves to the next line that is neither blank nor a # comment. False at the end, or if the job is aborted.
 */
bool lines_next(Lines *lines);
bool lines_at_end_of_line(const Lines *lines);
/* Whether the next word begins like a number. */
bool lines_at_number(const Lines *lines);
/* How many words the rest of the line has, or 0 unless all are numbers. */
int64_t lines_count_numbers(const Lines *lines);
size_t lines_bytes_left(const Lines *lines);

/* Each of these reads on in the current line. A word ends at a space or a colon, and may be empty. */
Word lines_word(Lines *lines);
bool word_is(Word word, const char *text);
bool word_ends_with(Word word, const char *text);

/* `what` names the value in a message. */
bool lines_number(Lines *lines, const char *what, double *value);
bool lines_amount(Lines *lines, const char *what, double *value); /* not negative */
bool lines_whole(Lines *lines, const char *what, double least, double most, double *value);
bool lines_window(Lines *lines, double *open, double *close);
/* Fails if anything is left on the line. */
bool lines_finish(Lines *lines);

/* Records an error at the current line, and returns false. */
bool lines_fail(Lines *lines, const char *hint, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

extern const char HINT_NOT_IGNORED[];

#endif
