/* The order in which inputs are read and the problem is built. */
#include "pg/problem/stated.h"

static Objective default_objective(const Scenario *scenario)
{
    /* Counting vehicles first would serve nobody if nobody has to be served. */
    bool all_optional = true;
    for (int32 i = 0; i < scenario->problem.customer_count; i++)
        all_optional &= scenario->problem.customers[i].optional;
    return scenario->states_costs || all_optional ? OBJECTIVE_COST : OBJECTIVE_VEHICLES;
}

Scenario *scenario_load(Call *call, Arguments arguments)
{
    require_argument(arguments.customers, "customers");
    require_argument(arguments.depots, "depots");
    Scenario *scenario = CALL_NEW(call, Scenario, 1);
    scenario->call = call;
    scenario->arguments = arguments;
    scenario->windows.size = sizeof(WindowRow);
    read_customers(scenario);
    read_depots(scenario);
    read_vehicles(scenario);
    read_windows(scenario);
    read_breaks(scenario);
    scenario->problem.rank_count = scenario->problem.dimensions = 1;
    if (scenario->customers.count == 0)
        return scenario;
    if (scenario->depots.count == 0)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("depots has no rows"),
                errhint("Routes need a depot to start from."));

    choose_frame(scenario);
    clock_set(&scenario->clock, arguments.plan_date, scenario->frame.geographic,
              arguments.matrix || arguments.roads || !isnan(arguments.speed));
    find_night(scenario);
    align_loads(scenario);
    build_scales(scenario);
    build_customers(scenario);
    build_fleet(scenario);
    build_travel(scenario);
    scenario->problem.objective =
        arguments.objective == NONE ? default_objective(scenario) : (Objective)arguments.objective;
    warn_of_likely_mistakes(scenario);
    warn_of_units(scenario);
    return scenario;
}
