/* The default algorithm. */
#ifndef CVRPTW_SEARCH_SEARCH_H
#define CVRPTW_SEARCH_SEARCH_H

#include "model/run.h"

/* Calls run_begin and leaves the answer in run->best. False if the job was aborted. */
bool search_solve(Run *run);

/* The insertion kernel that this processor gets: "avx512", "avx2" or "portable". */
const char *search_kernel_name(void);

#endif
