/* Puts a sub-problem's result back into its solution. */
#ifndef CVRPTW_SEARCH_DECOMPOSITION_MERGE_H
#define CVRPTW_SEARCH_DECOMPOSITION_MERGE_H

#include "search/decomposition/extract.h"
#include "search/decomposition/solution.h"
#include "search/loops/result.h"

/*
 * Gives back the spares, and takes over the result if there is one. With `must_be_valid`, only if the checker
 * accepts every route that has changed. Returns whether it did.
 */
bool merge_result(Solution *solution, const Extract *extract, const SubProblem *sub, const Result *result,
                  bool must_be_valid);

#endif
