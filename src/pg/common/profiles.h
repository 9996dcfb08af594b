/* The profiles that vehicles name, and which rows of matrix or roads each of them uses. */
#ifndef CVRPTW_PG_COMMON_PROFILES_H
#define CVRPTW_PG_COMMON_PROFILES_H

#include "postgres.h"

#include "pg/cells/input.h"
#include "pg/values/key.h"

#define PROFILE_COLUMN                                                                                       \
    {                                                                                                        \
        "profile", COLUMN_COMMON, "vehicle_profile routing_profile travel_profile", NULL                     \
    }

enum { MAX_PROFILES = 64 }; /* that have rows of their own */

typedef struct Profile {
    Key name;
    Key vehicle; /* the first that has it; missing if the options name it */
} Profile;

/* A profile is known by its index among the named. The one after those stands for "none". */
typedef struct Profiles {
    Rows named;      /* distinct, and in order */
    bool are_stated; /* the call has that column or option, even if it is blank */
    bool has_none;   /* some vehicle names no profile */
    Key first_without;
    int32 *of_vehicle;
} Profiles;

static inline int32 profile_count(const Profiles *profiles)
{
    return profiles->named.count + profiles->has_none;
}

/* `name` may be NULL or empty. */
Profiles one_profile(Call *call, const char *name);

enum { SHARED_LAYER = 0, MAX_LAYERS = 1 + MAX_PROFILES };

/* An input's rows, sorted: those with no profile, and a layer for each profile that has some of its own. */
typedef struct Layers {
    const Profiles *profiles;
    int32 count;
    int32 *of_profile; /* SHARED_LAYER if it has no other rows */
    bool has_shared_rows, has_named_rows;
    Doubt unused; /* rows whose profile no vehicle has */
    Rows names;   /* Keys that its rows have: all that are used, and a few of the others */
} Layers;

Layers begin_layers(Call *call, const Profiles *profiles);
/* The current row's, or NONE if no vehicle uses it. */
int32 cell_layer(Layers *layers, const Input *input, int column);
/* After the last row. Refuses a profile that has no rows. */
void settle_layers(Layers *layers, const char *input);

/* The first profile that has it, or NONE. */
int32 layer_profile(const Layers *layers, int32 layer);
/* ` of profile "bike"`, or nothing if the profiles' rows do not differ. */
const char *layer_text(const Layers *layers, int32 layer);

_Noreturn void reject_legless_profile(const Profiles *profiles, int32 profile, const char *detail,
                                      const char *hint);
/* For named profiles that no input of the call has rows for. */
void warn_of_idle_profiles(const Profiles *profiles, const char *why);

#endif
