/* Insertion sort for a handful, radix sort for more. */
#include "runtime/sort.h"

#include <string.h>

enum { FEW = 48, DIGITS = 4, RADIX = 256 };

static void sort_few(Keyed *entries, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        Keyed entry = entries[i];
        int32_t at = i;
        for (; at > 0 && entries[at - 1].key > entry.key; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

static inline uint32_t digit_of(float key, int digit)
{
    uint32_t bits;
    memcpy(&bits, &key, sizeof bits);
    bits = bits >> 31 ? ~bits : bits | 0x80000000U; /* now in the order of the figures */
    return bits >> (8 * digit) & (RADIX - 1);
}

void sort_keyed(Keyed *entries, Keyed *spare, int32_t count)
{
    if (count <= FEW) {
        sort_few(entries, count);
        return;
    }
    int32_t starts[DIGITS][RADIX] = {0};
    for (int32_t i = 0; i < count; i++)
        for (int digit = 0; digit < DIGITS; digit++)
            starts[digit][digit_of(entries[i].key, digit)]++;
    Keyed *from = entries;
    Keyed *to = spare;
    for (int digit = 0; digit < DIGITS; digit++) {
        if (starts[digit][digit_of(from[0].key, digit)] == count)
            continue;
        for (int32_t value = 0, sum = 0; value < RADIX; value++) {
            sum += starts[digit][value];
            starts[digit][value] = sum - starts[digit][value];
        }
        for (int32_t i = 0; i < count; i++)
            to[starts[digit][digit_of(from[i].key, digit)]++] = from[i];
        Keyed *emptied = from;
        from = to;
        to = emptied;
    }
    if (from != entries)
        memcpy(entries, from, sizeof *entries * count);
}
