/* Memory that is handed out piece by piece and freed all at once. A zeroed arena is empty. */
#ifndef FRONTENDS_YAML_ARENA_H
#define FRONTENDS_YAML_ARENA_H

#include <stddef.h>

struct arena {
    struct arena_block *blocks;
    size_t room; /* left in the first block */
};

/* Zeroed, and aligned for any integer or pointer. NULL if memory ran out. */
void *arena_take(struct arena *arena, size_t size);

/* The first `length` bytes of `text`, as a string. */
char *arena_copy(struct arena *arena, const char *text, size_t length);

void arena_free(struct arena *arena);

#endif
