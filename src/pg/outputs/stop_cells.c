/* Figures go out without the dust of their sums. */
#include "pg/outputs/stop_cells.h"

#include "catalog/pg_type.h"
#include "utils/array.h"

#include "pg/outputs/figures.h"

const char *stop_type_of(VisitKind kind)
{
    static const char *const types[] = {[VISIT_START] = "start",
                                        [VISIT_CUSTOMER] = "customer",
                                        [VISIT_BREAK] = "break",
                                        [VISIT_RELOAD] = "reload",
                                        [VISIT_END] = "end"};
    return types[kind];
}

/* Times stay as the scheduler has them, so that they add up and keep their windows exactly. */
void put_times(ResultRow *row, const Clock *clock, const Visit *visit, double start, double wait)
{
    put_figure(row, visit->arrival == visit->service_start ? start : visit->arrival);
    put_figure(row, !isnan(wait) ? wait
                                 : without_dust(visit->service_start - visit->arrival,
                                                2 * (visit->position + 2), visit->service_start));
    put_figure(row, start);
    put_figure(row, visit->departure);
    put_timestamp(row, clock, visit->arrival);
    put_timestamp(row, clock, visit->service_start);
    put_timestamp(row, clock, visit->departure);
    put_figure(row, visit->leg.distance);
    put_figure(row, visit->leg.duration);
}

void put_load(ResultRow *row, const double *load, int32 dimensions, int32 stop_count)
{
    Datum entries[MAX_DIMENSIONS];
    for (int32 i = 0; i < dimensions; i++)
        entries[i] = Float8GetDatum(without_dust(load[i], stop_count, load[i]));
    put_datum(row,
              PointerGetDatum(construct_array(entries, dimensions, FLOAT8OID, sizeof(float8), FLOAT8PASSBYVAL,
                                              TYPALIGN_DOUBLE)),
              true);
}

/* A row pays for the time since the one before, and so for the overtime within that. */
double cost_of(const Problem *problem, const Vehicle *vehicle, const Visit *first, const Visit *visit)
{
    enum { TERMS = 4 };
    double lateness_rate =
        visit->kind == VISIT_CUSTOMER ? problem->customers[visit->index].cost_per_lateness : 0;
    double began = first->service_start;
    double since = visit == first ? began : visit[-1].departure;
    Rates rates = vehicle_rates(vehicle);
    double overtime =
        overtime_charge(&rates, visit->departure - began) - overtime_charge(&rates, since - began);
    double all_rates = rates.time + rates.overtime + lateness_rate;
    double cost = (visit->kind == VISIT_START ? vehicle->fixed_cost
                                              : vehicle->cost_per_distance * visit->leg.distance) +
                  vehicle->cost_per_time * (visit->departure - since) + overtime +
                  lateness_rate * visit->lateness;
    return without_dust(cost, TERMS, cost + all_rates * fabs(visit->departure));
}

static void put_nulls(ResultRow *row, int count)
{
    for (int i = 0; i < count; i++)
        put_datum(row, 0, false);
}

void put_unassigned(ResultRow *row, const Drawing *drawing, int32 customer, double prize, const char *reason,
                    PlanTotals *totals)
{
    const Key id = customer_site(drawing->sites, customer)->id;
    put_integer(row, ++totals->rows, true);
    put_nulls(row, 3); /* route_id to vehicle_id */
    put_text(row, "unassigned");
    put_key_number(row, id);
    put_nulls(row, 11); /* depot_id to load */
    put_figure(row, prize);
    put_geometries(row, drawing, &(LegPart){.from = NONE, .to = drawing->sites->depots.count + customer},
                   true);
    put_text(row, reason);
    put_text(row, key_text(id));
    put_nulls(row, 2);
    totals->unassigned++;
    totals->cost += prize;
}
