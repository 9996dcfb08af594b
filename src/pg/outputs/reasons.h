/* Why a customer is left out. */
#ifndef CVRPTW_PG_OUTPUTS_REASONS_H
#define CVRPTW_PG_OUTPUTS_REASONS_H

#include "postgres.h"

#include "model/diagnose.h"
#include "pg/problem/stated.h"

/* JSON: the sentence, and the figures in it. With `by_search` false the plan was the user's. */
const char *reason_details(const StatedProblem *stated, int32 customer, const Diagnosis *diagnosis,
                           bool by_search);

#endif
