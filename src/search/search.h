/* The default algorithm. */
#ifndef CVRPTW_SEARCH_SEARCH_H
#define CVRPTW_SEARCH_SEARCH_H

#include "model/run.h"

struct Kernel;

/* Calls run_begin and leaves the answer in run->best. False if the job was aborted. */
bool search_solve(Run *run);
/* The same with a chosen kernel, for tests and benchmarks. */
bool search_solve_with(Run *run, const struct Kernel *kernel);

/* The insertion kernel that this processor gets: "avx2" or "portable". */
const char *search_kernel_name(void);

#endif
