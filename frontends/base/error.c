#include "frontends/base/error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

VPRINTF_LIKE(2) static void set_cause(struct error *error, const char *format, va_list arguments)
{
    /* The arguments may point into the error that this one replaces. */
    char cause[sizeof error->cause];
    vsnprintf(cause, sizeof cause, format, arguments);
    memcpy(error->cause, cause, sizeof cause);
    error->where[0] = '\0';
    error->remedy[0] = '\0';
}

bool error_set(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_cause(error, format, arguments);
    va_end(arguments);
    return false;
}

bool error_at(struct error *error, const char *file, uint64_t line, uint64_t column,
              const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_cause(error, format, arguments);
    va_end(arguments);
    return error_locate(error, file, line, column);
}

bool error_remedy(struct error *error, const char *format, ...)
{
    size_t used = strlen(error->remedy);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->remedy + used, sizeof error->remedy - used, format, arguments);
    va_end(arguments);
    return false;
}

bool error_locate(struct error *error, const char *file, uint64_t line, uint64_t column)
{
    if (error->where[0] || !file)
        return false;
    text_append(error->where, sizeof error->where, "%s", file);
    if (line)
        text_append(error->where, sizeof error->where, ":%" PRIu64, line);
    if (line && column)
        text_append(error->where, sizeof error->where, ":%" PRIu64, column);
    return false;
}
