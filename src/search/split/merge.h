/* Puts a sub-problem's result back into its solution. */
#ifndef CVRPTW_SEARCH_SPLIT_MERGE_H
#define CVRPTW_SEARCH_SPLIT_MERGE_H

#include "search/loops/result.h"
#include "search/split/extract.h"
#include "search/split/solution.h"

/*
 * Gives back the spares, and takes over the result if there is one. With `must_be_valid`, only if the checker
 * accepts every route that has changed. Returns whether it did.
 */
bool merge_result(Solution *solution, const Extract *extract, const SubProblem *sub, const Result *result,
                  bool must_be_valid);

#endif
