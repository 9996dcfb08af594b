/* Loading the library, its settings and its version. */
#include "pg/call/module.h"

#include <limits.h>

#include "fmgr.h"
#include "utils/builtins.h"
#include "utils/guc.h"

#include "pg/call/caps.h"
#include "search/search.h"

PG_MODULE_MAGIC;

enum { MOST_THREADS = 256 };

Settings settings;

void _PG_init(void); /* NOLINT: the server's name for it, which it declares only from version 15 */

void _PG_init(void) /* NOLINT */
{
    DefineCustomIntVariable("cvrptw.threads", "Threads that a call uses unless it says otherwise.", NULL,
                            &settings.threads, 2, 1, MOST_THREADS, PGC_USERSET, 0, NULL, NULL, NULL);
    define_cap((Cap){"cvrptw.max_threads", "The most threads that one call gets.", &settings.max_threads,
                     .usual = 16, .least = 1, .most = MOST_THREADS});
    define_cap((Cap){"cvrptw.max_memory", "The most memory that one call gets.", &settings.max_memory_kb,
                     .usual = 4 * 1024 * 1024, .least = 1024, .most = MAX_KILOBYTES, .unit = GUC_UNIT_KB});
    DefineCustomIntVariable("cvrptw.progress_interval", "Time between the progress notices of a long call.",
                            "0 turns them off.", &settings.progress_interval_ms, 5000, 0, INT_MAX,
                            PGC_USERSET, GUC_UNIT_MS, NULL, NULL, NULL);
    DefineCustomIntVariable("cvrptw.debug_fail_at",
                            "For tests: the allocation or thread start of each call that fails.", NULL,
                            &settings.debug_fail_at, 0, 0, INT_MAX, PGC_SUSET,
                            GUC_NO_SHOW_ALL | GUC_NOT_IN_SAMPLE, NULL, NULL, NULL);
#if PG_VERSION_NUM >= 150000
    MarkGUCPrefixReserved("cvrptw");
#else
    EmitWarningsOnPlaceholders("cvrptw");
#endif
}

PG_FUNCTION_INFO_V1(cvrptw_version);
Datum cvrptw_version(PG_FUNCTION_ARGS)
{
    PG_RETURN_TEXT_P(cstring_to_text(psprintf("%s (%s kernel)", CVRPTW_VERSION, search_kernel_name())));
}
