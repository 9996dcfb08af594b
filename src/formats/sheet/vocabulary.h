/* The headers that offices give to the columns of our inputs. */
#ifndef CVRPTW_FORMATS_SHEET_VOCABULARY_H
#define CVRPTW_FORMATS_SHEET_VOCABULARY_H

#include "formats/sheet/forms.h"

/* The input that a sheet is for. Of two that fit its headers equally well, the earlier is meant. */
typedef enum SheetKind {
    SHEET_TIME_WINDOWS,
    SHEET_BREAKS,
    SHEET_MATRIX,
    SHEET_TRAFFIC,
    SHEET_CUSTOMERS,
    SHEET_VEHICLES,
    SHEET_DEPOTS,
    SHEET_KIND_COUNT
} SheetKind;

typedef struct InputKind {
    const char *name;
    const char *required; /* columns, between spaces, without which a sheet is not of this kind */
    bool has_ids;         /* if not, it has no places either */
} InputKind;

extern const InputKind INPUT_KINDS[SHEET_KIND_COUNT];

#define VEHICLE_NAMES                                                                                        \
    "vehicle_id vehicle vehicle_no vehicle_number vehicle_name van van_id van_no truck truck_id truck_no "   \
    "lorry"

/*
 * Names are plain, as header_read gives them, between spaces and the preferred first. Underscores and accents
 * make no difference. The column's own name comes before them all.
 */
typedef struct Term {
    const char *column;
    unsigned kinds; /* a bit for each SheetKind */
    Form form;
    const char *names;
    const char *vague_names; /* which count only if the cells have the form; for an id, if they all differ */
    const char *unit_names;  /* which count only with a unit, as in "Max km"; "_" is a unit alone */
    const char *per;         /* for a rate: a unit of the kind that it is charged by */
    const char *measure;     /* for a load: a unit of the kind that these names speak of */
    const char *second;      /* for a pair: the column of its second half */
    const char *partner;     /* a column without which this one has no effect */
    const char *doubtful_names; /* which may mean it but say too little, and so get a warning */
    const char *advice;         /* the hint for those, and for a sheet that lacks it as a partner */
    bool is_last_resort;        /* its names do not show which input the sheet is */
} Term;

/* The preferred first. The last has no column. */
extern const Term TERMS[];

/* NULL if there is none. */
const Term *term_named(const char *column);

#endif
