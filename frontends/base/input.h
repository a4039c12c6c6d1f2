/* The one way in for users' files: a path, standard input or a buffer, read as a stream.
 *
 * Gzip is undone. Text comes out as UTF-8 with no byte-order mark, whether it was UTF-8, UTF-16,
 * GBK or Windows-1252; line ends are left as they are. Anything else comes out untouched. */
#ifndef FRONTENDS_BASE_INPUT_H
#define FRONTENDS_BASE_INPUT_H

#include "frontends/base/error.h"

struct input;

/* "-" is standard input. NULL on failure, as for the next two. */
struct input *input_open(const char *path, struct error *error);

/* For a file that may only look like text, such as a ROM dump: nothing is undone or decoded. */
struct input *input_open_binary(const char *path, struct error *error);

/* The bytes must outlive the input. */
struct input *input_from_memory(const char *name, const void *bytes, size_t size,
                                struct error *error);

/* Takes NULL. */
void input_close(struct input *input);

/* For messages: the path, or "<stdin>". It lasts until input_close(). */
const char *input_name(const struct input *input);

/* NULL for standard input and for a buffer. */
const char *input_path(const struct input *input);

bool input_is_text(const struct input *input);

/* The first bytes, followed by a NUL: some thousands, or at least a VCD's declarations.
 * Reading still starts from the first. `size` may be NULL. */
const char *input_peek(const struct input *input, size_t *size);

/* Reads from 1 to `size` bytes; `*got` is 0 only at the end. */
bool input_read(struct input *input, void *buffer, size_t size, size_t *got, struct error *error);

/* All that is left, followed by a NUL, for the caller to free. NULL on failure, which includes
 * more than `limit` bytes. `size` may be NULL. */
char *input_read_all(struct input *input, size_t limit, size_t *size, struct error *error);

/* input_open(), input_read_all() and input_close(). */
char *input_read_file(const char *path, size_t limit, size_t *size, struct error *error);

/* Whether the end that input_read() reached was in the middle of a gzip stream. */
bool input_cut_short(const struct input *input);

/* Whether a read may wait for another program: a pipe or a terminal. */
bool input_may_block(const struct input *input);

/* A descriptor that holds the same bytes from offset 0 and can seek, or -1. It stays the input's.
 */
int input_descriptor(const struct input *input);

/* From 0 to 1, or -1 if the size is unknown. */
double input_fraction_done(const struct input *input);

#endif
