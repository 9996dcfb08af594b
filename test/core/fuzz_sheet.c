/* For libFuzzer: any text as a sheet. It is apart from the other parsers, which are many times quicker. */
#include <stdlib.h>
#include <string.h>

#include "formats/sheet/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static void require(bool holds)
{
    if (!holds)
        abort();
}

/* Rows keep their order, lose no cell, and give a value for every column. */
static void parse_sheet(const char *text, size_t length)
{
    Job *job = job_create(64 << 20);
    Sheet sheet;
    FormatError error;
    if (sheet_read(job, text, length, &sheet, &error)) {
        require(sheet.row_count > 0 && sheet.column_count > 0);
        const char *cells[MAX_SHEET_COLUMNS];
        char buffer[FIGURE_SIZE];
        for (int32_t row = 0; row < sheet.row_count; row++) {
            require(sheet.rows[row].extent <= sheet.width);
            require(row == 0 || sheet.rows[row].line > sheet.rows[row - 1].line);
            record_cells(&sheet.rows[row], cells, sheet.width);
            for (int32_t i = 0; i < sheet.column_count; i++)
                require(strlen(sheet_value(&sheet.columns[i], row, cells, buffer)) <= length);
        }
    } else {
        require(job_aborted(job) || error.message[0]);
    }
    job_destroy(job);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const uint8_t *zero = memchr(bytes, 0, length);
    parse_sheet((const char *)bytes, zero ? (size_t)(zero - bytes) : length);
    return 0;
}
