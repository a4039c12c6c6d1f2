/* Any input, played to its end into any outputs. It prints nothing but the progress bar, so each
 * session may have its own thread. */
#ifndef FRONTENDS_SESSION_SESSION_H
#define FRONTENDS_SESSION_SESSION_H

#include "frontends/base/progress.h"
#include "frontends/session/sinks.h"

/* Opens run->path as a scenario, a capture or firmware, by its content, and powers the run on.
 * The setup's --until is in force. Close the source only after the last look at the run's
 * findings: it may be what names their places. */
struct source *session_open(struct run *run, struct error *error);

/* Plays to the end, to --until, or to the source's default limit with a remark that says so.
 * `sinks` and `bar` may be NULL. */
bool session_play(struct run *run, struct source *source, const struct sinks *sinks,
                  struct progress_bar *bar, struct error *error);

/* All of it: open, attach, play, conclude, write and close. On true, see run->passed. */
bool session_run(struct run *run, const struct outputs *outputs, struct progress_bar *bar,
                 struct error *error);

#endif
