/* Tables from before there were profiles may have such a column, and work as they did. */
#include "pg/common/profiles.h"

#include "pg/cells/cell.h"
#include "pg/cells/key.h"
#include "pg/values/key_search.h"

/* Where no vehicle has a profile, it has the rows that have one, in case that all do. */
enum { FALLBACK_LAYER = 1 };

Profiles one_profile(Call *call, Key name)
{
    Profiles profiles = {.named.size = sizeof(Profile), .has_none = name.kind == KEY_MISSING};
    if (!profiles.has_none)
        ((Profile *)rows_append(call, &profiles.named))->name = name;
    return profiles;
}

Layers begin_layers(Call *call, const Profiles *profiles)
{
    return (Layers){profiles, 1, .of_profile = CALL_NEW(call, int32, profile_count(profiles))};
}

int32 cell_layer(Layers *layers, const Input *input, int column)
{
    const Key name = input_has(input, column) ? cell_key(input, column) : (Key){.kind = KEY_MISSING};
    if (name.kind == KEY_MISSING) {
        layers->has_shared_rows = true;
        return SHARED_LAYER;
    }
    layers->has_named_rows = true;
    const Rows *named = &layers->profiles->named;
    const int32 profile = find_key(named, name);
    if (profile == NONE) {
        note_doubt(&layers->unused, input, column);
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
    return layers->of_profile[profile] = layers->count++;
}

static Profile profile_at(const Profiles *profiles, int32 profile)
{
    return profile < profiles->named.count ? *(const Profile *)row_at(&profiles->named, profile)
                                           : (Profile){.vehicle = profiles->first_without};
}

static Origin profile_origin(const Profiles *profiles, int32 profile)
{
    const Key vehicle = profile_at(profiles, profile).vehicle;
    return vehicle.kind == KEY_MISSING ? (Origin){"options", "profile", "the call"}
                                       : origin_by_id("vehicles", "profile", vehicle);
}

void reject_profile(const Profiles *profiles, int32 profile, const char *fault, const char *detail,
                    const char *hint)
{
    reject(ERRCODE_INVALID_PARAMETER_VALUE, profile_origin(profiles, profile), fault,
           psprintf("It is %s. %s", key_label(profile_at(profiles, profile).name), detail), hint);
}

static void settle_without_profiles(Layers *layers, const char *input)
{
    const char *hint =
        "Give vehicles a profile (for cvrptw_matrix, options.profile), or leave the column out.";
    if (layers->has_shared_rows) {
        warn_of_doubt(&layers->unused, "keeps some rows from being used, since no vehicle has a profile",
                      hint);
        return;
    }
    layers->of_profile[0] = FALLBACK_LAYER;
    ereport(WARNING, errmsg("column profile of %s is ignored: no vehicle has a profile", input),
            errdetail("Every row counts, whatever its profile."), errhint("%s", hint));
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
    const int32 bare = layer_profile(layers, SHARED_LAYER);
    if (bare != NONE && !layers->has_shared_rows)
        reject_profile(
            profiles, bare, "has no legs", psprintf("Every row of %s has another profile.", input),
            psprintf("Correct the profile, or give %s rows for it. Those with none are for all.", input));
    /* Either alone is usual. Together they look like a slip of the pen. */
    if (bare == NONE || bare == profiles->named.count || layers->unused.count == 0)
        return;
    const Origin origin = profile_origin(profiles, bare);
    ereport(
        WARNING, errmsg("%s.profile is in no row of %s for %s", origin.input, input, origin.row),
        errdetail("It is %s, so only the rows with no profile are used. Those with %s are not used at all.",
                  key_label(profile_at(profiles, bare).name), layers->unused.cell),
        errhint("Check the spelling."));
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
    const Origin origin = profile_origin(profiles, 0);
    ereport(
        WARNING, errmsg("%s.profile %s", origin.input, why),
        errdetail("It is %s for %s.", key_label(profile_at(profiles, 0).name), origin.row),
        errhint(
            "Give those rows a column profile, or leave this one out. For a vehicle that is only slower or "
            "faster, give speed_factor."));
}
