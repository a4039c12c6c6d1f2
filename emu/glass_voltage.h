/* The RMS voltage that a multiplexed dot sees, which is what makes it dark. */
#ifndef EMU_GLASS_VOLTAGE_H
#define EMU_GLASS_VOLTAGE_H

#include "emu/chip.h"

/* For a drive voltage V0 at bias 1/b, with `lines` lines in a frame. */
double glass_on_rms_mv(double v0_mv, int bias, int lines);
double glass_off_rms_mv(double v0_mv, int bias, int lines);

/* The on-voltage that the module's glass was made for; 0 if its contrast is not judged. */
double glass_nominal_on_mv(const struct module *module);

/* The on-voltage that these registers ask for, as a fraction of that; 1 if it is not judged. */
double glass_contrast(const struct chip *chip, const struct module *module);

#endif
