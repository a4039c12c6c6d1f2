/* Sitronix ST7567 and ST7565R: 132 x 65 dots. They share an instruction set; what differs is in
 * struct module, or is asked of its `chip` field.
 *
 * Follows the ST7567 sheet v1.0a and the ST7565R sheets v1.5 and v1.7.
 * Not modelled: the ST7567A and ST7567S extensions, external supplies, what test mode does. */
#ifndef EMU_ST756X_H
#define EMU_ST756X_H

#include "emu/chip.h"

/* Every register to its reset value. RAM is left alone. */
void st756x_reset(struct chip *chip, const struct transfer *transfer);

/* Each takes the transfer in checker->last, and notes there what it made of it. */
void st756x_command(struct chip *chip, const struct chip_context *context);
void st756x_write(struct chip *chip, const struct chip_context *context);

/* Ends a data read: reloads the latch and advances the column. Hence the dummy read. */
void st756x_end_read(struct chip *chip, const struct chip_context *context);

uint8_t st756x_status(const struct chip *chip, const struct module *module, bool resetting);

/* Whether it shows where the firmware thinks the glass is: a picture's whole width, or a clear of
 * every column, which leaves nothing misplaced. */
bool st756x_run_is_wide(const struct write_run *run, const struct module *module);

/* How many of these data writes, from the present column on, can only store their byte. */
size_t st756x_plain_writes(const struct chip *chip, size_t count);

/* Does such writes. `stamp` is the first one's, and each next comes `step_ps` later. */
void st756x_write_plain(struct chip *chip, struct ram *ram, const uint8_t *bytes, size_t count,
                        struct stamp stamp, int64_t step_ps);

/* The index into struct ram that a column address reaches, or -1. */
static inline int st756x_index(int column, bool mx)
{
    if (column >= ST756X_COLUMNS)
        return -1;
    return mx ? ST756X_COLUMNS - 1 - column : column;
}

#endif
