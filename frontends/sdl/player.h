/* One run of the file, on a thread of its own and at the window's pace. When the source ends it
 * writes the outputs and prints the report, as `glcdsim run` does. */
#ifndef FRONTENDS_SDL_PLAYER_H
#define FRONTENDS_SDL_PLAYER_H

#include "frontends/cli/commands.h"
#include "frontends/sdl/file_watch.h"
#include "frontends/sdl/viewer.h"

struct player;

/* Opens the file and the outputs. Whether or not that works, the files read join the watch. */
struct player *player_open(const struct options *options, struct file_watch *watch,
                           struct error *error);

struct programme player_programme(const struct player *player);
bool player_start(struct player *player, struct error *error);

/* Ends the run with no outputs, if it is still going. The feed can still be viewed. */
void player_abandon(struct player *player);

/* Ends the run with its outputs. A file is first played to its end; firmware and pipes stop where
 * they are. Errors have been printed. */
enum status player_finish(struct player *player);

/* Takes NULL. */
void player_destroy(struct player *player);

#endif
