/* Transfers and registers in words. */
#ifndef EMU_DESCRIBE_H
#define EMU_DESCRIBE_H

#include "emu/sim.h"

/* What a transfer means, without its byte: "set contrast", "EV = 26", "page 0, column 5",
 * "busy, display off". For a font ROM access it gives only the address and length. */
void describe_meaning(const struct module *module, const struct transfer *transfer, char *text,
                      size_t size);

/* The whole of it: "command 81h (set contrast)", "data FFh (page 0, column 5)". */
void describe_transfer(const struct module *module, const struct transfer *transfer, char *text,
                       size_t size);

/* A register's value: "on", "1/9", "5.5". */
void describe_register(const struct sim *sim, int chip, enum reg reg, char *text, size_t size);

/* What last set it: "command AEh (display off) at 1.204350 ms (driver.c:42)". */
void describe_cause(const struct sim *sim, const struct cause *cause, char *text, size_t size);

#endif
