/* A skill's bit is its place among the names. */
#include "pg/common/skills.h"

#include "lib/stringinfo.h"

#include "pg/values/key_search.h"

enum { MAX_SKILLS = 4096 };

static void add_skill(Call *call, Rows *names, const char *name, Key customer)
{
    Key key = {KEY_TEXT, .text = name};
    if (find_key(names, key) != NONE)
        return;
    if (names->count == MAX_SKILLS)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_by_id("customers", "skills", customer),
               psprintf("brings the distinct skills above %d", MAX_SKILLS), NULL,
               "To tie a customer to one vehicle, use vehicle_id.");
    *(Key *)rows_append(call, names) = key;
    Key *keys = names->items;
    for (int32 i = names->count - 1; i > 0 && key_compare(keys[i - 1], key) > 0; i--) {
        keys[i] = keys[i - 1];
        keys[i - 1] = key;
    }
}

bool is_blank_skill(const char *name)
{
    static const char *const blanks[] = {"-",  "--",  "\xE2\x80\x93", "\xE2\x80\x94", "none",
                                         "no", "n/a", "na",           "nil"};
    const char *text = IS_HIGHBIT_SET(*name) ? text_as_utf8(name) : name;
    for (size_t i = 0; i < lengthof(blanks); i++)
        if (pg_strcasecmp(text, blanks[i]) == 0)
            return true;
    return false;
}

void add_blanks(Call *call, Skills *blanks, Words offered)
{
    blanks->names.size = sizeof(Key);
    for (int32 i = 0; i < offered.count; i++)
        if (is_blank_skill(offered.items[i]))
            add_skill(call, &blanks->names, offered.items[i], (Key){.kind = KEY_MISSING});
}

void add_skills(Call *call, Skills *skills, Words needed, const Skills *blanks, Key customer)
{
    skills->names.size = sizeof(Key);
    for (int32 i = 0; i < needed.count; i++)
        if (!is_blank_skill(needed.items[i]) ||
            find_key(&blanks->names, (Key){KEY_TEXT, .text = needed.items[i]}) != NONE)
            add_skill(call, &skills->names, needed.items[i], customer);
}

const uint64_t *build_skills(Call *call, const Skills *skills, Words words)
{
    uint64_t *bits = CALL_NEW(call, uint64_t, skill_words(skills));
    for (int32 i = 0; i < words.count; i++) {
        int32 skill = find_key(&skills->names, (Key){KEY_TEXT, .text = words.items[i]});
        if (skill != NONE)
            bits[skill / 64] |= UINT64_C(1) << skill % 64;
    }
    return bits;
}

const char *missing_skills_text(const Skills *skills, const Customer *customer, const Vehicle *vehicle)
{
    StringInfoData text;
    initStringInfo(&text);
    for (int32 i = 0; i < skills->names.count; i++)
        if ((customer->skills[i / 64] & ~vehicle->skills[i / 64]) >> i % 64 & 1)
            appendStringInfo(&text, "%s%s", text.len > 0 ? ", " : "", key_text(key_at(&skills->names, i)));
    return text.data;
}
