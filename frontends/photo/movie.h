/* --record: the glass through a run, as an animated GIF that is written as the run goes. */
#ifndef FRONTENDS_PHOTO_MOVIE_H
#define FRONTENDS_PHOTO_MOVIE_H

#include "frontends/run/run.h"

struct movie;

/* After power-on, before any pin moves. A scale of 0 is the default. */
struct movie *movie_attach(struct run *run, double scale, FILE *file, struct error *error);

/* After the run: writes the rest. The caller checks the stream for errors, and closes it. */
bool movie_finish(struct movie *movie, struct error *error);

/* Takes NULL, and does not touch the stream. The module must not be driven afterwards. */
void movie_destroy(struct movie *movie);

#endif
