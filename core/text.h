/* Small string helpers that need no locale. */
#ifndef CORE_TEXT_H
#define CORE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __GNUC__
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define VPRINTF_LIKE(format_index) __attribute__((format(printf, format_index, 0)))
#else
#define PRINTF_LIKE(format_index)
#define VPRINTF_LIKE(format_index)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Equal but for the case of ASCII letters. */
bool text_same(const char *a, const char *b);

/* Adds to the string in `buffer`, as much as fits. */
void text_append(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);

#endif
