/* The thread-local storage of other libraries. */
#ifndef CVRPTW_PG_CALL_THREAD_STORAGE_H
#define CVRPTW_PG_CALL_THREAD_STORAGE_H

/* glibc allocates a loaded library's at its first use. This does it now, for all of them, on this thread. */
void allocate_thread_storage(void);

#endif
