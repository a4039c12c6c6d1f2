/* The AVR family: chooses the part, loads the program and puts the CPU together. */
#include <stdlib.h>

#include <avr_eeprom.h>

#include "frontends/mcu/avr_cpu.h"

#define DEFAULT_CLOCK_HZ 16000000

static bool knows(const char *name)
{
    return avr_chip_by_name(name) != NULL;
}

static bool find_pins(const struct cpu *self, const char *name, struct port_pins *pins)
{
    const struct avr_cpu *cpu = (const struct avr_cpu *)self;
    return avr_chip_find_pins(cpu->chip, name, pins) && cpu->ports[pins->port].registers;
}

static void locate(struct cpu *self, uint32_t pc, struct code_place *place)
{
    struct avr_cpu *cpu = (struct avr_cpu *)self;
    if (cpu->debug)
        avr_debug_locate(cpu->debug, pc, place);
}

static void close_cpu(struct cpu *self)
{
    struct avr_cpu *cpu = (struct avr_cpu *)self;
    if (cpu->core)
        avr_cpu_free_core(cpu->core);
    avr_debug_close(cpu->debug);
    free(cpu);
}

/* --mcu may stand in for a part that is not known, but may not contradict one that is. */
static const struct avr_chip *choose_chip(struct run *run, const struct avr_elf *elf,
                                          struct error *error)
{
    const struct avr_chip *asked = run->setup.mcu ? avr_chip_by_name(run->setup.mcu) : NULL;
    const struct avr_chip *noted = avr_chip_by_name(elf->device);
    if (asked && noted && asked != noted) {
        error_at(error, elf->path, 0, 0, "this ELF file was built for the %s, not for the %s",
                 elf->device, asked->name);
        error_remedy(error, "leave --mcu out, or build the firmware for the %s", asked->name);
        return NULL;
    }
    if (asked && !noted && *elf->device)
        run_remark(run, "the firmware was built for the %s, and is run on an %s", elf->device,
                   asked->name);
    if (asked || noted)
        return asked ? asked : noted;

    if (*elf->device)
        error_at(error, elf->path, 0, 0, "this ELF file is for the %s, which glcdsim cannot run",
                 elf->device);
    else
        error_at(error, elf->path, 0, 0, "this ELF file does not say which AVR it is for");
    error_remedy(error, "give --mcu one of these, if it is alike enough: %s", avr_family.names);
    return NULL;
}

static bool load(struct avr_cpu *cpu, const struct firmware_file *file, struct avr_elf *elf,
                 struct error *error)
{
    if (file->is_elf && !avr_elf_open(elf, file, error))
        return false;
    cpu->chip = choose_chip(cpu->run, elf, error);
    if (!cpu->chip)
        return false;
    cpu->core = avr_cpu_make_core(cpu->chip);
    if (!cpu->core)
        return error_set(error, "simavr could not make an %s", cpu->chip->name);

    struct program_memory flash = {
        .cpu_name = cpu->chip->name,
        .bytes = cpu->core->flash,
        .size = (size_t)cpu->core->flashend + 1,
        .others_from = AVR_ELF_OTHER_MEMORIES,
    };
    if (!file->is_elf)
        return hex_load(file, &flash, error);
    avr_eeprom_t *eeprom = avr_cpu_find_io(cpu->core, "eeprom", NULL);
    if (!avr_elf_load(elf, &flash, eeprom->eeprom, eeprom->size, error))
        return false;
    cpu->debug = avr_debug_open(elf, flash.end);
    return cpu->debug || error_set(error, "out of memory");
}

static struct cpu *open_cpu(struct run *run, const struct firmware_file *file, struct board *board,
                            struct error *error)
{
    if (run->setup.clocks_per_cycle > 1) {
        error_set(error, "clocks per machine cycle is a setting of the 8051, not of an AVR");
        return NULL;
    }
    struct avr_cpu *cpu = calloc(1, sizeof *cpu);
    if (!cpu) {
        error_set(error, "out of memory");
        return NULL;
    }
    cpu->cpu = (struct cpu){
        .clock_hz = run->setup.clock_hz ? run->setup.clock_hz : DEFAULT_CLOCK_HZ,
        .ticks_per_clock = 2,
        .pin_names = cpu->pin_names,
        .find_pins = find_pins,
        .run = avr_cpu_run,
        .buttons_changed = avr_cpu_buttons_changed,
        .locate = locate,
        .close = close_cpu,
    };
    cpu->run = run;
    cpu->board = board;

    struct avr_elf elf = {0};
    if (!load(cpu, file, &elf, error)) {
        avr_elf_close(&elf);
        close_cpu(&cpu->cpu);
        return NULL;
    }
    cpu->cpu.name = cpu->chip->name;
    avr_chip_describe_pins(cpu->chip, cpu->pin_names, sizeof cpu->pin_names);
    avr_clock_attach(cpu);
    avr_cpu_mend_adc(cpu);
    timers_attach(cpu);
    ports_attach(cpu);
    pin_interrupts_attach(cpu);
    spi_master_attach(cpu);
    usarts_attach(cpu);
    usb_device_attach(cpu);
    return &cpu->cpu;
}

const struct cpu_family avr_family = {
    .names = "atmega328p (uno, nano), atmega2560 (mega), atmega32u4 (leonardo, micro), atmega48, "
             "atmega88, atmega168, atmega164p, atmega324p, atmega644p, atmega1284p, atmega1280, "
             "atmega1281, atmega16, atmega32, atmega128, attiny24, attiny44, attiny84, attiny25, "
             "attiny45, attiny85",
    .knows = knows,
    .open = open_cpu,
};
