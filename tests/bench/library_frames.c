/* Sends random full frames to an ST7567 over SPI at 20 MHz through the public calls, and prints
 * the bus time, the time that it took and the pin changes.
 *
 * Usage: library_frames edges|pins|buffers FRAMES */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "glcdsim.h"
#include "tests/support/random.h"

#define FRAME_BYTES 1024
#define DISTINCT_FRAMES 100
#define SCL (1U << GLCDSIM_SCL)
#define SDA (1U << GLCDSIM_SDA)

typedef void sender(glcdsim *lcd, const uint8_t *bytes, size_t count);

/* A port write for each edge, 25 ns apart. */
static void send_edges(glcdsim *lcd, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int bit = 7; bit >= 0; bit--) {
            glcdsim_set_pins(lcd, SCL | SDA, (uint32_t)(bytes[i] >> bit & 1) << GLCDSIM_SDA);
            glcdsim_set_pin(lcd, GLCDSIM_SCL, 1);
        }
    }
}

/* A call for each pin, and a delay for each half period. */
static void send_pins(glcdsim *lcd, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int bit = 7; bit >= 0; bit--) {
            glcdsim_set_pin(lcd, GLCDSIM_SCL, 0);
            glcdsim_set_pin(lcd, GLCDSIM_SDA, bytes[i] >> bit & 1);
            glcdsim_delay_ns(lcd, 25);
            glcdsim_set_pin(lcd, GLCDSIM_SCL, 1);
            glcdsim_delay_ns(lcd, 25);
        }
    }
}

static void send_buffer(glcdsim *lcd, const uint8_t *bytes, size_t count)
{
    glcdsim_spi_write(lcd, bytes, count);
}

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(int argc, char **argv)
{
    static uint8_t frames[DISTINCT_FRAMES * FRAME_BYTES];
    if (argc != 3)
        return 2;
    sender *send = !strcmp(argv[1], "edges")  ? send_edges
                   : !strcmp(argv[1], "pins") ? send_pins
                                              : send_buffer;
    long count = strtol(argv[2], NULL, 10);
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof frames; i++)
        frames[i] = (uint8_t)random_next(&seed);

    glcdsim *lcd = glcdsim_create("st7567", NULL);
    glcdsim_configure(lcd, GLCDSIM_PIN_TIME_NS, send == send_edges ? 25 : 0);
    glcdsim_configure(lcd, GLCDSIM_CLOCK_HZ, 20000000);
    glcdsim_bus_write(lcd, 0, "\xE2\xC8\x2F\xAF", 4);
    glcdsim_set_pin(lcd, GLCDSIM_CS, 0);

    double start = seconds();
    for (long page = 0; page < 8 * count; page++) {
        glcdsim_set_pin(lcd, GLCDSIM_A0, 0);
        send(lcd, (const uint8_t[]){(uint8_t)(0xB0 + page % 8), 0x10, 0x00}, 3);
        glcdsim_set_pin(lcd, GLCDSIM_A0, 1);
        send(lcd, frames + page * 128 % sizeof frames, 128);
    }
    double took = seconds() - start;

    /* Each bit moves SCL twice, and SDA half the time. */
    printf("%.6f %.6f %.0f\n", (double)glcdsim_time_ps(lcd) / 1e12, took,
           (double)count * 8 * 131 * 8 * 2.5);
    const uint8_t *last = frames + (8 * count - 1) * 128 % sizeof frames;
    int wrong = (int)glcdsim_finding_count(lcd);
    for (int x = 0; x < 128; x++)
        wrong += glcdsim_dot(lcd, x, 63) != last[x] >> 7;
    glcdsim_destroy(lcd);
    return wrong != 0;
}
