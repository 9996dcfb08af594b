#ifndef TUNE_H
#define TUNE_H
#ifdef TUNING
#include <stdlib.h>
#define TUNE(name, value)                                                                                    \
    (__extension__({                                                                                         \
        static double v_;                                                                                    \
        static int s_;                                                                                       \
        if (__builtin_expect(!s_, 0)) {                                                                      \
            const char *e_ = getenv(#name);                                                                  \
            v_ = e_ ? atof(e_) : (value);                                                                    \
            s_ = 1;                                                                                          \
        }                                                                                                    \
        v_;                                                                                                  \
    }))
#else
#define TUNE(name, value) ((double)(value))
#endif
#endif
