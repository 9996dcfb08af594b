/* The names of skills, and their bits. */
#ifndef CVRPTW_PG_COMMON_SKILLS_H
#define CVRPTW_PG_COMMON_SKILLS_H

#include "postgres.h"

#include "pg/cells/list.h"
#include "pg/values/key.h"

/* Those that some customer needs, as sorted Keys. Zero it to begin. */
typedef struct Skills {
    Rows names;
} Skills;

void add_skills(Call *call, Skills *skills, Words needed, Key customer);

static inline int32 skill_words(const Skills *skills)
{
    return (skills->names.count + 63) / 64;
}

/* Once all have been added. Skills that no customer needs have no bit. */
const uint64_t *build_skills(Call *call, const Skills *skills, Words words);

const char *missing_skills_text(const Skills *skills, const Customer *customer, const Vehicle *vehicle);

#endif
