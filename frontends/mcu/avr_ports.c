/* PORTx, DDRx and PINx, wired to the board. */
#include "frontends/mcu/avr_cpu.h"

void ports_use(struct avr_cpu *cpu, struct port_pins pins, enum pin_use use, bool level)
{
    struct io_port *port = &cpu->ports[pins.port];
    uint8_t others = (uint8_t)~pins.mask;
    port->taken = (port->taken & others) | (use == USE_LEVEL || use == USE_OUTPUT ? pins.mask : 0);
    port->taken_level = (port->taken_level & others) | (level ? pins.mask : 0);
    port->outputs = (port->outputs & others) | (use == USE_OUTPUT ? pins.mask : 0);
    port->inputs = (port->inputs & others) | (use == USE_INPUT ? pins.mask : 0);
}

void ports_update(struct io_port *port, uint64_t cycle, uint32_t pc)
{
    struct avr_cpu *cpu = port->cpu;
    const uint8_t *data = cpu->core->data;
    uint8_t strong = (uint8_t)((data[port->registers->r_ddr] | port->outputs) & ~port->inputs);
    uint8_t taken = port->taken & strong;
    uint8_t level =
        (uint8_t)((data[port->registers->r_port] & ~taken) | (port->taken_level & taken));
    board_write(cpu->board, port->index, level, strong, avr_cpu_tick(cpu, cycle), pc);
    if (port->int_pins | port->pcint_pins)
        pin_interrupts_see(port, board_levels(cpu->board, port->index));
}

static void write_register(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct io_port *port = param;
    uint64_t cycle = avr_cpu_access_end(core);
    if (port->cpu->spi.busy)
        spi_master_catch_up(port->cpu, cycle);
    core->data[address] = value;
    ports_update(port, cycle, core->pc);
}

static void write_pin(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)address;
    const struct io_port *port = param;
    avr_io_addr_t latch = port->registers->r_port;
    if (!port->cpu->chip->pinout->pin_writes_ignored)
        write_register(core, latch, core->data[latch] ^ (value & avr_cpu_access_mask(core)), param);
}

static uint8_t read_pin(avr_t *core, avr_io_addr_t address, void *param)
{
    (void)address;
    const struct io_port *port = param;
    struct avr_cpu *cpu = port->cpu;
    /* simavr makes SBI and CBI a read and a write; the part does not look at the pins. */
    if ((avr_cpu_opcode(core, core->pc) & 0xFD00) == 0x9800)
        return 0;

    /* The synchroniser latched the pins half a cycle before the cycle that reads PINx. */
    uint64_t cycle = avr_cpu_access_end(core) - 1;
    uint64_t tick = avr_cpu_tick(cpu, cycle);
    uint64_t half_cycle = UINT64_C(1) << cpu->clock.shift;
    if (tick < half_cycle)
        return board_levels(cpu->board, port->index);
    spi_master_catch_up(cpu, cycle - 1);
    return board_read(cpu->board, port->index, avr_cpu_access_mask(core), tick - half_cycle,
                      core->pc);
}

void ports_attach(struct avr_cpu *cpu)
{
    const avr_ioport_t *registers = NULL;
    while ((registers = avr_cpu_find_io(cpu->core, "port", registers))) {
        int index = registers->name - 'A';
        struct io_port *port = &cpu->ports[index];
        *port = (struct io_port){.cpu = cpu, .registers = registers, .index = index};
        avr_cpu_on_write(cpu->core, registers->r_port, write_register, port);
        avr_cpu_on_write(cpu->core, registers->r_ddr, write_register, port);
        avr_cpu_on_write(cpu->core, registers->r_pin, write_pin, port);
        avr_cpu_on_read(cpu->core, registers->r_pin, read_pin, port);
    }
}

void ports_reset(struct avr_cpu *cpu)
{
    for (int i = 0; i < BOARD_PORTS; i++) {
        if (cpu->ports[i].registers) {
            ports_use(cpu, (struct port_pins){i, 0xFF}, USE_PORT, false);
            ports_update(&cpu->ports[i], cpu->core->cycle, 0);
        }
    }
}
