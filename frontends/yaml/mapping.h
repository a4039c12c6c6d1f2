/* What a mapping needs once its pairs are read: its keys checked, and its merge key carried out. */
#ifndef FRONTENDS_YAML_MAPPING_H
#define FRONTENDS_YAML_MAPPING_H

#include "frontends/yaml/arena.h"
#include "frontends/yaml/node.h"

/* How many pairs its `<<` offers. Merging copies them, so they count against the limits again. */
uint32_t mapping_merged_pairs(const struct node *map);

/* Refuses a key that is no name or stands twice. Replaces `<<` by the pairs of the mappings that it
 * names: the mapping's own keys win over them, and an earlier mapping's over a later one's. */
bool mapping_finish(struct node *map, struct arena *arena, struct error *error);

#endif
