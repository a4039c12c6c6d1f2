/* Seeded random numbers for property tests and benchmarks (splitmix64). */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stdint.h>

uint64_t random_next(uint64_t *state);

/* From 0 to bound - 1. */
unsigned random_below(uint64_t *state, unsigned bound);

#endif
