/* Settings with which an administrator limits what a call may take. */
#ifndef CVRPTW_PG_CALL_CAPS_H
#define CVRPTW_PG_CALL_CAPS_H

#include "postgres.h"

typedef struct Cap {
    const char *name, *description;
    int *value;
    int usual, least, most;
    int unit; /* a GUC_UNIT_ flag, or 0 */
} Cap;

/* Defines the setting, so that nothing that the user did before now can lift it. */
void define_cap(Cap cap);

#endif
