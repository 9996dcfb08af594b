/* Aho and Corasick's automaton (1975) over the directions of edges. */
#include "roads/restrictions.h"

#include "roads/sort_keys.h"
#include "runtime/array.h"

/* A loop can be driven either way round, so a path through many would have readings without number. */
enum { MAX_READING_STEPS = 100 * MAX_RESTRICTED_EDGES };

/* Finds the sequences of headings that a path of names stands for. */
typedef struct PathReader {
    Job *job;
    const RoadMap *map;
    Prefixes *prefixes;
    SortEntry *named; /* keys of a name and then a heading, each once */
    int32_t named_count;
} PathReader;

static int32_t child_of(const Prefixes *prefixes, int32_t prefix, int32_t heading)
{
    if (prefix == 0)
        return prefixes->single ? prefixes->single[heading] : 0;
    int32_t child = prefixes->items[prefix].first_child;
    while (child != 0 && prefixes->items[child].heading != heading)
        child = prefixes->items[child].next_sibling;
    return child;
}

int32_t prefix_after(const Prefixes *prefixes, int32_t prefix, int32_t heading)
{
    for (;; prefix = prefixes->items[prefix].suffix) {
        int32_t child = child_of(prefixes, prefix, heading);
        if (child != 0 || prefix == 0)
            return child;
    }
}

/* 0 if the job failed. */
static int32_t add_child(Job *job, Prefixes *prefixes, int32_t parent, int32_t heading)
{
    Prefix *items = array_with_room(job, prefixes->items, prefixes->count, &prefixes->room, sizeof(Prefix));
    if (!items)
        return 0;
    prefixes->items = items;
    int32_t *first = parent == 0 ? &prefixes->single[heading] : &items[parent].first_child;
    items[prefixes->count] = (Prefix){heading, items[parent].length + 1, parent, .next_sibling = *first};
    *first = prefixes->count;
    return prefixes->count++;
}

static int32_t heading_at(const PathReader *reader, int32_t index)
{
    return (int32_t)(uint32_t)reader->named[index].key;
}

static void add_sequence(const PathReader *reader, const int32_t *choices, const Restriction *restriction)
{
    int32_t prefix = 0;
    for (int32_t i = 0; i < restriction->length; i++) {
        int32_t heading = heading_at(reader, choices[i]);
        int32_t child = child_of(reader->prefixes, prefix, heading);
        prefix = child != 0 ? child : add_child(reader->job, reader->prefixes, prefix, heading);
        if (prefix == 0)
            return;
    }
    reader->prefixes->items[prefix].cost += restriction->cost;
}

static int32_t first_named(const PathReader *reader, int32_t name)
{
    int32_t low = 0;
    for (int32_t high = reader->named_count; low < high;) {
        int32_t middle = (low + high) / 2;
        if (reader->named[middle].key >> 32 < (uint64_t)name)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool leads_to(const RoadMap *map, int32_t heading, int32_t next)
{
    return map->edges[heading / 2].ends[1 - heading % 2] == map->edges[next / 2].ends[next % 2];
}

/* Depth first over the headings of each name. False if there are too many readings. */
static bool add_restriction(const PathReader *reader, const Restriction *restriction)
{
    int32_t choices[MAX_RESTRICTED_EDGES];
    choices[0] = first_named(reader, restriction->path[0]) - 1;
    for (int32_t depth = 0, steps = 0; depth >= 0; steps++) {
        if (steps > MAX_READING_STEPS)
            return false;
        int32_t choice = ++choices[depth];
        if (choice == reader->named_count ||
            reader->named[choice].key >> 32 != (uint64_t)restriction->path[depth]) {
            depth--;
        } else if (depth == 0 || leads_to(reader->map, heading_at(reader, choices[depth - 1]),
                                          heading_at(reader, choice))) {
            if (depth + 1 == restriction->length) {
                add_sequence(reader, choices, restriction);
                continue;
            }
            depth++;
            choices[depth] = first_named(reader, restriction->path[depth]) - 1;
        }
    }
    return true;
}

static bool sort_names(PathReader *reader)
{
    const RoadMap *map = reader->map;
    SortEntry *named = reader->named = JOB_NEW(reader->job, SortEntry, map->named_count);
    if (!named)
        return false;
    for (int32_t i = 0; i < map->named_count; i++)
        named[i].key = (uint64_t)map->named[i].name << 32 | (uint32_t)map->named[i].heading;
    if (!radix_sort(reader->job, named, map->named_count))
        return false;
    for (int32_t i = 0; i < map->named_count; i++)
        if (i == 0 || named[i].key != named[i - 1].key)
            named[reader->named_count++] = named[i];
    return true;
}

/* The shorter first, since a suffix is shorter. */
static void link_suffixes(const Job *job, const Prefixes *prefixes)
{
    Prefix *items = prefixes->items;
    for (int32_t length = 1, linked = 1; linked < prefixes->count && !job_aborted(job); length++) {
        for (int32_t i = 1; i < prefixes->count && !job_aborted(job); i++) {
            Prefix *prefix = &items[i];
            if (prefix->length != length)
                continue;
            if (length > 1)
                prefix->suffix = prefix_after(prefixes, items[prefix->parent].suffix, prefix->heading);
            prefix->cost += items[prefix->suffix].cost;
            prefix->progress = prefix->first_child != 0 ? i : items[prefix->suffix].progress;
            linked++;
        }
    }
}

bool prefixes_build(Job *job, const RoadMap *map, const Restriction *restrictions, int32_t count,
                    Prefixes *prefixes)
{
    *prefixes = (Prefixes){JOB_NEW(job, Prefix, 1), 1, 1, NULL, NONE};
    if (!prefixes->items || count == 0)
        return !job_aborted(job);
    prefixes->single = JOB_NEW(job, int32_t, 2 * (size_t)map->edge_count);
    PathReader reader = {job, map, prefixes, NULL, 0};
    if (!prefixes->single || !sort_names(&reader))
        return false;
    for (int32_t i = 0; i < count && prefixes->ambiguous == NONE && !job_aborted(job); i++)
        if (restrictions[i].cost > 0 && !add_restriction(&reader, &restrictions[i]))
            prefixes->ambiguous = i;
    link_suffixes(job, prefixes);
    job_free(job, reader.named);
    return !job_aborted(job);
}

void prefixes_free(Job *job, Prefixes *prefixes)
{
    job_free(job, prefixes->items);
    job_free(job, prefixes->single);
}
