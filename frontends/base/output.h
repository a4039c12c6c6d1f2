/* Files that appear whole or not at all: written beside their target, then renamed over it.
 *
 * `-` is standard output. A device or FIFO is written in place, and a symbolic link is followed.
 * Missing folders are made. Any thread may call any of these. */
#ifndef FRONTENDS_BASE_OUTPUT_H
#define FRONTENDS_BASE_OUTPUT_H

#include <stdio.h>

#include "frontends/base/error.h"

struct output;

struct output *output_open(const char *path, struct error *error);

/* Write to it without checking each call: output_close() reports a failure. */
FILE *output_stream(const struct output *output);

/* Puts the file in place and frees the output. After any failed write the target is untouched. */
bool output_close(struct output *output, struct error *error);

/* Frees the output and leaves the target untouched. Takes NULL. */
void output_discard(struct output *output);

/* Open, write and close in one. */
bool output_write(const char *path, const void *bytes, size_t size, struct error *error);

/* Whether this is `-` or another name for standard output, such as /dev/stdout. Takes NULL. */
bool output_is_stdout(const char *path);

/* For a program's main(): a fatal signal such as Ctrl-C first removes unfinished files, and a
 * closed pipe becomes a failed write. */
void output_guard_signals(void);

#endif
