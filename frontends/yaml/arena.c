#include "frontends/yaml/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK_BYTES ((size_t)32 * 1024)

struct arena_block {
    struct arena_block *next;
    int64_t memory[];
};

void *arena_take(struct arena *arena, size_t size)
{
    size =
        size ? (size + sizeof(int64_t) - 1) / sizeof(int64_t) * sizeof(int64_t) : sizeof(int64_t);
    if (size > arena->room) {
        size_t capacity = size > BLOCK_BYTES ? size : BLOCK_BYTES;
        struct arena_block *block = calloc(1, sizeof *block + capacity);
        if (!block)
            return NULL;
        block->next = arena->blocks;
        arena->blocks = block;
        arena->room = capacity;
    }
    arena->room -= size;
    return (char *)arena->blocks->memory + arena->room;
}

char *arena_copy(struct arena *arena, const char *text, size_t length)
{
    char *copy = arena_take(arena, length + 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void arena_free(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->room = 0;
}
