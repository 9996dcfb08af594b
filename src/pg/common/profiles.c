/* Tables from before there were profiles may have such a column, and work as they did. */
#include "pg/common/profiles.h"

#include "lib/stringinfo.h"
#include "miscadmin.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/values/key_search.h"

/* Where the stated profiles are all blank, it has the rows that have one, in case that all do. */
enum { FALLBACK_LAYER = 1 };
enum { MOST_LISTED = 8 }; /* in a message */

Profiles one_profile(Call *call, const char *name)
{
    Profiles profiles = {.named.size = sizeof(Profile), .are_stated = name, .has_none = !name || !*name};
    if (!profiles.has_none)
        ((Profile *)rows_append(call, &profiles.named))->name = key_from_text(name);
    return profiles;
}

Layers begin_layers(Call *call, const Profiles *profiles)
{
    return (Layers){profiles, 1, .of_profile = CALL_NEW(call, int32, profile_count(profiles)),
                    .names.size = sizeof(Key)};
}

static void note_name(Layers *layers, Call *call, Key name)
{
    for (int32 i = 0; i < layers->names.count; i++)
        if (key_compare(key_at(&layers->names, i), name) == 0)
            return;
    *(Key *)rows_append(call, &layers->names) = key_keep(call, name);
}

int32 cell_layer(Layers *layers, const Input *input, int column)
{
    const bool is_read = input_has(input, column) && layers->profiles->are_stated;
    const Key name = is_read ? cell_key(input, column) : (Key){.kind = KEY_MISSING};
    if (input_has(input, column) && !is_read && !layers->has_named_rows)
        layers->has_named_rows = cell_is_given(input, column);
    if (name.kind == KEY_MISSING) {
        layers->has_shared_rows = true;
        return SHARED_LAYER;
    }
    layers->has_named_rows = true;
    const Rows *named = &layers->profiles->named;
    const int32 profile = find_key(named, name);
    if (profile == NONE) {
        note_doubt(&layers->unused, input, column);
        if (layers->names.count <= MOST_LISTED)
            note_name(layers, input->call, name);
        if (named->count > 0 || layers->has_shared_rows)
            return NONE;
        layers->count = FALLBACK_LAYER + 1;
        return FALLBACK_LAYER;
    }
    if (layers->of_profile[profile] != SHARED_LAYER)
        return layers->of_profile[profile];
    if (layers->count == MAX_LAYERS)
        reject(ERRCODE_PROGRAM_LIMIT_EXCEEDED, origin_of(input, column), "is one profile too many",
               psprintf("Up to %d may have rows of their own.", MAX_PROFILES),
               "Let vehicles that differ only in speed share a profile, and give them a speed_factor.");
    note_name(layers, input->call, name);
    return layers->of_profile[profile] = layers->count++;
}

static Profile profile_at(const Profiles *profiles, int32 profile)
{
    return profile < profiles->named.count ? *(const Profile *)row_at(&profiles->named, profile)
                                           : (Profile){.vehicle = profiles->first_without};
}

/* The column or option that names it. */
static const char *source_of(const Profiles *profiles, int32 profile)
{
    return profile_at(profiles, profile).vehicle.kind == KEY_MISSING ? "options.profile" : "vehicles.profile";
}

/* " for id 7", or nothing for the option. */
static const char *row_of(const Profiles *profiles, int32 profile)
{
    const Key vehicle = profile_at(profiles, profile).vehicle;
    return vehicle.kind == KEY_MISSING ? "" : psprintf(" for id %s", key_label(vehicle));
}

void reject_legless_profile(const Profiles *profiles, int32 profile, const char *detail, const char *hint)
{
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("%s has no legs%s", source_of(profiles, profile), row_of(profiles, profile)),
            errdetail("It is %s. %s", key_label(profile_at(profiles, profile).name), detail),
            errhint("%s", hint));
}

static void settle_without_profiles(Layers *layers, const char *input)
{
    const char *hint = "To choose rows by it, give vehicles a profile (for cvrptw_matrix, options.profile). "
                       "Otherwise leave the column out.";
    if (layers->profiles->are_stated && layers->has_shared_rows) {
        warn_of_doubt(&layers->unused, "keeps some rows from being used, since no vehicle has a profile",
                      hint);
        return;
    }
    if (layers->profiles->are_stated)
        layers->of_profile[0] = FALLBACK_LAYER;
    ereport(WARNING, errmsg("column profile of %s is ignored: no vehicle has a profile", input),
            errdetail("Every row counts, whatever its profile."), errhint("%s", hint));
}

static const char *names_text(const Rows *names)
{
    StringInfoData text;
    initStringInfo(&text);
    for (int32 i = 0; i < Min(names->count, MOST_LISTED); i++)
        appendStringInfo(&text, "%s%s", i > 0 ? ", " : "", key_label(key_at(names, i)));
    return psprintf("%s%s", text.data, names->count > MOST_LISTED ? " and others" : "");
}

/* Among those that have rows, or NULL. "lorry 7t" is no slip of "lorry 3t". */
static const char *likely_meant(const Layers *layers, Key name)
{
    CHECK_FOR_INTERRUPTS();
    for (int32 i = 0; i < layers->names.count && name.kind == KEY_TEXT; i++) {
        const Key other = key_at(&layers->names, i);
        if (other.kind != KEY_TEXT)
            continue;
        const bool is_word =
            strlen(other.text) > 2 && !strpbrk(name.text, "0123456789") && !strpbrk(other.text, "0123456789");
        if (is_slip_of(other.text, name.text, is_word))
            return key_label(other);
    }
    return NULL;
}

/* A profile without rows is usual. Beside rows that nobody uses, or a name like its own, it looks like a
 * slip. */
static void warn_of_slips(const Layers *layers, const char *input)
{
    const Profiles *profiles = layers->profiles;
    for (int32 i = 0; i < profiles->named.count; i++) {
        if (layers->of_profile[i] != SHARED_LAYER)
            continue;
        const Key name = profile_at(profiles, i).name;
        const char *meant = likely_meant(layers, name);
        if (!meant && layers->unused.count == 0)
            continue;
        ereport(WARNING,
                errmsg("%s is in no row of %s%s", source_of(profiles, i), input, row_of(profiles, i)),
                errdetail("It is %s, so only the rows with no profile are used. The others have %s.",
                          key_label(name), names_text(&layers->names)),
                meant ? errhint("Did you mean %s?", meant) : errhint("Check the spelling."));
        return;
    }
}

void settle_layers(Layers *layers, const char *input)
{
    const Profiles *profiles = layers->profiles;
    if (!layers->has_named_rows)
        return;
    if (profiles->named.count == 0) {
        settle_without_profiles(layers, input);
        return;
    }
    sort_by_keys(&layers->names);
    const int32 bare = layer_profile(layers, SHARED_LAYER);
    if (bare != NONE && !layers->has_shared_rows)
        reject_legless_profile(
            profiles, bare, psprintf("The rows of %s have only %s.", input, names_text(&layers->names)),
            psprintf("Correct the profile, or give %s rows for it. Those with none are for all.", input));
    warn_of_slips(layers, input);
}

int32 layer_profile(const Layers *layers, int32 layer)
{
    for (int32 i = 0; i < profile_count(layers->profiles); i++)
        if (layers->of_profile[i] == layer)
            return i;
    return NONE;
}

const char *layer_text(const Layers *layers, int32 layer)
{
    if (layers->count == 1 || layers->profiles->named.count == 0)
        return "";
    if (layer == SHARED_LAYER)
        return " with no profile";
    return psprintf(" of profile %s",
                    key_label(profile_at(layers->profiles, layer_profile(layers, layer)).name));
}

void warn_of_idle_profiles(const Profiles *profiles, const char *why)
{
    if (profiles->named.count == 0)
        return;
    ereport(
        WARNING, errmsg("%s %s", source_of(profiles, 0), why),
        errdetail("It is %s%s.", key_label(profile_at(profiles, 0).name), row_of(profiles, 0)),
        errhint(
            "Give those rows a column profile, or leave this one out. For a vehicle that is only slower or "
            "faster, give speed_factor."));
}
