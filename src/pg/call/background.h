/* Running the core's code on a thread of its own. */
#ifndef CVRPTW_PG_CALL_BACKGROUND_H
#define CVRPTW_PG_CALL_BACKGROUND_H

#include "postgres.h"

#include "model/run.h"
#include "pg/call/call.h"

/* What a progress notice shows. */
typedef struct ProgressSource {
    const Run *run;            /* a search, or else */
    const char *phase;         /* NULL for no notices */
    const _Atomic int32 *done; /* may be NULL */
    int32 total;
} ProgressSource;

/* Runs code of the core on another thread while this one heeds interrupts. Raises an error if the job fails.
 */
void call_in_background(Call *call, void (*work)(void *argument), void *argument, ProgressSource progress);

#endif
