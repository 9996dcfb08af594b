/* Each step adds half. */
#include "runtime/array.h"

enum { FIRST_ROOM = 16 };

bool array_fits(Job *job, int64_t count)
{
    return count <= MAX_ARRAY_ENTRIES || job_afford(job, (double)SIZE_MAX * 2);
}

void *array_grow(Job *job, void *array, int32_t *room, size_t size)
{
    int32_t larger = *room + *room / 2 + FIRST_ROOM;
    if (!array_fits(job, larger))
        return NULL;
    void *grown = array ? job_resize(job, array, (size_t)larger, size) : job_alloc(job, (size_t)larger, size);
    if (grown)
        *room = larger;
    return grown;
}
