/* Reads a YAML file into a tree of nodes, within the limits on size and nesting. */
#ifndef FRONTENDS_YAML_DOCUMENT_H
#define FRONTENDS_YAML_DOCUMENT_H

#include "frontends/yaml/arena.h"
#include "frontends/yaml/node.h"

struct input;

/* Files that count against the limits together, and own their nodes together. Start it zeroed. */
struct documents {
    struct arena arena;
    size_t bytes;
    uint64_t weight;
};

/* Parses UTF-8 text that a NUL follows. It and `file` must outlive the nodes. An empty file gives
 * an empty scalar. */
const struct node *document_parse(struct documents *documents, const char *file, const char *text,
                                  size_t size, struct error *error);

/* The same for an input in any encoding, which it closes. */
const struct node *document_read(struct documents *documents, const char *file, struct input *input,
                                 struct error *error);

/* The same for a file on disk. */
const struct node *document_load(struct documents *documents, const char *path,
                                 struct error *error);

#endif
