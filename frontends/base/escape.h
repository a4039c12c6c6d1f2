/* Text from users' files, made safe to show. Bytes that are not UTF-8, control characters and
 * the marks that reorder text are spelled out, as \xFF or \u202E. */
#ifndef FRONTENDS_BASE_ESCAPE_H
#define FRONTENDS_BASE_ESCAPE_H

#include <stdio.h>

#include "core/text.h"

/* One line for a terminal or a log: a newline is spelled out too. */
void escape_terminal(FILE *out, const char *text);

/* fprintf() for a terminal. The result keeps its newlines; everything else is made safe. */
void escape_printf(FILE *out, const char *format, ...) PRINTF_LIKE(2);

/* For XML or HTML, as an element's text or a quoted attribute. Keeps newlines and tabs. */
void escape_xml(FILE *out, const char *text);

/* A copy that is valid UTF-8, for a library that escapes by itself. The caller frees it. */
char *escape_to_utf8(const char *text);

/* As escape_terminal(), into a buffer; cut at a whole character. */
void escape_copy(char *buffer, size_t size, const char *text);

#endif
