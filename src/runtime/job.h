/*
 * A Job is what one call may use: memory, threads and time. Everything in the core allocates and starts
 * threads through it, so that ending the job frees all, however the call ended.
 */
#ifndef CVRPTW_RUNTIME_JOB_H
#define CVRPTW_RUNTIME_JOB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Job Job;

/* The first status other than JOB_RUNNING sticks. */
typedef enum JobStatus {
    JOB_RUNNING,
    JOB_CANCELLED,
    JOB_OVER_BUDGET,   /* see job_memory_wanted */
    JOB_OUT_OF_MEMORY, /* the system refused */
    JOB_NO_THREAD,
} JobStatus;

/* NULL if out of memory. */
Job *job_create(size_t memory_budget);
/* Frees every block still held. No thread may be using the job. */
void job_destroy(Job *job);

/* Zeroed and aligned to 64 bytes; a count of 0 is fine. On failure NULL, and the job has failed. Thread-safe.
 */
void *job_alloc(Job *job, size_t count, size_t size);
#define JOB_NEW(job, type, count) ((type *)job_alloc((job), (size_t)(count), sizeof(type)))
/* Like realloc, with the added part zeroed. On failure NULL, and the old block stays. */
void *job_resize(Job *job, void *block, size_t count, size_t size);
void job_free(Job *job, void *block);
/* job_release frees every block taken since job_mark. No other thread may be using the job. */
typedef uint64_t JobMark;
JobMark job_mark(Job *job);
void job_release(Job *job, JobMark mark);
/* Whether so many more bytes are within the budget. If not, the job has failed. */
bool job_afford(Job *job, double bytes);
/* The total that the refused request would have come to. */
double job_memory_wanted(const Job *job);
size_t job_memory_peak(const Job *job);

/* Safe from any thread. */
void job_cancel(Job *job);
JobStatus job_status(const Job *job);
/* Cancelled or failed: return at once. Costs one load, so every long loop asks. */
bool job_aborted(const Job *job);
/* Monotonic seconds since job_create. */
double job_seconds(const Job *job);

/*
 * Calls work(argument, item, worker) for each item in [0, items) on up to `threads` threads, the caller's
 * among them, and returns when all have ended. `worker` is below `threads` and picks scratch space; which
 * worker gets which item varies. Once the job is aborted no further item begins, and the result is false.
 */
typedef void (*JobWork)(void *argument, int item, int worker);
bool job_parallel(Job *job, int threads, int items, JobWork work, void *argument);

/* One thread beside the caller, started with all signals blocked. NULL on failure, and the job has failed. */
typedef struct JobThread JobThread;
JobThread *job_start_thread(Job *job, void (*run)(void *argument), void *argument);
void job_join_thread(JobThread *thread);

/* For tests: the nth allocation or thread start from now fails, counting from 1. */
void job_inject_fault(Job *job, int64_t nth);

#endif
