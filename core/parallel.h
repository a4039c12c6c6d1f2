/* The parallel front ends: 6800, 8080 and KS0108. */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include "core/checker.h"

struct parallel {
    int64_t start_ps;
};

#endif
