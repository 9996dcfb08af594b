"""The check of the sources' layout passes a sound tree, and names each kind of fault."""

import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parents[2] / "scripts/check_modules.py"

SOUND = {
    "runtime/job.h": """
        #include <stddef.h>
        #define TWICE(x) \\
            twice(x);
        typedef void (*Work)(void *argument);
        /* void in_a_comment(void); */
        extern const char *const NAMES[];
        static inline int one(void) { return helper(); }
        int job_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
    """,
    "runtime/job.c": """
        #include "runtime/job.h"
        const char *const NAMES[] = {"}", ";"};
        int job_fail(const char *format, ...) { return '{'; }
    """,
    "model/plan.h": '#include "runtime/job.h"',
    "search/kernel/kernel.h": "extern const Kernel AVX2_KERNEL;",
    "search/info.h": '#include "search/kernel/kernel.h"',
    "search/moves/ruin.h": '#include "search/info.h"',
    "search/search.h": '#include "search/moves/ruin.h"',
    "pg/call/call.h": '#include "postgres.h"\n#include "search/search.h"',
    "pg/values/key.h": '#include "pg/call/call.h"',
}


def check(folder, sources):
    for path, text in sources.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text)
    return subprocess.run([sys.executable, CHECK, folder], capture_output=True, text=True, check=False)


def test_a_sound_tree_passes(tmp_path):
    result = check(tmp_path, SOUND)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


@pytest.mark.parametrize(
    ("added", "fault"),
    [
        ({"runtime/sort.c": '#include "model/plan.h"'}, "may not include model/plan.h"),
        ({"roads/map.c": '#include "search/search.h"'}, "may not include search/search.h"),
        ({"search/kernel/avx2.c": '#include "search/info.h"'}, "may not include search/info.h"),
        ({"search/phases/cool.c": '#include "search/search.h"'}, "may not include search/search.h"),
        ({"pg/call/caps.c": '#include "pg/values/key.h"'}, "may not include pg/values/key.h"),
        ({"model/run.c": '#include "postgres.h"'}, "postgres.h is neither ours"),
        ({"model/run.c": "#include <utils/palloc.h>"}, "utils/palloc.h is neither ours"),
        ({"pg/other/thing.c": ""}, "not in the table of layers"),
        ({"other/thing.c": ""}, "not in the table of layers"),
        ({"model/plan.c": '#include "model/run.h"', "model/run.h": '#include "model/plan.h"'}, "a circle"),
        ({"model/run.h": "int run(void);", "model/plan.c": "int run(void) {}"}, "declares run,"),
        ({"model/run.h": "int run(void);", "model/run.c": "void f(void) { run(); }"}, "declares run,"),
        ({"model/run.h": "extern const int LIMITS[];"}, "declares LIMITS,"),
        ({"search/kernel/kernel.h": "int kernel_count(void);"}, "declares kernel_count,"),
    ],
)
def test_a_fault_is_named(tmp_path, added, fault):
    result = check(tmp_path, SOUND | added)
    assert result.returncode == 1
    (line,) = result.stdout.splitlines()
    assert fault in line


def test_a_folder_without_sources_fails(tmp_path):
    assert check(tmp_path, {}).returncode == 1
