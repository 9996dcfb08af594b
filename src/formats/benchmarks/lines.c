/* Decoding and tokenising. Only keywords and numbers matter, so any other character may become '?'. */
#include "formats/benchmarks/lines.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/text/decoder.h"
#include "model/problem.h"

enum { BYTES_BETWEEN_CHECKS = 1 << 20, END_OF_FILE_MARK = 0x1a };

const char HINT_NOT_IGNORED[] = "Nothing in a file is ignored. Remove it if it does not matter.";

static char plain_character(uint32_t code)
{
    code = plain_form(code);
    if (code >= 'a' && code <= 'z')
        return (char)(code - 'a' + 'A');
    if (code >= ' ' && code <= '~')
        return (char)code;
    return code == '\t' || code == '\f' || code == '\v' || code == END_OF_FILE_MARK ? ' ' : '?';
}

bool lines_open(Lines *lines, Job *job, const char *bytes, size_t length, FormatError *error)
{
    *lines = (Lines){.job = job, .error = error, .cursor = ""};
    const char *format = binary_format(bytes, length);
    if (format)
        return lines_fail(lines, "Unpack it first, or save it as text.", "the file is %s", format);
    lines->text = JOB_NEW(job, char, length + 1);
    if (!lines->text)
        return false;

    Decoder decoder = decoder_for(bytes, length);
    char *out = lines->text;
    uint32_t previous = 0;
    lines->number = 1;
    for (size_t count = 0; decoder_has_more(&decoder); count++) {
        if (count % BYTES_BETWEEN_CHECKS == 0 && job_aborted(job))
            return false;
        uint32_t code = decoder_next(&decoder);
        if (code == 0)
            return lines_fail(lines, NULL, "the file is not text: it has a zero byte");
        if (code != '\r' && code != '\n') {
            *out++ = plain_character(code);
        } else if (code == '\r' || previous != '\r') {
            *out++ = '\0';
            lines->number++;
        }
        previous = code;
    }
    if (decoder.at != decoder.end)
        return lines_fail(lines, HINT_CUT_SHORT, "the file ends in the middle of a character");
    lines->next_line = lines->text;
    lines->end = out;
    lines->number = 0;
    return true;
}

void lines_close(Lines *lines)
{
    job_free(lines->job, lines->text);
}

static void skip_spaces(Lines *lines)
{
    while (*lines->cursor == ' ')
        lines->cursor++;
}

bool lines_next(Lines *lines)
{
    while (lines->next_line < lines->end && !job_aborted(lines->job)) {
        lines->cursor = lines->next_line;
        lines->next_line += strlen(lines->next_line) + 1;
        lines->number++;
        skip_spaces(lines);
        if (!lines_at_end_of_line(lines))
            return true;
    }
    lines->cursor = "";
    return false;
}

bool lines_at_end_of_line(const Lines *lines)
{
    return *lines->cursor == '\0' || *lines->cursor == '#';
}

bool lines_at_number(const Lines *lines)
{
    const char *at = lines->cursor;
    at += *at == '-' || *at == '+';
    at += *at == '.';
    return *at >= '0' && *at <= '9';
}

size_t lines_bytes_left(const Lines *lines)
{
    return lines->next_line < lines->end ? (size_t)(lines->end - lines->next_line) : 0;
}

Word lines_word(Lines *lines)
{
    Word word = {lines->cursor, strcspn(lines->cursor, " :")};
    lines->cursor += word.length;
    skip_spaces(lines);
    lines->cursor += *lines->cursor == ':';
    skip_spaces(lines);
    return word;
}

bool word_is(Word word, const char *text)
{
    return word.length == strlen(text) && word_ends_with(word, text);
}

bool word_ends_with(Word word, const char *text)
{
    size_t length = strlen(text);
    return word.length >= length && memcmp(word.text + word.length - length, text, length) == 0;
}

static Word take_figure(Lines *lines)
{
    Word word = {lines->cursor, strcspn(lines->cursor, " ")};
    lines->cursor += word.length;
    skip_spaces(lines);
    return word;
}

/* The server keeps LC_NUMERIC at "C", so strtod always wants a point. */
static bool word_to_number(Word word, double *value)
{
    if (word.length == 0 || strspn(word.text, "0123456789+-.E") != word.length)
        return false;
    char *end = NULL;
    *value = strtod(word.text, &end) + 0.0; /* no negative zero */
    return end == word.text + word.length;
}

int64_t lines_count_numbers(const Lines *lines)
{
    Lines rest = *lines;
    int64_t count = 0;
    for (double value = 0; !lines_at_end_of_line(&rest); count++)
        if (!word_to_number(take_figure(&rest), &value) || job_aborted(lines->job))
            return 0;
    return count;
}

bool lines_number(Lines *lines, const char *what, double *value)
{
    if (lines_at_end_of_line(lines))
        return lines_fail(lines, lines_bytes_left(lines) ? NULL : HINT_CUT_SHORT, "the %s is missing", what);
    Word word = take_figure(lines);
    if (!word_to_number(word, value))
        return lines_fail(lines, "Write numbers like 1200.5, with spaces or tabs between them.",
                          "the %s \"%.*s\" is not a number", what, QUOTED(word));
    if (fabs(*value) > MAX_FIGURE)
        return lines_fail(lines, NULL, "the %s %.*s is beyond %g", what, QUOTED(word), MAX_FIGURE);
    return !job_aborted(lines->job);
}

bool lines_amount(Lines *lines, const char *what, double *value)
{
    if (!lines_number(lines, what, value))
        return false;
    return *value >= 0 || lines_fail(lines, NULL, "the %s %.15g is negative", what, *value);
}

bool lines_whole(Lines *lines, const char *what, double least, double most, double *value)
{
    if (!lines_number(lines, what, value))
        return false;
    return (*value == floor(*value) && *value >= least && *value <= most) ||
           lines_fail(lines, NULL, "the %s %.15g is not a whole number from %.0f to %.0f", what, *value,
                      least, most);
}

bool lines_window(Lines *lines, double *open, double *close)
{
    if (!lines_number(lines, "window's opening", open) || !lines_number(lines, "window's close", close))
        return false;
    return *open <= *close ||
           lines_fail(lines, NULL, "the window closes at %.15g, before it opens at %.15g", *close, *open);
}

bool lines_finish(Lines *lines)
{
    if (lines_at_end_of_line(lines))
        return true;
    Word word = take_figure(lines);
    return lines_fail(lines, NULL, "\"%.*s\" is one value too many", QUOTED(word));
}

bool lines_fail(Lines *lines, const char *hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(lines->error->message, sizeof lines->error->message, format, arguments);
    va_end(arguments);
    lines->error->line = lines->number;
    lines->error->hint = hint;
    return false;
}
