/* Checks the form of a geometry of RFC 7946, with the liberties that PostGIS allows. */
#include "pg/values/geojson.h"

#include <math.h>

#include "miscadmin.h"

enum { DEEPEST = 32 }; /* PostGIS reads no collections that nest deeper */

static bool is_word(const JsonbValue *value, const char *word)
{
    return value->type == jbvString && (size_t)value->val.string.len == strlen(word) &&
           pg_strncasecmp(value->val.string.val, word, value->val.string.len) == 0;
}

/* In any letter case. It is a null unless exactly one key has that name. */
static JsonbValue member(const JsonbValue *object, const char *name)
{
    JsonbValue found = {.type = jbvNull};
    if (object->type != jbvBinary || !JsonContainerIsObject(object->val.binary.data))
        return found;
    JsonbIterator *iterator = JsonbIteratorInit(object->val.binary.data);
    JsonbValue key;
    int count = 0;
    for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &key, true)) != WJB_DONE;)
        if (token == WJB_KEY && is_word(&key, name) &&
            JsonbIteratorNext(&iterator, &found, true) == WJB_VALUE)
            count++;
    return count == 1 ? found : (JsonbValue){.type = jbvNull};
}

/* NOLINTBEGIN(misc-no-recursion): the depth is bounded */
static bool holds_only(const JsonbValue *array, bool (*is_sound)(const JsonbValue *, int), int depth)
{
    if (array->type != jbvBinary || !JsonContainerIsArray(array->val.binary.data))
        return false;
    for (uint32 i = 0; i < JsonContainerSize(array->val.binary.data); i++) {
        CHECK_FOR_INTERRUPTS();
        JsonbValue *element = getIthJsonbValueFromContainer(array->val.binary.data, i);
        if (!is_sound(element, depth))
            return false;
        pfree(element);
    }
    return true;
}

/* Numbers within so many arrays. */
static bool are_coordinates(const JsonbValue *value, int depth)
{
    if (depth > 0)
        return holds_only(value, are_coordinates, depth - 1);
    if (value->type != jbvString)
        return value->type == jbvNumeric;
    const char *text = pnstrdup(value->val.string.val, value->val.string.len);
    char *end;
    return isfinite(strtod(text, &end)) && end > text && !*end;
}

static bool is_geometry(const JsonbValue *object, int collections_around)
{
    static const struct {
        const char *name;
        int depth;
    } types[] = {{"Point", 1},   {"MultiPoint", 2},      {"LineString", 2},
                 {"Polygon", 3}, {"MultiLineString", 3}, {"MultiPolygon", 4}};
    JsonbValue type = member(object, "type");
    if (is_word(&type, "GeometryCollection")) {
        JsonbValue members = member(object, "geometries");
        return collections_around < DEEPEST && holds_only(&members, is_geometry, collections_around + 1);
    }
    JsonbValue coordinates = member(object, "coordinates");
    for (size_t i = 0; i < lengthof(types); i++)
        if (is_word(&type, types[i].name))
            return are_coordinates(&coordinates, types[i].depth);
    return false;
}
/* NOLINTEND(misc-no-recursion) */

bool is_sound_geojson(Jsonb *json)
{
    JsonbValue root = {.type = jbvBinary, .val.binary = {.data = &json->root}};
    return is_geometry(&root, 0);
}
