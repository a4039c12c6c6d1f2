/* The glass, driven through the pins. Expected figures are worked out from the datasheets' formulas
 * for V0, RMS voltage and frame rate, not taken from the model. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "emu/glass.h"
#include "emu/glass_voltage.h"
#include "emu/master.h"
#include "emu/supply.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#define LINE_PS US(200) /* the ST7565R's: 4 clocks at 20 kHz */
#define FRAME_PS (65 * LINE_PS)

struct bench {
    struct sim sim;
    struct master master;
    struct glass glass;
    struct shades shades;
};

#define COMMANDS(bench, ...)                                                                       \
    send(bench, false, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void send(struct bench *bench, bool data, const uint8_t *bytes, size_t count)
{
    master_write(&bench->master, data, bytes, count);
    master_end(&bench->master);
}

static void fill_page(struct bench *bench, int page, uint8_t byte)
{
    bool ks0108 = bench->sim.config.module.chip == CHIP_KS0108;
    uint8_t bytes[128];

    memset(bytes, byte, sizeof bytes);
    if (ks0108)
        COMMANDS(bench, (uint8_t)(0xB8 + page), 0x40);
    else
        COMMANDS(bench, (uint8_t)(0xB0 + page), 0x10, 0x00);
    send(bench, true, bytes, ks0108 ? 64 : 128);
}

/* Page 0 is set and the rest clear, so row 0 shows a set dot and row 8 a clear one. */
static struct bench *bench_create(const char *name, struct glass_conditions conditions)
{
    struct bench *bench = calloc(1, sizeof *bench);
    const struct module *module = module_by_name(name);
    struct sim_config config = {*module, module->default_bus, .vdd_mv = module->vdd_mv};

    sim_init(&bench->sim, &config);
    glass_init(&bench->glass, &bench->sim, conditions);
    glass_attach(&bench->glass, &bench->sim);
    master_init(&bench->master, &bench->sim);
    master_idle(&bench->master);
    master_reset(&bench->master, 0);
    for (int page = 0; page < 8; page++)
        fill_page(bench, page, page == 0 ? 0xFF : 0);
    if (module->chip == CHIP_KS0108)
        COMMANDS(bench, 0x3F);
    else
        COMMANDS(bench, 0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0xAF);
    return bench;
}

/* The shade at the left of a row, at a time to which the module then moves. */
static int shade_at(struct bench *bench, int64_t time_ps, int y)
{
    sim_advance_to(&bench->sim, time_ps);
    glass_look(&bench->glass, &bench->sim, time_ps, &bench->shades);
    return bench->shades.shade[y][0];
}

static int resting_shade(struct bench *bench, int y)
{
    return shade_at(bench, sim_now(&bench->sim) + SECONDS(30), y);
}

/* Lets the glass rest, and moves to a time within a frame, whose start it returns. */
static int64_t rest_until_phase(struct bench *bench, int64_t phase_ps)
{
    int64_t frame_ps = (sim_now(&bench->sim) + SECONDS(30)) / FRAME_PS * FRAME_PS;

    sim_advance_to(&bench->sim, frame_ps + phase_ps);
    return frame_ps;
}

/* From 10 % to 90 % of the way between two shades, in milliseconds. */
static int transition_ms(struct bench *bench, int y, int from, int to)
{
    int ms = 0;

    for (int step = 0; step < 2000; step++) {
        int percent = 100 * (shade_at(bench, sim_now(&bench->sim) + MS(1), y) - from) / (to - from);

        if (percent >= 90)
            return ms;
        ms += percent >= 10;
    }
    return -1;
}

TEST(two_settings_from_one_manual_give_the_same_voltages)
{
    /* The HS12864TG10B: specified for 8.8 V at 1/9, while its sample code sets 7.71 V at 1/7. */
    assert_in_range(lround(glass_off_rms_mv(8800, 9, 65)), 1285, 1295);
    assert_in_range(lround(glass_off_rms_mv(7710, 7, 65)), 1285, 1295);
    assert_in_range(lround(glass_on_rms_mv(8800, 9, 65)), 1450, 1465);
    assert_in_range(lround(glass_on_rms_mv(7710, 7, 65)), 1450, 1465);
    assert_int_equal(lround(glass_nominal_on_mv(module_by_name("hs12864tg10b"))), 1460);
}

TEST(low_contrast_fades_and_high_contrast_blackens_the_background)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);

    assert_in_range(resting_shade(bench, 0), 215, 240);
    assert_in_range(resting_shade(bench, 8), 1, 12);
    COMMANDS(bench, 0x81, 18); /* 94 % of the nominal V0: barely legible */
    assert_in_range(resting_shade(bench, 0), 35, 85);
    COMMANDS(bench, 0x81, 4); /* 82 % */
    assert_in_range(resting_shade(bench, 0), 0, 1);
    COMMANDS(bench, 0x81, 45); /* 115 %: black */
    assert_in_range(resting_shade(bench, 8), 225, 255);
    assert_int_equal(resting_shade(bench, 0), 255);
    free(bench);
}

TEST(bias_acts_through_the_rms_voltage)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    int set = resting_shade(bench, 0);
    int clear = resting_shade(bench, 8);

    /* At the same V0, 1/7 gives clear dots more than 1/9 gave set ones. */
    COMMANDS(bench, 0xA3);
    assert_in_range(resting_shade(bench, 8), set, 255);
    /* 7.84 V at 1/7 is 1.477 V on and 1.311 V off, against 1.479 V and 1.306 V. */
    COMMANDS(bench, 0x81, 11);
    assert_in_range(resting_shade(bench, 0), set - 5, set);
    assert_in_range(resting_shade(bench, 8), clear, clear + 3);
    free(bench);
}

TEST(undriven_glass_shows_not_even_the_grid)
{
    static const uint8_t off[][2] = {{0xAE, 0xE3}, {0xAE, 0xA5}, {0x2C, 0xE3}};

    for (size_t i = 0; i < COUNT_OF(off); i++) {
        struct bench *bench = bench_create("12864g", GLASS_NOMINAL);

        assert_true(resting_shade(bench, 8) > 0);
        send(bench, false, off[i], 2);
        assert_int_equal(resting_shade(bench, 0), 0);
        assert_int_equal(resting_shade(bench, 8), 0);
        free(bench);
    }
}

TEST(a_bare_chip_is_legible_at_any_voltage)
{
    struct bench *bench = bench_create("st7567", GLASS_NOMINAL);

    COMMANDS(bench, 0x20, 0x81, 0);
    assert_in_range(resting_shade(bench, 0), 215, 240);
    assert_in_range(resting_shade(bench, 8), 1, 12);
    free(bench);
}

TEST(the_trimmer_sets_a_ks0108s_contrast)
{
    struct bench *bench = bench_create("hs12864b03", GLASS_NOMINAL);

    assert_in_range(resting_shade(bench, 0), 215, 240);
    assert_in_range(resting_shade(bench, 8), 1, 12);
    free(bench);
    bench = bench_create("hs12864b03", (struct glass_conditions){25, 0.85});
    assert_in_range(resting_shade(bench, 0), 0, 2);
    free(bench);
    bench = bench_create("hs12864b03", (struct glass_conditions){25, 1.15});
    assert_in_range(resting_shade(bench, 8), 225, 255);
    free(bench);
}

TEST(each_ks0108_blanks_its_own_half)
{
    struct bench *bench = bench_create("hs12864b03", GLASS_NOMINAL);

    bench->master.chips = 2;
    COMMANDS(bench, 0x3E);
    assert_in_range(resting_shade(bench, 0), 215, 240);
    assert_int_equal(bench->shades.shade[0][63], bench->shades.shade[0][0]);
    assert_int_equal(bench->shades.shade[0][64], bench->shades.shade[8][0]);
    free(bench);
}

TEST(dots_rise_in_the_response_time_and_fall_slower)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    int set = resting_shade(bench, 0);
    int clear = resting_shade(bench, 8);

    fill_page(bench, 1, 0xFF);
    assert_in_range(transition_ms(bench, 8, clear, set), 146, 154);
    fill_page(bench, 0, 0);
    assert_in_range(transition_ms(bench, 0, set, clear), 170, 200);
    free(bench);
}

TEST(cold_glass_is_slower_and_paler)
{
    struct bench *bench = bench_create("12864g", (struct glass_conditions){0, 1});
    int set = resting_shade(bench, 0);
    int clear = resting_shade(bench, 8);

    assert_in_range(set, 140, 200);
    fill_page(bench, 1, 0xFF);
    assert_in_range(transition_ms(bench, 8, clear, set), 550, 650);
    free(bench);
}

TEST(switching_frames_gives_steady_greys_in_order)
{
    int lighter = 12;

    for (int on_frames = 1; on_frames <= 2; on_frames++) {
        struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
        int64_t start_ps = rest_until_phase(bench, 0);
        int least = 255;
        int most = 0;

        for (int frame = 0; frame < 60; frame++) {
            int shade = shade_at(bench, start_ps + frame * FRAME_PS + US(100), 63);

            COMMANDS(bench, frame % 3 < on_frames ? 0xA7 : 0xA6);
            if (frame >= 45) {
                least = shade < least ? shade : least;
                most = shade > most ? shade : most;
            }
        }
        /* About a third, then two thirds, of the way from 5 to 226. */
        assert_in_range((least + most) / 2, 5 + 74 * on_frames - 20, 5 + 74 * on_frames + 20);
        assert_true(least > lighter + 30 && most - least < 30);
        lighter = most;
        free(bench);
    }
}

/* Checks which rows had begun to darken by the end of a frame. Rows 0 to 7 were dark already. */
static void assert_darkening(struct bench *bench, int64_t frame_ps, int first, int last)
{
    shade_at(bench, frame_ps + FRAME_PS + US(1000), 0);
    for (int y = 8; y < 64; y++)
        assert_int_equal(bench->shades.shade[y][0] > 7, y >= first && y <= last);
}

TEST(a_change_in_mid_frame_tears)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    int64_t frame_ps = rest_until_phase(bench, 40 * LINE_PS + US(50));

    /* Line 40 has begun, so the new picture starts at row 41. */
    COMMANDS(bench, 0xA7);
    assert_darkening(bench, frame_ps, 41, 63);
    free(bench);
}

TEST(a_write_behind_the_scan_waits_for_the_next_frame)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    int64_t frame_ps = rest_until_phase(bench, 20 * LINE_PS + US(10));

    COMMANDS(bench, 0xB2, 0x10, 0x00); /* rows 16 to 23 */
    send(bench, true, (const uint8_t[]){0xFF}, 1);
    assert_darkening(bench, frame_ps, 21, 23);
    assert_darkening(bench, frame_ps + FRAME_PS, 16, 23);
    free(bench);
}

TEST(a_new_start_line_waits_for_its_frame)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    int64_t frame_ps = rest_until_phase(bench, 10 * LINE_PS);

    COMMANDS(bench, 0x40 + 32); /* moves the dark band to rows 32 to 39, ahead of the scan */
    assert_darkening(bench, frame_ps, -1, -1);
    assert_darkening(bench, frame_ps + FRAME_PS, 32, 39);
    free(bench);
}

TEST(frames_come_at_the_datasheets_rates)
{
    assert_in_range(glass_frame_ps(module_by_name("st7567")), US(13333), US(13334));
    assert_int_equal(glass_frame_ps(module_by_name("st7565r")), MS(13));
    assert_int_equal(glass_frame_ps(module_by_name("ks0108")), US(4) * 3072);
}

TEST(it_settles_on_the_picture_at_rest_and_stays_there_for_days)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    struct shades rest;
    int64_t time_ps = sim_now(&bench->sim);

    while (!glass_settled(&bench->glass, &bench->sim, time_ps) && time_ps < SECONDS(2))
        time_ps += MS(1);
    assert_in_range(time_ps, MS(300), MS(800));
    glass_at_rest(&bench->sim, GLASS_NOMINAL, &rest);
    shade_at(bench, time_ps, 0);
    assert_memory_equal(&rest, &bench->shades, sizeof rest);
    shade_at(bench, SECONDS(INT64_C(30) * 24 * 3600), 0);
    assert_memory_equal(&rest, &bench->shades, sizeof rest);
    COMMANDS(bench, 0xA7);
    assert_false(glass_settled(&bench->glass, &bench->sim, sim_now(&bench->sim)));
    free(bench);
}

/* One glass is lazy. The other is stepped through every line, as the hardware is. */
TEST(skipping_still_frames_changes_nothing)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    struct glass *eager = malloc(sizeof *eager);
    struct shades shades;
    uint64_t seed = 5;

    *eager = bench->glass;
    glass_attach(eager, &bench->sim);
    for (int step = 0; step < 300; step++) {
        static const uint8_t bases[] = {0x40, 0xA4, 0xAE, 0xC0, 0xB0, 0x24};
        static const unsigned spans[] = {64, 4, 2, 16, 8, 2};
        unsigned pick = random_below(&seed, COUNT_OF(bases));
        uint8_t byte = (uint8_t)(bases[pick] + random_below(&seed, spans[pick]));

        send(bench, random_below(&seed, 4) == 0, &byte, 1);
        for (unsigned lines = random_below(&seed, 200); lines > 0; lines--) {
            sim_advance_to(&bench->sim, sim_now(&bench->sim) + LINE_PS);
            glass_before_change(eager, &bench->sim);
        }
        if (step % 10 == 0) {
            glass_look(eager, &bench->sim, sim_now(&bench->sim), &shades);
            shade_at(bench, sim_now(&bench->sim), 0);
            assert_memory_equal(&shades, &bench->shades, sizeof shades);
        }
    }
    free(eager);
    free(bench);
}

TEST(a_copy_is_a_snapshot)
{
    struct bench *bench = bench_create("12864g", GLASS_NOMINAL);
    struct bench *copy = malloc(sizeof *copy);

    sim_advance_to(&bench->sim, MS(60));
    *copy = *bench;
    copy->master.sim = &copy->sim;
    sim_unwatch_all(&copy->sim);
    glass_attach(&copy->glass, &copy->sim);
    COMMANDS(bench, 0xA7);
    assert_in_range(shade_at(bench, MS(120), 8), 60, 180);
    COMMANDS(copy, 0xA7);
    shade_at(copy, MS(120), 8);
    assert_memory_equal(&copy->shades, &bench->shades, sizeof copy->shades);
    free(copy);
    free(bench);
}

TEST(the_supply_current_is_weighted_by_time)
{
    struct bench *bench = bench_create("hs12864g19a", GLASS_NOMINAL);
    double current_ua = 0;

    sim_advance_to(&bench->sim, SECONDS(100));
    assert_true(supply_average_ua(&bench->sim, &current_ua));
    assert_float_equal(current_ua, 150, 0.1);
    COMMANDS(bench, 0xAE);
    sim_advance_to(&bench->sim, SECONDS(200));
    COMMANDS(bench, 0xA5);
    sim_advance_to(&bench->sim, SECONDS(1000));
    assert_true(supply_average_ua(&bench->sim, &current_ua));
    assert_float_equal(current_ua, (0.1 * 150 + 0.1 * 95 + 0.8 * 8), 0.1);
    free(bench);

    bench = bench_create("12864g", GLASS_NOMINAL);
    assert_false(supply_average_ua(&bench->sim, &current_ua));
    free(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_settings_from_one_manual_give_the_same_voltages),
        cmocka_unit_test(low_contrast_fades_and_high_contrast_blackens_the_background),
        cmocka_unit_test(bias_acts_through_the_rms_voltage),
        cmocka_unit_test(undriven_glass_shows_not_even_the_grid),
        cmocka_unit_test(a_bare_chip_is_legible_at_any_voltage),
        cmocka_unit_test(the_trimmer_sets_a_ks0108s_contrast),
        cmocka_unit_test(each_ks0108_blanks_its_own_half),
        cmocka_unit_test(dots_rise_in_the_response_time_and_fall_slower),
        cmocka_unit_test(cold_glass_is_slower_and_paler),
        cmocka_unit_test(switching_frames_gives_steady_greys_in_order),
        cmocka_unit_test(a_change_in_mid_frame_tears),
        cmocka_unit_test(a_write_behind_the_scan_waits_for_the_next_frame),
        cmocka_unit_test(a_new_start_line_waits_for_its_frame),
        cmocka_unit_test(frames_come_at_the_datasheets_rates),
        cmocka_unit_test(it_settles_on_the_picture_at_rest_and_stays_there_for_days),
        cmocka_unit_test(skipping_still_frames_changes_nothing),
        cmocka_unit_test(a_copy_is_a_snapshot),
        cmocka_unit_test(the_supply_current_is_weighted_by_time),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
