/* The distinct pictures of a run, in the order in which they first appeared.
 *
 * A picture counts once it is whole: when the bus pauses, when a write returns to a byte that is
 * part of it, or when a command is about to change how it is shown. */
#ifndef FRONTENDS_HTML_FILMSTRIP_H
#define FRONTENDS_HTML_FILMSTRIP_H

#include <stdio.h>

#include "emu/dots.h"

#define FILMSTRIP_LENGTH 48

struct film_frame {
    int64_t time_ps;
    uint8_t bits[MAX_HEIGHT][MAX_WIDTH / 8];
};

/* Zeroed at first. */
struct filmstrip {
    int64_t changed_ps; /* of the latest write or command */
    int64_t whole_ps;   /* when a picture was last whole */
    uint64_t changes;
    uint64_t looks;
    uint64_t new_pictures;
    int halvings; /* a full strip drops every other frame, and takes half as many from then on */
    bool skipped;
    size_t count;
    struct film_frame frames[FILMSTRIP_LENGTH + 1]; /* the last picture always has a place */
};

void filmstrip_before_change(struct filmstrip *strip, const struct sim *sim);

/* Adds the last picture, and writes them all. */
void filmstrip_write(FILE *out, struct filmstrip *strip, const struct sim *sim);

#endif
