/* The choice of kernel. */
#include "search/kernel/kernel.h"

const Kernel *usable_kernels(void)
{
#ifdef __x86_64__
    static const Kernel kernels[] = {
        {"avx2", avx2_loops_for}, {"portable", portable_loops_for}, {NULL, NULL}};
    return __builtin_cpu_supports("avx2") ? kernels : kernels + 1;
#else
    static const Kernel kernels[] = {{"portable", portable_loops_for}, {NULL, NULL}};
    return kernels;
#endif
}
