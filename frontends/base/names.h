/* What to say about an unknown name: the nearest valid one, and the list of them. */
#ifndef FRONTENDS_BASE_NAMES_H
#define FRONTENDS_BASE_NAMES_H

#include "frontends/base/error.h"

/* Start with `struct names names = {.given = text};` and offer it every valid name. */
struct names {
    const char *given;
    char nearest[128]; /* empty while no name is close enough to be a slip of the keys */
    size_t distance;
    char list[1536]; /* "a, b, c", cut short with "..." */
    size_t count;
};

/* A character of a name as it is compared: in lower case, and with `-` for `_`. */
static inline char names_fold(char c)
{
    if (c >= 'A' && c <= 'Z')
        return (char)(c - 'A' + 'a');
    return c == '_' ? '-' : c;
}

/* Orders names as strcmp() would, once folded. */
int names_compare(const char *a, const char *b);

/* Returns true if this is the given name, in any letter case and with `_` for `-`. */
bool names_offer(struct names *names, const char *name);

/* Adds "did you mean 'x'? valid PLURAL: a, b, c" to an error that is set. With a NULL `plural`
 * the list is left out. Returns false. */
bool names_remedy(const struct names *names, const char *plural, struct error *error);

/* Sets the error "unknown KIND 'given'", with that remedy. Returns false. */
bool names_unknown(const struct names *names, const char *kind, struct error *error);

#endif
