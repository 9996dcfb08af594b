/* A call's memory, threads and clock. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L /* NOLINT: clock_gettime and pthread_sigmask under -std=c11 */
#endif

#include "runtime/job.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The room around a block would hide small overruns from AddressSanitizer. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { GUARD = 64 };
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
enum { GUARD = 0 };
#endif

enum {
    ALIGNMENT = 64, /* a cache line, and the widest vector */
    THREAD_STACK =
        1024 * 1024, /* nothing recurses deeply, and the default 8 MB counts against a memory cap */
    MAX_HELPER_THREADS = 1024 - 1 /* beside the caller */
};

/* Lies just before the bytes that it describes. */
typedef struct Block {
    struct Block *previous, *next;
    void *allocation;
    size_t size;
    JobMark serial;
} Block;

struct Job {
    _Atomic JobStatus status;
    atomic_int_fast64_t steps_to_fault;
    double began;

    pthread_mutex_t lock; /* over the rest */
    Block blocks;         /* the head of a ring */
    JobMark blocks_taken;
    size_t budget, used;
    _Atomic size_t peak;
    _Atomic double wanted;
};

struct JobThread {
    Job *job;
    pthread_t handle;
    void (*run)(void *argument);
    void *argument;
};

static Block *header_of(void *bytes)
{
    return (Block *)(void *)((char *)bytes - GUARD) - 1;
}

static double monotonic_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void end_with(Job *job, JobStatus status)
{
    JobStatus running = JOB_RUNNING;
    atomic_compare_exchange_strong(&job->status, &running, status);
}

static bool fault_is_due(Job *job)
{
    return atomic_load(&job->steps_to_fault) > 0 && atomic_fetch_sub(&job->steps_to_fault, 1) == 1;
}

Job *job_create(size_t memory_budget)
{
    Job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    if (pthread_mutex_init(&job->lock, NULL) != 0) {
        free(job);
        return NULL;
    }
    job->began = monotonic_seconds();
    job->budget = memory_budget;
    job->blocks.previous = job->blocks.next = &job->blocks;
    return job;
}

void job_destroy(Job *job)
{
    if (!job)
        return;
    for (Block *block = job->blocks.next, *next = NULL; block != &job->blocks; block = next) {
        next = block->next;
        free(block->allocation);
    }
    pthread_mutex_destroy(&job->lock);
    free(job);
}

/* With the lock held. */
static bool within_budget(Job *job, double bytes)
{
    double total = (double)job->used + bytes;
    if (total <= (double)job->budget && total < (double)(SIZE_MAX / 2))
        return true;
    if (job->wanted == 0)
        job->wanted = total;
    end_with(job, JOB_OVER_BUDGET);
    return false;
}

bool job_afford(Job *job, double bytes)
{
    pthread_mutex_lock(&job->lock);
    bool affordable = within_budget(job, bytes);
    pthread_mutex_unlock(&job->lock);
    return affordable;
}

/* With the lock held. calloc leaves large blocks untouched, so that taking one is quick. */
static void *add_block(Job *job, size_t size)
{
    size_t room = sizeof(Block) + GUARD + size + ALIGNMENT;
    char *allocation = fault_is_due(job) ? NULL : calloc(1, room);
    if (!allocation) {
        end_with(job, JOB_OUT_OF_MEMORY);
        return NULL;
    }
    char *bytes = allocation + sizeof(Block) + GUARD;
    bytes += (ALIGNMENT - (uintptr_t)bytes % ALIGNMENT) % ALIGNMENT;
    ASAN_POISON_MEMORY_REGION(bytes - GUARD, GUARD);
    ASAN_POISON_MEMORY_REGION(bytes + size, (size_t)(allocation + room - bytes) - size);
    Block *block = header_of(bytes);
    *block = (Block){&job->blocks, job->blocks.next, allocation, size, job->blocks_taken++};
    block->next->previous = block;
    job->blocks.next = block;
    job->used += size;
    if (job->used > job->peak)
        job->peak = job->used;
    return bytes;
}

void *job_alloc(Job *job, size_t count, size_t size)
{
    pthread_mutex_lock(&job->lock);
    void *bytes = within_budget(job, (double)count * (double)size) ? add_block(job, count * size) : NULL;
    pthread_mutex_unlock(&job->lock);
    return bytes;
}

void *job_resize(Job *job, void *block, size_t count, size_t size)
{
    void *resized = job_alloc(job, count, size);
    if (resized && block) {
        size_t old_size = header_of(block)->size;
        memcpy(resized, block, old_size < count * size ? old_size : count * size);
        job_free(job, block);
    }
    return resized;
}

void job_free(Job *job, void *block)
{
    if (!block)
        return;
    Block *header = header_of(block);
    pthread_mutex_lock(&job->lock);
    header->previous->next = header->next;
    header->next->previous = header->previous;
    job->used -= header->size;
    pthread_mutex_unlock(&job->lock);
    free(header->allocation);
}

JobMark job_mark(Job *job)
{
    return job->blocks_taken;
}

void job_release(Job *job, JobMark mark)
{
    while (job->blocks.next != &job->blocks && job->blocks.next->serial >= mark)
        job_free(job, (char *)(job->blocks.next + 1) + GUARD);
}

double job_memory_wanted(const Job *job)
{
    return job->wanted;
}

size_t job_memory_peak(const Job *job)
{
    return job->peak;
}

void job_cancel(Job *job)
{
    end_with(job, JOB_CANCELLED);
}

JobStatus job_status(const Job *job)
{
    return job->status;
}

bool job_aborted(const Job *job)
{
    return job->status != JOB_RUNNING;
}

double job_seconds(const Job *job)
{
    return monotonic_seconds() - job->began;
}

void job_inject_fault(Job *job, int64_t nth)
{
    job->steps_to_fault = nth;
}

static void *thread_main(void *argument)
{
    JobThread *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

/* The server's signal handlers must only ever run on its own thread. */
static bool start_without_signals(JobThread *thread)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(&thread->handle, &attributes, thread_main, thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return error == 0;
}

JobThread *job_start_thread(Job *job, void (*run)(void *argument), void *argument)
{
    JobThread *thread = JOB_NEW(job, JobThread, 1);
    if (!thread)
        return NULL;
    *thread = (JobThread){.job = job, .run = run, .argument = argument};
    if (fault_is_due(job) || !start_without_signals(thread)) {
        end_with(job, JOB_NO_THREAD);
        job_free(job, thread);
        return NULL;
    }
    return thread;
}

void job_join_thread(JobThread *thread)
{
    if (!thread)
        return;
    pthread_join(thread->handle, NULL);
    job_free(thread->job, thread);
}

typedef struct Crew {
    Job *job;
    JobWork work;
    void *argument;
    int items;
    atomic_int_fast64_t next_item;
    atomic_int next_worker;
} Crew;

static void take_items(void *argument)
{
    Crew *crew = argument;
    int worker = crew->next_worker++;
    for (int64_t item = crew->next_item++; item < crew->items && !job_aborted(crew->job);
         item = crew->next_item++)
        crew->work(crew->argument, (int)item, worker);
}

bool job_parallel(Job *job, int threads, int items, JobWork work, void *argument)
{
    Crew crew = {.job = job, .work = work, .argument = argument, .items = items};
    JobThread *helpers[MAX_HELPER_THREADS];
    int started = 0;
    while (started + 1 < threads && started + 1 < items && started < MAX_HELPER_THREADS && !job_aborted(job))
        helpers[started++] = job_start_thread(job, take_items, &crew);
    take_items(&crew);
    for (int i = 0; i < started; i++)
        job_join_thread(helpers[i]);
    return !job_aborted(job);
}
