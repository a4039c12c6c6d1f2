/* KS0108 column driver: 64 x 64 dots. A module has two or three, side by side.
 *
 * Follows the Samsung KS0108B sheet (1997).
 * Not modelled: the KS0107's row outputs, supply ramps. */
#ifndef EMU_KS0108_H
#define EMU_KS0108_H

#include "emu/chip.h"

#define KS0108_BUSY 0x80

/* Display off and start line 0. The address and RAM are left alone. */
void ks0108_reset(struct chip *chip, const struct transfer *transfer);

/* Does the command, write or data read in checker->last. `number` is the chip's place from the
 * left. A read reloads the output register and advances Y: hence the dummy read. */
void ks0108_access(struct chip *chip, int number, const struct chip_context *context);

uint8_t ks0108_status(const struct chip *chip, int64_t time_ps, bool resetting);

/* The register that a command byte sets, with the value; REG_COUNT if it is no command. */
enum reg ks0108_decode(uint8_t byte, unsigned *value);

/* The longest that the busy flag stays set. */
int64_t ks0108_longest_busy_ps(const struct module *module);

#endif
