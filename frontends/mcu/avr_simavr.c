/* Makes and frees simavr's core, and mends what would let a program harm the host. */
#include <stdlib.h>
#include <string.h>

#include <avr_adc.h>
#include <avr_watchdog.h>

#include "frontends/mcu/avr_cpu.h"

/* simavr indexes its memories with whatever address the program makes, also after it has found
 * the address bad. So each gets all that 16 bits reach, and flash a page more for SPM. */
#define ADDRESS_SPACE ((size_t)1 << 16)
#define FLASH_SLACK 1024

#define SUPPLY_MV 5000

static bool widen(uint8_t **memory, size_t used, size_t size, uint8_t fill)
{
    uint8_t *wider = realloc(*memory, size);
    if (!wider)
        return false;
    memset(wider + used, fill, size - used);
    *memory = wider;
    return true;
}

avr_t *avr_cpu_make_core(const struct avr_chip *chip)
{
    avr_t *core = avr_make_mcu_by_name(chip->core);
    if (!core)
        return NULL;
    avr_init(core);
    core->log = LOG_NONE;
    core->vcc = core->avcc = core->aref = SUPPLY_MV;

    size_t flash_size = (size_t)core->flashend + 1;
    size_t reach = flash_size > ADDRESS_SPACE ? flash_size : ADDRESS_SPACE;
    if (!widen(&core->flash, flash_size, reach + FLASH_SLACK, 0xFF) ||
        !widen(&core->data, (size_t)core->ramend + 1, ADDRESS_SPACE, 0)) {
        avr_cpu_free_core(core);
        return NULL;
    }
    return core;
}

/* avr_terminate() frees only a part of what avr_init() took. */
void avr_cpu_free_core(avr_t *core)
{
    for (int i = 0; i < core->interrupts.vector_count; i++)
        avr_free_irq(core->interrupts.vector[i]->irq, AVR_INT_IRQ_COUNT);
    avr_watchdog_t *watchdog = avr_cpu_find_io(core, "watchdog", NULL);
    if (watchdog && !watchdog->watchdog.vector) /* it has a hook all the same */
        avr_free_irq(watchdog->watchdog.irq, AVR_INT_IRQ_COUNT);
    avr_free_irq(core->interrupts.irq, AVR_INT_IRQ_COUNT);
    for (int i = 0; i < MAX_IOs; i++)
        avr_free_irq(core->io[i].irq, AVR_IOMEM_IRQ_ALL + 1);
    avr_terminate(core);
    free((void *)core->irq_pool.irq);
    free(core);
}

void *avr_cpu_find_io(const avr_t *core, const char *kind, const void *after)
{
    avr_io_t *io = after ? ((const avr_io_t *)after)->next : core->io_port;
    while (io && strcmp(io->kind, kind) != 0)
        io = io->next;
    return io;
}

void avr_cpu_on_write(avr_t *core, uint16_t address, avr_io_write_t handler, void *param)
{
    core->io[AVR_DATA_TO_IO(address)].w.c = handler;
    core->io[AVR_DATA_TO_IO(address)].w.param = param;
}

void avr_cpu_on_read(avr_t *core, uint16_t address, avr_io_read_t handler, void *param)
{
    core->io[AVR_DATA_TO_IO(address)].r.c = handler;
    core->io[AVR_DATA_TO_IO(address)].r.param = param;
}

/* avr_clear_interrupt() leaves the request in the queue, which fills while interrupts are off. */
void avr_cpu_withdraw(avr_t *core, avr_int_vector_t *vector)
{
    avr_regbit_clear(core, vector->raised);
    if (!vector->pending)
        return;
    vector->pending = 0;
    avr_int_pending_t *queue = &core->interrupts.pending;
    unsigned kept = queue->read;
    for (unsigned i = queue->read; i != queue->write; i = (i + 1) % COUNT_OF(queue->buffer)) {
        if (queue->buffer[i] != vector) {
            queue->buffer[kept] = queue->buffer[i];
            kept = (kept + 1) % COUNT_OF(queue->buffer);
        }
    }
    queue->write = (uint16_t)kept;
    if (core->interrupt_state > 0 && !avr_has_pending_interrupts(core))
        core->interrupt_state = 0;
}

void avr_cpu_write_flag(avr_t *core, avr_int_vector_t *vector, uint16_t address, uint8_t value)
{
    if (vector->raised.reg == address &&
        ((value & avr_cpu_access_mask(core)) >> vector->raised.bit & 1))
        avr_cpu_withdraw(core, vector);
}

void avr_cpu_request_if_raised(avr_t *core, avr_int_vector_t *vector)
{
    if (avr_regbit_get(core, vector->raised))
        avr_raise_interrupt(core, vector);
}

static void write_adc_control(avr_t *core, avr_io_addr_t address, uint8_t value, void *param)
{
    const struct avr_cpu *cpu = param;
    avr_adc_t *adc = avr_cpu_find_io(core, "adc", NULL);
    unsigned flag = 1U << adc->adc.raised.bit;
    avr_cpu_write_flag(core, &adc->adc, address, value);
    cpu->write_adc_control(core, address, (uint8_t)((value & ~flag) | (core->data[address] & flag)),
                           adc);
    avr_cpu_request_if_raised(core, &adc->adc);
}

void avr_cpu_mend_adc(struct avr_cpu *cpu)
{
    const avr_adc_t *adc = avr_cpu_find_io(cpu->core, "adc", NULL);
    if (!adc)
        return;
    cpu->write_adc_control = cpu->core->io[AVR_DATA_TO_IO(adc->r_adcsra)].w.c;
    avr_cpu_on_write(cpu->core, adc->r_adcsra, write_adc_control, cpu);
}
