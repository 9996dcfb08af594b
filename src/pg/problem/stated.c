/* The order in which inputs are read and the problem is built. */
#include "pg/problem/stated.h"

static Objective default_objective(const StatedProblem *stated)
{
    /* Counting vehicles first would serve nobody if nobody has to be served. */
    bool all_optional = true;
    for (int32 i = 0; i < stated->problem.customer_count; i++)
        all_optional &= stated->problem.customers[i].optional;
    return stated->states_costs || all_optional ? OBJECTIVE_COST : OBJECTIVE_VEHICLES;
}

StatedProblem *read_problem(Call *call, Arguments arguments)
{
    require_argument(arguments.customers, "customers");
    require_argument(arguments.depots, "depots");
    StatedProblem *stated = CALL_NEW(call, StatedProblem, 1);
    stated->call = call;
    stated->arguments = arguments;
    stated->windows.size = sizeof(WindowRow);
    read_customers(stated);
    read_depots(stated);
    read_vehicles(stated);
    read_windows(stated);
    read_breaks(stated);
    stated->problem.rank_count = stated->problem.dimensions = 1;
    if (stated->customers.count == 0)
        return stated;
    if (stated->depots.count == 0)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("depots has no rows"),
                errhint("Routes need a depot to start from."));

    choose_frame(stated);
    clock_set(&stated->clock, arguments.plan_date, stated->frame.geographic,
              arguments.matrix || arguments.roads || !isnan(arguments.speed));
    find_night(stated);
    align_loads(stated);
    build_scales(stated);
    build_customers(stated);
    build_fleet(stated);
    build_travel(stated);
    stated->problem.objective =
        arguments.objective == NONE ? default_objective(stated) : (Objective)arguments.objective;
    warn_of_likely_mistakes(stated);
    warn_of_units(stated);
    return stated;
}
