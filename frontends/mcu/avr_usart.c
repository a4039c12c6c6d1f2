/* Passes on what simavr's USARTs send, and takes RXD and TXD from the port as the part does.
 * TXD stays at its idle level: the bits are not drawn. */
#include "frontends/mcu/avr_cpu.h"

#define UCSRC_SPI_MODE 0xC0

static void on_byte(avr_irq_t *irq, uint32_t value, void *param)
{
    (void)irq;
    struct usart *usart = param;
    struct avr_cpu *cpu = usart->cpu;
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
