/* Seeded properties: the buses agree with each other, and the short cuts with the long way. */
#include <stdlib.h>
#include <string.h>

#include "emu/api.h"
#include "tests/support/random.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

#define MOST_BYTES 200

/* Noise, a run of one level, or a return to a page that is on the glass. */
static size_t random_bytes(uint64_t *seed, bool data, uint8_t *bytes)
{
    size_t count = 1 + random_below(seed, data ? MOST_BYTES : 4);
    unsigned kind = random_below(seed, 4);
    for (size_t i = 0; i < count; i++)
        bytes[i] = kind == 0 ? 0x00 : kind == 1 && data ? 0xFF : (uint8_t)random_next(seed);
    if (data || kind != 1)
        return count;
    memcpy(bytes, (uint8_t[]){0xE3, (uint8_t)(0xB0 + random_below(seed, 9)), 0x10}, 3);
    return 3;
}

static void assert_same_chips(const struct sim *a, const struct sim *b)
{
    assert_memory_equal(a->chips[0].reg, b->chips[0].reg, REG_COUNT);
    assert_int_equal(a->chips[0].latch, b->chips[0].latch);
    assert_int_equal(a->chips[0].argument_of, b->chips[0].argument_of);
    assert_memory_equal(a->ram.value, b->ram.value, sizeof a->ram.value);
    assert_memory_equal(a->ram.undefined, b->ram.undefined, sizeof a->ram.undefined);
    assert_memory_equal(&a->counts, &b->counts, sizeof a->counts);
}

TEST(the_same_bytes_over_spi_6800_and_8080_leave_the_same_state)
{
    static struct sim over_spi;
    for (uint64_t round = 0; round < 20; round++) {
        for (enum bus bus = BUS_SPI; bus <= BUS_8080; bus++) {
            uint64_t seed = round;
            struct rig *rig = rig_open(round % 2 ? "st7567" : "st7565r", bus);
            for (int step = 0; step < 60; step++) {
                uint8_t bytes[MOST_BYTES];
                bool data = random_below(&seed, 3) == 0;
                master_write(&rig->master, data, bytes, random_bytes(&seed, data, bytes));
                if (random_below(&seed, 2))
                    master_end(&rig->master);
                if (!random_below(&seed, 40))
                    master_reset(&rig->master, 0);
            }
            rig_send(rig, "");
            assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
            if (bus == BUS_SPI)
                over_spi = rig->sim;
            assert_same_chips(&over_spi, &rig->sim);
        }
    }
}

static void assert_same_findings(glcdsim *a, glcdsim *b)
{
    assert_int_equal(glcdsim_finding_count(a), glcdsim_finding_count(b));
    for (size_t i = 0; i < glcdsim_finding_count(a); i++)
        assert_string_equal(glcdsim_finding_text(a, i), glcdsim_finding_text(b, i));
    assert_int_equal(a->review.margin_count, b->review.margin_count);
    for (size_t i = 0; i < a->review.margin_count; i++) {
        assert_int_equal(a->review.margins[i].rule, b->review.margins[i].rule);
        assert_int_equal(a->review.margins[i].worst_ps, b->review.margins[i].worst_ps);
        assert_int_equal(a->review.margins[i].time_ps, b->review.margins[i].time_ps);
    }
    assert_same_chips(a->sim, b->sim);
    assert_memory_equal(a->sim->ram.written, b->sim->ram.written, sizeof a->sim->ram.written);
    assert_int_equal(a->sim->chips[0].drawn_mx, b->sim->chips[0].drawn_mx);
    assert_int_equal(a->sim->chips[0].run.length, b->sim->chips[0].run.length);
    assert_int_equal(a->sim->chips[0].run.ink, b->sim->chips[0].run.ink);
    assert_int_equal(a->sim->spi.sda_moves, b->sim->spi.sda_moves);
    assert_int_equal(a->sim->spi.sda_ps, b->sim->spi.sda_ps);
    assert_int_equal(glcdsim_time_ps(a), glcdsim_time_ps(b));
}

static const char here[] = "driver.c";

static void bit_bang(glcdsim *lcd, const uint8_t *bytes, size_t count, int64_t period_ps, int mode,
                     int line)
{
    for (size_t bit = 0; bit < 8 * count; bit++) {
        glcdsim_set_pin_at(lcd, GLCDSIM_SCL, 0, here, line);
        glcdsim_set_pin_at(lcd, GLCDSIM_SDA, bytes[bit / 8] & 0x80 >> bit % 8, here, line);
        glcdsim_delay_ps(lcd, (uint64_t)(period_ps - period_ps / 2));
        glcdsim_set_pin_at(lcd, GLCDSIM_SCL, 1, here, line);
        glcdsim_delay_ps(lcd, (uint64_t)(period_ps / 2));
    }
    glcdsim_set_pin_at(lcd, GLCDSIM_SCL, mode == 3, here, line);
}

static void ignore_pins(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    (void)watcher, (void)time_ps, (void)wires;
}

/* way 0: buffer calls; 1: pin by pin; 2: pin by pin and watched, which takes no short cut. */
static glcdsim *drive(uint64_t seed, int way, struct watcher *watcher)
{
    /* Clocks that are comfortable, at the limit and past it. Below 40 ns the master would move
     * SDA off the falling edge, which bit_bang() does not. */
    static const int64_t periods_ns[] = {1000, 250, 125, 50, 50, 40};
    glcdsim *lcd = glcdsim_create(seed % 2 ? "st7567" : "12864g", NULL);
    int mode = seed % 4 < 2 ? 0 : 3;
    if (way == 2)
        sim_watch(lcd->sim, watcher);
    glcdsim_configure(lcd, GLCDSIM_CORRUPT, seed % 5 == 0);
    glcdsim_configure(lcd, GLCDSIM_PIN_TIME_NS, 0);
    glcdsim_configure(lcd, GLCDSIM_SPI_MODE, mode);
    unsigned choices = 1 + random_below(&seed, COUNT_OF(periods_ns));
    for (int step = 1; step <= 40; step++) {
        uint8_t bytes[MOST_BYTES];
        bool data = random_below(&seed, 2);
        size_t count = random_bytes(&seed, data, bytes);
        int64_t period_ns = periods_ns[random_below(&seed, choices)];
        glcdsim_set_pin_at(lcd, GLCDSIM_A0, data, here, step);
        glcdsim_set_pin_at(lcd, GLCDSIM_CS, !random_below(&seed, 12), here, step);
        glcdsim_set_pin_at(lcd, GLCDSIM_RST, (int)random_below(&seed, 20), here, step);
        glcdsim_delay_ns(lcd, random_below(&seed, 3) * 10);
        glcdsim_configure(lcd, GLCDSIM_CLOCK_HZ, 1000000000 / period_ns);
        if (way)
            bit_bang(lcd, bytes, count, NS(period_ns), mode, step);
        else
            glcdsim_spi_write_at(lcd, bytes, count, here, step);
        glcdsim_delay_ns(lcd, random_below(&seed, 3) * 10);
    }
    return lcd;
}

TEST(buffer_calls_leave_the_state_findings_and_margins_of_their_edges)
{
    struct watcher watcher = {.pins = ignore_pins};
    for (uint64_t seed = 0; seed < 40; seed++) {
        glcdsim *buffered = drive(seed, 0, NULL);
        for (int way = 1; way <= 2; way++) {
            glcdsim *edges = drive(seed, way, &watcher);
            assert_same_findings(buffered, edges);
            glcdsim_destroy(edges);
        }
        glcdsim_destroy(buffered);
    }
}

/* Mostly tidy SPI in one of the orders that hosts use, with rare faults, and intervals that
 * wander down across the limits. */
static void random_events(uint64_t seed, struct pin_event *events, size_t count)
{
    static const enum pin others[] = {PIN_A0, PIN_CS, PIN_RST, PIN_SDA, PIN_SCL};
    pin_word pins = PIN_BIT(PIN_RST);
    int64_t time_ps = 0;
    unsigned least_ns = 1 + random_below(&seed, 40);
    for (size_t i = 0; i < count; i++) {
        bool high = pins & PIN_BIT(PIN_SCL);
        if (!random_below(&seed, 60) || (pins & PIN_BIT(PIN_CS)) || !(pins & PIN_BIT(PIN_RST)))
            pins ^= PIN_BIT(others[random_below(&seed, COUNT_OF(others))]);
        else if (!high && !random_below(&seed, 4))
            pins ^= PIN_BIT(PIN_SDA);
        else
            pins ^= PIN_BIT(PIN_SCL) | (random_below(&seed, high ? 2 : 50) ? 0 : PIN_BIT(PIN_SDA));
        time_ps += NS(least_ns + random_below(&seed, 30) + (int64_t)((count - i) / 200));
        events[i] = (struct pin_event){time_ps, pins, i + 1};
    }
}

TEST(a_replay_in_batches_equals_one_watched_edge_by_edge)
{
    enum {
        COUNT = 4000
    };
    static struct pin_event events[COUNT];
    struct watcher watcher = {.pins = ignore_pins};
    for (uint64_t seed = 0; seed < 60; seed++) {
        random_events(seed, events, COUNT);
        glcdsim *lcds[2];
        for (int watched = 0; watched < 2; watched++) {
            lcds[watched] = glcdsim_create("st7567", NULL);
            struct sim *sim = lcds[watched]->sim;
            if (watched)
                sim_watch(sim, &watcher);
            sim_stop_at(sim, events[COUNT - 1 - seed % 2 * 100].time_ps);
            for (size_t done = 0; done < COUNT; done += 500)
                sim_play(sim, here, events + done, 500);
        }
        assert_same_findings(lcds[0], lcds[1]);
        assert_int_equal(lcds[0]->sim->spi.sda_moves_scl_high,
                         lcds[1]->sim->spi.sda_moves_scl_high);
        glcdsim_destroy(lcds[0]);
        glcdsim_destroy(lcds[1]);
    }
}

TEST(the_short_cut_stops_where_an_edge_has_something_to_tell)
{
    static const uint8_t bytes[] = {0x00, 0x00, 0x01, 0x55};
    struct rig *rig = rig_open("st7567", BUS_SPI);
    const struct spi_clock *clock = &rig->master.clock;
    rig_send(rig, "A1");
    master_write(&rig->master, true, bytes, 2);
    sim_commit(&rig->sim);
    rig->sim.checker.watch_ps[RULE_TSDH] = NOT_MEASURED; /* as if SDA had never moved */
    assert_int_equal(sim_stream(&rig->sim, clock, bytes, 4, (struct origin){0}), 2);
    master_write(&rig->master, true, bytes + 2, 1);
    rig->sim.chips[0].drawn_mx = false;
    assert_int_equal(sim_stream(&rig->sim, clock, bytes, 4, (struct origin){0}), 4);
    assert_true(rig->sim.chips[0].drawn_mx);

    rig_wait(rig, clock->high_ps);
    rig_pin(rig, PIN_SCL, LEVEL_0, clock->low_ps);
    rig_pin(rig, PIN_SCL, LEVEL_1, 0);
    assert_int_equal(sim_stream(&rig->sim, clock, bytes, 4, (struct origin){0}), 0);
}

TEST(a_buffer_that_leaves_the_short_cut_for_a_byte_writes_no_more_than_it_holds)
{
    static const uint8_t bytes[40] = {0x55, 0x55, 0x55, 0x55};
    struct rig *rig = rig_open("st7567", BUS_SPI);
    rig_send(rig, "d55 d55 00");
    master_write(&rig->master, true, bytes, 1);
    sim_commit(&rig->sim);
    rig->sim.chips[0].only_dummy_read = true; /* the next byte has a finding to make */
    assert_int_equal(sim_stream(&rig->sim, &rig->master.clock, bytes, 4, (struct origin){0}), 4);
    assert_int_equal(rig->sim.chips[0].reg[REG_COLUMN], 5);
    assert_non_null(rig_finding(rig, RULE_MISSING_DUMMY_READ));
}

TEST(the_master_is_in_spec_at_the_datasheets_top_speed)
{
    static const int64_t period_ps[BUS_COUNT] = {NS(50), NS(240), NS(240), NS(1000)};
    for (enum bus bus = 0; bus < BUS_COUNT; bus++) {
        struct rig *rig = rig_open(bus == BUS_KS0108 ? "hs12864b03" : "st7567", bus);
        master_set_timing(&rig->master, &(struct master_timing){.clock_period_ps = period_ps[bus]});
        rig->master.chips = 1;
        uint64_t seed = bus;
        for (int step = 0; step < 300; step++) {
            uint8_t byte = (uint8_t)random_next(&seed);
            if (bus != BUS_SPI && !random_below(&seed, 3))
                master_read(&rig->master, random_below(&seed, 2));
            else
                master_write(&rig->master, random_below(&seed, 2), &byte, 1);
            if (!random_below(&seed, 4))
                master_end(&rig->master);
        }
        assert_string_equal(rig_rules(rig, SEVERITY_ERROR), "");
        assert_true(rig->review.speedup == 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_same_bytes_over_spi_6800_and_8080_leave_the_same_state),
        cmocka_unit_test(buffer_calls_leave_the_state_findings_and_margins_of_their_edges),
        cmocka_unit_test(a_replay_in_batches_equals_one_watched_edge_by_edge),
        cmocka_unit_test(the_short_cut_stops_where_an_edge_has_something_to_tell),
        cmocka_unit_test(
            a_buffer_that_leaves_the_short_cut_for_a_byte_writes_no_more_than_it_holds),
        cmocka_unit_test(the_master_is_in_spec_at_the_datasheets_top_speed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
