/* Seeded random programs that store to and load from every I/O register of every part. */
#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/mcu/firmware.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#ifdef GLCDSIM_HAS_AVR
#include "frontends/mcu/avr_chips.h"

#define WORDS 1000
#define VECTOR_WORDS 128
#define RUN_PS US(1500)
#define PRESS_PS NS(100003)

enum {
    RETI = 0x9518,
    SEI = 0x9478,
    SLEEP = 0x9588,
    RJMP = 0xC000,
    LPM = 0x95C8,
    ELPM = 0x95D8,
    SPM = 0x95E8,
    LDI_R16 = 0xE000,
    LDI_ZH = 0xE0F0,
    STS_R16 = 0x9300,
    LDS_R16 = 0x9100,
};

static uint16_t jump(unsigned from, unsigned to)
{
    return (uint16_t)(RJMP | ((to - from - 1) & 0xFFF));
}

/* Half are ports, the SPI and interrupt control; the stack pointer is left alone. */
static uint16_t random_register(uint64_t *seed)
{
    unsigned address = 0x20 + random_below(seed, random_below(seed, 2) ? 0x30 : 0x118);
    return (uint16_t)(address == 0x5D || address == 0x5E ? 0x25 : address);
}

static void write_program(uint64_t seed, bool has_elpm, char *hex, size_t size)
{
    uint16_t words[WORDS] = {jump(0, VECTOR_WORDS)};
    unsigned at = 1;
    while (at < VECTOR_WORDS)
        words[at++] = RETI;
    while (at < WORDS - 4) {
        unsigned choice = random_below(&seed, 200);
        if (choice < 4) {
            words[at++] = choice ? SEI : SLEEP;
            continue;
        }
        if (choice < 10) {
            words[at++] = (uint16_t)(LDI_ZH | (random_next(&seed) & 0x0F0F));
            words[at++] = choice < 7 ? SPM : has_elpm ? ELPM : LPM;
            continue;
        }
        words[at++] = (uint16_t)(LDI_R16 | (random_next(&seed) & 0x0F0F));
        words[at++] = choice < 150 ? STS_R16 : LDS_R16;
        words[at++] = random_register(&seed);
    }
    words[WORDS - 1] = jump(WORDS - 1, VECTOR_WORDS);

    for (unsigned i = 0; i < WORDS; i++) {
        unsigned sum = 2 + (2 * i >> 8) + 2 * i + words[i] + (words[i] >> 8);
        int length = snprintf(hex, size, ":02%04X00%02X%02X%02X\n", 2 * i, words[i] & 0xFF,
                              words[i] >> 8, -sum & 0xFF);
        hex += length;
        size -= (size_t)length;
    }
    snprintf(hex, size, ":00000001FF\n");
}

/* A hash of the wires, in which a later word for the same time replaces the earlier. */
struct digest {
    struct watcher watcher;
    uint64_t hash;
    int64_t time_ps;
    pin_word wires;
    size_t count;
};

static void on_pins(struct watcher *self, int64_t time_ps, pin_word wires)
{
    struct digest *digest = (struct digest *)self;
    if (time_ps != digest->time_ps) {
        digest->hash ^= digest->wires ^ (uint64_t)digest->time_ps << 20;
        digest->hash = random_next(&digest->hash);
        digest->count++;
    }
    digest->time_ps = time_ps;
    digest->wires = wires;
}

static struct digest play(const struct avr_chip *chip, const char *hex, int64_t slice_ps)
{
    struct setup setup = {
        .module = "hs12864g19a",
        .mcu = chip->name,
        .wires = {{.name = "SCL", .source = chip->pinout->spi ? "SCK" : "PB2"},
                  {.name = "SDA", .source = chip->pinout->spi ? "MOSI" : "PB3"},
                  {.name = "A0", .source = "PB0"},
                  {.name = "CS", .source = "PB1"}},
        .wire_count = 4,
        .buttons = {{.name = "a", .source = chip->pinout->spi ? "PD2" : "PB1"},
                    {.name = "b", .source = chip->pinout->spi ? "SS" : "PB2"}},
        .button_count = 2,
    };
    struct error error = {0};
    struct run *run = run_create(&setup, "random.hex");
    struct source *source =
        firmware_open(run, input_from_memory("random.hex", hex, strlen(hex), &error), &error);
    assert_string_equal(error.cause, "");
    struct digest digest = {.watcher.pins = on_pins};
    sim_watch(&run->sim, &digest.watcher);
    sim_stop_at(&run->sim, RUN_PS);
    for (int64_t time_ps = 0; time_ps < RUN_PS;) {
        int64_t presses = time_ps / PRESS_PS;
        if (time_ps % PRESS_PS == 0)
            source->press(source, (size_t)presses % 2, presses % 4 < 2);
        time_ps = time_min(time_ps + slice_ps, (presses + 1) * PRESS_PS);
        if (source->advance(source, time_ps, &error) != SOURCE_MORE)
            break;
    }
    source->close(source);
    run_destroy(run);
    return digest;
}

TEST(no_program_harms_the_host_and_slices_of_time_change_nothing)
{
    static char hex[WORDS * 16 + 16];
    size_t changes = 0;
    for (uint64_t seed = 54; seed < 58; seed++) {
        for (size_t i = 0; avr_chip_at(i); i++) {
            const char *name = avr_chip_at(i)->name;
            write_program(seed * 100 + i, strstr(name, "128") || strstr(name, "256"), hex,
                          sizeof hex);
            struct digest whole = play(avr_chip_at(i), hex, RUN_PS);
            struct digest sliced = play(avr_chip_at(i), hex, NS(171));
            if (whole.hash != sliced.hash)
                fail_msg("%s, seed %d", name, (int)seed);
            changes += whole.count;
        }
    }
    assert_true(changes > 1000);
}

TEST(every_part_is_listed_for_the_user)
{
    for (size_t i = 0; avr_chip_at(i); i++)
        assert_non_null(strstr(avr_family.names, avr_chip_at(i)->name));
}

/* From the pin diagrams of the three boards. */
TEST(arduino_names_follow_the_board)
{
    static const char *const cases[][3] = {
        {"uno", "13", "PB5"},      {"uno", "a5", "PC5"},       {"nano", "D0", "PORTD.0"},
        {"mega", "13", "PB7"},     {"mega", "D22", "PA0"},     {"mega", "A15", "PK7"},
        {"mega", "52", "SCK"},     {"mega", "D4", "PG5"},      {"leonardo", "13", "PC7"},
        {"leonardo", "A0", "PF7"}, {"leonardo", "A11", "D12"}, {"micro", "16", "mosi"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct port_pins pins[2];
        for (int k = 0; k < 2; k++)
            assert_true(
                avr_chip_find_pins(avr_chip_by_name(cases[i][0]), cases[i][1 + k], &pins[k]));
        assert_int_equal(pins[0].port, pins[1].port);
        assert_int_equal(pins[0].mask, pins[1].mask);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_program_harms_the_host_and_slices_of_time_change_nothing),
        cmocka_unit_test(every_part_is_listed_for_the_user),
        cmocka_unit_test(arduino_names_follow_the_board),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
int main(void)
{
    puts("skipped: this build has no AVR");
    return 0;
}
#endif
