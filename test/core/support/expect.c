/* Assertions, and the loop over seeds that every property test shares. */
#include "expect.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_REPORTS = 8 }; /* for each test: one fault often fails hundreds of seeds */

static struct {
    const char *program, *only, *name;
    int64_t only_seed, seed; /* -1 if none */
    int64_t times;
    int failures, failures_before, tests;
} state = {.only_seed = -1, .seed = -1, .times = 1};

static bool count_failure(const char *file, int line)
{
    if (++state.failures - state.failures_before > MAX_REPORTS)
        return false;
    printf("%s:%d: ", file, line);
    if (state.name)
        printf("--only %s", state.name);
    if (state.seed >= 0)
        printf(" --seed %" PRId64, state.seed);
    return true;
}

bool expect_true(bool holds, const char *text, const char *file, int line)
{
    if (!holds && count_failure(file, line))
        printf(": expected %s\n", text);
    return holds;
}

bool expect_near(double actual, double expected, double tolerance, const char *text, const char *file,
                 int line)
{
    bool holds = actual == expected || fabs(actual - expected) <= tolerance;
    if (!holds && count_failure(file, line))
        printf(": %s is %.17g, expected %.17g\n", text, actual, expected);
    return holds;
}

void test_begin(int argc, char **argv)
{
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    state.program = argv[0];
    for (int i = 1; i < argc; i += 2) {
        const char *option = i + 1 < argc ? argv[i] : "";
        if (strcmp(option, "--only") == 0) {
            state.only = argv[i + 1];
        } else if (strcmp(option, "--seed") == 0) {
            state.only_seed = strtoll(argv[i + 1], NULL, 10);
        } else if (strcmp(option, "--times") == 0) {
            state.times = strtoll(argv[i + 1], NULL, 10);
        } else {
            printf("usage: %s [--only NAME] [--seed N] [--times N]\n", argv[0]);
            exit(2); /* NOLINT(concurrency-mt-unsafe) */
        }
    }
}

int test_end(void)
{
    printf("%s: %d tests, %d failures\n", state.program, state.tests, state.failures);
    return state.failures > 0 || state.tests == 0;
}

bool test_verbose(void)
{
    return state.only_seed >= 0;
}

static bool start_test(const char *name)
{
    if (state.only && strcmp(state.only, name) != 0)
        return false;
    state.name = name;
    state.seed = -1;
    state.failures_before = state.failures;
    state.tests++;
    return true;
}

void test_run(const char *name, void (*test)(void))
{
    if (start_test(name))
        test();
}

void test_run_seeds(const char *name, void (*test)(uint64_t seed), int seeds)
{
    if (!start_test(name))
        return;
    int64_t first = test_verbose() ? state.only_seed : 0;
    int64_t count = test_verbose() ? 1 : seeds * state.times;
    int64_t failed = 0;
    for (state.seed = first; state.seed < first + count; state.seed++) {
        int before = state.failures;
        test((uint64_t)state.seed);
        failed += state.failures > before;
    }
    if (failed > 0)
        printf("%s failed on %" PRId64 " of %" PRId64 " seeds\n", name, failed, count);
}
