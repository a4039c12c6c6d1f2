#include "core/pins.h"

pin_word pins_resolve(pin_word host, pin_word module)
{
    uint32_t weak = (uint32_t)host >> PINS_WEAK_SHIFT;
    uint32_t driven = pins_driven(module);
    pin_word differ = host ^ module;
    uint32_t fought = driven & pins_driven(host) & ~weak & (uint32_t)(differ | differ >> 32);
    return (host & pins_mask(PINS_ALL & ~driven)) | (module & pins_mask(driven)) |
           pins_mask(fought);
}

const char *bus_name(enum bus bus)
{
    static const char *const names[BUS_COUNT] = {"spi", "6800", "8080", "parallel"};
    return names[bus];
}

const char *pin_name(enum pin pin, enum bus bus)
{
    static const char *const names[] = {
        "D0",  "D1",     "D2",       "D3",     "D4",     "D5",          "D6",           "D7",
        "A0",  "WR",     "RD",       "CS",     "CS2",    "CS3",         "RST",          "SCL",
        "SDA", "ROM_CS", "ROM_SCLK", "ROM_SI", "ROM_SO", "HOST_DRIVES", "HOST_SAMPLES",
    };
    static const char *const ks0108_names[] = {"DI", "RW", "E", "CS1"};
    if (bus == BUS_KS0108 && pin >= PIN_DI && pin <= PIN_CS1)
        return ks0108_names[pin - PIN_DI];
    return names[pin];
}
