/* Samples of a column, and sets of its values. */
#include "formats/sheet/values.h"

#include <string.h>

#include "formats/text/hash.h"

enum { SAMPLE_VALUES = 50, SAMPLE_ROWS = 2000 };

static const char *cell_at(const SheetReader *reader, int32_t row, int32_t source)
{
    record_cells(&reader->sheet->rows[row], reader->cells, source + 1);
    return reader->cells[source];
}

/* Returns how many there are. */
static int32_t sample_values(const SheetReader *reader, int32_t source, const char *values[SAMPLE_VALUES])
{
    const Sheet *sheet = reader->sheet;
    int32_t count = 0;
    for (int32_t i = 0;
         i < sheet->row_count && i < SAMPLE_ROWS && count < SAMPLE_VALUES && !job_aborted(reader->job); i++) {
        const Record *row = &sheet->rows[i];
        const char *value = cell_at(reader, i, source);
        if (*value && !records_match(row, reader->header) && (row->filled > 1 || sheet->width <= 2))
            values[count++] = value;
    }
    return count;
}

bool column_has_form(const SheetReader *reader, int32_t source, Form form)
{
    const char *values[SAMPLE_VALUES];
    int32_t count = sample_values(reader, source, values);
    int32_t fitting = 0;
    for (int32_t i = 0; i < count && !job_aborted(reader->job); i++)
        fitting += has_form(values[i], form);
    /* Any short note looks like a name, so that takes more. */
    return count > 0 && (form == FORM_DEPOT ? 4 * fitting >= 3 * count : 2 * fitting >= count);
}

bool values_repeat(const SheetReader *reader, int32_t source)
{
    const char *values[SAMPLE_VALUES];
    int32_t count = sample_values(reader, source, values);
    for (int32_t i = 0; i < count && !job_aborted(reader->job); i++)
        for (int32_t earlier = 0; earlier < i; earlier++)
            if (strcmp(values[earlier], values[i]) == 0)
                return true;
    return false;
}

/* With room for a value of each row. */
typedef struct ValueSet {
    const char **slots; /* NULL if the job is aborted */
    size_t slot_count;
} ValueSet;

static ValueSet empty_set(const SheetReader *reader)
{
    size_t slot_count = 2 * (size_t)reader->sheet->row_count + 1;
    return (ValueSet){JOB_NEW(reader->job, const char *, slot_count), slot_count};
}

/* Where the value is, or else would go. */
static const char **slot_of(const ValueSet *set, const char *value)
{
    size_t slot = hash_bytes(value, strlen(value)) % set->slot_count;
    while (set->slots[slot] && strcmp(set->slots[slot], value) != 0)
        slot = (slot + 1) % set->slot_count;
    return &set->slots[slot];
}

/* False if it was there. */
static bool add_value(const ValueSet *set, const char *value)
{
    const char **slot = slot_of(set, value);
    bool is_new = !*slot;
    *slot = value;
    return is_new;
}

bool values_all_differ(const SheetReader *reader, int32_t source)
{
    ValueSet seen = empty_set(reader);
    int32_t row = 0;
    for (; row < reader->sheet->row_count && !job_aborted(reader->job); row++) {
        const char *value = cell_at(reader, row, source);
        if (!*value || !add_value(&seen, value))
            break;
    }
    job_free(reader->job, (void *)seen.slots);
    return row == reader->sheet->row_count;
}

bool values_pair_rows(const SheetReader *reader, int32_t source, int32_t id_source)
{
    int32_t row_count = reader->sheet->row_count;
    ValueSet named = empty_set(reader);
    int32_t naming = 0;
    int32_t found = 0;
    /* A row that names itself is a slip in a list of pairs, which cvrptw_solve will tell of. */
    for (int32_t row = 0; row < row_count && !job_aborted(reader->job); row++) {
        const char *value = cell_at(reader, row, source);
        if (*value && strcmp(value, cell_at(reader, row, id_source)) != 0) {
            add_value(&named, value);
            naming++;
        }
    }
    for (int32_t row = 0; row < row_count && !job_aborted(reader->job); row++) {
        const char *value = cell_at(reader, row, source);
        const char *id = cell_at(reader, row, id_source);
        found += (!*value || strcmp(value, id) == 0) && *slot_of(&named, id);
    }
    job_free(reader->job, (void *)named.slots);
    return 2 * found > naming;
}
