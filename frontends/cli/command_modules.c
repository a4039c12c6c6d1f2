#include "frontends/cli/commands.h"

#include <string.h>

#include "frontends/base/escape.h"
#include "frontends/run/lookup.h"

/* The default first. */
static struct words interfaces_of(const struct module *module)
{
    struct words words = {""};
    text_append(words.text, sizeof words.text, "%s", bus_name(module->default_bus));
    for (enum bus bus = 0; bus < BUS_COUNT; bus++) {
        if (bus != module->default_bus && module->buses & 1U << bus)
            text_append(words.text, sizeof words.text, ", %s", bus_name(bus));
    }
    return words;
}

static void list_modules(void)
{
    printf("%-14s %-10s %-16s %-7s %s\n", "name", "controller", "interfaces", "supply",
           "description");
    for (size_t i = 0; module_at(i); i++) {
        const struct module *module = module_at(i);
        printf("%-14s %-10s %-16s %-7s %s\n", module->name, chip_name(module->chip),
               interfaces_of(module).text, words_for_voltage(module->vdd_mv).text, module->summary);
    }
    puts("\n`glcdsim modules NAME` gives one's pins and limits.");
}

static void print_facts(const struct module *module)
{
    escape_printf(stdout, "%s: %s\n\n", module->name, module->summary ? module->summary : "");
    printf("controller  ");
    if (module_chip_count(module) > 1)
        printf("%d x ", module_chip_count(module));
    printf("%s%s\n", chip_name(module->chip), module->has_rom ? ", with a GB2312 font ROM" : "");
    printf("interfaces  %s\n", interfaces_of(module).text);
    printf("supply      %s (%s to %s)\n", words_for_voltage(module->vdd_mv).text,
           words_for_voltage(module->vdd_min_mv).text, words_for_voltage(module->vdd_max_mv).text);
    printf("glass       %dx%d dots, 1/%d duty, %s\n", module->width, module->height, module->duty,
           module->own_colours ? "its own colours" : theme_name(module->theme));
    if (module->chip != CHIP_KS0108)
        printf("upright     with %s and %s, from column %d\n", module->upright_mx ? "A1h" : "A0h",
               module->upright_my ? "C8h" : "C0h", module->first_column);
    printf("chip select active %s\n", module->cs_active_high ? "high" : "low");
    if (module->nominal_v0_mv)
        printf("nominal V0  %s\n", words_for_voltage(module->nominal_v0_mv).text);
    if (module->init_count) {
        printf("init bytes ");
        for (size_t i = 0; i < module->init_count; i++)
            printf(" %02X", module->init[i]);
        putchar('\n');
    }
}

static void print_pins(const struct module *module, enum bus bus)
{
    uint32_t pins = module_pins(module, bus);
    printf("  pins:");
    for (enum pin pin = PIN_D7 + 1; pin < PIN_COUNT; pin++) {
        if (pins & PIN_BIT(pin))
            printf(" %s", pin_name(pin, bus));
    }
    printf("%s%s\n", pins & PINS_DATA ? " D0..D7" : "",
           bus == BUS_6800 ? " (WR is R/W, and RD is E)" : "");
}

/* Those of the font ROM, or else the others. */
static void print_limits(const struct module *module, enum bus bus, int vdd_mv, bool rom)
{
    for (enum rule rule = 0; rule < RULE_TIMING_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        if (module_has_rule(module, bus, rule) && rom == !info->buses)
            printf("  %-6s %8s  %s\n", info->name,
                   words_for_interval(module_limit_ps(module, vdd_mv, rule)).text, info->summary);
    }
}

int command_modules(const struct options *options, struct error *error)
{
    if (!options->operand_count) {
        list_modules();
        return STATUS_PASSED;
    }
    const struct setup *setup = &options->setup;
    struct module module;
    enum bus chosen = BUS_COUNT;
    int vdd_mv = 0;
    if (!lookup_module(options->operands[0], &module, error) ||
        !lookup_bus(&module, setup->interface, &chosen, error) ||
        !lookup_supply(&module, setup->vdd_mv, &vdd_mv, error))
        return STATUS_BAD_INPUT;

    print_facts(&module);
    for (enum bus bus = 0; bus < BUS_COUNT; bus++) {
        if (setup->interface ? bus != chosen : !(module.buses & 1U << bus))
            continue;
        printf("\n%s, least times at %s:\n", bus_name(bus), words_for_voltage(vdd_mv).text);
        print_pins(&module, bus);
        print_limits(&module, bus, vdd_mv, false);
    }
    if (module.has_rom) {
        puts("\nfont ROM, least times:");
        print_limits(&module, chosen, vdd_mv, true);
    }
    return STATUS_PASSED;
}
