/* The cause is looked up afresh in every call: the vehicle may be back at work. */
#include "pg/outputs/stranded.h"

#include "pg/outputs/marks.h"
#include "pg/values/key_search.h"

/* A row that is fed back names it only in its details. */
static Key carrier_of(const StatedDay *day, int32 customer)
{
    const int32 route = day->remainder->customers[customer].route;
    const JsonbValue *named =
        route == NONE ? given_detail(day->whole->plan->details[customer], "vehicle") : NULL;
    if (named && named->type == jbvString)
        return key_from_text(pnstrdup(named->val.string.val, named->val.string.len));
    return route == NONE ? (Key){.kind = KEY_MISSING} : day->vehicles[route];
}

/* NULL unless its row stops it. */
static const char *stoppage_text(const StatedProblem *whole, Key carrier)
{
    if (carrier.kind == KEY_MISSING)
        return NULL;
    const int32 row = find_key(&whole->vehicles.rows, carrier);
    if (row == NONE)
        return "it has no row in vehicles";
    const Vehicle *vehicle = &whole->problem.vehicles[row];
    if (vehicle->count == 0)
        return "its count is 0";
    return vehicle->shift.close <= whole->now
               ? psprintf("its shift closed %s", clock_text(&whole->units.clock, vehicle->shift.close))
               : NULL;
}

const char *stranded_text(const StatedDay *day, int32 customer)
{
    const GivenPlan *plan = day->whole->plan;
    const Key carrier = carrier_of(day, customer);
    const char *vehicle = vehicle_label(carrier);
    const char *stoppage = stoppage_text(day->whole, carrier);
    if (stoppage)
        return psprintf("its goods are on board of %s, which has stopped: %s", vehicle, stoppage);
    const CustomerState *state = &day->remainder->customers[customer];
    if (state->stage == CUSTOMER_OPEN)
        return psprintf("its goods are on board of %s, which cannot deliver them", vehicle);
    if (state->route == NONE || (plan->stranded && plan->stranded[customer]))
        return psprintf(
            "its goods were stranded on %s, and stay so until its row in %s is on a route again, or left out",
            vehicle, plan->name);
    return psprintf("its goods are on board of %s, which has stopped: it has no time left", vehicle);
}

void write_stranded(Call *call, const StatedDay *day, int32 customer, PlanTotals *totals)
{
    const StatedProblem *whole = day->whole;
    const Drawing drawing = {call, &whole->sites, whole->units.frame, 0};
    ResultRow row = result_begin(call);
    Details details = {0};
    detail_text(&details, "message", stranded_text(day, customer));
    detail_text(&details, "vehicle", key_text(carrier_of(day, customer)));
    keep_note(&details, day, customer);
    put_unassigned(&row, &drawing, customer, whole->problem.customers[customer].prize, "stranded", totals);
    put_json(&row, details_json(&details));
    result_end(&row);
}
