/* Ejection chains: a customer takes another's place, who takes another's, until one finds a free place. */
#ifndef CVRPTW_SEARCH_LOOPS_EJECTION_CHAIN_H
#define CVRPTW_SEARCH_LOOPS_EJECTION_CHAIN_H

#include "search/loops/quota.h"
#include "search/loops/result.h"

/* Serves absent required customers by the shortest chains that visit no route twice. */
void serve_by_chains(SubProblem *sub, Quota *quota, Result *result);

#endif
