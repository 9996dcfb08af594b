/* Roads on several threads, and when memory or a thread is refused. */
#include "support/expect.h"
#include "support/streets.h"

enum { SEARCHES = 1000, BUDGET = 1 << 30 };

static void threads_change_nothing(uint64_t seed)
{
    enum { PLACES = 40 };
    Job *job = job_create(BUDGET);
    Streets streets = random_streets(job, seed, 20, PLACES);
    streets.snap_limit = 40; /* strands some places */
    if (seed % 2)
        add_random_turn_rules(job, seed, &streets);
    EXPECT(same_surveys(survey_streets(job, &streets, 1, SEARCHES),
                        survey_streets(job, &streets, 4, SEARCHES), PLACES));
    job_destroy(job);
}

/* Large enough for threads to share out the contraction. */
static void threads_change_no_shortcut(uint64_t seed)
{
    enum { PLACES = 20 };
    Job *job = job_create(BUDGET);
    Streets streets = random_streets(job, seed, 36, PLACES);
    streets.rules.u_turn_time = 30;
    const Survey *alone = survey_streets(job, &streets, 1, SEARCHES);
    const Survey *shared = survey_streets(job, &streets, 3, SEARCHES);
    EXPECT(alone->network->shortcuts.count > 0);
    EXPECT_EQUAL(shared->network->shortcuts.count, alone->network->shortcuts.count);
    EXPECT(same_surveys(alone, shared, PLACES));
    job_destroy(job);
}

static void every_fault_is_reported(uint64_t seed)
{
    Job *owner = job_create(BUDGET);
    Streets streets = random_streets(owner, 1, 6, 8);
    if (seed % 2)
        add_random_turn_rules(owner, seed, &streets);
    int64_t faults = 0;
    for (bool failed = true; failed; faults += failed) {
        Job *job = job_create(BUDGET);
        job_inject_fault(job, faults + 1);
        failed = !survey_streets(job, &streets, 2, SEARCHES);
        EXPECT(failed == job_aborted(job));
        job_destroy(job);
    }
    EXPECT(faults > 50);
    job_destroy(owner);
}

typedef struct Canceller {
    Job *job;
    size_t at_bytes;
    atomic_bool too_late;
} Canceller;

static void cancel_when_grown(void *argument)
{
    Canceller *canceller = argument;
    while (job_memory_peak(canceller->job) < canceller->at_bytes && !canceller->too_late)
        continue;
    job_cancel(canceller->job);
}

/* The sanitizers see whether a half-built structure is used. */
static void a_cancel_gives_all_or_nothing(uint64_t seed)
{
    enum { PLACES = 30, STEPS = 12 };
    Job *owner = job_create(BUDGET);
    Streets streets = random_streets(owner, seed, 28, PLACES);
    streets.rules.u_turn_time = (double)(seed % 6 == 3);
    Canceller canceller = {.job = job_create(BUDGET)};
    const Survey *whole = survey_streets(owner, &streets, 1, SEARCHES);
    canceller.at_bytes = job_memory_peak(owner) / 2 * (seed % STEPS + 1) / STEPS;
    JobThread *thread = job_start_thread(owner, cancel_when_grown, &canceller);
    const Survey *survey = survey_streets(canceller.job, &streets, 2, SEARCHES);
    EXPECT(survey ? same_surveys(survey, whole, PLACES) : job_status(canceller.job) == JOB_CANCELLED);
    canceller.too_late = true;
    job_join_thread(thread);
    job_destroy(canceller.job);
    job_destroy(owner);
}

int main(int argc, char **argv)
{
    test_begin(argc, argv);
    RUN_SEEDS(threads_change_nothing, 4);
    RUN_SEEDS(threads_change_no_shortcut, 1);
    RUN_SEEDS(every_fault_is_reported, 2);
    RUN_SEEDS(a_cancel_gives_all_or_nothing, 12);
    return test_end();
}
