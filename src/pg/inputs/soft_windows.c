/* Lateness counts from soft_close, or else from the first opening. */
#include "pg/inputs/soft_windows.h"

#include "pg/cells/cell.h"
#include "pg/cells/window.h"

SoftWindow read_soft_window(Clock *clock, const Input *input, int close_column, SoftWindowNotes *notes)
{
    int rate_column = close_column + 1;
    SoftWindow soft = {.has_close = cell_is_given(input, close_column),
                       .rate = cell_figure(input, rate_column, ALLOW_NOTHING)};
    if (soft.has_close)
        soft.close = cell_deadline(clock, input, close_column);
    if (isnan(soft.rate) && soft.close.kind != MOMENT_MISSING)
        note_doubt(&notes->lone_close, input, close_column);
    if (soft.rate > 0 && cell_states_unit(input, rate_column))
        notes->has_rate_unit = true;
    else if (soft.rate >= LEAST_RATE_PER_MINUTE)
        note_doubt(&notes->bare_rate, input, rate_column);
    return soft;
}

/* A time without a date is on the day that puts it within the windows. If both or neither do, the shifts say.
 */
static double close_figure(const Clock *clock, Moment close, const Customer *customer)
{
    TimeWindow span = {customer->windows[0].open, customer->windows[customer->window_count - 1].close};
    if (is_daily(clock, close) && isfinite(span.close)) {
        double today = clock_figure(clock, close, INFINITY);
        double tomorrow =
            window_figures(clock, hours_later(clock, (Hours){.close = close}, SECS_PER_DAY)).close;
        bool fits_today = today >= span.open && today <= span.close;
        if (fits_today != (tomorrow >= span.open && tomorrow <= span.close))
            return fits_today ? today : tomorrow;
    }
    return clock_point(clock, close, INFINITY);
}

static void doubt_close(const Clock *clock, double close, Key id, const Customer *customer,
                        SoftWindowNotes *notes)
{
    Doubt *doubt = close < customer->windows[0].open ? &notes->too_early
                   : close > last_close(customer)    ? &notes->too_late
                                                     : NULL;
    notes->close_count++;
    if (doubt && doubt->count++ == 0) {
        doubt->origin = origin_by_id("customers", "soft_close", id);
        doubt->cell = clock_text(clock, close);
    }
}

void build_soft_window(const Clock *clock, SoftWindow soft, Key id, Customer *customer,
                       SoftWindowNotes *notes)
{
    if (isnan(soft.rate))
        return;
    double close = soft.has_close ? close_figure(clock, soft.close, customer) : customer->windows[0].open;
    if (isfinite(close)) {
        notes->states_costs = true;
        customer->soft_close = close;
        customer->cost_per_lateness = soft.rate;
        if (soft.has_close && soft.rate > 0)
            doubt_close(clock, close, id, customer, notes);
    } else if (!soft.has_close && soft.rate > 0 && notes->lone_rate.count++ == 0) {
        notes->lone_rate.origin = origin_by_id("customers", "cost_per_lateness", id);
    }
}

void warn_of_soft_windows(const SoftWindowNotes *notes)
{
    warn_of_doubt(&notes->lone_close, "is ignored where there is no cost_per_lateness",
                  "Give the price of being late as cost_per_lateness, or a hard limit as tw_close.");
    warn_of_doubt(&notes->too_early, "is before tw_open, so service is always late",
                  "Give the time from which service is late, on the same day as the window.");
    if (2 * notes->too_late.count > notes->close_count) /* one for all may well be after a few windows */
        warn_of_doubt(&notes->too_late, "is after tw_close, so service is never late",
                      "Lateness begins at soft_close, and tw_close is the hard limit after that.");
    if (notes->lone_rate.count > 0)
        ereport(WARNING,
                errmsg("customers.cost_per_lateness is ignored where there is no soft_close or tw_open"),
                errdetail("The first is %s.", notes->lone_rate.origin.row),
                errhint("Give the time from which service is late as soft_close."));
}
