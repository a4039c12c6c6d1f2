/* Which channel of a capture each of the module's pins follows, as far as --pin and names tell.
 * frontends/capture/wiring_inference.h fills in what only the waveforms can. */
#ifndef FRONTENDS_CAPTURE_WIRING_H
#define FRONTENDS_CAPTURE_WIRING_H

#include "frontends/capture/channel_names.h"
#include "frontends/run/run.h"

#define WIRING_PINS (PROBE_HOST_SAMPLES + 1)

#define WIRING_DATA_EXAMPLE "--pin \"D=Channel[7:0]\""

/* The pins that may share their channels with the LCD's. */
#define WIRING_ROM_SHARED (PIN_BIT(PIN_ROM_SCLK) | PIN_BIT(PIN_ROM_SI))

enum wired_by {
    WIRED_NOT,
    WIRED_BY_USER,
    WIRED_BY_NAME,
    WIRED_BY_WAVEFORM,
    WIRED_BY_DEFAULT,
};

struct connection {
    enum wired_by by;
    struct channel_bit from; /* with no channel, the pin is tied to `level` */
    enum level level;
    bool inverted;
    const struct channel *rivals[2]; /* WIRED_NOT: both have an equally good name for it */
};

struct wiring {
    const struct module *module;
    const struct waveform *waveform;
    enum bus bus;
    struct connection pins[WIRING_PINS];
};

/* Starts afresh for this bus, from the user's wires and then the channels' names. */
bool wiring_start(struct wiring *wiring, const struct setup *setup, enum bus bus,
                  struct error *error);

/* The set of pins that are wired. */
uint32_t wiring_wired(const struct wiring *wiring);

/* The set of pins that the module has on this bus. */
uint32_t wiring_module_pins(const struct wiring *wiring);

/* Whether one of the LCD's pins follows this bit. The font ROM's clock and data may be shared. */
bool wiring_claims(const struct wiring *wiring, struct channel_bit bit);

/* Ties the pins that the module can do without, and fails on any other that is still loose. */
bool wiring_finish(struct wiring *wiring, struct error *error);

/* Tells the user what they did not choose themselves. The run is powered. */
void wiring_announce(const struct wiring *wiring, struct run *run);

#endif
