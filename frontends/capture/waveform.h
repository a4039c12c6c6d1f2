/* A waveform file of any format: its channels, and then a stream of their changes.
 *
 * The caller taps the bits that it wants onto bits of a pin word; the reader skips the rest.
 * A new format is a struct waveform_format and a row in waveform.c. */
#ifndef FRONTENDS_CAPTURE_WAVEFORM_H
#define FRONTENDS_CAPTURE_WAVEFORM_H

#include "emu/sim.h"
#include "frontends/base/input.h"
#include "frontends/run/setup.h"

#define WAVEFORM_TAPS 32
#define LANE(n) (UINT32_C(1) << (n)) /* a bit of the word, whatever follows it */
#define WAVEFORM_ALL_FLOATING ((pin_word)UINT32_MAX << 32)

struct channel {
    char *name;       /* with its scopes: "tb.lcd.data" */
    const char *leaf; /* the part after them */
    unsigned depth;   /* how many there are */
    uint32_t signal;  /* two names for one signal share it */
    uint32_t width;   /* 0: not logic, such as an analog input */
    int32_t left;     /* the numbers of its first and last bits, as in [7:0] */
    int32_t right;
};

struct tap {
    uint32_t signal;
    uint32_t bit;   /* from the right */
    uint32_t lanes; /* the bits of the word that follow it */
};

/* What a VCD of our own says about the run that wrote it. Empty or 0 where it says nothing. */
struct bench {
    char module[64];
    char interface[16];
    int vdd_mv;
    int64_t sample_period_ps;
    int64_t end_ps;
    bool assume_init;
    bool corrupt;
};

enum timing {
    TIMING_EXACT,   /* a simulator's times, unless there is a rate */
    TIMING_STAMPED, /* an analyser's times, which lie on a grid that can be inferred */
    TIMING_COUNTED, /* sample numbers: there are no times without a rate */
};

enum reading {
    READING_MORE,
    READING_ENDED,
    READING_FAILED,
};

/* Embedded at the start of each format's reader. */
struct waveform {
    const struct waveform_format *format;
    struct input *input;
    const char *kind; /* "VCD", "sigrok CSV" */
    struct channel *channels;
    size_t channel_count;
    size_t name_bytes;
    enum timing timing;
    int64_t rate_hz; /* 0: unknown. The caller may set it before the first read */
    struct bench bench;
    const char *assumed; /* what the file left open and the reader chose, or NULL */

    struct tap taps[WAVEFORM_TAPS];
    size_t tap_count;

    /* The instant being read. Every change before it has been handed out, so at the end this is
     * the time of the end. */
    struct pin_event instant;
    pin_word handed_out;

    enum reading state;
    struct error error; /* READING_FAILED */
    bool cut_short;     /* READING_ENDED, in mid-line */
    uint64_t cut_line;
    uint64_t gap_line; /* where recording first resumed after a pause, or 0 */
};

struct waveform_format {
    /* Judges the first bytes, which end in a NUL. */
    bool (*recognises)(const char *first, size_t size, bool text);
    size_t size; /* of the reader, which starts zeroed */
    /* Reads as far as the first sample. On failure it sets waveform->error. */
    bool (*open)(struct waveform *waveform);
    /* The taps have changed. */
    void (*retap)(struct waveform *waveform);
    size_t (*read)(struct waveform *waveform, struct pin_event *events, size_t room);
    /* Also after a failed open(). */
    void (*close)(struct waveform *waveform);
    /* NULL: as the input tells. */
    double (*fraction_done)(const struct waveform *waveform);
};

extern const struct waveform_format vcd_format;
extern const struct waveform_format sr_format;
extern const struct waveform_format csv_format;

bool waveform_recognises(const struct input *input);

/* Takes over the input, also when it fails and returns NULL. */
struct waveform *waveform_open(struct input *input, struct error *error);

/* Takes NULL. */
void waveform_close(struct waveform *waveform);

/* Replaces the taps. A caller that does so in mid-file also rearranges instant.pins and
 * handed_out to match. */
void waveform_tap(struct waveform *waveform, const struct tap *taps, size_t count);

/* Reads instants at which the word changed, in order of time; `room` is at least 2. It returns
 * after a bounded amount of work, with none if the signals were idle: see waveform->state. */
size_t waveform_read(struct waveform *waveform, struct pin_event *events, size_t room);

double waveform_fraction_done(const struct waveform *waveform);

/* ---- For readers ---- */

/* `scope` is "tb.lcd." or "". Returns NULL on failure. */
struct channel *waveform_add_channel(struct waveform *waveform, const char *scope, const char *leaf,
                                     uint32_t signal, uint32_t width);

/* Sets the error, at a line of the file or 0, and the state. Returns false. */
bool waveform_fail(struct waveform *waveform, uint64_t line, const char *format, ...)
    PRINTF_LIKE(3);

/* Hands out the instant being read, if it changed anything. Returns how many events that is. */
size_t waveform_flush(struct waveform *waveform, struct pin_event *event);

#endif
