/* The part of the command log that fits on a page: its start, its end, and the lines around the
 * first finding of each rule. A burst of data or of status reads is one line. */
#ifndef FRONTENDS_HTML_EXCERPT_H
#define FRONTENDS_HTML_EXCERPT_H

#include <stdio.h>

#include "emu/review.h"

#define EXCERPT_HEAD 1000
#define EXCERPT_TAIL 500
#define EXCERPT_AROUND 6
#define EXCERPT_BYTES 16

struct excerpt_line {
    struct transfer first;
    uint64_t number;
    uint64_t count; /* of transfers */
    uint8_t bytes[EXCERPT_BYTES];
    uint16_t undefined; /* bit n: bytes[n] has undefined bits */
    bool near_finding;
};

/* Zeroed at first. */
struct excerpt {
    uint64_t count;      /* of all lines */
    uint64_t near_until; /* lines before this number follow a finding closely */
    size_t kept_count;
    struct excerpt_line kept[EXCERPT_HEAD + 2 * EXCERPT_AROUND * RULE_COUNT];
    struct excerpt_line latest[EXCERPT_TAIL];
};

void excerpt_add(struct excerpt *excerpt, const struct transfer *transfer);

/* A rule has just been broken for the first time. */
void excerpt_mark(struct excerpt *excerpt);

/* With the findings in their places. `brief` writes a fifth of the start and of the end. */
void excerpt_write(FILE *out, const struct excerpt *excerpt, const struct sim *sim,
                   const struct review *review, bool brief);

#endif
