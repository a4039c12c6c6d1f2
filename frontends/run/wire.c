#include "frontends/run/wire.h"

#include <string.h>

#include "frontends/base/names.h"
#include "frontends/run/wire_names.h"

/* PIN_COUNT if there is none. */
static enum pin pin_by_any_name(const struct module *module, enum bus bus, const char *text)
{
    enum pin found = module_pin_by_name(module, bus, text);
    if (found != PIN_COUNT)
        return found;
    struct wire_name name;
    wire_name_split(text, &name);
    int best = 0;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        if (!(module_pins(module, bus) & PIN_BIT(pin)) || !wire_name_is(&name, bus, pin))
            continue;
        int score = wire_name_score(&name, bus, pin);
        if (score > best) {
            best = score;
            found = pin;
        }
    }
    return found;
}

static bool names_data_bus(enum bus bus, const char *text)
{
    struct wire_name name;
    wire_name_split(text, &name);
    return wire_name_is(&name, bus, WIRE_DATA_BUS) ||
           (bus != BUS_SPI && (text_same(text, "D[7:0]") || text_same(text, "DB[7:0]")));
}

static bool has_name(const struct module *module, enum bus bus, const char *text)
{
    return names_data_bus(bus, text) || pin_by_any_name(module, bus, text) != PIN_COUNT;
}

bool wire_find_pin(const struct module *module, enum bus bus, const char *name, enum pin *pin,
                   int *width, struct error *error)
{
    bool whole = width && names_data_bus(bus, name);
    *pin = whole ? PIN_D0 : pin_by_any_name(module, bus, name);
    if (width)
        *width = whole ? 8 : 1;
    if (*pin != PIN_COUNT)
        return true;

    struct names names = {.given = name};
    for (int i = 0; i < PIN_COUNT; i++) {
        enum pin valid = (enum pin)((i + PIN_A0) % PIN_COUNT); /* the data bus last */
        if (module_pins(module, bus) & PIN_BIT(valid))
            names_offer(&names, pin_name(valid, bus));
    }
    if (width && bus != BUS_SPI)
        names_offer(&names, "D");
    error_set(error, "unknown pin '%s' on the %s interface of %s", name, bus_name(bus),
              module->name);
    names_remedy(&names, "pins", error);
    for (enum bus other = 0; other < BUS_COUNT; other++) {
        if (module->buses >> other & 1 && pin_by_any_name(module, other, name) != PIN_COUNT)
            return error_remedy(error, "; the %s interface has it", bus_name(other));
    }
    return false;
}

static bool parse_source(struct wire *wire, struct error *error)
{
    const char *source = wire->binding->source;
    for (; *source == '!' || *source == ' '; source++)
        wire->inverted ^= *source == '!';
    wire->source = source;
    if (!*source) {
        error_set(error, "pin %s is wired to nothing", wire->binding->name);
        return error_remedy(error, "name a channel or a port pin, or write low or high");
    }
    bool low = text_same(source, "low") || text_same(source, "gnd");
    if (low || text_same(source, "high") || text_same(source, "vdd") || text_same(source, "vcc")) {
        wire->kind = low != wire->inverted ? WIRE_LOW : WIRE_HIGH;
        wire->inverted = false;
    }
    return true;
}

bool wire_parse_all(const struct setup *setup, const struct module *module, enum bus bus,
                    struct wire wires[LIMIT_WIRES], struct error *error)
{
    for (size_t i = 0; i < setup->wire_count; i++) {
        struct wire *wire = &wires[i];
        *wire = (struct wire){.kind = WIRE_SOURCE, .binding = &setup->wires[i]};
        if (!wire_find_pin(module, bus, wire->binding->name, &wire->pin, &wire->width, error) ||
            !parse_source(wire, error))
            return wire_blame(wire, error);
    }
    return true;
}

bool wire_blame(const struct wire *wire, struct error *error)
{
    const struct binding *binding = wire->binding;
    if (binding->origin.file)
        return error_locate(error, binding->origin.file, binding->origin.line, 0);
    if (!error->where[0])
        text_append(error->where, sizeof error->where, "--pin %s=%s", binding->name,
                    binding->source);
    return false;
}

static bool names_6800_pin(const char *name)
{
    return text_same(name, "E") || text_same(name, "EN") || text_same(name, "RW") ||
           text_same(name, "R/W");
}

enum bus wire_bus(const struct setup *setup, const struct module *module)
{
    for (enum bus bus = 0; setup->interface && bus < BUS_COUNT; bus++) {
        if (module->buses >> bus & 1 && text_same(setup->interface, bus_name(bus)))
            return bus;
    }
    if (setup->interface)
        return module->default_bus;

    unsigned possible = module->buses;
    for (size_t i = 0; i < setup->wire_count; i++) {
        const char *name = setup->wires[i].name;
        unsigned having = 0;
        for (enum bus bus = 0; bus < BUS_COUNT; bus++)
            having |= (unsigned)has_name(module, bus, name) << bus;
        if (names_6800_pin(name))
            having &= 1u << BUS_6800;
        if (possible & having)
            possible &= having;
    }
    for (enum bus bus = 0; bus < BUS_COUNT; bus++) {
        if (possible == 1u << bus)
            return bus;
    }
    return BUS_COUNT;
}

enum level wire_usual_tie(const struct module *module, enum bus bus, enum pin pin)
{
    switch (pin) {
    case PIN_CS:
    case PIN_CS2:
    case PIN_CS3:
        return module->cs_active_high ? LEVEL_1 : LEVEL_0;
    case PIN_RST:
    case PIN_ROM_CS:
        return LEVEL_1;
    case PIN_ROM_SCLK:
    case PIN_ROM_SI:
        return LEVEL_0;
    case PIN_WR:
        return bus == BUS_8080 ? LEVEL_Z : LEVEL_0;
    case PIN_RD:
        return bus == BUS_8080 ? LEVEL_1 : LEVEL_Z;
    default:
        return LEVEL_Z;
    }
}
