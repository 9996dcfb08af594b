/* Waiting for the core's thread: interrupts, and progress notices. */
#include "pg/call/background.h"

#include <unistd.h>

#include "miscadmin.h"
#include "pgstat.h"
#include "storage/ipc.h"
#include "storage/latch.h"

#include "pg/call/module.h"

enum { BAR_LENGTH = 20 };

typedef struct Background {
    Job *job;
    JobThread *thread;
    void (*work)(void *argument);
    void *argument;
    int bell[2]; /* a pipe, since the thread may not touch the latch */
} Background;

static void run_and_ring(void *argument)
{
    Background *background = argument;
    background->work(background->argument);
    while (write(background->bell[1], "", 1) < 0 && errno == EINTR)
        ;
}

static void finish(Background *background)
{
    if (background->thread)
        job_join_thread(background->thread);
    close(background->bell[0]);
    close(background->bell[1]);
}

static void abandon(int code, Datum argument)
{
    Background *background = (Background *)DatumGetPointer(argument);
    job_cancel(background->job);
    finish(background);
}

static void report_progress(ProgressSource progress)
{
    static const char *const phases[] = {[PHASE_TRAVEL] = "travel times",
                                         [PHASE_CONSTRUCTION] = "first plan",
                                         [PHASE_FLEET] = "fleet",
                                         [PHASE_IMPROVEMENT] = "improving"};
    const Run *run = progress.run;
    double done = run ? run->progress.done : progress.done ? *progress.done / larger(progress.total, 1) : 0;
    char bar[BAR_LENGTH + 1] = {0};
    for (int i = 0; i < BAR_LENGTH; i++)
        bar[i] = i + 0.5 < done * BAR_LENGTH ? '#' : '.';
    if (!run)
        ereport(NOTICE, errmsg("%-12s [%s] %3.0f%%", progress.phase, bar, 100 * done), errhidecontext(true));
    else
        ereport(NOTICE,
                errmsg("%-12s [%s] %3.0f%%  %d vehicles, cost %.1f, %d unassigned",
                       phases[run->progress.phase], bar, 100 * done, run->progress.routes, run->progress.cost,
                       run->progress.unassigned),
                errhidecontext(true));
}

static void await(Call *call, const Background *background, ProgressSource progress)
{
    double interval = progress.run || progress.phase ? settings.progress_interval_ms / 1000.0 : 0;
    for (;;) {
        double wait = interval > 0 ? call->reported_at + interval - job_seconds(call->job) : 60;
        int events = WaitLatchOrSocket(
            MyLatch, WL_LATCH_SET | WL_SOCKET_READABLE | WL_TIMEOUT | WL_EXIT_ON_PM_DEATH,
            background->bell[0], (long)smaller(larger(ceil(1000 * wait), 1), 60000), PG_WAIT_EXTENSION);
        if (events & WL_SOCKET_READABLE)
            return;
        ResetLatch(MyLatch);
        CHECK_FOR_INTERRUPTS();
        if (interval > 0 && job_seconds(call->job) >= call->reported_at + interval) {
            call->reported_at = job_seconds(call->job);
            report_progress(progress);
        }
    }
}

void call_in_background(Call *call, void (*work)(void *argument), void *argument, ProgressSource progress)
{
    call_check(call);
    Background *background = CALL_NEW(call, Background, 1);
    *background = (Background){.job = call->job, .work = work, .argument = argument};
    /* Registering the clean-up can fail, so it comes before there is anything to clean up. */
    background->bell[0] = background->bell[1] = -1;
    PG_ENSURE_ERROR_CLEANUP(abandon, PointerGetDatum(background));
    {
        if (pipe(background->bell) != 0)
            ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_RESOURCES), errmsg("could not create a pipe: %m"));
        background->thread = job_start_thread(call->job, run_and_ring, background);
        if (background->thread)
            await(call, background, progress);
    }
    PG_END_ENSURE_ERROR_CLEANUP(abandon, PointerGetDatum(background));
    finish(background);
    call_check(call);
}
