/* The SPI as a master, edge by edge, as in the ATmega328P.
 *
 * A byte starts when the write to SPDR lands. SCK has an edge after each half period, and SPIF is
 * set at the sixteenth. Assumed: a write that lands on that very
 * cycle still collides, and MOSI keeps its last bit between bytes. Not modelled: slave mode. */
#include "frontends/mcu/avr_cpu.h"

enum {
    SPCR_SPE = 0x40,
    SPCR_DORD = 0x20,
    SPCR_MSTR = 0x10,
    SPCR_CPOL = 0x08,
    SPCR_CPHA = 0x04,
    SPCR_SPR = 0x03,
    SPCR_MASTER = SPCR_SPE | SPCR_MSTR,

    SPSR_SPIF = 0x80,
    SPSR_WCOL = 0x40,
    SPSR_SPI2X = 0x01,
};

#define EDGES 16

static uint8_t control_of(const struct avr_cpu *cpu)
{
    return cpu->core->data[cpu->spi.registers->r_spcr];
}

static bool is_master(const struct avr_cpu *cpu)
{
    return (control_of(cpu) & SPCR_MASTER) == SPCR_MASTER;
}

static uint64_t edge_cycle(const struct spi_master *spi, unsigned edge)
{
    return spi->start_cycle + (uint64_t)edge * spi->half_period;
}

/* The place in the byte of the bit that goes `nth`. */
static unsigned bit_mask(const struct spi_master *spi, unsigned nth)
{
    return spi->control & SPCR_DORD ? 1U << nth : 0x80U >> nth;
}

/* All four pins are on one port. */
static void drive(struct avr_cpu *cpu, bool sck, uint64_t cycle, uint32_t pc)
{
    const struct spi_master *spi = &cpu->spi;
    ports_use(cpu, spi->sck, USE_LEVEL, sck);
    ports_use(cpu, spi->mosi, USE_LEVEL, spi->mosi_level);
    ports_update(&cpu->ports[spi->sck.port], cycle, pc);
}

static void play_edge(struct avr_cpu *cpu)
{
    struct spi_master *spi = &cpu->spi;
    unsigned nth = spi->edges / 2;
    bool leading = spi->edges % 2 == 0;
    uint64_t cycle = edge_cycle(spi, ++spi->edges);
    if (leading != (bool)(spi->control & SPCR_CPHA)) {
        if (spi->miso.mask & board_read(cpu->board, spi->miso.port, spi->miso.mask,
                                        avr_cpu_tick(cpu, cycle), spi->pc))
            spi->receiving |= (uint8_t)bit_mask(spi, nth);
    } else if (spi->edges < EDGES) {
        spi->mosi_level = spi->sending & bit_mask(spi, leading ? nth : nth + 1);
    }
    drive(cpu, leading != (bool)(spi->control & SPCR_CPOL), cycle, spi->pc);
}

/* Hands the pins to the SPI or back to the port, as SPCR now says. */
static void claim_pins(struct avr_cpu *cpu, uint64_t cycle, uint32_t pc)
{
    struct spi_master *spi = &cpu->spi;
    uint8_t control = control_of(cpu);
    bool master = is_master(cpu);
    enum pin_use as_slave = !master && (control & SPCR_SPE) ? USE_INPUT : USE_PORT;
    ports_use(cpu, spi->ss, as_slave, false);
    ports_use(cpu, spi->miso, master ? USE_INPUT : USE_PORT, false);
    if (master) {
        drive(cpu, control & SPCR_CPOL, cycle, pc);
        return;
    }
    spi->busy = false;
    ports_use(cpu, spi->sck, as_slave, false);
    ports_use(cpu, spi->mosi, as_slave, false);
    ports_update(&cpu->ports[spi->sck.port], cycle, pc);
}

void spi_master_catch_up(struct avr_cpu *cpu, uint64_t cycle)
{
    struct spi_master *spi = &cpu->spi;
    if (!spi->busy)
        return;
    uint32_t caller = cpu->board->caller;
    cpu->board->caller = spi->caller;
    while (spi->edges < EDGES && edge_cycle(spi, spi->edges + 1) <= cycle)
        play_edge(cpu);
    if (spi->edges == EDGES) {
        spi->busy = false;
        spi->received = spi->receiving;
        avr_raise_interrupt(cpu->core, &spi->registers->spi);
        if (spi->control != control_of(cpu))
            claim_pins(cpu, edge_cycle(spi, EDGES) + 1, spi->pc);
    }
    cpu->board->caller = caller;
}

/* Edges wait until something looks at the pins, unless the pin-change interrupt watches them. */
static uint64_t next_due(const struct avr_cpu *cpu)
{
    const struct spi_master *spi = &cpu->spi;
    const struct io_port *port = &cpu->ports[spi->sck.port];
    bool watched = port->pcint &&
                   (cpu->core->data[port->pcint_mask_address] & (spi->sck.mask | spi->mosi.mask));
    return edge_cycle(spi, watched ? spi->edges + 1 : EDGES);
}

static avr_cycle_count_t on_due(avr_t *core, avr_cycle_count_t when, void *param)
{
    (void)core;
    struct avr_cpu *cpu = param;
    spi_master_catch_up(cpu, when);
    return cpu->spi.busy ? next_due(cpu) : 0;
}

static void write_pin_change_mask(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    spi_master_catch_up(cpu, avr_cpu_access_end(core));
    core->data[address] = value;
    if (cpu->spi.busy)
        avr_cycle_timer_register(core, next_due(cpu) - core->cycle, on_due, cpu);
}

static bool ss_is_input(const struct avr_cpu *cpu)
{
    return !(cpu->board->ports[cpu->spi.ss.port].strong & cpu->spi.ss.mask);
}

void spi_master_check_ss(struct avr_cpu *cpu, uint64_t cycle)
{
    struct spi_master *spi = &cpu->spi;
    if (!spi->registers || !is_master(cpu) || !ss_is_input(cpu) ||
        !(cpu->board->ports[spi->ss.port].grounded & spi->ss.mask))
        return;
    spi_master_catch_up(cpu, cycle);
    cpu->core->data[spi->registers->r_spcr] &= (uint8_t)~SPCR_MSTR;
    avr_raise_interrupt(cpu->core, &spi->registers->spi);
    claim_pins(cpu, cycle, cpu->core->pc);
}

static void warn_of_floating_ss(struct avr_cpu *cpu)
{
    struct spi_master *spi = &cpu->spi;
    if (spi->warned_of_ss || !ss_is_input(cpu) ||
        (board_levels(cpu->board, spi->ss.port) & spi->ss.mask))
        return;
    spi->warned_of_ss = true;
    run_remark(cpu->run,
               "the SPI's SS pin, P%.2s, is a floating input and is taken as high; on a board, a "
               "low level there stops the SPI, so make it an output",
               cpu->chip->pinout->spi);
}

static void start(struct avr_cpu *cpu, uint8_t byte, uint64_t cycle)
{
    static const unsigned dividers[] = {4, 16, 64, 128};
    struct spi_master *spi = &cpu->spi;
    avr_t *core = cpu->core;
    bool doubled = core->data[spi->registers->r_spsr] & SPSR_SPI2X;
    spi->busy = true;
    spi->control = control_of(cpu);
    spi->half_period = dividers[spi->control & SPCR_SPR] / (doubled ? 4 : 2);
    spi->sending = byte;
    spi->receiving = 0;
    spi->edges = 0;
    spi->start_cycle = cycle;
    spi->pc = core->pc;
    spi->caller = cpu->board->caller;
    if (!(spi->control & SPCR_CPHA)) {
        spi->mosi_level = byte & bit_mask(spi, 0);
        drive(cpu, spi->control & SPCR_CPOL, cycle, spi->pc);
    }
    avr_cycle_timer_register(core, next_due(cpu) - core->cycle, on_due, cpu);
    warn_of_floating_ss(cpu);
}

/* A flag is cleared by reading SPSR while it is set, and then reading or writing SPDR. */
static void clear_flags_read(struct avr_cpu *cpu)
{
    struct spi_master *spi = &cpu->spi;
    cpu->core->data[spi->registers->r_spsr] &= (uint8_t)~spi->flags_read;
    if (spi->flags_read & SPSR_SPIF)
        avr_cpu_withdraw(cpu->core, &spi->registers->spi);
    spi->flags_read = 0;
}

static void write_data(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)address;
    struct avr_cpu *cpu = param;
    struct spi_master *spi = &cpu->spi;
    uint64_t cycle = avr_cpu_access_end(core);
    clear_flags_read(cpu);
    spi_master_catch_up(cpu, cycle - 1);
    if (spi->busy) {
        char message[160];
        snprintf(message, sizeof message,
                 "SPDR was written with %02Xh while %02Xh was still being sent (%u of 8 bits "
                 "done), so %02Xh was lost",
                 value, spi->sending, spi->edges / 2, value);
        core->data[spi->registers->r_spsr] |= SPSR_WCOL;
        board_report(cpu->board, avr_cpu_tick(cpu, cycle), core->pc, RULE_SPI_COLLISION, message);
    } else if (is_master(cpu) && !avr_regbit_get(core, spi->registers->disabled)) {
        start(cpu, value, cycle);
    }
}

static uint8_t read_data(avr_t *core, avr_io_addr_t address, void *param)
{
    (void)address;
    struct avr_cpu *cpu = param;
    clear_flags_read(cpu);
    spi_master_catch_up(cpu, avr_cpu_access_end(core) - 1);
    return cpu->spi.received;
}

static void write_control(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    uint64_t cycle = avr_cpu_access_end(core);
    spi_master_catch_up(cpu, cycle);
    core->data[address] = value;
    if (!cpu->spi.busy || !is_master(cpu))
        claim_pins(cpu, cycle, core->pc);
    spi_master_check_ss(cpu, cycle);
    avr_cpu_request_if_raised(core, &cpu->spi.registers->spi);
}

static void write_status(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)param;
    core->data[address] = (uint8_t)((core->data[address] & ~SPSR_SPI2X) | (value & SPSR_SPI2X));
}

static uint8_t read_status(avr_t *core, avr_io_addr_t address, void *param)
{
    struct avr_cpu *cpu = param;
    struct spi_master *spi = &cpu->spi;
    uint64_t cycle = avr_cpu_access_end(core) - 1;
    if (edge_cycle(spi, EDGES) <= cycle)
        spi_master_catch_up(cpu, cycle);
    spi->flags_read = core->data[address] & (SPSR_SPIF | SPSR_WCOL);
    return core->data[address];
}

void spi_master_attach(struct avr_cpu *cpu)
{
    struct spi_master *spi = &cpu->spi;
    const char *pins = cpu->chip->pinout->spi;
    spi->registers = pins ? avr_cpu_find_io(cpu->core, "spi", NULL) : NULL;
    if (!spi->registers)
        return;
    spi->ss = avr_chip_listed_pin(pins, 0);
    spi->sck = avr_chip_listed_pin(pins, 1);
    spi->mosi = avr_chip_listed_pin(pins, 2);
    spi->miso = avr_chip_listed_pin(pins, 3);
    avr_cpu_on_write(cpu->core, spi->registers->r_spdr, write_data, cpu);
    avr_cpu_on_read(cpu->core, spi->registers->r_spdr, read_data, cpu);
    avr_cpu_on_write(cpu->core, spi->registers->r_spcr, write_control, cpu);
    avr_cpu_on_write(cpu->core, spi->registers->r_spsr, write_status, cpu);
    avr_cpu_on_read(cpu->core, spi->registers->r_spsr, read_status, cpu);
    const struct io_port *port = &cpu->ports[spi->sck.port];
    if (port->pcint)
        avr_cpu_on_write(cpu->core, port->pcint_mask_address, write_pin_change_mask, cpu);
}

void spi_master_reset(struct avr_cpu *cpu)
{
    cpu->spi.busy = false;
    cpu->spi.flags_read = 0;
    cpu->spi.mosi_level = false;
}
