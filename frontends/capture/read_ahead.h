/* Hands out a waveform in batches. Once a file has proved long, a second thread reads the next
 * batches while the caller plays this one; the batches are the same either way. */
#ifndef FRONTENDS_CAPTURE_READ_AHEAD_H
#define FRONTENDS_CAPTURE_READ_AHEAD_H

#include "frontends/capture/waveform.h"

#define BATCH_EVENTS 4096

struct batch {
    size_t count;
    int64_t horizon_ps; /* nothing else changes before it */
    enum reading state; /* once it is not READING_MORE, the waveform is the caller's again */
    double fraction_done;
    struct pin_event events[BATCH_EVENTS];
};

struct read_ahead;

/* Starting the thread and warming its ring take about as long as these save. */
#define BATCHES_BEFORE_THREAD 512

/* NULL if memory ran out. Leave the waveform's reading to it from here on. The thread starts after
 * `unthreaded` batches. */
struct read_ahead *read_ahead_create(struct waveform *waveform, size_t unthreaded);

/* The batch is the caller's, to change if it likes, until the next call. */
struct batch *read_ahead_next(struct read_ahead *reader);

/* Takes NULL. */
void read_ahead_destroy(struct read_ahead *reader);

#endif
