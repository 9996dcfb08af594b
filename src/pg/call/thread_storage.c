/* Through the function that compiled code itself calls for it, which is part of the ABI. */
#include "pg/call/thread_storage.h"

#include "postgres.h"

#if defined(__GLIBC__) && defined(__LP64__) && (defined(__x86_64__) || defined(__aarch64__))
#include <link.h>

typedef struct StorageIndex {
    unsigned long library, offset;
} StorageIndex;

void *storage_address(StorageIndex *index) __asm__("__tls_get_addr");

static int allocate_for(struct dl_phdr_info *library, size_t size, void *argument)
{
    if (library->dlpi_tls_modid != 0 && !library->dlpi_tls_data)
        storage_address(&(StorageIndex){library->dlpi_tls_modid, 0});
    return 0;
}

void allocate_thread_storage(void)
{
    dl_iterate_phdr(allocate_for, NULL);
}
#else
void allocate_thread_storage(void)
{
}
#endif
