/* Passes on what simavr's USARTs send, and takes RXD and TXD from the port as the part does.
 * TXD stays at its idle level: the bits are not drawn. */
#include "frontends/mcu/avr_cpu.h"

enum {
    UCSRC_SPI_MODE = 0xC0,
    UCSRC_URSEL = 0x80, /* where UCSRC and UBRRH share an address: UCSRC was written */
    UCSRC_PARITY = 0x20,
};

/* simavr counts a parity bit that is not there, and only looks when UBRRL is written. */
static avr_cycle_count_t frame_cycles(avr_t *core, const avr_uart_t *registers)
{
    uint8_t format = core->data[registers->r_ucsrc];
    bool shared = registers->ubrrh.reg == registers->r_ucsrc;
    unsigned divisor = avr_regbit_get(core, registers->ubrrl);
    if (!shared || !(format & UCSRC_URSEL))
        divisor |= (unsigned)avr_regbit_get(core, registers->ubrrh) << 8;

    unsigned bits = 10;
    if (!shared || (format & UCSRC_URSEL)) {
        unsigned data_bits =
            avr_regbit_get(core, registers->ucsz2) ? 9 : 5U + avr_regbit_get(core, registers->ucsz);
        bits = 2 + data_bits + !!(format & UCSRC_PARITY) + avr_regbit_get(core, registers->usbs);
    }
    return (divisor + 1) * (avr_regbit_get(core, registers->u2x) ? 8 : 16) * bits;
}

static void on_byte(avr_irq_t *irq, uint32_t value, void *param)
{
    (void)irq;
    struct usart *usart = param;
    struct avr_cpu *cpu = usart->cpu;
    usart->registers->cycles_per_byte = frame_cycles(cpu->core, usart->registers);
    if ((cpu->core->data[usart->registers->r_ucsrc] & UCSRC_SPI_MODE) != UCSRC_SPI_MODE) {
        board_uart(cpu->board, (uint8_t)value);
    } else if (!usart->warned_of_spi_mode) {
        usart->warned_of_spi_mode = true;
        run_remark(cpu->run,
                   "USART%c is used as an SPI, which is not modelled: its pins stay still",
                   usart->registers->name);
    }
}

static void write_control(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct usart *usart = param;
    struct avr_cpu *cpu = usart->cpu;
    const avr_uart_t *registers = usart->registers;
    usart->write_control(core, address, value, usart->write_control_param);
    /* simavr clears UDRE with the transmitter, and never sets it again. */
    if (!registers->tx_cnt)
        avr_regbit_set(core, registers->udrc.raised);

    uint64_t cycle = avr_cpu_access_end(core);
    struct port_pins txd = {usart->rxd.port, (uint8_t)(usart->rxd.mask << 1)};
    spi_master_catch_up(cpu, cycle);
    ports_use(cpu, usart->rxd, avr_regbit_get(core, registers->rxen) ? USE_INPUT : USE_PORT, false);
    ports_use(cpu, txd, avr_regbit_get(core, registers->txen) ? USE_OUTPUT : USE_PORT, true);
    ports_update(&cpu->ports[txd.port], cycle, core->pc);
}

void usarts_attach(struct avr_cpu *cpu)
{
    avr_t *core = cpu->core;
    size_t count = 0;
    for (int name = '0'; name < '0' + AVR_CPU_USARTS; name++) {
        avr_uart_t *registers = NULL;
        while ((registers = avr_cpu_find_io(core, "uart", registers)) && registers->name != name)
            continue;
        if (!registers)
            continue;
        struct usart *usart = &cpu->usarts[count];
        uint16_t control = registers->txen.reg;
        *usart = (struct usart){
            .cpu = cpu,
            .registers = registers,
            .rxd = avr_chip_listed_pin(cpu->chip->pinout->rxd, count++),
            .write_control = core->io[AVR_DATA_TO_IO(control)].w.c,
            .write_control_param = core->io[AVR_DATA_TO_IO(control)].w.param,
        };
        registers->flags = 0; /* no printing, and no sleeping while the firmware polls */
        avr_irq_register_notify(registers->io.irq + UART_IRQ_OUTPUT, on_byte, usart);
        avr_cpu_on_write(core, control, write_control, usart);
    }
}

/* simavr turns the transmitter on at reset. */
void usarts_reset(struct avr_cpu *cpu)
{
    for (size_t i = 0; i < AVR_CPU_USARTS && cpu->usarts[i].registers; i++)
        avr_regbit_clear(cpu->core, cpu->usarts[i].registers->txen);
}
