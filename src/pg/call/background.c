/* Waiting for the core's thread: interrupts, and progress notices. */
#include "pg/call/call.h"

#include <unistd.h>

#include "miscadmin.h"
#include "pgstat.h"
#include "storage/ipc.h"
#include "storage/latch.h"

#include "pg/call/module.h"

enum { BAR_LENGTH = 20 };

typedef struct Errand {
    Job *job;
    JobThread *thread;
    void (*work)(void *argument);
    void *argument;
    int bell[2]; /* a pipe, since the thread may not touch the latch */
} Errand;

static void run_errand(void *argument)
{
    Errand *errand = argument;
    errand->work(errand->argument);
    while (write(errand->bell[1], "", 1) < 0 && errno == EINTR)
        ;
}

static void finish(Errand *errand)
{
    if (errand->thread)
        job_join_thread(errand->thread);
    close(errand->bell[0]);
    close(errand->bell[1]);
}

static void abandon(int code, Datum argument)
{
    Errand *errand = (Errand *)DatumGetPointer(argument);
    job_cancel(errand->job);
    finish(errand);
}

static void report_progress(Watch watch)
{
    static const char *const phases[] = {[PHASE_TRAVEL] = "travel times",
                                         [PHASE_CONSTRUCTION] = "first plan",
                                         [PHASE_FLEET] = "fleet",
                                         [PHASE_IMPROVEMENT] = "improving"};
    const Run *run = watch.run;
    double done = run ? run->progress.done : watch.done ? *watch.done / larger(watch.total, 1) : 0;
    char bar[BAR_LENGTH + 1] = {0};
    for (int i = 0; i < BAR_LENGTH; i++)
        bar[i] = i + 0.5 < done * BAR_LENGTH ? '#' : '.';
    if (!run)
        ereport(NOTICE, errmsg("%-12s [%s] %3.0f%%", watch.phase, bar, 100 * done), errhidecontext(true));
    else
        ereport(NOTICE,
                errmsg("%-12s [%s] %3.0f%%  %d vehicles, cost %.1f, %d unassigned",
                       phases[run->progress.phase], bar, 100 * done, run->progress.routes, run->progress.cost,
                       run->progress.unassigned),
                errhidecontext(true));
}

static void await(Call *call, const Errand *errand, Watch watch)
{
    double interval = watch.run || watch.phase ? settings.progress_interval_ms / 1000.0 : 0;
    for (;;) {
        double wait = interval > 0 ? call->reported_at + interval - job_seconds(call->job) : 60;
        int events = WaitLatchOrSocket(
            MyLatch, WL_LATCH_SET | WL_SOCKET_READABLE | WL_TIMEOUT | WL_EXIT_ON_PM_DEATH, errand->bell[0],
            (long)smaller(larger(ceil(1000 * wait), 1), 60000), PG_WAIT_EXTENSION);
        if (events & WL_SOCKET_READABLE)
            return;
        ResetLatch(MyLatch);
        CHECK_FOR_INTERRUPTS();
        if (interval > 0 && job_seconds(call->job) >= call->reported_at + interval) {
            call->reported_at = job_seconds(call->job);
            report_progress(watch);
        }
    }
}

void call_in_background(Call *call, void (*work)(void *argument), void *argument, Watch watch)
{
    call_check(call);
    Errand *errand = CALL_NEW(call, Errand, 1);
    *errand = (Errand){.job = call->job, .work = work, .argument = argument};
    /* Registering the clean-up can fail, so it comes before there is anything to clean up. */
    errand->bell[0] = errand->bell[1] = -1;
    PG_ENSURE_ERROR_CLEANUP(abandon, PointerGetDatum(errand));
    {
        if (pipe(errand->bell) != 0)
            ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_RESOURCES), errmsg("could not create a pipe: %m"));
        errand->thread = job_start_thread(call->job, run_errand, errand);
        if (errand->thread)
            await(call, errand, watch);
    }
    PG_END_ENSURE_ERROR_CLEANUP(abandon, PointerGetDatum(errand));
    finish(errand);
    call_check(call);
}
