#include "frontends/mcu/firmware.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/mcu/hex.h"
#include "frontends/mcu/wiring.h"
#include "frontends/run/wire.h"

struct firmware {
    struct source source;
    struct run *run;
    struct cpu *cpu;
    uint64_t tick; /* that the CPU last ran to */
    struct buttons buttons;
    struct board board;
};

static const struct cpu_family *const families[] = {&mcs51_family, &avr_family};

static bool is_elf(const void *head, size_t size)
{
    return size >= 4 && memcmp(head, "\177ELF", 4) == 0;
}

bool firmware_recognises(const void *head, size_t size)
{
    return is_elf(head, size) || hex_recognises(head, size);
}

static enum progress firmware_advance(struct source *self, int64_t time_ps, struct error *error)
{
    struct firmware *firmware = (struct firmware *)self;
    struct sim *sim = &firmware->run->sim;
    uint64_t tick = board_tick_at(&firmware->board, time_min(time_ps, sim->stop_ps));
    if (tick > firmware->tick)
        firmware->tick = tick;
    bool running = firmware->cpu->run(firmware->cpu, firmware->tick, error);
    board_flush(&firmware->board);
    if (firmware->run->uart)
        fflush(firmware->run->uart);
    if (!running)
        return SOURCE_FAILED;
    sim_advance_to(sim, time_ps);
    return SOURCE_MORE;
}

static void firmware_press(struct source *self, size_t button, bool down)
{
    struct firmware *firmware = (struct firmware *)self;
    struct port_pins pins = firmware->buttons.pins[button];
    board_press(&firmware->board, pins.port, pins.mask, down, firmware->tick);
    firmware->cpu->buttons_changed(firmware->cpu, pins.port);
}

static bool name_origin(void *context, struct origin origin, char *text, size_t size)
{
    struct firmware *firmware = context;
    if (origin.file != firmware->board.path)
        return false;
    cpu_name_origin(firmware->cpu, origin.line, text, size);
    return true;
}

static void firmware_close(struct source *self)
{
    struct firmware *firmware = (struct firmware *)self;
    if (firmware->run->sim.namer_context == firmware)
        sim_set_namer(&firmware->run->sim, NULL, NULL);
    if (firmware->cpu)
        firmware->cpu->close(firmware->cpu);
    free(firmware);
}

static const struct cpu_family *find_family(const char *mcu, const struct firmware_file *file,
                                            struct error *error)
{
    if (!mcu && file->is_elf)
        return &avr_family;
    for (size_t i = 0; mcu && i < COUNT_OF(families); i++)
        if (families[i]->knows(mcu))
            return families[i];

    if (mcu)
        error_set(error, "unknown MCU '%s'", mcu);
    else
        error_at(error, file->path, 0, 0, "an Intel HEX file does not say which CPU it is for");
    error_remedy(error, "give --mcu (in a scenario, mcu:) one of: ");
    for (size_t i = 0; i < COUNT_OF(families); i++)
        error_remedy(error, "%s%s", i ? ", " : "", families[i]->names);
    return NULL;
}

static bool open_cpu(struct firmware *firmware, struct input *input, struct error *error)
{
    struct run *run = firmware->run;
    struct firmware_file file = {
        .path = input_path(input) ? run_uses_file(run, input_path(input))
                                  : run_keep(run, input_name(input)),
    };
    char *bytes = input_read_all(input, LIMIT_FIRMWARE_BYTES, &file.size, error);
    if (!bytes)
        return false;
    file.bytes = (const uint8_t *)bytes;
    file.is_elf = is_elf(bytes, file.size);

    const struct cpu_family *family = NULL;
    if (firmware_recognises(bytes, file.size)) {
        family = find_family(run->setup.mcu, &file, error);
    } else {
        error_at(error, file.path, 0, 0, "this is neither an ELF nor an Intel HEX file");
        error_remedy(error, "a raw binary can be converted: objcopy -I binary -O ihex IN OUT");
    }
    board_init(&firmware->board, &run->sim, file.path, &run->uart);
    if (family)
        firmware->cpu = family->open(run, &file, &firmware->board, error);
    free(bytes);
    return firmware->cpu != NULL;
}

static bool power_on(struct run *run, struct error *error)
{
    struct module module;
    if (!run_find_module(run, &module, error))
        return false;
    enum bus bus = wire_bus(&run->setup, &module);
    if (!run->setup.interface && bus != BUS_COUNT)
        run->setup.interface = bus_name(bus);
    return run_power_on(run, &module, false, error);
}

static bool prepare(struct firmware *firmware, struct input *input, struct error *error)
{
    struct run *run = firmware->run;
    if (run->setup.clock_hz > LIMIT_CLOCK_HZ)
        return error_set(error, "a CPU's clock may be %d MHz at most", LIMIT_CLOCK_HZ / 1000000);
    if (!open_cpu(firmware, input, error) || !power_on(run, error))
        return false;

    const struct cpu *cpu = firmware->cpu;
    board_set_clock(&firmware->board,
                    cpu->clock_hz * (cpu->ticks_per_clock ? cpu->ticks_per_clock : 1));
    if (!run->setup.clock_hz)
        run_remark(run, "no --clock was given, so the %s runs at %g MHz", cpu->name,
                   (double)cpu->clock_hz / 1e6);
    return wiring_connect_module(run, cpu, &firmware->board, error) &&
           wiring_connect_buttons(run, cpu, &firmware->board, &firmware->buttons, error);
}

struct source *firmware_open(struct run *run, struct input *input, struct error *error)
{
    struct firmware *firmware = calloc(1, sizeof *firmware);
    if (!firmware) {
        input_close(input);
        error_set(error, "out of memory");
        return NULL;
    }
    firmware->run = run;
    bool ready = prepare(firmware, input, error);
    input_close(input);
    if (!ready) {
        firmware_close(&firmware->source);
        return NULL;
    }
    firmware->source = (struct source){
        .advance = firmware_advance,
        .close = firmware_close,
        .default_until_ps = DEFAULT_UNTIL_PS,
        .buttons = firmware->buttons.named,
        .button_count = firmware->buttons.count,
        .press = firmware_press,
    };
    sim_set_namer(&run->sim, name_origin, firmware);
    return &firmware->source;
}
