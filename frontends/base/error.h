/* Why input could not be used. Code below the command line fills one in and never prints it. */
#ifndef FRONTENDS_BASE_ERROR_H
#define FRONTENDS_BASE_ERROR_H

#include <stdint.h>

#include "core/text.h"

struct error {
    char where[1024]; /* "file:line:column", as much as is known */
    char cause[1024];
    char remedy[2048];
};

/* All return false, so that a caller can end with `return error_set(...)`. */
bool error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* A line or column of 0 is left out. */
bool error_at(struct error *error, const char *file, uint64_t line, uint64_t column,
              const char *format, ...) PRINTF_LIKE(5);

/* Appends to the remedy of an error that is already set. */
bool error_remedy(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* Gives a place to an error that has none. */
bool error_locate(struct error *error, const char *file, uint64_t line, uint64_t column);

#endif
