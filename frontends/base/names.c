#include "frontends/base/names.h"

#include <stdio.h>
#include <string.h>

#define LONGEST 63

int names_compare(const char *a, const char *b)
{
    for (; *a && names_fold(*a) == names_fold(*b); a++)
        b++;
    return (uint8_t)names_fold(*a) - (uint8_t)names_fold(*b);
}

/* Returns the length, or LONGEST + 1 for a name too long to compare. */
static size_t fold(const char *name, char folded[LONGEST + 1])
{
    size_t length = 0;
    for (; name[length]; length++) {
        if (length == LONGEST)
            return LONGEST + 1;
        folded[length] = names_fold(name[length]);
    }
    folded[length] = '\0';
    return length;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = least(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = least(best, cost[i - 1][j - 1] + (size_t)(a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, cost[i - 2][j - 2] + (size_t)1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

static void add_to_list(struct names *names, const char *name)
{
    size_t used = strlen(names->list);
    const char *comma = names->count++ ? ", " : "";
    if (used >= 3 && !strcmp(names->list + used - 3, "..."))
        return;
    bool fits = used + strlen(name) + sizeof ", , ..." <= sizeof names->list;
    text_append(names->list, sizeof names->list, "%s%s", comma, fits ? name : "...");
}

bool names_offer(struct names *names, const char *name)
{
    add_to_list(names, name);
    char given[LONGEST + 1];
    char valid[LONGEST + 1];
    size_t given_length = fold(names->given, given);
    size_t valid_length = fold(name, valid);
    if (given_length > LONGEST || valid_length > LONGEST)
        return !names_compare(names->given, name);

    size_t distance = edit_distance(given, given_length, valid, valid_length);
    size_t shorter = least(given_length, valid_length);
    bool slip = distance < shorter && distance <= (given_length + 2) / 3;
    bool part = shorter >= 3 && (strstr(valid, given) || strstr(given, valid));
    if ((slip || part) && (!names->nearest[0] || distance < names->distance)) {
        snprintf(names->nearest, sizeof names->nearest, "%s", name);
        names->distance = distance;
    }
    return distance == 0;
}

bool names_remedy(const struct names *names, const char *plural, struct error *error)
{
    if (names->nearest[0])
        error_remedy(error, "%sdid you mean '%s'?", error->remedy[0] ? " " : "", names->nearest);
    if (plural && names->count)
        error_remedy(error, "%svalid %s: %s", error->remedy[0] ? " " : "", plural, names->list);
    return false;
}

bool names_unknown(const struct names *names, const char *kind, struct error *error)
{
    char plural[64];
    snprintf(plural, sizeof plural, "%ss", kind);
    error_set(error, "unknown %s '%.200s'", kind, names->given);
    return names_remedy(names, plural, error);
}
