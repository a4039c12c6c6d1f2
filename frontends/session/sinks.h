/* The files that a run writes. Nothing here knows a source, so host programs use it too. */
#ifndef FRONTENDS_SESSION_SINKS_H
#define FRONTENDS_SESSION_SINKS_H

#include "frontends/image/compare.h"
#include "frontends/run/run.h"

/* Paths, each NULL if it is not wanted; `-` is standard output. */
struct outputs {
    const char *screenshot;
    const char *photo;
    const char *record;
    const char *expect;
    const char *json;
    const char *junit;
    const char *html;
    const char *vcd;
    const char *log;
    const char *uart;
    double scale;               /* pixels a dot in the first three; 0: each one's default */
    struct compare_rules rules; /* for `expect` */
};

bool outputs_any(const struct outputs *outputs);
bool outputs_use_stdout(const struct outputs *outputs);

/* Refuses two outputs to one place, and one that would replace the input (which may be NULL). */
bool outputs_check(const struct outputs *outputs, const char *input, struct error *error);

/* The same for every file that a run has read. A scenario names some of them only as it goes, so
 * ask again at the end. */
bool outputs_check_run(const struct outputs *outputs, const struct run *run, struct error *error);

struct sinks;

/* Opens the files and starts to watch a run that is powered on but has not moved. */
struct sinks *sinks_attach(struct run *run, const struct outputs *outputs, struct error *error);

/* False once a write has failed, so that a long run can stop early; sinks_finish() says why. */
bool sinks_healthy(const struct sinks *sinks);

/* Checks --expect, concludes the run, writes every output whatever the verdict, and frees the
 * sinks. Both this and sinks_discard() detach every watcher of the run. */
bool sinks_finish(struct sinks *sinks, struct error *error);

/* Frees the sinks and leaves no file. Takes NULL. */
void sinks_discard(struct sinks *sinks);

#endif
