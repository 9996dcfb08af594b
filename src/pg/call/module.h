/* The cvrptw.* settings. */
#ifndef CVRPTW_PG_CALL_MODULE_H
#define CVRPTW_PG_CALL_MODULE_H

#include "postgres.h"

typedef struct Settings {
    int threads, max_threads, max_memory_kb, progress_interval_ms, debug_fail_at;
} Settings;

extern Settings settings;

#endif
