/* What customers and vehicles must agree on: the dimensions of a load, and the names of skills. */
#include "postgres.h"

#include "pg/problem/stated.h"
#include "pg/values/key_search.h"

static void add_skill(StatedProblem *stated, const char *name, Key customer)
{
    Rows *skills = &stated->skills;
    Key key = {KEY_TEXT, .text = name};
    if (find_key(skills, key) != NONE)
        return;
    if (skills->count == MAX_SKILLS)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_by_id("customers", "skills", customer),
               psprintf("brings the distinct skills above %d", MAX_SKILLS), NULL,
               "To tie a customer to one vehicle, use vehicle_id.");
    *(Key *)rows_append(stated->call, skills) = key;
    Key *keys = skills->items;
    for (int32 i = skills->count - 1; i > 0 && key_compare(keys[i - 1], key) > 0; i--) {
        keys[i] = keys[i - 1];
        keys[i - 1] = key;
    }
}

void build_scales(StatedProblem *stated)
{
    Problem *problem = &stated->problem;
    const CustomerRow *customers = stated->customers.items;
    const VehicleRow *vehicles = stated->vehicles.items;
    stated->skills.size = sizeof(Key);
    for (int32 i = 0; i < stated->customers.count; i++) {
        problem->dimensions =
            Max(problem->dimensions, Max(customers[i].demand.count, customers[i].pickup.count));
        for (int32 word = 0; word < customers[i].skills.count; word++)
            add_skill(stated, customers[i].skills.items[word], customers[i].site.id);
    }
    for (int32 i = 0; i < stated->vehicles.count; i++)
        problem->dimensions = Max(problem->dimensions, vehicles[i].capacity.count);
    problem->skill_words = (stated->skills.count + 63) / 64;
}

double *build_amounts(const StatedProblem *stated, Amounts amounts, double otherwise, const char *input,
                      const char *column, Key id)
{
    int32 dimensions = stated->problem.dimensions;
    if (amounts.count > 0 && amounts.count != dimensions)
        reject(ERRCODE_ARRAY_SUBSCRIPT_ERROR, origin_by_id(input, column, id), "has too few entries",
               psprintf("It has %d, and other loads have %d.", amounts.count, dimensions),
               "Give demand, pickup and capacity one entry for each dimension.");
    double *values = amounts.count > 0 ? amounts.values : CALL_NEW(stated->call, double, dimensions);
    for (int32 i = 0; i < dimensions; i++)
        values[i] = amounts.count > 0 ? given_or(values[i], otherwise) : otherwise;
    return values;
}

/* Skills that no customer needs have no bit. */
const uint64_t *build_skills(const StatedProblem *stated, Words words)
{
    uint64_t *bits = CALL_NEW(stated->call, uint64_t, stated->problem.skill_words);
    for (int32 i = 0; i < words.count; i++) {
        int32 skill = find_key(&stated->skills, (Key){KEY_TEXT, .text = words.items[i]});
        if (skill != NONE)
            bits[skill / 64] |= UINT64_C(1) << skill % 64;
    }
    return bits;
}
