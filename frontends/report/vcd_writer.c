/* sigrok makes a sample of every unit of the timescale, so the coarsest exact one matters. That is
 * known only at the end, so the changes wait in a spool. */
#include "frontends/report/vcd_writer.h"

#include <inttypes.h>
#include <stdlib.h>

#include "frontends/base/spool.h"
#include "frontends/capture/own_vcd.h"

#define SIGNALS (PROBE_HOST_SAMPLES + 1)
#define BLOCK_CHANGES 2048

struct change {
    int64_t time_ps;
    pin_word wires;
};

struct vcd_writer {
    struct watcher watcher;
    const struct run *run;
    uint32_t signals;
    FILE *spool;
    int64_t unit_ps;
    struct change latest; /* a later call for the same time replaces it */
    pin_word recorded;
    bool any_recorded;
    size_t held;
    struct change block[BLOCK_CHANGES];
};

static void record(struct vcd_writer *writer)
{
    if (writer->any_recorded && writer->latest.wires == writer->recorded)
        return;
    writer->any_recorded = true;
    writer->recorded = writer->latest.wires;
    while (writer->latest.time_ps % writer->unit_ps)
        writer->unit_ps /= 10;
    writer->block[writer->held++] = writer->latest;
    if (writer->held == BLOCK_CHANGES) {
        fwrite(writer->block, sizeof *writer->block, writer->held, writer->spool);
        writer->held = 0;
    }
}

static void watch_pins(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    struct vcd_writer *writer = (struct vcd_writer *)watcher;
    if (time_ps != writer->latest.time_ps)
        record(writer);
    writer->latest = (struct change){time_ps, wires & pins_mask(writer->signals)};
}

struct vcd_writer *vcd_writer_attach(struct run *run, struct error *error)
{
    struct vcd_writer *writer = calloc(1, sizeof *writer);
    if (!writer) {
        error_set(error, "out of memory");
        return NULL;
    }
    writer->spool = spool_open(error);
    if (!writer->spool) {
        free(writer);
        return NULL;
    }
    const struct sim_config *config = &run->sim.config;
    writer->watcher.pins = watch_pins;
    writer->run = run;
    writer->unit_ps = OWN_VCD_COARSEST_PS;
    writer->signals = module_pins(&config->module, config->bus);
    if (config->bus != BUS_SPI)
        writer->signals |= PIN_BIT(PROBE_HOST_DRIVES);
    if (config->bus != BUS_SPI || config->module.has_rom)
        writer->signals |= PIN_BIT(PROBE_HOST_SAMPLES);
    writer->latest.wires = PINS_FLOATING & pins_mask(writer->signals);
    sim_watch(&run->sim, &writer->watcher);
    return writer;
}

static char code_of(int signal)
{
    return (char)('a' + signal);
}

static void write_bench(const struct run *run, FILE *out)
{
    const struct sim_config *config = &run->sim.config;
    fprintf(out, "$comment %s %d", OWN_VCD_MARK, OWN_VCD_VERSION);
    /* A panel from a module file cannot be found again by its name. */
    if (run->setup.module && module_by_name(run->setup.module))
        fprintf(out, " module=%s", config->module.name);
    fprintf(out, " interface=%s vdd=%dmV", bus_name(config->bus), config->vdd_mv);
    fprintf(out, " end=%" PRId64 "ps", sim_now(&run->sim));
    if (config->sample_period_ps)
        fprintf(out, " sample-period=%" PRId64 "ps", config->sample_period_ps);
    fprintf(out, "%s%s $end\n", config->assume_init ? " assume-init" : "",
            config->corrupt ? " on-violation=corrupt" : "");
}

static void write_header(const struct vcd_writer *writer, FILE *out)
{
    static const char *const units[] = {"ps", "ns", "us"};
    int64_t count = writer->unit_ps;
    size_t unit = 0;
    for (; count >= 1000; count /= 1000)
        unit++;
    fputs("$version glcdsim $end\n", out);
    write_bench(writer->run, out);
    fprintf(out, "$timescale %" PRId64 " %s $end\n$scope module lcd $end\n", count, units[unit]);
    for (int i = 0; i < SIGNALS; i++) {
        /* The control lines first, as a timing diagram has them. */
        int signal = i < PIN_COUNT ? (i + PIN_A0) % PIN_COUNT : i;
        const char *name = signal == PROBE_HOST_DRIVES ? OWN_VCD_HOST_DRIVES
                           : signal == PROBE_HOST_SAMPLES
                               ? OWN_VCD_HOST_SAMPLES
                               : pin_name((enum pin)signal, writer->run->sim.config.bus);
        if (writer->signals & PIN_BIT(signal))
            fprintf(out, "$var wire 1 %c %s $end\n", code_of(signal), name);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
}

/* Spelled out by hand: fprintf() would take most of a long run's time. */
static void write_change(struct change change, int64_t unit_ps, uint32_t moved, FILE *out)
{
    char text[24 + 3 * SIGNALS];
    char *start = text + 22;
    char *end = start;
    uint64_t ticks = (uint64_t)(change.time_ps / unit_ps);
    do
        *--start = (char)('0' + ticks % 10);
    while (ticks /= 10);
    *--start = '#';
    *end++ = '\n';
    for (int signal = 0; moved; signal++, moved >>= 1) {
        if (moved & 1) {
            *end++ = "01zx"[pin_level(change.wires, (enum pin)signal)];
            *end++ = code_of(signal);
            *end++ = '\n';
        }
    }
    fwrite(start, 1, (size_t)(end - start), out);
}

bool vcd_writer_write(struct vcd_writer *writer, FILE *out, struct error *error)
{
    record(writer);
    fwrite(writer->block, sizeof *writer->block, writer->held, writer->spool);
    writer->held = 0;
    if (!spool_rewind(writer->spool, error))
        return false;

    int64_t end_ps = sim_now(&writer->run->sim);
    write_header(writer, out);

    struct change last = {.time_ps = -1};
    uint32_t moved = 0;
    for (size_t count; (count = fread(writer->block, sizeof last, BLOCK_CHANGES, writer->spool));) {
        for (size_t i = 0; i < count; i++) {
            pin_word difference = writer->block[i].wires ^ last.wires;
            moved = last.time_ps < 0 ? writer->signals
                                     : (uint32_t)difference | pins_undefined(difference);
            last = writer->block[i];
            write_change(last, writer->unit_ps, moved, out);
        }
    }
    /* sigrok's samples stop short of the last time, which must not lose a clock edge. */
    if (end_ps == last.time_ps && last.time_ps && moved & (uint32_t)last.wires & PIN_BIT(PIN_SCL))
        end_ps++;
    if (end_ps > last.time_ps)
        write_change((struct change){end_ps + writer->unit_ps - 1, 0}, writer->unit_ps, 0, out);
    return !ferror(writer->spool) || error_set(error, "cannot read a temporary file back");
}

void vcd_writer_destroy(struct vcd_writer *writer)
{
    if (!writer)
        return;
    fclose(writer->spool);
    free(writer);
}
