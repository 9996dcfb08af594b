/* Matching an input's columns to the ones that we know. */
#include "pg/values/input.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/varlena.h"

#include "pg/values/postgis.h"

/* "Service Time" becomes service_time. */
static char *plain_name(const char *name)
{
    char *plain = palloc(strlen(name) + 1);
    char *end = plain;
    if (strncmp(name, "\xEF\xBB\xBF", 3) == 0)
        name += 3;
    for (; *name; name++) {
        if (!strchr(" _-.\t", *name))
            *end++ = (char)pg_ascii_tolower(*name);
        else if (end > plain && end[-1] != '_')
            *end++ = '_';
    }
    end[end > plain && end[-1] == '_' ? -1 : 0] = '\0';
    return plain;
}

/* From 1, or 0 if the words do not have it. */
static int place_among(const char *words, const char *word)
{
    size_t length = strlen(word);
    for (int place = 1; words && *words; place++) {
        size_t span = strcspn(words, " ");
        if (span == length && strncmp(words, word, span) == 0)
            return place;
        words += span + (words[span] == ' ');
    }
    return 0;
}

static bool resembles(const Column *column, const char *name)
{
    int length = (int)strlen(column->name);
    int allowed = length >= 10 ? 2 : length >= 5;
    if (place_among(column->mistakes, name) ||
        varstr_levenshtein(column->name, length, name, (int)strlen(name), 1, 1, 1, true) <= allowed)
        return true;
    int same = 0; /* two letters may have changed places */
    while (name[same] && name[same] == column->name[same])
        same++;
    return allowed > 0 && (int)strlen(name) == length && same + 1 < length &&
           name[same] == column->name[same + 1] && name[same + 1] == column->name[same] &&
           strcmp(name + same + 2, column->name + same + 2) == 0;
}

static const char *attribute_name(const Input *input, int attribute)
{
    return NameStr(TupleDescAttr(input->description, attribute)->attname);
}

static Oid attribute_type(const Input *input, int attribute)
{
    return getBaseType(TupleDescAttr(input->description, attribute)->atttypid);
}

static int find_attribute(const Input *input, const Column *column, char *const *names)
{
    int found = NONE;
    int twin = NONE;
    int best = PG_INT32_MAX;
    for (int i = 0; i < input->description->natts; i++) {
        int place = strcmp(names[i], column->name) == 0 ? 1 : 2 * place_among(column->aliases, names[i]);
        if (place == best)
            twin = i;
        if (place > 0 && place < best) {
            best = place;
            found = i;
            twin = NONE;
        }
    }
    if (twin != NONE)
        ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
                errmsg("%s has two columns that mean %s", input->name, column->name),
                errdetail("They are \"%s\" and \"%s\".", attribute_name(input, found),
                          attribute_name(input, twin)),
                errhint("Select only one of them."));
    return found;
}

static int find_only_geometry(const Input *input)
{
    int found = NONE;
    for (int i = 0; i < input->description->natts; i++) {
        if (!is_spatial_type(input->call, attribute_type(input, i)))
            continue;
        if (found != NONE)
            return NONE;
        found = i;
    }
    return found;
}

void reject_missing_column(const Input *input, const char *what, const char *hint)
{
    StringInfoData names;
    initStringInfo(&names);
    for (int i = 0; i < input->description->natts; i++)
        appendStringInfo(&names, "%s%s", i > 0 ? ", " : "", quote_identifier(attribute_name(input, i)));
    ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN), errmsg("%s has no %s", input->name, what),
            errdetail("Its columns are: %s.", names.data), errhint("%s", hint));
}

static void report_missing(const Input *input, const Column *column, char *const *unused)
{
    const char *near = NULL;
    for (int i = 0; i < input->description->natts && !near; i++)
        if (unused[i] && resembles(column, unused[i]))
            near = quote_identifier(attribute_name(input, i));
    const char *hint = psprintf("Give a query with %s AS %s.", near ? near : "some column", column->name);
    if (column->flags & COLUMN_REQUIRED)
        reject_missing_column(input, psprintf("column %s", column->name), hint);
    if (near)
        ereport(WARNING, errcode(ERRCODE_WARNING),
                errmsg("column %s of %s is ignored: did you mean %s?", near, input->name, column->name),
                errhint("%s", hint));
}

void bind_columns(Input *input)
{
    char **names = palloc(sizeof *names * (input->description->natts + 1));
    for (int i = 0; i < input->description->natts; i++)
        names[i] = plain_name(attribute_name(input, i));
    for (int i = 0; input->columns[i].name; i++) {
        int attribute = find_attribute(input, &input->columns[i], names);
        if (attribute == NONE && input->columns[i].flags & COLUMN_SPATIAL)
            attribute = find_only_geometry(input);
        input->bindings[i] = (Binding){.attribute = attribute};
        if (attribute != NONE)
            input->bindings[i] = (Binding){attribute, attribute_type(input, attribute),
                                           pstrdup(attribute_name(input, attribute))};
    }
    for (int i = 0; input->columns[i].name; i++)
        if (input_has(input, i))
            names[input->bindings[i].attribute] = NULL;
    for (int i = 0; input->columns[i].name && !input->is_ours; i++)
        if (!input_has(input, i))
            report_missing(input, &input->columns[i], names);
}
