/* A progress bar on standard error. It appears only on a terminal, once the work has proved long,
 * and costs a clock reading an update. One thread at a time may use it. */
#ifndef FRONTENDS_BASE_PROGRESS_H
#define FRONTENDS_BASE_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed one never appears. */
struct progress_bar {
    bool enabled;
    bool shown;
    int64_t next_ms; /* wall time before which it is not drawn again */
};

void progress_start(struct progress_bar *bar);

/* Whether an update would draw now, so that the caller can skip wording its label. */
bool progress_due(const struct progress_bar *bar);

/* `fraction` is from 0 to 1, or below 0 if unknown. */
void progress_update(struct progress_bar *bar, double fraction, const char *label);

/* Wipes it, before other output and at the end. A later update draws it again. */
void progress_clear(struct progress_bar *bar);

#endif
