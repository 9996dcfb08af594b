/* The sentences that explain a result: why a customer is left out, and how a plan breaks a rule. */
#ifndef CVRPTW_PG_OUTPUTS_VIOLATIONS_H
#define CVRPTW_PG_OUTPUTS_VIOLATIONS_H

#include "postgres.h"

#include "model/check.h"
#include "model/diagnose.h"
#include "pg/problem/stated.h"

const char *distance_text(const StatedProblem *stated, double distance);
const char *duration_text(const StatedProblem *stated, double duration);
/* What follows a load: its unit, or else its dimension if there are several. */
const char *dimension_text(const StatedProblem *stated, int32 dimension);
/* Those that the customer needs and the vehicle lacks. */
const char *missing_skills_text(const StatedProblem *stated, int32 customer, int32 vehicle);

/* JSON: the sentence, and the figures in it. With `by_search` false the plan was the user's. */
const char *reason_details(const StatedProblem *stated, int32 customer, const Diagnosis *diagnosis,
                           bool by_search);

const char *rule_name(Rule rule);
const char *violation_text(const StatedProblem *stated, Route route, const Violation *violation);

#endif
