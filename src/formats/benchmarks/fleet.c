/* Kinds of vehicle and skills, both found by grouping equal rows. */
#include "formats/benchmarks/fleet.h"

#include <string.h>

#include "formats/text/hash.h"

typedef struct Groups {
    int32_t count;
    int32_t *of_row;    /* numbered in order of first appearance */
    int32_t *first_row; /* of each group */
} Groups;

static bool group_rows(Job *job, const void *rows, int32_t count, size_t size, Groups *groups)
{
    const unsigned char *bytes = rows;
    size_t slot_count = 2 * (size_t)count + 1;
    int32_t *slots = JOB_NEW(job, int32_t, slot_count); /* a group + 1 */
    *groups = (Groups){0, JOB_NEW(job, int32_t, count), JOB_NEW(job, int32_t, count)};
    for (int32_t row = 0; row < count && !job_aborted(job); row++) {
        const unsigned char *key = bytes + (size_t)row * size;
        size_t slot = hash_bytes(key, size) % slot_count;
        while (slots[slot] &&
               memcmp(key, bytes + (size_t)groups->first_row[slots[slot] - 1] * size, size) != 0)
            slot = (slot + 1) % slot_count;
        if (!slots[slot]) {
            groups->first_row[groups->count] = row;
            slots[slot] = ++groups->count;
        }
        groups->of_row[row] = slots[slot] - 1;
    }
    job_free(job, slots);
    return !job_aborted(job);
}

static void free_groups(Job *job, Groups *groups)
{
    job_free(job, groups->of_row);
    job_free(job, groups->first_row);
}

/* One skill for each distinct set of kinds that may serve a customer. */
static bool derive_skills(Job *job, Instance *instance, const bool *allowed, const Groups *kinds)
{
    size_t kind_count = (size_t)kinds->count;
    size_t node_count = (size_t)instance->node_count;
    bool *servers = JOB_NEW(job, bool, node_count *kind_count);
    int32_t customers = 0;
    for (size_t node = 0; node < node_count && !job_aborted(job); node++) {
        if (instance->nodes[node].is_depot)
            continue;
        for (size_t kind = 0; kind < kind_count; kind++)
            servers[customers * kind_count + kind] = allowed[kinds->first_row[kind] * node_count + node];
        customers++;
    }
    Groups skills;
    if (!group_rows(job, servers, customers, kind_count, &skills))
        return false;
    instance->skill_count = skills.count;
    instance->skills = JOB_NEW(job, bool, kind_count *(size_t)skills.count);
    for (size_t kind = 0; kind < kind_count && !job_aborted(job); kind++)
        for (int32_t skill = 0; skill < skills.count; skill++)
            instance->skills[kind * skills.count + skill] =
                servers[skills.first_row[skill] * kind_count + kind];
    for (size_t node = 0, customer = 0; node < node_count; node++)
        if (!instance->nodes[node].is_depot)
            instance->nodes[node].skill = skills.of_row[customer++];
    free_groups(job, &skills);
    job_free(job, servers);
    return !job_aborted(job);
}

bool merge_fleet(Job *job, Instance *instance, const bool *allowed)
{
    typedef struct Keyword {
        InstanceVehicle vehicle;
        int64_t customers; /* the group of its allowed ones; as wide as the rest, to leave no padding */
    } Keyword;
    int32_t count = instance->vehicle_count;
    Keyword *keys = JOB_NEW(job, Keyword, count);
    Groups sets = {0};
    if (!keys || (allowed && !group_rows(job, allowed, count, (size_t)instance->node_count, &sets)))
        return false;
    for (int32_t i = 0; i < count; i++)
        keys[i] = (Keyword){instance->vehicles[i], allowed ? sets.of_row[i] : 0};
    Groups kinds;
    if (!group_rows(job, keys, count, sizeof(Keyword), &kinds) ||
        (allowed && !derive_skills(job, instance, allowed, &kinds)))
        return false;
    for (int32_t i = 0; i < count; i++) {
        int32_t kind = kinds.of_row[i];
        if (kinds.first_row[kind] == i)
            instance->vehicles[kind] = keys[i].vehicle;
        else
            instance->vehicles[kind].count += keys[i].vehicle.count;
    }
    instance->vehicle_count = kinds.count;
    free_groups(job, &sets);
    free_groups(job, &kinds);
    job_free(job, keys);
    return true;
}
