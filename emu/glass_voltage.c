#include "emu/glass_voltage.h"

#include <math.h>

/* A dot has `steps` times V0/b across it for its own line, and V0/b for each of the others. */
static double rms_mv(double v0_mv, int bias, int steps, int lines)
{
    return v0_mv / bias * sqrt((double)(steps * steps + lines - 1) / lines);
}

double glass_on_rms_mv(double v0_mv, int bias, int lines)
{
    return rms_mv(v0_mv, bias, bias, lines);
}

double glass_off_rms_mv(double v0_mv, int bias, int lines)
{
    return rms_mv(v0_mv, bias, bias - 2, lines);
}

double glass_nominal_on_mv(const struct module *module)
{
    static const struct chip after_a2h;

    if (module->chip == CHIP_KS0108)
        return 0;
    return glass_on_rms_mv(module->nominal_v0_mv, chip_bias(&after_a2h, module), module->duty);
}

double glass_contrast(const struct chip *chip, const struct module *module)
{
    double nominal_mv = glass_nominal_on_mv(module);

    if (nominal_mv <= 0)
        return 1;
    return glass_on_rms_mv(chip_v0_mv(chip), chip_bias(chip, module), module->duty) / nominal_mv;
}
