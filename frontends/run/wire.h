/* The module's side of PIN=SOURCE. What a source's name means is up to the capture or the CPU. */
#ifndef FRONTENDS_RUN_WIRE_H
#define FRONTENDS_RUN_WIRE_H

#include "emu/module.h"
#include "frontends/base/error.h"
#include "frontends/run/setup.h"

enum wire_kind {
    WIRE_SOURCE,
    WIRE_LOW,  /* "low" or "GND" */
    WIRE_HIGH, /* "high", "VDD" or "VCC" */
};

struct wire {
    enum pin pin; /* the lowest */
    int width;    /* 1, or 8 for D, the whole data bus */
    enum wire_kind kind;
    bool inverted;      /* only a WIRE_SOURCE: "!low" is WIRE_HIGH */
    const char *source; /* without the "!"; it points into the binding */
    const struct binding *binding;
};

/* Finds a pin by its printed name or a usual other one (SCK, MOSI, D/C, nCS, DB3), in any letter
 * case. "D" gives PIN_D0 and a `*width` of 8; with a NULL `width` it is refused. The error lists
 * the valid names, and has no place. */
bool wire_find_pin(const struct module *module, enum bus bus, const char *name, enum pin *pin,
                   int *width, struct error *error);

/* Reads setup->wires into as many `wires`. Where two name one pin, both are kept, and the caller
 * lets the later win: so D=P1 can be followed by D7=P3.0. */
bool wire_parse_all(const struct setup *setup, const struct module *module, enum bus bus,
                    struct wire wires[LIMIT_WIRES], struct error *error);

/* Gives an error the place of the wire that caused it. Returns false. */
bool wire_blame(const struct wire *wire, struct error *error);

/* The bus that setup->interface names, or else the only one that the module has, or else the one
 * that the wires' pin names imply. BUS_COUNT if nothing tells. An interface that the module lacks
 * gives its default, and is left for run_power_on() to refuse. */
enum bus wire_bus(const struct setup *setup, const struct module *module);

/* The level at which an input that nobody drives is usually tied: RST high, a chip select active,
 * reads off, the font ROM deselected. LEVEL_Z for a pin that the module cannot work without,
 * and for ROM_SO. */
enum level wire_usual_tie(const struct module *module, enum bus bus, enum pin pin);

#endif
