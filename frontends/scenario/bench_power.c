/* Power-on, with its errors placed at the keys that caused them. */
#include "frontends/base/input.h"
#include "frontends/capture/capture.h"
#include "frontends/mcu/firmware.h"
#include "frontends/scenario/bench.h"

static bool has_interface(const struct module *module, const char *name)
{
    for (enum bus bus = 0; bus < BUS_COUNT; bus++)
        if (module->buses >> bus & 1 && text_same(bus_name(bus), name))
            return true;
    return false;
}

static const struct node *culprit(const struct setup *setup, const struct module *module,
                                  const struct node *const field[KEY_COUNT])
{
    if (setup->interface && !has_interface(module, setup->interface))
        return field[KEY_INTERFACE];
    if (setup->vdd_mv && (setup->vdd_mv < module->vdd_min_mv || setup->vdd_mv > module->vdd_max_mv))
        return field[KEY_VDD];
    if (field[KEY_ROM] && !module->has_rom)
        return field[KEY_ROM];
    return field[KEY_CAPTURE] ? field[KEY_CAPTURE] : field[KEY_FIRMWARE];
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
    if (!run_find_module(run, &module, reader->error))
        return field[KEY_MODULE] && node_locate(field[KEY_MODULE], reader->error);

    const struct node *wrapped = field[KEY_CAPTURE] ? field[KEY_CAPTURE] : field[KEY_FIRMWARE];
    if (wrapped)
        reader->inner = open_inner(reader, wrapped, field[KEY_CAPTURE]);
    if (wrapped ? !reader->inner : !run_power_on(run, &module, false, reader->error)) {
        const struct node *node = culprit(&run->setup, &module, field);
        return node && node_locate(node, reader->error);
    }
    reader->module = &run->sim.config.module;
    reader->bus = run->sim.config.bus;
    return true;
}
