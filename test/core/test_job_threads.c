/* A job's memory and threads, and how it fails. */
#include <signal.h>
#include <string.h>

#include "runtime/job.h"
#include "support/expect.h"

enum { THREADS = 4, ITEMS = 500 };

static void blocks_are_aligned_zeroed_and_counted(void)
{
    Job *job = job_create(1000);
    char *block = job_alloc(job, 100, 3);
    EXPECT((uintptr_t)block % 64 == 0 && block[299] == 0 && job_alloc(job, 0, 8));
    memset(block, 7, 300);
    block = job_resize(job, block, 600, 1);
    EXPECT(block[299] == 7 && block[300] == 0 && job_memory_peak(job) == 900);
    EXPECT(job_afford(job, 400) && !job_aborted(job));

    EXPECT(!job_resize(job, block, 700, 1) && block[0] == 7);
    job_cancel(job);
    EXPECT_EQUAL(job_status(job), JOB_OVER_BUDGET);
    EXPECT_EQUAL(job_memory_wanted(job), 1300);
    job_destroy(job);
}

static void a_size_that_overflows_is_refused(void)
{
    Job *job = job_create(SIZE_MAX);
    EXPECT(!job_alloc(job, SIZE_MAX / 4 + 2, 4) && !JOB_NEW(job, char, -1));
    EXPECT_EQUAL(job_status(job), JOB_OVER_BUDGET);
    job_destroy(job);
}

typedef struct Tally {
    Job *job;
    int cancelling_item;
    int visits[ITEMS];
    int by_worker[THREADS]; /* unguarded, so that ThreadSanitizer sees two threads with one number */
} Tally;

static void count_item(void *argument, int item, int worker)
{
    Tally *tally = argument;
    tally->visits[item]++;
    tally->by_worker[worker]++;
    job_free(tally->job, job_alloc(tally->job, 1, 100));
    if (item == tally->cancelling_item)
        job_cancel(tally->job);
}

static void each_item_is_worked_once(void)
{
    Tally tally = {.job = job_create(SIZE_MAX), .cancelling_item = -1};
    EXPECT(job_parallel(tally.job, THREADS, ITEMS, count_item, &tally));
    for (int item = 0; item < ITEMS; item++)
        EXPECT_EQUAL(tally.visits[item], 1);
    job_destroy(tally.job);
}

static void no_item_begins_after_a_cancel(void)
{
    Tally tally = {.job = job_create(SIZE_MAX), .cancelling_item = 9};
    EXPECT(!job_parallel(tally.job, 1, ITEMS, count_item, &tally));
    EXPECT(!job_parallel(tally.job, THREADS, ITEMS, count_item, &tally));
    EXPECT_EQUAL(tally.by_worker[0], 10);
    job_destroy(tally.job);
}

static void idle(void *argument, int item, int worker)
{
    (void)argument, (void)item, (void)worker;
}

/* Each start is an allocation, then the thread. */
static void any_thread_may_fail_to_start(void)
{
    for (int nth = 1; nth <= 2 * (THREADS - 1); nth++) {
        Job *job = job_create(SIZE_MAX);
        job_inject_fault(job, nth);
        EXPECT(!job_parallel(job, THREADS, ITEMS, idle, NULL));
        EXPECT_EQUAL(job_status(job), nth % 2 ? JOB_OUT_OF_MEMORY : JOB_NO_THREAD);
        job_destroy(job);
    }
}

static void see_whether_blocked(void *argument)
{
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    *(int *)argument = sigismember(&blocked, SIGINT) + sigismember(&blocked, SIGALRM);
}

static void only_the_caller_takes_signals(void)
{
    Job *job = job_create(SIZE_MAX);
    int blocked = 0;
    job_join_thread(job_start_thread(job, see_whether_blocked, &blocked));
    EXPECT_EQUAL(blocked, 2);
    see_whether_blocked(&blocked);
    EXPECT_EQUAL(blocked, 0);
    job_destroy(job);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN(blocks_are_aligned_zeroed_and_counted);
    RUN(a_size_that_overflows_is_refused);
    RUN(each_item_is_worked_once);
    RUN(no_item_begins_after_a_cancel);
    RUN(any_thread_may_fail_to_start);
    RUN(only_the_caller_takes_signals);
    return test_end();
}
