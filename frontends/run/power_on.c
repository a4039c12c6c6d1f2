/* From a setup's names to a running simulation. */
#include "frontends/run/run.h"

#include "frontends/base/gb2312.h"
#include "frontends/base/names.h"
#include "frontends/module/module_file.h"
#include "frontends/run/lookup.h"

bool run_find_module(struct run *run, struct module *module, struct error *error)
{
    const char *name = run->setup.module;
    if (!name) {
        struct names names = {.given = ""};
        for (size_t i = 0; module_at(i); i++)
            names_offer(&names, module_at(i)->name);
        error_set(error, "no module is named");
        error_remedy(error, "say which one is on the bench, with --module NAME;");
        return names_remedy(&names, "modules", error);
    }
    if (module_is_file(name))
        run_uses_file(run, name);
    return lookup_module(name, module, error);
}

bool run_power_on(struct run *run, const struct module *module, bool captured, struct error *error)
{
    const struct setup *setup = &run->setup;
    struct sim_config config = {
        .module = *module,
        .corrupt = setup->policy == POLICY_CORRUPT,
        .captured = captured,
        .assume_init = setup->assume_init,
        .sample_period_ps = captured ? setup->sample_period_ps : 0,
    };
    if (!lookup_bus(module, setup->interface, &config.bus, error) ||
        !lookup_supply(module, setup->vdd_mv, &config.vdd_mv, error))
        return false;
    if (setup->contrast != 0 && module->chip != CHIP_KS0108) {
        error_set(error, "the %s has no contrast trimmer", module->name);
        return error_remedy(error, "its firmware sets the contrast, with commands 20h-27h and 81h");
    }
    if (setup->rom && !run->rom_dump) {
        run->rom_dump = gb2312_load_dump(run_uses_file(run, setup->rom), error);
        if (!run->rom_dump)
            return false;
        if (!module->has_rom)
            run_remark(run, "the %s has no font ROM, so %s is not used", module->name, setup->rom);
    }
    config.rom = run->rom_dump;
    sim_init(&run->sim, &config);
    run->powered = true;
    return true;
}
