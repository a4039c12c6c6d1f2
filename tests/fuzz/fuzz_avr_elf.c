/* An AVR's ELF file: loads it, reads its symbols, stabs and DWARF, and runs it briefly. */
#include "frontends/base/input.h"
#include "frontends/mcu/firmware.h"

#define NAMED_BYTES 512

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct setup setup = {
        .module = "hs12864g19a",
        .mcu = size % 2 ? NULL : "atmega328p",
        .wires = {{.name = "SCL", .source = "PB2"},
                  {.name = "SDA", .source = "PB3"},
                  {.name = "A0", .source = "PB1"}},
        .wire_count = 3,
    };
    struct error error = {0};
    struct run *run = run_create(&setup, "fuzz.elf");
    struct input *input = input_from_memory("fuzz.elf", data, size, &error);
    struct source *source = input ? firmware_open(run, input, &error) : NULL;
    if (source) {
        source->advance(source, US(200), &error);
        /* The tied pins have given the module an origin in the firmware, at least. */
        struct origin origin = run->sim.checker.now.origin;
        for (origin.line = 0; origin.line < NAMED_BYTES; origin.line += 2) {
            char text[320];
            sim_name_origin(&run->sim, origin, text, sizeof text);
        }
        source->close(source);
    }
    run_destroy(run);
    return 0;
}
