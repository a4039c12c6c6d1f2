/* Power-on, with its errors placed at the keys that caused them. */
#include "frontends/base/input.h"
#include "frontends/capture/capture.h"
#include "frontends/mcu/firmware.h"
#include "frontends/run/lookup.h"
#include "frontends/scenario/bench.h"

/* The field is NULL for a setting from the command line, whose errors have no place in the file. */
static bool blame(const struct node *field, struct error *error)
{
    return field && node_locate(field, error);
}

static struct source *open_inner(struct step_reader *reader, const struct node *name, bool capture)
{
    const char *path = NULL;
    struct input *input =
        step_input_path(reader, name, &path) ? input_open(path, reader->error) : NULL;
    if (!input)
        return NULL;
    return (capture ? capture_open : firmware_open)(reader->run, input, reader->error);
}

bool bench_power_on(struct step_reader *reader, const struct node *const field[KEY_COUNT])
{
    struct run *run = reader->run;
    struct module module;
    struct error *error = reader->error;
    int vdd_mv = 0;
    if (!run_find_module(run, &module, error))
        return blame(field[KEY_MODULE], error);
    if (!lookup_bus(&module, run->setup.interface, &reader->bus, error))
        return blame(field[KEY_INTERFACE], error);
    if (!lookup_supply(&module, run->setup.vdd_mv, &vdd_mv, error))
        return blame(field[KEY_VDD], error);

    const struct node *wrapped = field[KEY_CAPTURE] ? field[KEY_CAPTURE] : field[KEY_FIRMWARE];
    if (wrapped)
        reader->inner = open_inner(reader, wrapped, field[KEY_CAPTURE]);
    if (wrapped ? !reader->inner : !run_power_on(run, &module, false, error))
        return blame(field[KEY_CONTRAST] && module.chip != CHIP_KS0108 ? field[KEY_CONTRAST]
                                                                       : wrapped,
                     error);
    reader->module = &run->sim.config.module;
    reader->bus = run->sim.config.bus;
    return true;
}
