/* A scenario's steps, read and checked. Repeats and includes stay folded. */
#ifndef FRONTENDS_SCENARIO_SCRIPT_H
#define FRONTENDS_SCENARIO_SCRIPT_H

#include "frontends/scenario/step.h"
#include "frontends/yaml/document.h"

struct step {
    const struct step_type *type;
    const void *arguments;
    struct origin origin;
    bool expects;
};

/* With repeats and includes multiplied out. */
struct totals {
    uint64_t steps;
    uint64_t bus_bytes;
    uint64_t expectations;
    uint64_t images;
    int64_t delay_ps;
    int depth;
};

struct block {
    struct step *steps;
    size_t count;
    struct totals totals;
};

/* The arguments of a step that has no `play`. */
struct nested {
    const struct block *block;
    int64_t times;
};

/* A file is read once, however often it is named. */
struct known_file {
    uint64_t device;
    uint64_t inode;
    bool being_read;
    const struct block *block;
    const struct picture *picture;
};

struct script {
    struct documents documents;
    void *files; /* a tsearch() tree */
    int depth;
    bool has_delay;
    bool has_timing;
};

/* Reads a list of steps, or a single one. NULL on failure. */
const struct block *script_read(struct step_reader *reader, const struct node *steps);

/* Finds or adds the record of a file. NULL on failure. */
struct known_file *script_file(struct step_reader *reader, const char *path);

void script_free(struct script *script);

#endif
