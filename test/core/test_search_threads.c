/* The engine on several threads, and every algorithm when memory or threads run out or it is cancelled. */
#include <stdio.h>

#include "search/search.h"
#include "support/expect.h"
#include "support/solve.h"

static void threads_repeat_their_plan(uint64_t seed)
{
    Recipe recipe = recipe_draw(&(Random){seed}, 10);
    recipe.customers = seed % 2 ? 70 : 400;
    if (recipe.customers > 100) /* the scheduler would take minutes under TSan */
        recipe.features &= ~(uint32_t)(FEATURE_RESTS | FEATURE_TRAFFIC | FEATURE_WAYS);
    Sample *sample = sample_create(recipe, seed);
    Run *runs[2];
    for (int i = 0; i < 2; i++) {
        runs[i] = run_for(sample, 500, 2 + (int)seed % 3 * 7, seed);
        EXPECT(search_solve(runs[i]));
        EXPECT_EQUAL(runs[i]->iterations, 500);
    }
    EXPECT_EQUAL(count_violations(sample, runs[0]->best), 0);
    EXPECT(same_plan(runs[0]->best, runs[1]->best));
    sample_free(sample);
}

static void each_allocation_and_thread_fails_in_turn(void)
{
    Sample *sample = sample_create((Recipe){.customers = 18, .route_size = 9}, 1);
    int faults = 0;
    for (const Method *const *method = METHODS; *method; method++) {
        bool solved = false;
        for (int64_t nth = 1; !solved; nth++) {
            Run *run = run_for(sample, *method == METHODS[0] ? 20 : 1, 2, 1);
            run->job = job_create(SIZE_MAX);
            job_inject_fault(run->job, nth);
            solved = solve_by(*method, run);
            EXPECT_EQUAL(solved, job_status(run->job) == JOB_RUNNING);
            EXPECT(!solved || (nth > 10 && run->best->unassigned == 0));
            faults += !solved;
            job_destroy(run->job);
        }
    }
    printf("%d faults injected\n", faults);
    sample_free(sample);
}

/* Long enough to recombine, with all the memory that that takes. */
static void each_allocation_of_a_long_search_fails_in_turn(void)
{
    Sample *sample = sample_create((Recipe){.customers = 18, .route_size = 2}, 1);
    bool solved = false;
    size_t peak = 0;
    for (int64_t nth = 1; !solved; nth++) {
        Run *run = run_for(sample, 12000, 1, 1);
        run->job = job_create(SIZE_MAX);
        job_inject_fault(run->job, nth);
        solved = search_solve(run);
        EXPECT_EQUAL(solved, job_status(run->job) == JOB_RUNNING);
        peak = job_memory_peak(run->job);
        job_destroy(run->job);
    }
    EXPECT(peak > 1e6);
    Run *shared = run_for(sample, 24000, 2, 1);
    EXPECT(search_solve(shared));
    EXPECT_EQUAL(count_violations(sample, shared->best), 0);
    sample_free(sample);
}

typedef struct Canceller {
    Job *job;
    double at;
} Canceller;

static void cancel_later(void *argument)
{
    const Canceller *canceller = argument;
    while (job_seconds(canceller->job) < canceller->at)
        ;
    job_cancel(canceller->job);
}

/* Without the cancel, most of these would run for days. */
static void every_algorithm_can_be_cancelled(uint64_t seed)
{
    Sample *sample = sample_create((Recipe){.customers = 400}, seed);
    for (const Method *const *method = METHODS; *method; method++) {
        Run *run = run_for(sample, INT64_C(1) << 45, 2, seed);
        Canceller canceller = {run->job = job_create(SIZE_MAX), 0.002 * (double)(seed * seed)};
        JobThread *thread = job_start_thread(run->job, cancel_later, &canceller);
        bool solved = solve_by(*method, run);
        job_join_thread(thread);
        EXPECT(!solved || *method == &GREEDY || *method == &CWDTH);
        job_destroy(run->job);
    }
    sample_free(sample);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(threads_repeat_their_plan, 4);
    RUN(each_allocation_and_thread_fails_in_turn);
    RUN(each_allocation_of_a_long_search_fails_in_turn);
    RUN_SEEDS(every_algorithm_can_be_cancelled, 6);
    return test_end();
}
