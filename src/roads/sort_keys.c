/* A radix sort: unlike qsort it can be left half-way. */
#include "roads/sort_keys.h"

#include <string.h>

#include "runtime/random.h"

enum {
    DIGIT_BITS = 8, /* an even number of passes, so the result ends where it began */
    DIGITS = 1 << DIGIT_BITS,
};

static void sort_by_digit(const Job *job, const SortEntry *from, SortEntry *to, int32_t count, int shift)
{
    int32_t starts[DIGITS + 1] = {0};
    for (int32_t i = 0; i < count; i++)
        starts[(from[i].key >> shift) % DIGITS + 1]++;
    for (int digit = 0; digit < DIGITS; digit++)
        starts[digit + 1] += starts[digit];
    for (int32_t i = 0; i < count && !job_aborted(job); i++)
        to[starts[(from[i].key >> shift) % DIGITS]++] = from[i];
}

bool radix_sort(Job *job, SortEntry *entries, int32_t count)
{
    SortEntry *spare = JOB_NEW(job, SortEntry, count);
    if (!spare)
        return false;
    for (int shift = 0; shift < 64 && !job_aborted(job); shift += 2 * DIGIT_BITS) {
        sort_by_digit(job, entries, spare, count, shift);
        sort_by_digit(job, spare, entries, count, shift + DIGIT_BITS);
    }
    job_free(job, spare);
    return !job_aborted(job);
}

uint64_t scramble(uint64_t value)
{
    Random random = {value};
    return random_bits(&random);
}

uint64_t bits_of(double value)
{
    uint64_t bits;
    value += 0.0; /* -0 becomes 0 */
    memcpy(&bits, &value, sizeof bits);
    return bits;
}
