/* Writes the replay benchmarks' workload: a reset, an init, then random full frames over SPI at the
 * ST7567's top speed, 20 MHz. It is in spec on the st7567, hs12864tg10b and 12864g. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tests/support/random.h"

#define CHUNK_BYTES ((uint64_t)4 << 20) /* as PulseView saves them */

static const char usage[] =
    "usage: make_frames FRAMES OUT [--violate] [--picture LAST.pbm]\n"
    "  OUT        FILE.sr (two samples a bit), or a VCD: any other name, or - for standard output\n"
    "  --violate  run at 100 MHz, where every edge breaks a rule\n"
    "  --picture  also write the last frame\n";

enum signal {
    CS,
    RST,
    A0,
    SCL,
    SDA,
    SIGNALS
};

static const char *const names[SIGNALS] = {"CS", "RST", "A0", "SCL", "SDA"};

struct bus {
    FILE *out;
    bool raw_samples; /* or else VCD */
    unsigned sample_ns;
    uint64_t sample;
    unsigned levels;
    unsigned written;
    uint8_t frame[8][128];
};

static void set(struct bus *bus, enum signal signal, unsigned level)
{
    bus->levels = (bus->levels & ~(1u << signal)) | level << signal;
}

static void write_vcd_instant(struct bus *bus)
{
    char text[64];
    char *start = text + 22;
    char *end = start;
    uint64_t ns = bus->sample * bus->sample_ns;
    do
        *--start = (char)('0' + ns % 10);
    while (ns /= 10);
    *--start = '#';
    *end++ = '\n';
    for (int signal = 0; signal < SIGNALS; signal++) {
        if ((bus->levels ^ bus->written) >> signal & 1) {
            *end++ = (char)('0' + (bus->levels >> signal & 1));
            *end++ = (char)('a' + signal);
            *end++ = '\n';
        }
    }
    fwrite_unlocked(start, 1, (size_t)(end - start), bus->out);
    bus->written = bus->levels;
}

static void hold(struct bus *bus, unsigned samples)
{
    for (unsigned i = 0; bus->raw_samples && i < samples; i++)
        putc_unlocked((int)bus->levels, bus->out);
    if (!bus->raw_samples && bus->levels != bus->written)
        write_vcd_instant(bus);
    bus->sample += samples;
}

static void send(struct bus *bus, unsigned a0, const uint8_t *bytes, size_t count)
{
    set(bus, CS, 0);
    set(bus, A0, a0);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        set(bus, SDA, bytes[bit / 8] >> (7 - bit % 8) & 1);
        hold(bus, 1);
        set(bus, SCL, 1);
        hold(bus, 1);
        set(bus, SCL, 0);
    }
    hold(bus, 1);
    set(bus, CS, 1);
    hold(bus, 2);
}

static void play(struct bus *bus, long frames)
{
    static const uint8_t init[] = {0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0x40, 0xAF};
    uint64_t seed = 1;
    bus->levels = 1u << CS | 1u << RST;
    bus->written = ~bus->levels;
    for (unsigned step = 0; step < 3; step++) {
        set(bus, RST, step != 1);
        hold(bus, 10000 / bus->sample_ns);
    }
    send(bus, 0, init, sizeof init);
    while (frames-- > 0) {
        for (uint8_t page = 0; page < 8; page++) {
            const uint8_t address[] = {(uint8_t)(0xB0 | page), 0x10, 0x00};
            for (size_t column = 0; column < 128; column++)
                bus->frame[page][column] = (uint8_t)random_below(&seed, 256);
            send(bus, 0, address, sizeof address);
            send(bus, 1, bus->frame[page], 128);
        }
    }
}

static bool close_file(FILE *file)
{
    bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

static bool make_vcd(struct bus *bus, long frames, const char *path)
{
    bus->out = strcmp(path, "-") == 0 ? stdout : fopen(path, "w");
    if (!bus->out)
        return false;
    fputs("$timescale 1ns $end\n$scope module lcd $end\n", bus->out);
    for (int signal = 0; signal < SIGNALS; signal++)
        fprintf(bus->out, "$var wire 1 %c %s $end\n", 'a' + signal, names[signal]);
    fputs("$upscope $end\n$enddefinitions $end\n", bus->out);
    play(bus, frames);
    write_vcd_instant(bus);
    return close_file(bus->out);
}

static bool add_member(zip_t *zip, const char *name, zip_source_t *source)
{
    zip_int64_t index = source ? zip_file_add(zip, name, source, 0) : -1;
    return index >= 0 && zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE, 6) == 0;
}

static bool pack_sr(const struct bus *bus, const char *samples, const char *path)
{
    char metadata[512];
    int length =
        snprintf(metadata, sizeof metadata,
                 "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
                 "total probes=%d\nsamplerate=%u MHz\ntotal analog=0\nprobe1=%s\n"
                 "probe2=%s\nprobe3=%s\nprobe4=%s\nprobe5=%s\nunitsize=1\n",
                 SIGNALS, 1000 / bus->sample_ns, names[0], names[1], names[2], names[3], names[4]);
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    bool added = zip && add_member(zip, "version", zip_source_buffer(zip, "2", 1, 0)) &&
                 add_member(zip, "metadata", zip_source_buffer(zip, metadata, (size_t)length, 0));
    for (uint64_t at = 0; added && at < bus->sample; at += CHUNK_BYTES) {
        char name[32];
        uint64_t size = bus->sample - at < CHUNK_BYTES ? bus->sample - at : CHUNK_BYTES;
        snprintf(name, sizeof name, "logic-1-%" PRIu64, at / CHUNK_BYTES + 1);
        added = add_member(zip, name, zip_source_file(zip, samples, at, (zip_int64_t)size));
    }
    return added && zip_close(zip) == 0;
}

static bool make_sr(struct bus *bus, long frames, const char *path)
{
    char samples[4096];
    snprintf(samples, sizeof samples, "%s.samples", path);
    bus->raw_samples = true;
    bus->out = fopen(samples, "wb");
    if (!bus->out)
        return false;
    play(bus, frames);
    bool made = close_file(bus->out) && pack_sr(bus, samples, path);
    remove(samples);
    return made;
}

static bool write_picture(const struct bus *bus, const char *path)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return false;
    fputs("P1\n128 64\n", out);
    for (int dot = 0; dot < 64 * 128; dot++)
        fprintf(out, "%d%s", bus->frame[dot / 1024][dot % 128] >> (dot / 128 % 8) & 1,
                dot % 64 == 63 ? "\n" : "");
    return close_file(out);
}

int main(int argc, char **argv)
{
    struct bus bus = {.sample_ns = 25};
    const char *picture = NULL;
    long frames = argc >= 3 ? strtol(argv[1], NULL, 10) : 0;
    for (int i = 3; i < argc; i++) {
        if (strcmp(argv[i], "--violate") == 0)
            bus.sample_ns = 5;
        else if (strcmp(argv[i], "--picture") == 0 && i + 1 < argc)
            picture = argv[++i];
        else
            frames = 0;
    }
    if (frames < 1) {
        fputs(usage, stderr);
        return 2;
    }
    const char *suffix = strrchr(argv[2], '.');
    bool made = suffix && strcmp(suffix, ".sr") == 0 ? make_sr(&bus, frames, argv[2])
                                                     : make_vcd(&bus, frames, argv[2]);
    if (made && (!picture || write_picture(&bus, picture)))
        return 0;
    perror("make_frames");
    return 1;
}
