/*
 * Runs the engine on one instance without a server, for profiling and tuning:
 *   harness [--seconds S] [--iterations N] [--threads T] [--seed N] [--objective vehicles|cost]
 *           [--rounding exact|round|tenths] [--fleet stated|unlimited] [--kernel NAME] < FILE
 * Prints routes, unassigned customers, cost, iterations, seconds and peak megabytes.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "load.h"
#include "model/check.h"
#include "search/kernel/kernel.h"
#include "search/search.h"

static const char *option(char **argv, const char *name, const char *otherwise)
{
    for (int i = 1; argv[i] && argv[i + 1]; i += 2)
        if (strcmp(argv[i], name) == 0)
            return argv[i + 1];
    return otherwise;
}

static double number(char **argv, const char *name, const char *otherwise)
{
    return strtod(option(argv, name, otherwise), NULL);
}

static char *read_input(Job *job, size_t *length)
{
    char *text = NULL;
    *length = 0;
    for (size_t room = 1 << 16; !feof(stdin) && !ferror(stdin); room *= 2) {
        text = job_resize(job, text, room, 1);
        if (!text)
            return NULL;
        *length += fread(text + *length, 1, room - *length, stdin);
    }
    return text;
}

static void count_violation(void *count, const Violation *violation)
{
    *(int *)count += violation->rule != RULE_UNSERVED;
}

int main(int argc, char **argv)
{
    (void)argc;
    const Kernel *kernel = usable_kernels();
    const char *name = option(argv, "--kernel", kernel->name);
    while (kernel->name && strcmp(kernel->name, name) != 0)
        kernel++;
    if (!kernel->name) {
        fprintf(stderr, "this processor has no kernel %s\n", name);
        return 2;
    }

    Job *job = job_create(SIZE_MAX);
    size_t length = 0;
    const char *text = job ? read_input(job, &length) : NULL;
    bool unlimited = strcmp(option(argv, "--fleet", "stated"), "unlimited") == 0;
    Problem problem;
    if (!text || !load_instance(job, text, length, option(argv, "--rounding", "exact"), unlimited, &problem))
        return 2;
    bool vehicles = strcmp(option(argv, "--objective", "cost"), "vehicles") == 0;
    problem.objective = vehicles ? OBJECTIVE_VEHICLES : OBJECTIVE_COST;

    static Run run;
    double began = job_seconds(job);
    run.job = job;
    run.problem = &problem;
    run.deadline = began + number(argv, "--seconds", "inf");
    run.iteration_limit = (int64_t)number(argv, "--iterations", "-1");
    run.threads = (int)number(argv, "--threads", "1");
    run.seed = (uint64_t)number(argv, "--seed", "0");
    int violations = 0;
    if (!search_solve_with(&run, kernel) ||
        !check_plan(job, &problem, run.best, count_violation, &violations) || violations > 0) {
        fputs("no valid plan\n", stderr);
        return 1;
    }
    printf("%d %d %.2f %lld %.3f %.1f\n", run.best->route_count, run.best->unassigned, run.best->cost,
           (long long)run.iterations, job_seconds(job) - began, (double)job_memory_peak(job) / 1e6);
    job_destroy(job);
    return 0;
}
