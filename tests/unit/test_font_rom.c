/* The font ROM at its pins. Figures are the ER3805-1 sheet's. */
#include <stdlib.h>
#include <string.h>

#include "emu/rom_master.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#define AH 0x069C0 /* the first hanzi, B0A1 */

static uint8_t image[FONT_ROM_SIZE];
static struct sim sim;
static struct master master;

static void power_on_as(bool captured, const uint8_t *rom)
{
    const struct sim_config config = {
        .module = *module_by_name("hj12864-cog-7"),
        .bus = BUS_SPI,
        .vdd_mv = 3300,
        .captured = captured,
        .rom = rom,
    };

    sim_init(&sim, &config);
    master_init(&master, &sim);
    master_idle(&master);
}

static void power_on(void)
{
    power_on_as(false, image);
}

static uint64_t count_of(enum rule rule)
{
    return sim.checker.findings[rule].count;
}

static void assert_only(enum rule rule)
{
    for (enum rule other = 0; other < RULE_COUNT; other++) {
        if ((count_of(other) > 0) != (other == rule))
            fail_msg("%s was reported %d times", rule_info(other)->name, (int)count_of(other));
    }
}

static void assert_says(enum rule rule, const char *words)
{
    if (!strstr(sim.checker.findings[rule].message, words))
        fail_msg("'%s' lacks '%s'", sim.checker.findings[rule].message, words);
}

/* ---- By hand, so that the master cannot share a mistake with the chip ---- */

static void set(enum pin pin, enum level level, int64_t then_wait_ps)
{
    sim_set(&sim, pins_mask(PIN_BIT(pin)), pin_set(0, pin, level), (struct origin){0});
    sim_advance_to(&sim, sim_now(&sim) + then_wait_ps);
}

static enum level so(void)
{
    return pin_level(sim_wires(&sim), PIN_ROM_SO);
}

/* Leaves the clock high, and returns ROM_SO as it was at the rise. */
static enum level clock_bit(enum level level)
{
    set(PIN_ROM_SCLK, LEVEL_0, NS(50));
    set(PIN_ROM_SI, level, NS(50));
    enum level answer = so();
    set(PIN_ROM_SCLK, LEVEL_1, NS(100));
    return answer;
}

static void select_and_send(uint64_t bits, int count)
{
    set(PIN_ROM_CS, LEVEL_1, NS(200));
    set(PIN_ROM_SCLK, LEVEL_0, NS(200));
    set(PIN_ROM_CS, LEVEL_0, NS(200));
    while (count-- > 0)
        assert_int_equal(clock_bit(bits >> count & 1), LEVEL_Z);
}

static int receive(void)
{
    int byte = 0;

    for (int i = 0; i < 8; i++) {
        enum level level = clock_bit(LEVEL_X); /* ROM_SI is not looked at any more */
        assert_true(level <= LEVEL_1);
        byte = byte << 1 | (int)level;
    }
    return byte;
}

TEST(read_answers_after_32_clocks)
{
    power_on();
    select_and_send(0x03000000 | AH, 32);
    assert_int_equal(receive(), image[AH]);
    assert_int_equal(receive(), image[AH + 1]);
    set(PIN_ROM_CS, LEVEL_1, NS(100));
    assert_int_equal(sim.rom.last.address, AH);
    assert_int_equal(sim.rom.last.count, 2);
    assert_only(RULE_COUNT);
}

TEST(fast_read_answers_after_40_clocks)
{
    power_on();
    select_and_send((uint64_t)(0x0B000000 | AH) << 8 | 0xFF, 40);
    assert_int_equal(receive(), image[AH]);
    assert_only(RULE_COUNT);
}

TEST(so_follows_the_fall_by_9_ns_and_floats_9_ns_after_deselection)
{
    power_on();
    image[AH] = 0x80;
    select_and_send(0x03000000 | AH, 32);
    assert_int_equal(so(), LEVEL_Z);
    for (int i = 0; i < 2; i++) {
        enum level bit = i ? LEVEL_0 : LEVEL_1;
        set(PIN_ROM_SCLK, LEVEL_0, NS(9) - 1);
        assert_int_equal(so(), i ? LEVEL_X : LEVEL_Z);
        assert_int_equal(font_rom_next_change(&sim.rom, sim_now(&sim)), sim_now(&sim) + 1);
        sim_advance_to(&sim, sim_now(&sim) + 1);
        assert_int_equal(so(), bit);
        sim_advance_to(&sim, sim_now(&sim) + NS(100));
        set(PIN_ROM_SCLK, LEVEL_1, NS(100));
        assert_int_equal(so(), bit);
    }
    set(PIN_ROM_CS, LEVEL_1, NS(9) - 1);
    assert_int_equal(so(), LEVEL_X);
    sim_advance_to(&sim, sim_now(&sim) + 1);
    assert_int_equal(so(), LEVEL_Z);
}

TEST(an_unknown_opcode_is_reported_and_ignored_until_deselection)
{
    power_on();
    select_and_send((uint64_t)0x9F03000000 << 16, 56);
    set(PIN_ROM_CS, LEVEL_1, NS(100));
    assert_true(sim.rom.last.ignored);
    assert_only(RULE_ROM_UNKNOWN_OPCODE);
    assert_says(RULE_ROM_UNKNOWN_OPCODE, "9Fh");
    select_and_send(0x03000000 | AH, 32);
    assert_int_equal(receive(), image[AH]);
}

TEST(deselection_drops_a_command_that_was_cut_short)
{
    power_on();
    select_and_send(0x03 << 11, 19);
    select_and_send(0x03000000 | AH, 32);
    assert_int_equal(receive(), image[AH]);
}

TEST(a_read_stays_open_while_the_lcd_is_written)
{
    power_on();
    master_reset(&master, 0);
    select_and_send(0x03000000 | AH, 32);
    for (int i = 0; i < 32; i++) {
        uint8_t byte = (uint8_t)receive();
        master_write(&master, true, &byte, 1);
        master_end(&master);
    }
    assert_memory_equal(sim.ram.value[0], image + AH, 32);
    assert_only(RULE_COUNT);
}

TEST(a_floating_address_bit_gives_undefined_data)
{
    power_on();
    select_and_send((0x03000000 | AH) >> 1, 31);
    clock_bit(LEVEL_Z);
    assert_int_equal(clock_bit(LEVEL_0), LEVEL_X);
    assert_only(RULE_UNDEFINED_INPUT);
    assert_says(RULE_UNDEFINED_INPUT, "ROM_SI");
}

TEST(a_floating_select_matters_only_once_the_clock_runs)
{
    power_on();
    set(PIN_ROM_SCLK, LEVEL_Z, NS(100));
    set(PIN_ROM_CS, LEVEL_Z, NS(100));
    set(PIN_ROM_SCLK, LEVEL_1, NS(100));
    assert_only(RULE_COUNT);
    clock_bit(LEVEL_0);
    assert_says(RULE_UNDEFINED_INPUT, "ROM_CS");
}

TEST(a_clock_that_floats_in_mid_access_is_reported)
{
    power_on();
    select_and_send(0x03, 8);
    set(PIN_ROM_SCLK, LEVEL_Z, NS(100));
    assert_says(RULE_UNDEFINED_INPUT, "ROM_SCLK");
}

TEST(data_that_moves_with_the_rise_has_a_hold_time_of_0)
{
    power_on();
    select_and_send(0, 0);
    set(PIN_ROM_SI, LEVEL_0, NS(100));
    sim_set(&sim, pins_mask(PIN_BIT(PIN_ROM_SI)), PIN_BIT(PIN_ROM_SI), (struct origin){0});
    set(PIN_ROM_SCLK, LEVEL_1, NS(100));
    assert_only(RULE_TCHDX);
    assert_int_equal(sim.checker.findings[RULE_TCHDX].measured_ps, 0);
    assert_int_equal(sim.rom.opcode, 0);
}

TEST(data_in_the_same_coarse_sample_as_the_rise_is_taken_to_lead_it)
{
    power_on_as(true, NULL);
    sim.checker.sample_period_ps = NS(100);
    select_and_send(0, 0);
    set(PIN_ROM_SI, LEVEL_1, NS(100));
    sim_set(&sim, pins_mask(PIN_BIT(PIN_ROM_SI)), 0, (struct origin){0});
    set(PIN_ROM_SCLK, LEVEL_1, NS(100));
    assert_int_equal(sim.rom.clocks, 1);
    assert_int_equal(sim.rom.opcode, 0);
    assert_int_equal(sim.checker.margins[RULE_TDVCH].unresolved, 1);
    assert_only(RULE_COUNT);
}

static void replay_answer(const uint8_t *rom, uint8_t answer)
{
    power_on_as(true, rom);
    select_and_send(0x03000000 | AH, 32);
    for (int bit = 7; bit >= 0; bit--) {
        set(PIN_ROM_SCLK, LEVEL_0, NS(9));
        set(PIN_ROM_SO, answer >> bit & 1, NS(91));
        set(PIN_ROM_SCLK, LEVEL_1, NS(100));
    }
}

TEST(a_captured_answer_is_compared_only_with_a_loaded_dump)
{
    replay_answer(image, image[AH]);
    assert_int_equal(sim.rom.bytes_compared, 1);
    assert_only(RULE_COUNT);
    replay_answer(image, image[AH] ^ 0x10);
    assert_int_equal(sim.rom.bytes_mismatched, 1);
    assert_only(RULE_READ_MISMATCH);
    replay_answer(NULL, (uint8_t)~font_rom_builtin()[AH]);
    assert_int_equal(sim.rom.bytes_compared, 0);
    assert_only(RULE_COUNT);
}

/* ---- Through the master ---- */

static void read_and_check(struct rom_read read)
{
    uint8_t *bytes = malloc(read.count);

    rom_master_read(&master, &read, bytes, read.count);
    for (size_t i = 0; i < read.count; i++)
        assert_int_equal(bytes[i], image[(read.address + i) & 0x3FFFF]);
    free(bytes);
}

TEST(a_sequential_read_wraps_at_256_kib)
{
    power_on();
    read_and_check((struct rom_read){.address = 0x3E21E, .count = 0x2000});
    assert_only(RULE_COUNT);
}

TEST(every_limit_passes_when_met_and_is_the_only_finding_1_ns_under)
{
    static const struct {
        enum rule rule;
        int64_t read_ps;
        int64_t fast_ps;
    } limits[] = {
        {RULE_FC, NS(50), 33333},   {RULE_TCH, NS(15), NS(15)},     {RULE_TCL, NS(15), NS(15)},
        {RULE_TSLCH, NS(5), NS(5)}, {RULE_TCHSL, NS(5), NS(5)},     {RULE_TDVCH, NS(2), NS(2)},
        {RULE_TCHDX, NS(5), NS(5)}, {RULE_TCHSH, NS(5), NS(5)},     {RULE_TSHCH, NS(5), NS(5)},
        {RULE_TCLQV, NS(9), NS(9)}, {RULE_TSHSL, NS(100), NS(100)},
    };

    for (size_t i = 0; i < 8 * COUNT_OF(limits); i++) {
        struct rom_read read = {.address = AH, .count = 4, .fast = i & 1};
        enum rule rule = limits[i / 8].rule;
        int64_t limit_ps = read.fast ? limits[i / 8].fast_ps : limits[i / 8].read_ps;
        bool under = i & 4;
        uint8_t bytes[4];

        power_on();
        master.timing.spi_mode = i & 2 ? 3 : 0;
        master.timing.forced[rule] = true;
        master.timing.forced_ps[rule] = limit_ps - (under ? NS(1) : 0);
        rom_master_read(&master, &read, bytes, sizeof bytes);
        assert_only(under ? rule : RULE_COUNT);
        assert_int_equal(sim.checker.margins[rule].worst_ps, master.timing.forced_ps[rule]);
        if (under)
            assert_int_equal(sim.checker.findings[rule].limit_ps, limit_ps);
        if (!under || rule != RULE_TCLQV)
            assert_memory_equal(bytes, image + AH, sizeof bytes);
    }
}

TEST(the_opcode_itself_is_held_to_its_own_clock_limit)
{
    power_on();
    master.timing.clock_period_ps = NS(40);
    read_and_check((struct rom_read){.address = AH, .count = 1, .fast = true});
    assert_only(RULE_COUNT);
    read_and_check((struct rom_read){.address = AH, .count = 1});
    assert_int_equal(count_of(RULE_FC), 39);
}

TEST(limits_hold_while_the_lcd_is_in_reset)
{
    power_on();
    set(PIN_RST, LEVEL_0, US(10));
    master.timing.clock_period_ps = NS(40);
    read_and_check((struct rom_read){.address = AH, .count = 1});
    assert_only(RULE_FC);
}

TEST(any_legal_timing_reads_the_image_without_a_finding)
{
    uint64_t seed = 4;

    for (int round = 0; round < 300; round++) {
        power_on();
        master.timing.spi_mode = random_below(&seed, 2) ? 3 : 0;
        for (enum rule rule = RULE_TCH; rule <= RULE_TCLQV; rule++) {
            master.timing.forced[rule] = random_below(&seed, 4) == 0;
            master.timing.forced_ps[rule] = NS(100 + random_below(&seed, 900));
        }
        /* Both halves of the clock together would leave no room for the rest. */
        master.timing.forced[RULE_TCL] &= !master.timing.forced[RULE_TCH];
        for (int i = 0; i < 2; i++) {
            uint32_t address = AH + 32 * random_below(&seed, 6000);
            read_and_check((struct rom_read){.address = address, .count = 8, .fast = i});
        }
        assert_only(RULE_COUNT);
    }
}

TEST(even_impossible_timing_ends_with_the_chip_deselected)
{
    static const int64_t intervals_ps[] = {0, 1, NS(3), NS(40), US(5), MS(1)};
    uint64_t seed = 5;
    uint8_t byte;

    power_on();
    for (int round = 0; round < 2000; round++) {
        int64_t before_ps = sim_now(&sim);
        master.timing.spi_mode = (int)random_below(&seed, 4);
        for (enum rule rule = RULE_FC; rule <= RULE_TCLQV; rule++) {
            master.timing.forced[rule] = random_below(&seed, 2);
            master.timing.forced_ps[rule] =
                intervals_ps[random_below(&seed, COUNT_OF(intervals_ps))];
        }
        rom_master_read(&master, &(struct rom_read){.address = AH, .count = 2}, &byte, 1);
        assert_true(sim_now(&sim) > before_ps);
        assert_int_equal(pin_level(sim.pins, PIN_ROM_CS), LEVEL_1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(read_answers_after_32_clocks),
        cmocka_unit_test(fast_read_answers_after_40_clocks),
        cmocka_unit_test(so_follows_the_fall_by_9_ns_and_floats_9_ns_after_deselection),
        cmocka_unit_test(an_unknown_opcode_is_reported_and_ignored_until_deselection),
        cmocka_unit_test(deselection_drops_a_command_that_was_cut_short),
        cmocka_unit_test(a_read_stays_open_while_the_lcd_is_written),
        cmocka_unit_test(a_floating_address_bit_gives_undefined_data),
        cmocka_unit_test(a_floating_select_matters_only_once_the_clock_runs),
        cmocka_unit_test(a_clock_that_floats_in_mid_access_is_reported),
        cmocka_unit_test(data_that_moves_with_the_rise_has_a_hold_time_of_0),
        cmocka_unit_test(data_in_the_same_coarse_sample_as_the_rise_is_taken_to_lead_it),
        cmocka_unit_test(a_captured_answer_is_compared_only_with_a_loaded_dump),
        cmocka_unit_test(a_sequential_read_wraps_at_256_kib),
        cmocka_unit_test(every_limit_passes_when_met_and_is_the_only_finding_1_ns_under),
        cmocka_unit_test(the_opcode_itself_is_held_to_its_own_clock_limit),
        cmocka_unit_test(limits_hold_while_the_lcd_is_in_reset),
        cmocka_unit_test(any_legal_timing_reads_the_image_without_a_finding),
        cmocka_unit_test(even_impossible_timing_ends_with_the_chip_deselected),
    };
    uint64_t seed = 1;

    for (size_t i = 0; i < FONT_ROM_SIZE; i++)
        image[i] = (uint8_t)random_next(&seed);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
