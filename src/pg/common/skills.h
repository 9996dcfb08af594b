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

/* "-", "none" or "N/A", which people write for a blank cell. */
bool is_blank_skill(const char *name);
/* Adds those of the words that are such names. */
void add_blanks(Call *call, Skills *blanks, Words offered);
/* Such a name counts only if it is among `blanks`. */
void add_skills(Call *call, Skills *skills, Words needed, const Skills *blanks, Key customer);

static inline int32 skill_words(const Skills *skills)
{
    return (skills->names.count + 63) / 64;
}

/* Once all have been added. Skills that no customer needs have no bit. */
const uint64_t *build_skills(Call *call, const Skills *skills, Words words);

const char *missing_skills_text(const Skills *skills, const Customer *customer, const Vehicle *vehicle);

#endif
