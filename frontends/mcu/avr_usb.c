/* As much of the ATmega32U4's USB controller as makes a Leonardo's Serial work: the PLL locks, a
 * host resets the bus, sets the configuration and opens the serial port, and it takes whatever a
 * bulk endpoint sends at once. simavr's own controller has no host, and aborts on odd writes. */
#include "frontends/mcu/avr_cpu.h"

enum {
    PLLCSR = 0x49,
    USBCON = 0xD8,
    USBSTA = 0xD9,
    UDCON = 0xE0,
    UDINT = 0xE1,
    UDIEN = 0xE2,
    UEINTX = 0xE8,
    UENUM = 0xE9,
    UECFG0X = 0xEC,
    UESTA0X = 0xEE,
    UEIENX = 0xF0,
    UEDATX = 0xF1,
    UEBCLX = 0xF2,
    UEINT = 0xF4,

    PLLCSR_PLOCK = 0x01,
    PLLCSR_PLLE = 0x02,
    USBSTA_VBUS = 0x01,
    UDCON_DETACH = 0x01,
    UDINT_EORSTI = 0x08,
    UEINTX_TXINI = 0x01,
    UEINTX_RXSTPI = 0x08,
    UEINTX_RWAL = 0x20,
    UEINTX_FIFOCON = 0x80,
    UECFG0X_IN = 0x01,
    UECFG0X_BULK_IN = 0x81,
    UESTA0X_CFGOK = 0x80,

    GENERAL_VECTOR = 10,
    ENDPOINT_VECTOR = 11,
};

#define SETUP_BYTES 8
#define STEPS_A_SECOND 2000

static const uint8_t requests[][SETUP_BYTES] = {
    {0x00, 0x09, 1}, /* SET_CONFIGURATION 1 */
    {0x21, 0x22, 3}, /* the serial class's SET_CONTROL_LINE_STATE: DTR and RTS */
};

static void interrupt(avr_t *core, int number)
{
    for (int i = 0; i < core->interrupts.vector_count; i++)
        if (core->interrupts.vector[i]->vector == number)
            avr_raise_interrupt(core, core->interrupts.vector[i]);
}

static avr_cycle_count_t step_cycles(const avr_t *core)
{
    return core->frequency / STEPS_A_SECOND + 1;
}

/* Step 0 is the bus reset, and the requests follow. Each waits until the last was taken. */
static avr_cycle_count_t host_step(avr_t *core, avr_cycle_count_t when, void *param)
{
    struct usb_device *usb = &((struct avr_cpu *)param)->usb;
    if ((core->data[UDCON] & UDCON_DETACH) || usb->step > COUNT_OF(requests))
        return 0;
    if (usb->step == 0) {
        usb->step++;
        core->data[UDINT] |= UDINT_EORSTI;
        if (core->data[UDIEN] & UDINT_EORSTI)
            interrupt(core, GENERAL_VECTOR);
    } else if (!usb->setup_waiting && !(core->data[UDINT] & UDINT_EORSTI)) {
        usb->next = requests[usb->step++ - 1];
        usb->left = SETUP_BYTES;
        usb->setup_waiting = true;
        if (usb->interrupt_on_setup)
            interrupt(core, ENDPOINT_VECTOR);
    }
    return when + step_cycles(core);
}

static void write_register(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    struct avr_cpu *cpu = param;
    struct usb_device *usb = &cpu->usb;
    unsigned endpoint = core->data[UENUM] % COUNT_OF(usb->types);
    if (address == PLLCSR) {
        value = (uint8_t)((value & ~PLLCSR_PLOCK) | (value & PLLCSR_PLLE ? PLLCSR_PLOCK : 0));
    } else if (address == UDCON && (core->data[UDCON] & ~value & UDCON_DETACH)) {
        usb->step = 0;
        avr_cycle_timer_register(core, step_cycles(core), host_step, cpu);
    } else if (address == UDINT) {
        value &= core->data[UDINT];
    } else if (address == UECFG0X) {
        usb->types[endpoint] = value;
    } else if (address == UEIENX && endpoint == 0) {
        usb->interrupt_on_setup = value & UEINTX_RXSTPI;
    } else if (address == UEINTX && endpoint == 0 && !(value & UEINTX_RXSTPI)) {
        usb->setup_waiting = false;
        usb->left = 0;
    } else if (address == UEDATX && usb->types[endpoint] == UECFG0X_BULK_IN) {
        board_uart(cpu->board, value);
    }
    core->data[address] = value;
}

static uint8_t read_register(avr_t *core, avr_io_addr_t address, void *param)
{
    struct usb_device *usb = &((struct avr_cpu *)param)->usb;
    unsigned endpoint = core->data[UENUM] % COUNT_OF(usb->types);
    switch (address) {
    case USBSTA:
        return USBSTA_VBUS;
    case UESTA0X:
        return UESTA0X_CFGOK;
    case UECFG0X:
        return usb->types[endpoint];
    case UEINT:
        return usb->setup_waiting;
    case UEBCLX:
        return endpoint == 0 ? usb->left : 0;
    case UEINTX:
        if (endpoint == 0)
            return UEINTX_TXINI | (usb->setup_waiting ? UEINTX_RXSTPI : 0);
        return usb->types[endpoint] & UECFG0X_IN ? UEINTX_TXINI | UEINTX_RWAL | UEINTX_FIFOCON : 0;
    case UEDATX:
        if (endpoint != 0 || !usb->left)
            return 0;
        usb->left--;
        return *usb->next++;
    default:
        return core->data[address];
    }
}

void usb_device_attach(struct avr_cpu *cpu)
{
    if (!avr_cpu_find_io(cpu->core, "usb", NULL))
        return;
    avr_cpu_on_write(cpu->core, PLLCSR, write_register, cpu);
    for (unsigned address = USBCON; address <= UEINT; address++) {
        avr_cpu_on_write(cpu->core, (uint16_t)address, write_register, cpu);
        avr_cpu_on_read(cpu->core, (uint16_t)address, read_register, cpu);
    }
}
