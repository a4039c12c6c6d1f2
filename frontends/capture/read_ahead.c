#include "frontends/capture/read_ahead.h"

#include <pthread.h>
#include <stdlib.h>

/* Each side wakes the other when half of the ring is ready: a wake-up a batch costs too much. */
#define RING_BATCHES 8

struct read_ahead {
    struct waveform *waveform;
    size_t unthreaded; /* batches that the caller is still to read for itself */
    bool threaded;
    pthread_t thread;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t filled;
    size_t taken; /* the last of these is still in use */
    bool stopping;
    struct batch *ring;

    struct batch only; /* without the thread */
};

static void fill(struct waveform *waveform, struct batch *batch)
{
    batch->count = waveform_read(waveform, batch->events, BATCH_EVENTS);
    batch->horizon_ps = waveform->instant.time_ps;
    batch->state = waveform->state;
    batch->fraction_done = waveform_fraction_done(waveform);
}

static void *read_batches(void *context)
{
    struct read_ahead *reader = context;
    for (bool more = true; more;) {
        struct batch *batch = &reader->ring[reader->filled % RING_BATCHES];
        fill(reader->waveform, batch);
        more = batch->state == READING_MORE;

        pthread_mutex_lock(&reader->lock);
        reader->filled++;
        if (reader->filled - reader->taken >= RING_BATCHES / 2 || !more)
            pthread_cond_signal(&reader->changed);
        while (reader->filled - reader->taken >= RING_BATCHES - 1 && more && !reader->stopping)
            pthread_cond_wait(&reader->changed, &reader->lock);
        more &= !reader->stopping;
        pthread_mutex_unlock(&reader->lock);
    }
    return NULL;
}

struct read_ahead *read_ahead_create(struct waveform *waveform, size_t unthreaded)
{
    struct read_ahead *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    reader->waveform = waveform;
    reader->unthreaded = unthreaded;

    pthread_mutex_init(&reader->lock, NULL);
    pthread_cond_init(&reader->changed, NULL);
    return reader;
}

struct batch *read_ahead_next(struct read_ahead *reader)
{
    /* A thread that waited on a pipe could not be stopped. */
    if (!reader->threaded && reader->unthreaded-- == 0 &&
        !input_may_block(reader->waveform->input)) {
        reader->ring = malloc(RING_BATCHES * sizeof *reader->ring);
        reader->threaded =
            reader->ring && pthread_create(&reader->thread, NULL, read_batches, reader) == 0;
    }
    if (!reader->threaded) {
        fill(reader->waveform, &reader->only);
        return &reader->only;
    }

    pthread_mutex_lock(&reader->lock);
    while (reader->taken == reader->filled)
        pthread_cond_wait(&reader->changed, &reader->lock);
    struct batch *batch = &reader->ring[reader->taken++ % RING_BATCHES];

    if (reader->filled - reader->taken <= RING_BATCHES / 2)
        pthread_cond_signal(&reader->changed);
    pthread_mutex_unlock(&reader->lock);
    return batch;
}

void read_ahead_destroy(struct read_ahead *reader)
{
    if (!reader)
        return;
    if (reader->threaded) {
        pthread_mutex_lock(&reader->lock);
        reader->stopping = true;
        pthread_cond_signal(&reader->changed);
        pthread_mutex_unlock(&reader->lock);
        pthread_join(reader->thread, NULL);
    }
    pthread_cond_destroy(&reader->changed);
    pthread_mutex_destroy(&reader->lock);
    free(reader->ring);
    free(reader);
}
