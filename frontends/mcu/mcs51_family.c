/* The MCS-51 as a CPU of the firmware source: its parts, pin names, loading and faults. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/mcu/hex.h"
#include "frontends/mcu/mcs51_symbols.h"

#define DEFAULT_CLOCK_HZ 12000000

/* Every part has the 8052's RAM and timers, and the whole code space. */
static const struct part {
    const char *name;
    uint16_t onchip_xram;
} PARTS[] = {
    {"8051", 0},    {"8052", 0},    {"80c51", 0},   {"80c52", 0},   {"mcs51", 0},
    {"at89c51", 0}, {"at89c52", 0}, {"at89s51", 0}, {"at89s52", 0}, {"stc89c52", 256},
};

static const struct {
    const char *name;
    struct port_pins pins;
} NAMED_PINS[] = {
    {"RXD", {MCS51_P3, P3_RXD}},   {"TXD", {MCS51_P3, P3_TXD}},    {"INT0", {MCS51_P3, P3_INT0}},
    {"INT1", {MCS51_P3, P3_INT1}}, {"T0", {MCS51_P3, P3_T0}},      {"T1", {MCS51_P3, P3_T1}},
    {"WR", {MCS51_P3, P3_WR}},     {"RD", {MCS51_P3, P3_RD}},      {"T2", {MCS51_P1, P1_T2}},
    {"T2EX", {MCS51_P1, P1_T2EX}}, {"RDWR", {MCS51_STROBE, 0x01}},
};

struct mcs51_cpu {
    struct cpu cpu;
    const struct part *part;
    struct board *board;
    struct mcs51_symbols *symbols;
    struct run *run;
    bool connected;
    bool told_of_stall;
    struct mcs51 core;
};

static const struct part *find_part(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(PARTS); i++)
        if (text_same(name, PARTS[i].name))
            return &PARTS[i];
    return NULL;
}

static bool knows(const char *name)
{
    return find_part(name) != NULL;
}

/* ---- Pins ---- */

/* "P1", and "P1.6" also as Keil and SDCC spell it: "P1^6", "P1_6", "P16". */
static bool find_port_pins(const char *name, struct port_pins *pins)
{
    if (toupper((unsigned char)name[0]) != 'P' || name[1] < '0' || name[1] > '3')
        return false;
    *pins = (struct port_pins){name[1] - '0', 0xFF};
    if (!name[2])
        return true;
    const char *bit = strchr(".^_", name[2]) ? name + 3 : name + 2;
    if (bit[0] < '0' || bit[0] > '7' || bit[1])
        return false;
    pins->mask = (uint8_t)(1 << (bit[0] - '0'));
    return true;
}

static bool find_pins(const struct cpu *self, const char *name, struct port_pins *pins)
{
    (void)self;
    for (size_t i = 0; i < COUNT_OF(NAMED_PINS); i++) {
        if (text_same(name, NAMED_PINS[i].name)) {
            *pins = NAMED_PINS[i].pins;
            return true;
        }
    }
    uint32_t line;
    if (toupper((unsigned char)name[0]) != 'A' || !mcs51_read_number(name + 1, 10, '\0', 15, &line))
        return find_port_pins(name, pins);
    *pins = (struct port_pins){line < 8 ? MCS51_ADDRESS_LATCH : MCS51_P2, (uint8_t)(1 << line % 8)};
    return true;
}

/* The serial port works on after the instruction that started it, whose caller is then lost. */
static struct board *board_for(void *context, uint16_t pc)
{
    struct mcs51_cpu *self = context;
    self->board->caller = pc == self->core.at ? mcs51_caller(&self->core) : 0;
    return self->board;
}

static void drive(void *self, int port, uint8_t level, uint8_t strong, uint64_t tick, uint16_t pc)
{
    board_write(board_for(self, pc), port, level, strong, tick, pc);
}

static uint8_t sense(void *self, int port, uint8_t mask, uint64_t tick, uint16_t pc)
{
    return board_read(board_for(self, pc), port, mask, tick, pc);
}

static bool answered(void *context)
{
    const struct mcs51_cpu *self = context;
    return pins_driven(sim_wires(self->board->sim)) & PINS_DATA;
}

static void sent(void *context, uint8_t byte)
{
    const struct mcs51_cpu *self = context;
    board_uart(self->board, byte);
}

/* MOVX moves pins only where the module is on the bus. Elsewhere the RAM is taken to be on the
 * chip, as it is on most of today's parts. */
static bool module_is_on_bus(const struct board *board)
{
    uint32_t strobed =
        board->ports[MCS51_P3].reach[P3_WR | P3_RD] | board->ports[MCS51_STROBE].reach[0xFF];
    return board->ports[MCS51_P0].reach[0xFF] & PINS_DATA &&
           strobed & (PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD));
}

static void connect_board(struct mcs51_cpu *self)
{
    struct mcs51_outside outside = {
        .drive = drive,
        .sense = sense,
        .answered = answered,
        .sent = sent,
        .context = self,
        .has_bus = module_is_on_bus(self->board),
        .onchip_xram = self->part->onchip_xram,
    };
    for (int port = 0; port < MCS51_PORTS; port++)
        outside.wired[port] = self->board->ports[port].wired;
    mcs51_connect(&self->core, &outside);
    self->connected = true;
}

static void buttons_changed(struct cpu *cpu, int port)
{
    struct mcs51_cpu *self = (struct mcs51_cpu *)cpu;
    if (port <= MCS51_P3)
        mcs51_ground(&self->core, port, self->board->ports[port].grounded);
}

/* ---- Running ---- */

static bool explain_stop(struct mcs51_cpu *self, struct error *error)
{
    static const char *const VECTORS[] = {"INT0",    "timer 0",         "INT1",
                                          "timer 1", "the serial port", "timer 2"};
    const struct mcs51 *core = &self->core;
    uint64_t tick = core->cycles * MCS51_TICKS;
    unsigned pc = core->pc;
    self->board->caller = mcs51_caller(core);
    if (core->code[pc] == MCS51_ILLEGAL) {
        cpu_fault(&self->cpu, self->board, tick, pc, error, "illegal opcode A5h");
        return error_remedy(error, "the program has probably jumped into data, or was built for "
                                   "another CPU; check its stack and its function pointers");
    }
    if (core->in_service && pc % 8 == 3 && pc / 8 < COUNT_OF(VECTORS)) {
        cpu_fault(&self->cpu, self->board, tick, core->at, error,
                  "the interrupt of %s was taken, but the file has no code at its vector, 0x%04X",
                  VECTORS[pc / 8], pc);
        return error_remedy(error,
                            "give it a handler (interrupt %u), or leave it disabled; SDCC "
                            "must see the handler's prototype in the file that has main()",
                            pc / 8);
    }
    cpu_fault(&self->cpu, self->board, tick, core->at, error,
              "the program ran off its code, to 0x%04X, where the file has nothing", pc);
    return error_remedy(error, "main() must not return; check also that the stack does not "
                               "overflow, and that the file is for an 8051");
}

/* A program that waits for TI would otherwise hang with no word of why. */
static void tell_of_stall(struct mcs51_cpu *self)
{
    char where[400];
    cpu_name_origin(&self->cpu, self->core.serial.pc, where, sizeof where);
    run_remark(self->run,
               "the UART has a byte to send (%s) but no baud clock, so TI will not be set; start "
               "timer 1, or timer 2 with TCLK (vendors' own baud generators are not modelled)",
               where);
    self->told_of_stall = true;
}

static bool run_to(struct cpu *cpu, uint64_t tick, struct error *error)
{
    struct mcs51_cpu *self = (struct mcs51_cpu *)cpu;
    if (!self->connected)
        connect_board(self);
    if (!mcs51_run(&self->core, (tick + MCS51_TICKS - 1) / MCS51_TICKS))
        return explain_stop(self, error);
    if (!self->told_of_stall && mcs51_serial_stalled(&self->core))
        tell_of_stall(self);
    return true;
}

static void locate(struct cpu *cpu, uint32_t pc, struct code_place *place)
{
    const struct mcs51_cpu *self = (struct mcs51_cpu *)cpu;
    if (self->symbols)
        mcs51_symbols_locate(self->symbols, (uint16_t)pc, place);
}

static void close_cpu(struct cpu *cpu)
{
    struct mcs51_cpu *self = (struct mcs51_cpu *)cpu;
    mcs51_symbols_close(self->symbols);
    free(self);
}

/* ---- Opening ---- */

/* An AVR's program opens with a table of JMPs, which an 8051 would run with no fault or effect. */
static bool is_for_avr(const uint8_t *code)
{
    for (size_t at = 0; at < 16; at += 4)
        if ((code[at] & 0xFE) != 0x0C || code[at + 1] != 0x94)
            return false;
    return true;
}

static bool load(struct mcs51 *core, const struct firmware_file *file, struct error *error)
{
    if (file->is_elf) {
        error_at(error, file->path, 0, 0, "this is an ELF file, and 8051 programs are Intel HEX");
        return error_remedy(error, "give the .ihx or .hex file, or leave out --mcu if it is for "
                                   "an AVR");
    }
    struct program_memory code = {.cpu_name = "8051", .bytes = core->code, .size = MCS51_SPACE};
    struct program_memory opcodes = code;
    opcodes.bytes = core->opcodes;
    if (!hex_load(file, &code, error) || !hex_load(file, &opcodes, error))
        return false;
    if (is_for_avr(core->code)) {
        error_at(error, file->path, 0, 0, "this program starts with an AVR's interrupt vectors");
        return error_remedy(error, "give --mcu the AVR that it was built for, such as atmega328p");
    }
    if (core->opcodes[0] == core->code[0])
        return true;
    error_at(error, file->path, 0, 0, "there is no code at address 0, where an 8051 starts");
    return error_remedy(error, "link it for address 0, or merge it with its boot loader");
}

static struct cpu *open_cpu(struct run *run, const struct firmware_file *file, struct board *board,
                            struct error *error)
{
    int clocks = run->setup.clocks_per_cycle ? run->setup.clocks_per_cycle : MCS51_TICKS;
    if (clocks < 0 || MCS51_TICKS % clocks != 0) {
        error_set(error, "an 8051's machine cycle cannot be %d clocks long", clocks);
        error_remedy(error, "clocks-per-cycle is 12, 6, 4, 3, 2 or 1");
        return NULL;
    }
    struct mcs51_cpu *self = calloc(1, sizeof *self);
    if (!self) {
        error_set(error, "out of memory");
        return NULL;
    }
    mcs51_init(&self->core);
    if (!load(&self->core, file, error)) {
        free(self);
        return NULL;
    }
    self->part = find_part(run->setup.mcu);
    self->board = board;
    self->run = run;
    self->symbols = mcs51_symbols_open(run, file->path);
    self->cpu = (struct cpu){
        .name = self->part->name,
        .clock_hz = run->setup.clock_hz ? run->setup.clock_hz : DEFAULT_CLOCK_HZ,
        .ticks_per_clock = MCS51_TICKS / clocks,
        .pin_names = "P0.0 to P3.7, P0 to P3 for a whole bus, RXD, TXD, INT0, INT1, T0, T1, T2, "
                     "T2EX, and for the external bus WR, RD, RDWR and A0 to A15",
        .find_pins = find_pins,
        .run = run_to,
        .buttons_changed = buttons_changed,
        .locate = locate,
        .close = close_cpu,
    };
    return &self->cpu;
}

const struct cpu_family mcs51_family = {
    .names = "8051, 8052, at89c51, at89c52, at89s51, at89s52, stc89c52",
    .knows = knows,
    .open = open_cpu,
};
