/* The external and pin-change interrupts. simavr's own cannot clear a flag, forget one that was
 * set before its interrupt was enabled, and lack two of the ATmega2560's three pin-change groups.
 */
#include "frontends/mcu/avr_cpu.h"

enum sense {
    SENSE_LOW,
    SENSE_CHANGE,
    SENSE_FALL,
    SENSE_RISE,
};

/* Of the ATmega1280 and 2560. */
enum {
    PCIFR = 0x3B,
    PCICR = 0x68,
    PCMSK0 = 0x6B,
    PCINT0_VECTOR = 9,
};

static enum sense sense_of(avr_t *core, avr_extint_t *external, int n)
{
    if (!external->eint[n].isc[1].reg)
        return avr_regbit_get(core, external->eint[n].isc[0]) ? SENSE_RISE : SENSE_FALL;
    return (enum sense)avr_regbit_get_array(core, external->eint[n].isc, 2);
}

/* The mask is 0 if the part has no INTn. */
static struct port_pins pin_of(const avr_extint_t *external, int n)
{
    uint32_t letter = external->eint[n].port_ioctl & 0xFF;
    if (!letter)
        return (struct port_pins){0, 0};
    return (struct port_pins){(int)letter - 'A', (uint8_t)(1 << external->eint[n].port_pin)};
}

void pin_interrupts_check_levels(struct avr_cpu *cpu)
{
    struct pin_interrupts *interrupts = &cpu->interrupts;
    for (int n = 0; n < EXTINT_COUNT; n++) {
        struct port_pins pin = pin_of(interrupts->external, n);
        avr_int_vector_t *vector = &interrupts->external->eint[n].vector;
        if (pin.mask && avr_regbit_get(cpu->core, vector->enable) &&
            !(cpu->ports[pin.port].seen & pin.mask) &&
            sense_of(cpu->core, interrupts->external, n) == SENSE_LOW) {
            interrupts->held |= (uint8_t)(1 << n);
            avr_raise_interrupt(cpu->core, vector);
            avr_regbit_clear(cpu->core, vector->raised);
        } else if (interrupts->held >> n & 1) {
            interrupts->held &= (uint8_t) ~(1 << n);
            avr_cpu_withdraw(cpu->core, vector);
        }
    }
}

static void see_external(const struct io_port *port, uint8_t changed)
{
    struct avr_cpu *cpu = port->cpu;
    avr_extint_t *external = cpu->interrupts.external;
    for (int n = 0; n < EXTINT_COUNT; n++) {
        struct port_pins pin = pin_of(external, n);
        if (pin.port != port->index || !(pin.mask & changed))
            continue;
        enum sense sense = sense_of(cpu->core, external, n);
        if (sense == SENSE_CHANGE || sense == (port->seen & pin.mask ? SENSE_RISE : SENSE_FALL))
            avr_raise_interrupt(cpu->core, &external->eint[n].vector);
        else if (avr_regbit_get(cpu->core, external->eint[n].vector.enable))
            pin_interrupts_check_levels(cpu);
    }
}

void pin_interrupts_see(struct io_port *port, uint8_t levels)
{
    avr_t *core = port->cpu->core;
    uint8_t changed = port->seen ^ levels;
    port->seen = levels;
    if ((changed & port->pcint_pins) << port->pcint_shift & core->data[port->pcint_mask_address])
        avr_raise_interrupt(core, port->pcint);
    if (changed & port->int_pins)
        see_external(port, changed);
}

static void write_flags(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    for (size_t i = 0; i < cpu->interrupts.vector_count; i++)
        avr_cpu_write_flag(core, cpu->interrupts.vectors[i], address, value);
    pin_interrupts_check_levels(cpu);
}

static void write_control(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    core->data[address] = value;
    pin_interrupts_check_levels(cpu);
    for (size_t i = 0; i < cpu->interrupts.vector_count; i++)
        avr_cpu_request_if_raised(core, cpu->interrupts.vectors[i]);
}

static void adopt(struct avr_cpu *cpu, avr_int_vector_t *vector)
{
    cpu->interrupts.vectors[cpu->interrupts.vector_count++] = vector;
    avr_cpu_on_write(cpu->core, vector->raised.reg, write_flags, cpu);
    avr_cpu_on_write(cpu->core, vector->enable.reg, write_control, cpu);
}

static void join_group(struct io_port *port, avr_int_vector_t *vector, uint16_t mask_address,
                       uint8_t pins, uint8_t shift)
{
    port->pcint = vector;
    port->pcint_mask_address = mask_address;
    port->pcint_pins = pins;
    port->pcint_shift = shift;
}

static void add_mega_groups(struct avr_cpu *cpu)
{
    avr_int_vector_t *added = cpu->interrupts.added;
    for (unsigned group = 1; group <= 2; group++) {
        added[group - 1] = (avr_int_vector_t){
            .vector = (uint8_t)(PCINT0_VECTOR + group),
            .enable = {.reg = PCICR, .bit = group & 7U, .mask = 1},
            .raised = {.reg = PCIFR, .bit = group & 7U, .mask = 1},
        };
        avr_register_vector(cpu->core, &added[group - 1]);
        adopt(cpu, &added[group - 1]);
    }
    join_group(&cpu->ports['E' - 'A'], &added[0], PCMSK0 + 1, 0x01, 0);
    join_group(&cpu->ports['J' - 'A'], &added[0], PCMSK0 + 1, 0x7F, 1);
    join_group(&cpu->ports['K' - 'A'], &added[1], PCMSK0 + 2, 0xFF, 0);
}

void pin_interrupts_attach(struct avr_cpu *cpu)
{
    avr_extint_t *external = avr_cpu_find_io(cpu->core, "extint", NULL);
    cpu->interrupts.external = external;
    for (int n = 0; n < EXTINT_COUNT; n++) {
        struct port_pins pin = pin_of(external, n);
        if (!pin.mask)
            continue;
        cpu->ports[pin.port].int_pins |= pin.mask;
        adopt(cpu, &external->eint[n].vector);
        avr_cpu_on_write(cpu->core, external->eint[n].isc[0].reg, write_control, cpu);
    }

    avr_ioport_t *registers = NULL;
    while ((registers = avr_cpu_find_io(cpu->core, "port", registers))) {
        if (registers->r_pcint) {
            join_group(&cpu->ports[registers->name - 'A'], &registers->pcint, registers->r_pcint,
                       0xFF, 0);
            adopt(cpu, &registers->pcint);
        }
    }
    if (cpu->ports['K' - 'A'].registers)
        add_mega_groups(cpu);
}
