/* Finds out why a plan leaves customers out. */
#ifndef CVRPTW_MODEL_DIAGNOSE_H
#define CVRPTW_MODEL_DIAGNOSE_H

#include "model/cause.h"
#include "model/plan.h"

/*
 * A diagnosis for each customer, allocated from the job; NULL if the job is aborted. The plan may break any
 * rule. Asks job_aborted often, and can take seconds when very many customers are left out.
 */
Diagnosis *diagnose_plan(Job *job, const Problem *problem, const RoutePlan *plan);

#endif
