#include "frontends/capture/wiring.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/capture/wiring_by_name.h"
#include "frontends/run/wire.h"

#define CHIP_SELECTS (PIN_BIT(PIN_CS) | PIN_BIT(PIN_CS2) | PIN_BIT(PIN_CS3))

uint32_t wiring_module_pins(const struct wiring *wiring)
{
    return module_pins(wiring->module, wiring->bus);
}

uint32_t wiring_wired(const struct wiring *wiring)
{
    uint32_t wired = 0;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        wired |= wiring->pins[pin].by != WIRED_NOT ? PIN_BIT(pin) : 0;
    return wired;
}

bool wiring_claims(const struct wiring *wiring, struct channel_bit bit)
{
    for (int pin = 0; pin < WIRING_PINS; pin++) {
        if (!(PIN_BIT(pin) & WIRING_ROM_SHARED) && channel_bit_same(wiring->pins[pin].from, bit))
            return true;
    }
    return false;
}

static bool apply_wires(struct wiring *wiring, const struct setup *setup, struct error *error)
{
    struct wire wires[LIMIT_WIRES];
    if (!wire_parse_all(setup, wiring->module, wiring->bus, wires, error))
        return false;
    for (const struct wire *wire = wires; wire < wires + setup->wire_count; wire++) {
        struct channel_bit bits[8] = {{0}};
        if (wire->kind == WIRE_SOURCE &&
            !channel_find(wiring->waveform, wire->source, wire->width, bits, error))
            return wire_blame(wire, error);
        for (int i = 0; i < wire->width; i++)
            wiring->pins[wire->pin + i] =
                (struct connection){.by = WIRED_BY_USER,
                                    .from = bits[i],
                                    .level = wire->kind == WIRE_HIGH ? LEVEL_1 : LEVEL_0,
                                    .inverted = wire->inverted};
    }
    return true;
}

bool wiring_start(struct wiring *wiring, const struct setup *setup, enum bus bus,
                  struct error *error)
{
    wiring->bus = bus;
    memset(wiring->pins, 0, sizeof wiring->pins);
    if (!apply_wires(wiring, setup, error))
        return false;
    wiring_by_name(wiring);
    /* Without its select the ROM is idle, and a MISO belongs to something else. */
    for (enum pin pin = PIN_ROM_SCLK; pin <= PIN_ROM_SO; pin++) {
        if (!wiring->pins[PIN_ROM_CS].by && wiring->pins[pin].by != WIRED_BY_USER)
            wiring->pins[pin] = (struct connection){0};
    }
    return true;
}

static void tie(struct wiring *wiring, enum pin pin, enum level level)
{
    wiring->pins[pin] = (struct connection){.by = WIRED_BY_DEFAULT, .level = level};
}

static void share_with_rom(struct wiring *wiring, enum pin rom_pin, enum pin lcd_pin)
{
    if (wiring->pins[rom_pin].by == WIRED_NOT && wiring->pins[lcd_pin].from.channel) {
        wiring->pins[rom_pin] = wiring->pins[lcd_pin];
        wiring->pins[rom_pin].by = WIRED_BY_NAME;
    }
}

/* The set of pins that have no channel and cannot be tied. */
static uint32_t tie_loose_pins(struct wiring *wiring)
{
    uint32_t loose = wiring_module_pins(wiring) & ~wiring_wired(wiring) & ~PIN_BIT(PIN_ROM_SO);
    bool rom_in_use = wiring->pins[PIN_ROM_CS].from.channel != NULL;
    bool some_chip_selected = wiring_wired(wiring) & CHIP_SELECTS;
    uint32_t vital = rom_in_use ? loose & WIRING_ROM_SHARED : 0;
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        enum level level = wire_usual_tie(wiring->module, wiring->bus, pin);
        if (level == LEVEL_Z)
            vital |= loose & PIN_BIT(pin);
        else if (loose & ~vital & PIN_BIT(pin)) /* a half that was not probed stays out of it */
            tie(wiring, pin, some_chip_selected && PIN_BIT(pin) & CHIP_SELECTS ? level ^ 1 : level);
    }
    /* A capture of the font ROM alone. */
    if (rom_in_use && vital & PIN_BIT(PIN_A0) && !(vital & WIRING_ROM_SHARED) &&
        !wiring->pins[PIN_CS].from.channel) {
        for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
            if (PIN_BIT(pin) & (vital | PIN_BIT(PIN_CS)))
                tie(wiring, pin, LEVEL_1);
        }
        return 0;
    }
    return vital;
}

/* "A0, SCL, D0..D7" */
static void append_pins(char *text, size_t size, const struct wiring *wiring, uint32_t pins)
{
    bool whole_bus = (pins & PINS_DATA) == PINS_DATA;
    for (enum pin pin = whole_bus ? PIN_A0 : PIN_D0; pin < PIN_COUNT; pin++) {
        if (pins & PIN_BIT(pin))
            text_append(text, size, "%s%s", *text ? ", " : "", pin_name(pin, wiring->bus));
    }
    if (whole_bus)
        text_append(text, size, "%sD0..D7", *text ? ", " : "");
}

static bool refuse_rivals(const struct wiring *wiring, enum pin pin, struct error *error)
{
    const struct channel *const *rivals = wiring->pins[pin].rivals;
    const char *name = rivals[0]->width == 1 ? pin_name(pin, wiring->bus) : "D";
    error_at(error, input_name(wiring->waveform->input), 0, 0,
             "the wiring is ambiguous: more than one channel could be %s", name);
    error_remedy(error, "choose one:");
    for (int i = 0; i < 2; i++)
        error_remedy(
            error, "\n  --pin %s=%s", name,
            channel_argument(wiring->waveform, (struct channel_bit){rivals[i], CHANNEL_WHOLE})
                .text);
    return false;
}

bool wiring_finish(struct wiring *wiring, struct error *error)
{
    if (wiring->pins[PIN_ROM_CS].from.channel) {
        share_with_rom(wiring, PIN_ROM_SCLK, PIN_SCL);
        share_with_rom(wiring, PIN_ROM_SI, PIN_SDA);
    }
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        const struct connection *connection = &wiring->pins[pin];
        /* The rivals may have gone to other pins since. */
        for (int i = 0; i < 2 && connection->by == WIRED_NOT && connection->rivals[i]; i++) {
            if (!wiring_claims(wiring, (struct channel_bit){connection->rivals[i], 0}))
                return refuse_rivals(wiring, pin, error);
        }
    }
    uint32_t vital = tie_loose_pins(wiring);
    if (!vital)
        return true;

    char missing[256] = "";
    append_pins(missing, sizeof missing, wiring, vital);
    error_at(error, input_name(wiring->waveform->input), 0, 0,
             "no channel was found for %s, on the %s interface of %s", missing,
             bus_name(wiring->bus), wiring->module->name);
    bool only_data = vital == PINS_DATA;
    error_remedy(
        error, "say where each is, as in --pin %.*s=CHANNEL%s%s; ",
        only_data ? 1 : (int)strcspn(missing, ","), missing,
        (vital & PINS_DATA) == PINS_DATA ? " (eight channels at once: " WIRING_DATA_EXAMPLE ")"
                                         : "",
        wiring->module->buses & ~(1u << wiring->bus) ? ", or choose another --interface" : "");
    return channel_list(wiring->waveform, error);
}

/* "SCL=CLK SDA=MOSI", for those pins wired in this way to a channel of another name. */
static void append_mapping(char *text, size_t size, const struct wiring *wiring, enum wired_by by)
{
    for (int i = 0; i < PIN_COUNT; i++) {
        enum pin pin = (enum pin)((i + PIN_A0) % PIN_COUNT);
        struct channel_bit from = wiring->pins[pin].from;
        const char *name = pin_name(pin, wiring->bus);
        if (wiring->pins[pin].by != by || !from.channel ||
            (by == WIRED_BY_NAME && text_same(name, from.channel->leaf)))
            continue;
        if (by == WIRED_BY_NAME && from.channel->width == 8) {
            if (from.bit)
                continue;
            name = "D";
            from.bit = CHANNEL_WHOLE;
        }
        text_append(text, size, " %s=%s", name, channel_argument(wiring->waveform, from).text);
    }
}

void wiring_announce(const struct wiring *wiring, struct run *run)
{
    char named[1024] = "";
    char inferred[1024] = "";
    append_mapping(named, sizeof named, wiring, WIRED_BY_NAME);
    append_mapping(inferred, sizeof inferred, wiring, WIRED_BY_WAVEFORM);
    if (*named)
        run_remark(run, "wiring from the channels' names:%s", named);
    if (*inferred)
        run_remark(run, "wiring inferred from the waveforms:%s", inferred);

    char tied[512] = "";
    for (enum pin pin = 0; pin < PIN_ROM_CS; pin++) {
        if (wiring->pins[pin].by == WIRED_BY_DEFAULT)
            text_append(tied, sizeof tied, "%s%s is taken as tied %s", *tied ? ", " : "",
                        pin_name(pin, wiring->bus), wiring->pins[pin].level ? "high" : "low");
    }
    if (!*tied)
        return;
    struct stamp whole_file = {.origin.file = run_keep(run, input_name(wiring->waveform->input))};
    run_remark(run, "not in the capture: %s", tied);
    checker_report_at(&run->sim.checker, &whole_file, RULE_TIED_PIN, "not in the capture: %s",
                      tied);
}
