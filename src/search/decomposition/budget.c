/* Shares of a run's limits, and the limits of a run that has none. */
#include "search/decomposition/budget.h"

static const double LEAST = 4000; /* iterations */
static const double RESERVE = 8;  /* times the default */
static const double LARGEST_RESERVE = 1e6;

/* Counted in iterations, so that the same call gives the same plan. */
static double default_iterations(const Problem *problem)
{
    double count = problem->customer_count;
    double iterations =
        count <= 1000 ? larger(60 * count * sqrt(count) - 1500, LEAST) : 1.9e6 + 90 * (count - 1000);
    return ceil(iterations);
}

Budget budget_of_run(const Run *run)
{
    Budget budget = {run, job_seconds(run->job), run->deadline, 0, INFINITY, INFINITY, 0};
    if (run->iteration_limit >= 0) {
        budget.last = (double)run->iteration_limit;
    } else if (run->deadline == INFINITY) {
        budget.last = default_iterations(run->problem);
        budget.reserve = smaller(RESERVE * budget.last, LARGEST_RESERVE);
        budget.guard = budget.began + 30 + 0.002 * run->problem->customer_count;
    }
    double count = run->problem->customer_count;
    if (run->iteration_limit < 0 && run->deadline < INFINITY &&
        count <= 10) /* by then there is nothing left to find */
        budget.last = smaller(budget.last, 1000 * count * count);
    return budget;
}

Budget budget_of_stage(const Run *run, double share, double defaults)
{
    Budget budget = budget_of_run(run);
    if (run->iteration_limit >= 0 || run->deadline < INFINITY)
        return budget_share(&budget, share);
    budget.first = (double)run->iterations;
    budget.last = budget.first + larger(ceil(budget.last * defaults), LEAST);
    return budget;
}

Budget budget_share(const Budget *budget, double share)
{
    Budget part = *budget;
    part.began = job_seconds(budget->run->job);
    part.first = (double)budget->run->iterations;
    part.ends = part.began + (budget->ends - part.began) * share;
    part.last = part.first + ceil((budget->last - part.first) * share);
    return part;
}

Budget budget_with_reserve(const Budget *budget)
{
    Budget whole = *budget;
    budget_draw_on_reserve(&whole, whole.reserve);
    return whole;
}

void budget_draw_on_reserve(Budget *budget, double iterations)
{
    const double drawn = smaller(iterations, budget->reserve);
    budget->last += drawn;
    budget->reserve -= drawn;
}

double budget_spent(const Budget *budget)
{
    double now = job_seconds(budget->run->job);
    double done = (double)budget->run->iterations;
    if (now >= budget->ends || now >= budget->guard || done >= budget->last || job_aborted(budget->run->job))
        return 1;
    return larger((now - budget->began) / (budget->ends - budget->began),
                  (done - budget->first) / (budget->last - budget->first));
}

double budget_iterations(const Budget *budget, double pace)
{
    return larger(0, smaller(budget->last - budget->first, (budget->ends - budget->began) * pace));
}
