/* Writing HTML in such a way that users' text cannot become markup. */
#ifndef FRONTENDS_HTML_MARKUP_H
#define FRONTENDS_HTML_MARKUP_H

#include <stdio.h>

#include "emu/dots.h"
#include "frontends/image/rgb.h"

/* As fprintf(), but every %s is escaped. Its other conversions: %d %zu %llu %02X %.0f %.1f %%. */
void markup(FILE *out, const char *format, ...) PRINTF_LIKE(2);

/* "1 byte", "12,345 bytes" */
struct words markup_count(uint64_t count, const char *noun);

/* Images that are embedded in the page. One that memory does not allow is left out. */
void markup_dots(FILE *out, const struct dots *dots, const char *alt);
void markup_rgb(FILE *out, const struct rgb_image *image, const char *class_name, const char *alt);

/* A box that hides the rows, within the nearest element of class "searchable", that do not match.
 */
void markup_search(FILE *out, const char *hint);

#endif
