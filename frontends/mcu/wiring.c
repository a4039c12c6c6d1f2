#include "frontends/mcu/wiring.h"

#include <string.h>

#include "frontends/run/wire.h"

#define ROM_INPUTS (PIN_BIT(PIN_ROM_SCLK) | PIN_BIT(PIN_ROM_SI))

/* What one of the module's pins goes to. */
struct lead {
    const struct wire *wire; /* NULL: nothing */
    int port;
    int bit;
};

static bool find_pins(const struct cpu *cpu, const char *name, struct port_pins *pins,
                      struct error *error)
{
    if (cpu->find_pins(cpu, name, pins))
        return true;
    error_set(error, "unknown pin '%s' on the %s", name, cpu->name);
    return error_remedy(error, "valid pins: %s", cpu->pin_names);
}

static bool plan_wire(const struct cpu *cpu, const struct wire *wire, struct lead leads[PIN_COUNT],
                      struct error *error)
{
    struct port_pins pins = {0, 1};
    if (wire->kind == WIRE_SOURCE) {
        if (!find_pins(cpu, wire->source, &pins, error))
            return false;
        if (wire->width == 1 && pins.mask == 0xFF) {
            error_set(error, "%s is one pin, but %s is a whole port", wire->binding->name,
                      wire->source);
            return error_remedy(error, "valid pins: %s", cpu->pin_names);
        }
        if (wire->width > 1 && pins.mask != 0xFF) {
            error_set(error, "%s is the whole data bus, but %s is one pin", wire->binding->name,
                      wire->source);
            return error_remedy(error, "name a port of eight pins, or wire D0 to D7 one by one");
        }
    }
    for (int i = 0; i < wire->width; i++)
        leads[(int)wire->pin + i] = (struct lead){wire, pins.port, __builtin_ctz(pins.mask) + i};
    return true;
}

static void list_pins(uint32_t pins, enum bus bus, char *text, size_t size)
{
    text[0] = '\0';
    if ((pins & PINS_DATA) == PINS_DATA) {
        text_append(text, size, "D");
        pins &= ~PINS_DATA;
    }
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (pins & PIN_BIT(pin))
            text_append(text, size, "%s%s", *text ? ", " : "", pin_name(pin, bus));
}

static bool tie_the_rest(struct run *run, const struct cpu *cpu, struct board *board,
                         uint32_t unwired, struct error *error)
{
    const struct module *module = &run->sim.config.module;
    enum bus bus = run->sim.config.bus;
    bool rom_in_use = !(unwired & PIN_BIT(PIN_ROM_CS));
    uint32_t missing = 0;
    char tied[256] = "";
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        if (!(unwired & PIN_BIT(pin)) || pin == PIN_ROM_SO)
            continue;
        enum level level = wire_usual_tie(module, bus, pin);
        if (PIN_BIT(pin) & ROM_INPUTS) {
            if (rom_in_use)
                missing |= PIN_BIT(pin);
            else
                board_tie(board, pin, false);
        } else if (level == LEVEL_Z) {
            missing |= PIN_BIT(pin);
        } else {
            board_tie(board, pin, level == LEVEL_1);
            text_append(tied, sizeof tied, "%s%s %s", *tied ? ", " : "", pin_name(pin, bus),
                        level == LEVEL_1 ? "high" : "low");
        }
    }
    if (missing) {
        char names[256];
        list_pins(missing, bus, names, sizeof names);
        error_set(error, "nothing is wired to the %s's %s", module->name, names);
        return error_remedy(error,
                            "add --pin PIN=SOURCE for each (in a scenario, under pins:), where "
                            "SOURCE is low, high or a pin of the %s: %s",
                            cpu->name, cpu->pin_names);
    }
    if (*tied)
        run_remark(run, "not wired, so taken as tied: %s", tied);
    if (module->has_rom && rom_in_use && (unwired & PIN_BIT(PIN_ROM_SO)))
        run_remark(run, "ROM_SO is not wired, so the firmware cannot read the font ROM");
    return true;
}

bool wiring_connect_module(struct run *run, const struct cpu *cpu, struct board *board,
                           struct error *error)
{
    const struct sim_config *config = &run->sim.config;
    struct wire wires[LIMIT_WIRES];
    struct lead leads[PIN_COUNT] = {0};
    if (!wire_parse_all(&run->setup, &config->module, config->bus, wires, error))
        return false;
    for (size_t i = 0; i < run->setup.wire_count; i++)
        if (!plan_wire(cpu, &wires[i], leads, error))
            return wire_blame(&wires[i], error);

    uint32_t unwired = module_pins(&config->module, config->bus);
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const struct lead *lead = &leads[pin];
        if (!lead->wire)
            continue;
        unwired &= ~PIN_BIT(pin);
        if (lead->wire->kind == WIRE_SOURCE)
            board_connect(board, lead->port, lead->bit, pin, lead->wire->inverted);
        else
            board_tie(board, pin, lead->wire->kind == WIRE_HIGH);
    }
    return tie_the_rest(run, cpu, board, unwired, error);
}

static bool add_button(struct run *run, const struct cpu *cpu, const struct binding *binding,
                       struct buttons *buttons, struct error *error)
{
    const char *colon = strchr(binding->source, ':');
    size_t length = colon ? (size_t)(colon - binding->source) : strlen(binding->source);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name),
             binding->source);
    struct port_pins pins;
    if (!find_pins(cpu, name, &pins, error))
        return false;
    if (pins.mask == 0xFF)
        return error_set(error, "button '%s' needs one pin, but %s is a whole port", binding->name,
                         name);
    if (colon && !colon[1]) {
        error_set(error, "button '%s' has no key after the ':'", binding->name);
        return error_remedy(error, "write PIN or PIN:KEY, as in %s:Return", name);
    }

    for (size_t i = 0; i < buttons->count; i++) {
        if (text_same(buttons->named[i].name, binding->name))
            return error_set(error, "there are two buttons named '%s'", binding->name);
        if (buttons->pins[i].port == pins.port && buttons->pins[i].mask == pins.mask)
            return error_set(error, "buttons '%s' and '%s' are both on %s", buttons->named[i].name,
                             binding->name, name);
    }
    buttons->named[buttons->count] =
        (struct button){binding->name, colon ? run_keep(run, colon + 1) : NULL};
    buttons->pins[buttons->count++] = pins;
    return true;
}

bool wiring_connect_buttons(struct run *run, const struct cpu *cpu, struct board *board,
                            struct buttons *buttons, struct error *error)
{
    for (size_t i = 0; i < run->setup.button_count; i++) {
        const struct binding *binding = &run->setup.buttons[i];
        if (!add_button(run, cpu, binding, buttons, error))
            return binding->origin.file &&
                   error_locate(error, binding->origin.file, binding->origin.line, 0);
        board_add_button(board, buttons->pins[i].port, buttons->pins[i].mask);
    }
    return true;
}
