/* Text is read as UTF-8 whatever the database's encoding, and is converted when it goes out. */
#include "pg/values/file.h"

#include "access/detoast.h"
#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "common/string.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"

#include "formats/text/decoder.h"
#include "pg/call/arguments.h"

enum { MAX_FILE_BYTES = 512 * 1024 * 1024, CHUNK_BYTES = 64 * 1024, BYTE_ORDER_MARK = 0xfeff };

static const char UTF8_MARK[] = "\xef\xbb\xbf";
static const char HINT_SAVE_AS_UTF8[] = "Save the file again as CSV in UTF-8.";
static const char HINT_NOT_TEXT[] =
    "Save the sheet as CSV, or convert it with ogr2ogr: ogr2ogr -f CSV orders.csv orders.xlsx";

GivenFile file_argument(Call *call)
{
    Datum content;
    Datum name;
    if (!find_argument(call, "content", &content) || !find_argument(call, "name", &name))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("content or name is NULL"),
                errhint("Give the file's contents, and a name for its tables."));
    size_t length = toast_raw_datum_size(content) - VARHDRSZ;
    if (length > MAX_FILE_BYTES)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED), errmsg("content is larger than 512 MB"),
                errhint("Load the tables with COPY."));
    job_afford(call->job, (double)length); /* before it is unpacked */
    call_check(call);
    const bytea *bytes = DatumGetByteaPP(content);
    return (GivenFile){VARDATA_ANY(bytes), length, TextDatumGetCString(name)};
}

void reject_file(const FormatError *error, const char *hint)
{
    const char *message = database_message(error->message);
    ereport(ERROR, errcode(ERRCODE_BAD_COPY_FILE_FORMAT),
            error->line > 0 ? errmsg("line " INT64_FORMAT " of content: %s", (int64)error->line, message)
                            : errmsg("content: %s", message),
            errhint("%s", error->hint ? error->hint : hint));
}

/* The fault lies after so many bytes of the text. */
static _Noreturn void reject_after(const char *text, size_t length, const char *fault, const char *hint)
{
    FormatError error;
    int64 line = 1;
    for (size_t i = 0; i < length; i++)
        line += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r'));
    format_fail(&error, line, hint, "%s", fault);
    reject_file(&error, hint);
}

static _Noreturn void reject_zero_after(const char *text, size_t length)
{
    reject_after(text, length, "the file is not plain text: it has a zero byte", HINT_NOT_TEXT);
}

/* The server has no conversion from UTF-16. */
static FileText from_wide(Call *call, Decoder decoder)
{
    size_t units = (size_t)(decoder.end - decoder.at) / decoder.width;
    FileText out = {CALL_NEW(call, char, units *(decoder.width == 2 ? 3 : 4) + 1), 0,
                    decoder.width == 2 ? "UTF-16" : "UTF-32"};
    while (decoder_has_more(&decoder)) {
        CHECK_FOR_INTERRUPTS();
        pg_wchar code = decoder_next(&decoder);
        if (code == 0)
            reject_zero_after(out.text, out.length);
        if (!is_valid_unicode_codepoint(code) || is_utf16_surrogate_first(code) ||
            is_utf16_surrogate_second(code))
            reject_after(out.text, out.length, psprintf("the file is not valid %s", out.encoding),
                         HINT_NOT_TEXT);
        unsigned char *end = (unsigned char *)out.text + out.length;
        if (code != BYTE_ORDER_MARK || out.length > 0)
            out.length += pg_utf_mblen(unicode_to_utf8(code, end));
    }
    if (decoder.at != decoder.end)
        reject_after(out.text, out.length, "the file ends in the middle of a character", HINT_CUT_SHORT);
    return out;
}

/* Returns how many bytes it could convert. `out` has room for MAX_CONVERSION_GROWTH times as many, and one.
 */
static int convert(int from, int to, const char *text, int length, char *out)
{
    Oid conversion = FindDefaultConversion(PG_CATALOG_NAMESPACE, from, to);
    if (!OidIsValid(conversion))
        return 0;
    return pg_do_encoding_conversion_buf(conversion, from, to, (unsigned char *)unconstify(char *, text),
                                         length, (unsigned char *)out, length * MAX_CONVERSION_GROWTH + 1,
                                         true);
}

static FileText from_windows(Call *call, GivenFile file, size_t high_bytes)
{
    FileText out = {CALL_NEW(call, char, file.length + 2 * high_bytes + 1), 0, "Windows-1252"};
    char *chunk = palloc(CHUNK_BYTES * MAX_CONVERSION_GROWTH + 1);
    for (size_t done = 0; done < file.length; done += CHUNK_BYTES) {
        CHECK_FOR_INTERRUPTS();
        int length = (int)Min(file.length - done, CHUNK_BYTES);
        int converted = convert(PG_WIN1252, PG_UTF8, file.bytes + done, length, chunk);
        if (converted < length)
            reject_after(
                file.bytes, done + converted, "the file is neither UTF-8, UTF-16 nor Windows-1252",
                "Save the file again as CSV in UTF-8, or give convert(content, 'ENCODING', 'UTF8').");
        memcpy(out.text + out.length, chunk, strlen(chunk));
        out.length += strlen(chunk);
    }
    return out;
}

/* Windows-1252 is seldom valid UTF-8 by chance, so a file that mostly is has been spoilt. */
static FileText from_narrow(Call *call, GivenFile file)
{
    bool is_marked =
        file.length >= strlen(UTF8_MARK) && memcmp(file.bytes, UTF8_MARK, strlen(UTF8_MARK)) == 0;
    size_t high_bytes = 0;
    size_t sequences = 0;
    size_t strays = 0;
    size_t first_stray = 0;
    for (size_t i = 0; i < file.length; i++) {
        if (!file.bytes[i])
            reject_zero_after(file.bytes, i);
        if (!IS_HIGHBIT_SET(file.bytes[i]))
            continue;
        CHECK_FOR_INTERRUPTS();
        int length = pg_encoding_verifymbchar(PG_UTF8, file.bytes + i, (int)(file.length - i));
        if (length < 0 && strays++ == 0)
            first_stray = i;
        sequences += length > 0;
        high_bytes += Max(length, 1);
        i += Max(length, 1) - 1;
    }
    if (strays > 0 && (is_marked || sequences >= strays))
        reject_after(file.bytes, first_stray, "the file is in UTF-8, but a character here is not",
                     HINT_SAVE_AS_UTF8);
    if (strays > 0)
        return from_windows(call, file, high_bytes);
    size_t skipped = is_marked ? strlen(UTF8_MARK) : 0;
    FileText out = {CALL_NEW(call, char, file.length + 1), file.length - skipped, "UTF-8"};
    memcpy(out.text, file.bytes + skipped, out.length);
    return out;
}

FileText file_text(Call *call, GivenFile file)
{
    const char *format = binary_format(file.bytes, file.length);
    if (format) {
        FormatError error;
        format_fail(&error, 0, NULL, "the file is %s, not text", format);
        reject_file(&error, HINT_NOT_TEXT);
    }
    Decoder decoder = decoder_for(file.bytes, file.length);
    return decoder.width > 1 ? from_wide(call, decoder) : from_narrow(call, file);
}

const char *database_text(const char *text)
{
    int encoding = GetDatabaseEncoding();
    if (encoding == PG_UTF8 || encoding == PG_SQL_ASCII || pg_is_ascii(text))
        return text;
    int length = (int)strlen(text);
    char *out = palloc((size_t)length * MAX_CONVERSION_GROWTH + 1);
    return convert(PG_UTF8, encoding, text, length, out) == length ? out : NULL;
}

char *database_message(const char *text)
{
    StringInfoData out;
    initStringInfo(&out);
    for (int left = (int)strlen(text); left > 0;) {
        int length = pg_encoding_verifymbchar(PG_UTF8, text, left);
        const char *character = length > 0 ? database_text(pnstrdup(text, length)) : "";
        appendStringInfoString(&out, character ? character : "?");
        text += Max(length, 1);
        left -= Max(length, 1);
    }
    return out.data;
}
