/* Wires a board as the setup's --pin and --button options say. */
#ifndef FRONTENDS_MCU_WIRING_H
#define FRONTENDS_MCU_WIRING_H

#include "frontends/mcu/cpu.h"

struct buttons {
    struct button named[LIMIT_BUTTONS];
    struct port_pins pins[LIMIT_BUTTONS];
    size_t count;
};

/* The module must be powered on. A pin that it needs is an error if left out; the others are
 * tied, with a remark. */
bool wiring_connect_module(struct run *run, const struct cpu *cpu, struct board *board,
                           struct error *error);

bool wiring_connect_buttons(struct run *run, const struct cpu *cpu, struct board *board,
                            struct buttons *buttons, struct error *error);

#endif
