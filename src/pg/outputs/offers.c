/* Offers, numbered among the stops of the user's plan. */
#include "pg/outputs/offers.h"

#include "pg/outputs/figures.h"
#include "pg/problem/day.h"

enum { FIRST_STOP_SEQ = 2 };                /* after the start */
static const double LARGEST_STOP_SEQ = 2e9; /* leaves an integer room for the new stops */

typedef struct Writer {
    Call *call;
    const StatedProblem *stated;
    const GivenPlan *given;
    int32 *stop_seqs; /* for each of the plan's stops */
} Writer;

/* An integer cannot say what goes between 2 and 2.5, so such a route is counted afresh. */
static void number_stops(const Writer *writer, Route route)
{
    const GivenPlan *given = writer->given;
    const ptrdiff_t first = route.stops - given->plan->stops;
    bool are_whole = true;
    for (int32 i = 0; i < route.stop_count; i++) {
        double stop_seq = plan_row(given, given->stop_rows[first + i])->stop_seq;
        are_whole &= stop_seq == floor(stop_seq) && fabs(stop_seq) <= LARGEST_STOP_SEQ;
    }
    for (int32 i = 0; i < route.stop_count; i++)
        writer->stop_seqs[first + i] =
            are_whole ? (int32)plan_row(given, given->stop_rows[first + i])->stop_seq : FIRST_STOP_SEQ + i;
}

static int32 stop_seq_of(const Writer *writer, const Offer *offer, bool is_served)
{
    if (offer->route == NONE)
        return FIRST_STOP_SEQ + offer->new_before;
    const RoutePlan *plan = writer->given->plan;
    const int32 *stop_seqs = writer->stop_seqs + (plan->routes[offer->route].stops - plan->stops);
    if (is_served)
        return stop_seqs[offer->old_before];
    return (offer->old_before > 0 ? stop_seqs[offer->old_before - 1] + 1 : stop_seqs[0]) + offer->new_before;
}

/* It is the difference of two routes' costs, and has the dust of both. Adding 0 turns -0 into 0. */
static double written_cost(const RoutePlan *plan, const Offer *offer)
{
    int32 terms = MOST_NEW_STOPS + (offer->route == NONE ? 0 : plan->routes[offer->route].stop_count);
    return without_dust(offer->added_cost, terms, offer->route_cost + fabs(offer->added_cost)) + 0.0;
}

static void write_offer(const Writer *writer, const Offer *offer, bool is_served)
{
    const StatedProblem *stated = writer->stated;
    const GivenPlan *given = writer->given;
    if (offer->vehicle == NONE)
        return;
    const bool is_new = offer->route == NONE;
    Key customer = key_at(&stated->sites.customers, offer->customer);
    ResultRow row = result_begin(writer->call);
    put_key_number(&row, customer);
    put_text(&row, key_text(customer));
    put_figure(&row, isfinite(offer->window.open) ? offer->window.open : NAN);
    put_figure(&row, isfinite(offer->window.close) ? offer->window.close : NAN);
    put_integer(&row, is_new ? 0 : plan_row(given, given->route_rows[offer->route])->route_id, !is_new);
    put_text(&row, key_text(vehicle_key(&stated->vehicles, offer->vehicle)));
    put_integer(&row, stop_seq_of(writer, offer, is_served), true);
    put_figure(&row, offer->service_start);
    put_timestamp(&row, &stated->units.clock, offer->service_start);
    put_figure(&row, written_cost(given->plan, offer));
    result_end(&row);
}

void write_offers(Call *call, const StatedProblem *stated, const GivenPlan *given, const Offer *served,
                  const Enquiries *enquiries)
{
    const Writer writer = {call, stated, given, CALL_NEW(call, int32, given->plan->stop_count)};
    for (int32 i = 0; i < given->plan->route_count; i++)
        number_stops(&writer, given->plan->routes[i]);
    for (int32 customer = 0, next = 0; customer < stated->problem.customer_count; customer++) {
        if (stated->day && stated->day->remainder->originals[customer] == NONE)
            continue;
        write_offer(&writer, &served[customer], true);
        for (; next < enquiries->count && enquiries->offers[next].customer == customer; next++)
            write_offer(&writer, &enquiries->offers[next], false);
    }
}
