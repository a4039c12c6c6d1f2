#include "frontends/run/lookup.h"

#include "frontends/base/names.h"
#include "frontends/module/module_file.h"

bool lookup_module(const char *name, struct module *module, struct error *error)
{
    if (module_is_file(name))
        return module_file_load(name, module, error);
    const struct module *found = module_by_name(name);
    struct names names = {.given = name};
    for (size_t i = 0; !found && module_at(i); i++)
        found = names_offer(&names, module_at(i)->name) ? module_at(i) : NULL;
    if (!found)
        return names_unknown(&names, "module", error);
    *module = *found;
    return true;
}

bool lookup_bus(const struct module *module, const char *name, enum bus *bus, struct error *error)
{
    *bus = module->default_bus;
    if (!name)
        return true;
    struct names names = {.given = text_same(name, "ks0108") ? bus_name(BUS_KS0108) : name};
    for (*bus = 0; *bus < BUS_COUNT; ++*bus) {
        if (module->buses & 1U << *bus && names_offer(&names, bus_name(*bus)))
            return true;
    }
    error_set(error, "the %s has no interface '%s'", module->name, name);
    return names_remedy(&names, "interfaces", error);
}

bool lookup_supply(const struct module *module, int given_mv, int *vdd_mv, struct error *error)
{
    *vdd_mv = given_mv ? given_mv : module->vdd_mv;
    if (*vdd_mv >= module->vdd_min_mv && *vdd_mv <= module->vdd_max_mv)
        return true;
    error_set(error, "the %s does not run on %s", module->name, words_for_voltage(*vdd_mv).text);
    return error_remedy(error, "its supply is from %s to %s",
                        words_for_voltage(module->vdd_min_mv).text,
                        words_for_voltage(module->vdd_max_mv).text);
}

bool lookup_rule(const char *name, enum rule *rule, struct error *error)
{
    struct names names = {.given = name};
    *rule = rule_by_name(name);
    for (enum rule other = 0; other < RULE_COUNT && *rule == RULE_COUNT; other++)
        *rule = names_offer(&names, rule_info(other)->name) ? other : RULE_COUNT;
    return *rule != RULE_COUNT || names_unknown(&names, "rule", error);
}
