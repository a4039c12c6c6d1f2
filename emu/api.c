/* The public calls that make and drive a module. */
#include "emu/api.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_PIN_TIME_PS NS(125) /* two cycles of an AVR at 16 MHz */

_Static_assert((int)GLCDSIM_A0 == PIN_A0 && (int)GLCDSIM_CS == PIN_CS &&
                   (int)GLCDSIM_RST == PIN_RST && (int)GLCDSIM_ROM_SO == PIN_ROM_SO,
               "the public pin numbers are those of the pin word");

const char *glcdsim_version(void)
{
    return GLCDSIM_BUILD_VERSION;
}

const char *glcdsim_module_name(size_t index)
{
    return module_at(index) ? module_at(index)->name : NULL;
}

static void power_on(glcdsim *lcd, struct sim_config config)
{
    struct sim *sim = lcd->sim;
    struct watcher *watchers = sim->watchers;
    struct master_timing timing = lcd->master.timing;
    pin_word staged = sim->staged;
    int64_t stop_ps = sim->stop_ps;
    sim_init(sim, &config);
    sim_stop_at(sim, stop_ps);
    sim->staged = staged;
    for (struct watcher *next; watchers; watchers = next) {
        next = watchers->next;
        sim_watch(sim, watchers);
    }
    master_set_timing(&lcd->master, &timing);
}

glcdsim *api_wrap(struct sim *sim)
{
    glcdsim *lcd = calloc(1, sizeof *lcd);
    if (!lcd)
        return NULL;
    const struct sim_config *config = &sim->config;
    lcd->sim = sim;
    master_init(&lcd->master, lcd->sim);
    lcd->pin_time_ps = DEFAULT_PIN_TIME_PS;
    lcd->own_pins = pins_mask(module_pins(&config->module, config->bus) & ~PIN_BIT(PIN_ROM_SO));
    sim_set(lcd->sim, pins_mask(PIN_BIT(PIN_RST)), PIN_BIT(PIN_RST), (struct origin){0});
    return lcd;
}

glcdsim *glcdsim_create(const char *module, const char *bus)
{
    const struct module *found = module ? module_by_name(module) : NULL;
    if (!found)
        return NULL;
    struct sim_config config = {
        .module = *found, .bus = found->default_bus, .vdd_mv = found->vdd_mv};
    if (bus) {
        for (config.bus = 0; config.bus < BUS_COUNT; config.bus++)
            if (text_same(bus, bus_name(config.bus)))
                break;
    }
    struct sim *sim = found->buses >> config.bus & 1 ? malloc(sizeof *sim) : NULL;
    if (!sim)
        return NULL;
    sim_init(sim, &config);
    glcdsim *lcd = api_wrap(sim);
    if (lcd)
        lcd->owned_sim = sim;
    else
        free(sim);
    return lcd;
}

void glcdsim_destroy(glcdsim *lcd)
{
    if (!lcd)
        return;
    free(lcd->rom);
    free(lcd->owned_sim);
    free(lcd);
}

static int set_timing(glcdsim *lcd, const struct master_timing *timing)
{
    const struct sim_config *config = &lcd->sim->config;
    if (master_timing_fault(&config->module, config->bus, config->vdd_mv, timing))
        return -1;
    master_set_timing(&lcd->master, timing);
    return 0;
}

static int set_spi_mode(glcdsim *lcd, int64_t mode)
{
    struct master_timing timing = lcd->master.timing;
    timing.spi_mode = (int)mode;
    if (mode < 0 || mode > 3 || set_timing(lcd, &timing))
        return -1;
    pin_word clocks = pins_mask(PIN_BIT(PIN_SCL) | PIN_BIT(PIN_ROM_SCLK)) & lcd->own_pins;
    sim_set(lcd->sim, clocks, mode >= 2 ? PINS_ALL : 0, lcd->sim->staged_origin);
    return 0;
}

static bool untouched(const glcdsim *lcd)
{
    return !sim_now(lcd->sim) && !lcd->sim->evidence.moved;
}

int glcdsim_configure(glcdsim *lcd, enum glcdsim_setting setting, int64_t value)
{
    struct sim_config config = lcd->sim->config;
    struct master_timing timing = lcd->master.timing;
    switch (setting) {
    case GLCDSIM_PIN_TIME_NS:
        if (value < 0 || value > SECONDS(1) / NS(1))
            return -1;
        lcd->pin_time_ps = NS(value);
        return 0;
    case GLCDSIM_CLOCK_HZ:
        if (value < 0 || value > SECONDS(1) / NS(1))
            return -1;
        timing.clock_period_ps = value ? (SECONDS(1) + value / 2) / value : 0;
        return set_timing(lcd, &timing);
    case GLCDSIM_SPI_MODE:
        return set_spi_mode(lcd, value);
    case GLCDSIM_VDD_MV:
        if (value < config.module.vdd_min_mv || value > config.module.vdd_max_mv)
            return -1;
        config.vdd_mv = (int)value;
        break;
    case GLCDSIM_CORRUPT:
        config.corrupt = value;
        break;
    default:
        return -1;
    }
    if (!untouched(lcd))
        return -1;
    power_on(lcd, config);
    return 0;
}

int glcdsim_load_rom(glcdsim *lcd, const void *image, size_t size)
{
    struct sim_config config = lcd->sim->config;
    if (!config.module.has_rom || !image || size != FONT_ROM_SIZE || !untouched(lcd))
        return -1;
    if (!lcd->rom)
        lcd->rom = malloc(size);
    if (!lcd->rom)
        return -1;
    config.rom = memcpy(lcd->rom, image, size);
    power_on(lcd, config);
    return 0;
}

static void delay(glcdsim *lcd, uint64_t count, int64_t unit_ps)
{
    int64_t left_ps = TIME_MAX_PS - sim_now(lcd->sim);
    int64_t delay_ps =
        count <= (uint64_t)(left_ps / unit_ps) ? (int64_t)count * unit_ps : left_ps + 1;
    if (delay_ps)
        sim_advance_to(lcd->sim, sim_now(lcd->sim) + delay_ps);
}

void glcdsim_delay_ps(glcdsim *lcd, uint64_t ps)
{
    delay(lcd, ps, 1);
}

void glcdsim_delay_ns(glcdsim *lcd, uint64_t ns)
{
    delay(lcd, ns, NS(1));
}

void glcdsim_delay_us(glcdsim *lcd, uint64_t us)
{
    delay(lcd, us, US(1));
}

void glcdsim_delay_ms(glcdsim *lcd, uint64_t ms)
{
    delay(lcd, ms, MS(1));
}

uint64_t glcdsim_time_ps(const glcdsim *lcd)
{
    return (uint64_t)sim_now(lcd->sim);
}

static struct origin origin_of(const char *file, int line)
{
    return (struct origin){file, (uint32_t)line};
}

static void spend_pin_time(glcdsim *lcd)
{
    if (lcd->pin_time_ps)
        sim_advance_to(lcd->sim, sim_now(lcd->sim) + lcd->pin_time_ps);
}

static void write_pins(glcdsim *lcd, uint32_t pins, pin_word levels, struct origin origin)
{
    spend_pin_time(lcd);
    sim_set(lcd->sim, pins_mask(pins) & lcd->own_pins, levels, origin);
}

static bool is_special(int level)
{
    return level == GLCDSIM_FLOATING || level == GLCDSIM_UNDEFINED;
}

static pin_word special_levels(int level)
{
    return level == GLCDSIM_FLOATING ? PINS_FLOATING : pins_mask(PINS_ALL);
}

static uint32_t bit_of(int pin)
{
    return (unsigned)pin < PIN_COUNT ? PIN_BIT(pin) : 0;
}

void glcdsim_set_pin_at(glcdsim *lcd, int pin, int level, const char *file, int line)
{
    pin_word levels = is_special(level) ? special_levels(level) : level ? PINS_ALL : 0;
    write_pins(lcd, bit_of(pin), levels, origin_of(file, line));
}

void glcdsim_set_pins_at(glcdsim *lcd, uint32_t pins, uint32_t levels, const char *file, int line)
{
    write_pins(lcd, pins, levels, origin_of(file, line));
}

void glcdsim_set_data_at(glcdsim *lcd, int byte, const char *file, int line)
{
    write_pins(lcd, PINS_DATA, is_special(byte) ? special_levels(byte) : (uint8_t)byte,
               origin_of(file, line));
}

static uint32_t read_pins(glcdsim *lcd, uint32_t pins, struct origin origin)
{
    spend_pin_time(lcd);
    return sim_levels(lcd->sim, sim_sample(lcd->sim, pins, origin)) & pins;
}

int glcdsim_get_pin_at(glcdsim *lcd, int pin, const char *file, int line)
{
    return read_pins(lcd, bit_of(pin), origin_of(file, line)) != 0;
}

uint8_t glcdsim_get_data_at(glcdsim *lcd, const char *file, int line)
{
    return (uint8_t)read_pins(lcd, PINS_DATA, origin_of(file, line));
}

void glcdsim_spi_write_at(glcdsim *lcd, const void *bytes, size_t count, const char *file, int line)
{
    if (lcd->sim->config.bus != BUS_SPI)
        return;
    spend_pin_time(lcd);
    lcd->master.origin = origin_of(file, line);
    master_shift(&lcd->master, bytes, count);
}

void glcdsim_spi_byte_at(glcdsim *lcd, uint8_t byte, const char *file, int line)
{
    glcdsim_spi_write_at(lcd, &byte, 1, file, line);
}

uint8_t glcdsim_rom_byte_at(glcdsim *lcd, uint8_t byte, const char *file, int line)
{
    const pin_word clock = pins_mask(PIN_BIT(PIN_ROM_SCLK)) & lcd->own_pins;
    const pin_word data = pins_mask(PIN_BIT(PIN_ROM_SI)) & lcd->own_pins;
    struct sim *sim = lcd->sim;
    struct origin origin = origin_of(file, line);
    int64_t period_ps =
        lcd->master.timing.clock_period_ps ? lcd->master.timing.clock_period_ps : NS(250);
    unsigned answer = 0;
    spend_pin_time(lcd);
    for (int bit = 7; bit >= 0; bit--) {
        sim_set(sim, clock | data, byte >> bit & 1 ? PIN_BIT(PIN_ROM_SI) : 0, origin);
        sim_advance_to(sim, sim_now(sim) + period_ps - period_ps / 2);
        pin_word wires = sim_sample(sim, PIN_BIT(PIN_ROM_SO), origin);
        answer = answer << 1 | (sim_levels(sim, wires) >> PIN_ROM_SO & 1);
        sim_set(sim, clock, PIN_BIT(PIN_ROM_SCLK), origin);
        sim_advance_to(sim, sim_now(sim) + period_ps / 2);
    }
    if (lcd->master.timing.spi_mode < 2)
        sim_set(sim, clock, 0, origin);
    return (uint8_t)answer;
}

static struct master *port(glcdsim *lcd, const char *file, int line)
{
    spend_pin_time(lcd);
    lcd->master.origin = origin_of(file, line);
    if (!lcd->port_ready)
        master_idle_bus(&lcd->master);
    lcd->port_ready = true;
    return &lcd->master;
}

void glcdsim_bus_write_at(glcdsim *lcd, int a0, const void *bytes, size_t count, const char *file,
                          int line)
{
    struct master *master = port(lcd, file, line);
    master_write(master, a0, bytes, count);
    master_end(master);
}

void glcdsim_bus_byte_at(glcdsim *lcd, int a0, uint8_t byte, const char *file, int line)
{
    glcdsim_bus_write_at(lcd, a0, &byte, 1, file, line);
}

uint8_t glcdsim_bus_read_at(glcdsim *lcd, int a0, const char *file, int line)
{
    struct master *master = port(lcd, file, line);
    pin_word wires = lcd->sim->config.bus == BUS_SPI ? PINS_FLOATING : master_read(master, a0);
    master_end(master);
    return (uint8_t)sim_levels(lcd->sim, wires);
}

void glcdsim_bus_select(glcdsim *lcd, unsigned chips)
{
    lcd->master.chips = chips & module_select_pins(&lcd->sim->config.module) >> PIN_CS;
}
