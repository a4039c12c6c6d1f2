/* Bytes as people write them: 0xAF, AFh, 0b10101111, 175, "B0 10 00", and lists of those. */
#ifndef FRONTENDS_SCENARIO_BYTES_H
#define FRONTENDS_SCENARIO_BYTES_H

#include "frontends/yaml/arena.h"
#include "frontends/yaml/node.h"

struct bytes {
    size_t count;
    uint8_t *value;
    uint8_t *mask; /* the bits to compare: 0 for `any` */
    uint32_t *line;
    const char *file;
};

enum bytes_kind {
    BYTES_DATA,
    BYTES_COMMANDS, /* a bare 10 is refused, since it could be hex or decimal */
    BYTES_EXPECTED, /* `any` is a byte too */
};

/* Reads at least one byte; from NULL, none. */
bool bytes_read(const struct node *node, enum bytes_kind kind, struct arena *arena,
                struct bytes *bytes, struct error *error);

static inline struct origin bytes_origin(const struct bytes *bytes, size_t index)
{
    return (struct origin){bytes->file, bytes->line[index]};
}

/* Whether a byte with these undefined bits is the one expected. An undefined bit never matches. */
static inline bool bytes_match(const struct bytes *bytes, size_t index, uint8_t value,
                               uint8_t undefined)
{
    return (((value ^ bytes->value[index]) | undefined) & bytes->mask[index]) == 0;
}

#endif
