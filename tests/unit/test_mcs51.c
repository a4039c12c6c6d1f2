/* The 8051's instructions, pins and serial port. */
#include <stdlib.h>

#include "core/text.h"
#include "frontends/mcu/mcs51_parts.h"
#include "tests/support/mcs51_rig.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

static struct rig *run_for(struct rig *rig, uint64_t cycles)
{
    assert_true(mcs51_run(&rig->cpu, cycles));
    return rig;
}

static void assert_changes(const struct rig *rig, const struct rig_change *wanted, size_t count)
{
    assert_int_equal(rig->change_count, count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(rig->changes[i].tick, wanted[i].tick);
        assert_int_equal(rig->changes[i].port, wanted[i].port);
        assert_int_equal(rig->changes[i].level, wanted[i].level);
        assert_int_equal(rig->changes[i].strong, wanted[i].strong);
    }
}

/* P3 as the recorder saw it at a tick. */
static uint8_t p3_at(const struct rig *rig, uint64_t tick)
{
    uint8_t level = 0xFF;
    for (size_t i = 0; i < rig->change_count && rig->changes[i].tick <= tick; i++)
        level = rig->changes[i].level;
    return level;
}

/* ---- Instructions, where ucsim cannot be the judge ---- */

TEST(parity_follows_the_accumulator_whatever_is_written)
{
    struct rig *rig = rig_create(false);
    /* MOV A,#7; MOV PSW,#0; MOV R0,PSW; CLR A; SETB P; MOV R1,PSW */
    RIG_LOAD(rig, 0, 0x74, 7, 0x75, 0xD0, 0, 0xA8, 0xD0, 0xE4, 0xD2, 0xD0, 0xA9, 0xD0);
    assert_int_equal(run_for(rig, 9)->cpu.memory[0], 1);
    assert_int_equal(rig->cpu.memory[1], 0);
    free(rig);
}

TEST(setting_rs1_alone_switches_the_bank)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0xD2, 0xD4, 0x79, 0x5A); /* SETB RS1; MOV R1,#5Ah */
    assert_int_equal(run_for(rig, 2)->cpu.memory[0x11], 0x5A);
    free(rig);
}

TEST(push_raises_sp_before_reading_it)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0xC0, 0x81);
    assert_int_equal(run_for(rig, 2)->cpu.memory[8], 8);
    free(rig);
}

TEST(decimal_adjustment_adds_every_pair_of_bcd_numbers)
{
    struct rig *rig = rig_create(false);
    for (unsigned a = 0; a < 100; a++) {
        for (unsigned b = 0; b < 100; b++) {
            RIG_LOAD(rig, 0, 0x74, (uint8_t)(a / 10 * 6 + a), 0x24, (uint8_t)(b / 10 * 6 + b),
                     0xD4);
            rig->cpu.pc = 0;
            run_for(rig, rig->cpu.cycles + 3);
            unsigned sum = (a + b) % 100;
            assert_int_equal(rig->cpu.memory[SFR_ACC], sum / 10 * 6 + sum);
            assert_int_equal(rig->cpu.memory[SFR_PSW] >> 7, a + b > 99);
        }
    }
    free(rig);
}

TEST(an_absolute_jump_at_the_end_of_a_page_lands_in_the_next)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0x7FE, 0x21, 0x23);
    rig->cpu.pc = 0x7FE;
    assert_int_equal(run_for(rig, 1)->cpu.pc, 0x923);
    free(rig);
}

TEST(the_illegal_opcode_stops_before_it_takes_any_time)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0x00, 0x80, 0x01, 0x00, MCS51_ILLEGAL);
    rig->cpu.memory[SFR_TCON] = TCON_TR0;
    assert_false(mcs51_run(&rig->cpu, 100));
    assert_int_equal(rig->cpu.memory[SFR_TL0], 3);
    assert_int_equal(rig->cpu.pc, 4);
    assert_int_equal(rig->cpu.at, 1);
    assert_int_equal(rig->cpu.cycles, 3);
    free(rig);
}

TEST(the_caller_is_followed_through_calls_and_computed_jumps)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0x00, 0x12, 0x01, 0x00);                       /* NOP; LCALL 100h */
    RIG_LOAD(rig, 0x100, 0x31, 0x80, 0xC0, 0xE0, 0xC0, 0xE0, 0x22); /* ACALL; PUSH A twice; RET */
    RIG_LOAD(rig, 0x180, 0x22);
    assert_int_equal(mcs51_caller(&run_for(rig, 5)->cpu), 0x100);
    assert_int_equal(mcs51_caller(&run_for(rig, 7)->cpu), 1);
    assert_int_equal(mcs51_caller(&run_for(rig, 13)->cpu), 1);
    assert_int_equal(rig->cpu.pc, 0);
    free(rig);
}

/* ---- Ports ---- */

TEST(a_pin_moves_when_its_instruction_ends_and_only_zeros_are_strong)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0xC2, 0x96, 0x75, 0x90, 0x0F); /* CLR P1.6; MOV P1,#0Fh */
    const struct rig_change wanted[] = {{12, 1, 0xBF, 0x40}, {36, 1, 0x0F, 0xF0}};
    assert_changes(run_for(rig, 3), wanted, COUNT_OF(wanted));
    free(rig);
}

TEST(a_move_reads_the_pins_at_s5p1)
{
    struct rig *rig = rig_create(false);
    rig->pulled_low = 0x81;
    RIG_LOAD(rig, 0, 0xC2, 0x91, 0xE5, 0x90); /* CLR P1.1; MOV A,P1 */
    assert_int_equal(run_for(rig, 2)->cpu.memory[SFR_ACC], 0x7C);
    assert_int_equal(rig->sensed_at, 12 + 8);
    free(rig);
}

TEST(read_modify_write_instructions_read_the_latch)
{
    static const uint8_t cases[][4] = {
        {0x53, 0x90, 0xFE, 0xFE}, {0x43, 0x90, 0x01, 0xFF}, {0x63, 0x90, 0x01, 0xFE},
        {0x42, 0x90, 0, 0xFF},    {0x62, 0x90, 0, 0xFF},    {0x10, 0x97, 0, 0x7F},
        {0xB2, 0x97, 0, 0x7F},    {0x05, 0x90, 0, 0x00},    {0x15, 0x90, 0, 0xFE},
        {0xD5, 0x90, 0, 0xFE},    {0x92, 0x90, 0, 0xFE},    {0xC2, 0x90, 0, 0xFE},
        {0xD2, 0x90, 0, 0xFF},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_create(false);
        rig->pulled_low = 0xF0;
        rig_load(rig, 0, cases[i], 3);
        assert_int_equal(run_for(rig, 1)->cpu.memory[SFR_P1], cases[i][3]);
        free(rig);
    }
}

/* In oscillator periods, a bus cycle has 4 from address to strobe, a strobe of 6, and 1
 * of data on each side of it. */
TEST(movx_makes_a_write_cycle)
{
    struct rig *rig = rig_create(true);
    RIG_LOAD(rig, 0, 0x90, 0x12, 0x34, 0x74, 0x56, 0xF0);
    const struct rig_change wanted[] = {
        {44, MCS51_P0, 0x34, 0xFF}, {44, MCS51_ADDRESS_LATCH, 0x34, 0xFF},
        {44, MCS51_P2, 0x12, 0xFF}, {47, MCS51_P0, 0x56, 0xFF},
        {48, MCS51_P3, 0xBF, 0x40}, {48, MCS51_STROBE, 0, 0xFF},
        {54, MCS51_P3, 0xFF, 0},    {54, MCS51_STROBE, 1, 0xFF},
        {55, MCS51_P0, 0xFF, 0},    {55, MCS51_ADDRESS_LATCH, 0xFF, 0xFF},
        {56, MCS51_P2, 0xFF, 0},
    };
    assert_changes(run_for(rig, 5), wanted, COUNT_OF(wanted));
    assert_int_equal(rig->cpu.xram[0x1234], 0x56);
    free(rig);
}

TEST(movx_reads_what_answers_or_else_ram_and_spoils_p0)
{
    for (int answers = 0; answers < 2; answers++) {
        struct rig *rig = rig_create(true);
        rig->answers = answers;
        rig->pulled_low = 0x0F;
        rig->cpu.xram[0x2007] = 0x99;
        /* MOV P2,#20h; MOV P0,#0; MOV R1,#7; MOVX A,@R1 */
        RIG_LOAD(rig, 0, 0x75, 0xA0, 0x20, 0x75, 0x80, 0, 0x79, 7, 0xE3);
        assert_int_equal(run_for(rig, 7)->cpu.memory[SFR_ACC], answers ? 0xF0 : 0x99);
        assert_int_equal(rig->sensed_at, 6 * 12 + 4);
        assert_int_equal(rig->cpu.memory[SFR_P0], 0xFF);
        free(rig);
    }
}

TEST(on_chip_ram_moves_no_pin)
{
    struct rig *rig = rig_create(true);
    rig->cpu.outside.onchip_xram = 0x100;
    RIG_LOAD(rig, 0, 0x90, 0x00, 0xFF, 0xF0, 0xA3, 0xF0); /* MOVX at FFh, then at 100h */
    assert_int_equal(run_for(rig, 6)->change_count, 0);
    assert_int_not_equal(run_for(rig, 8)->change_count, 0);
    free(rig);
}

/* ---- The serial port ---- */

/* The usual baud rate settings, in ticks a bit. */
TEST(each_uart_mode_sends_a_frame_at_its_baud_rate)
{
    static const struct {
        uint8_t scon, pcon, th1, t2con, rcap;
        unsigned bit_ticks, frame;
    } cases[] = {
        {0x40, 0x00, 0xFD, 0, 0, 11059200 / 9600, 0x2A6},
        {0x40, 0x80, 0xFD, 0, 0, 11059200 / 19200, 0x2A6},
        {0xC0, 0x00, 0xF4, 0, 0, 11059200 / 2400, 0x4A6},
        {0xC8, 0x00, 0xFD, 0x34, 0xFD, 11059200 / 115200, 0x6A6},
        {0x40, 0x00, 0xFD, 0x24, 0xFD, 11059200 / 9600, 0x2A6},
        {0x88, 0x00, 0xFD, 0, 0, 64, 0x6A6},
        {0x80, 0x80, 0xFD, 0, 0, 32, 0x4A6},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *rig = rig_create(false);
        uint8_t *memory = rig->cpu.memory;
        memory[SFR_SCON] = cases[i].scon;
        memory[SFR_PCON] = cases[i].pcon;
        memory[SFR_TMOD] = 0x20;
        memory[SFR_TCON] = TCON_TR1;
        memory[SFR_TL1] = memory[SFR_TH1] = cases[i].th1;
        memory[SFR_T2CON] = cases[i].t2con;
        memory[SFR_TL2] = memory[SFR_RCAP2L] = cases[i].rcap;
        memory[SFR_TH2] = memory[SFR_RCAP2H] = 0xFF;
        /* MOV SBUF,#53h; JNB TI,$; illegal */
        RIG_LOAD(rig, 0, 0x75, 0x99, 0x53, 0x30, 0x99, 0xFD, MCS51_ILLEGAL);
        assert_false(mcs51_run(&rig->cpu, 10000));

        unsigned ticks = cases[i].bit_ticks;
        uint64_t start = rig->changes[0].tick;
        assert_in_range(start, ticks, ticks + 12);
        unsigned bit = 0;
        for (; cases[i].frame >> bit; bit++)
            assert_int_equal(p3_at(rig, start + bit * ticks + ticks / 2) >> 1 & 1,
                             cases[i].frame >> bit & 1);
        /* TI comes with the stop bit. */
        assert_in_range(rig->cpu.cycles * 12, bit * ticks, bit * ticks + 36);
        assert_int_equal(rig->sent_count, 1);
        assert_int_equal(rig->sent[0], 0x53);
        free(rig);
    }
}

TEST(without_a_baud_clock_nothing_is_sent)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0x75, 0x98, 0x40, 0x75, 0x99, 0x53, 0x80, 0xFE);
    assert_int_equal(run_for(rig, 1000000)->sent_count, 0);
    assert_int_equal(rig->cpu.memory[SFR_SCON], 0x40);
    free(rig);
}

TEST(mode_0_shifts_a_bit_out_each_cycle)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0x74, 0x35, 0xF5, 0x99); /* the write is in cycle 1 */
    assert_int_equal(run_for(rig, 11)->cpu.memory[SFR_SCON], 0);
    assert_int_equal(run_for(rig, 12)->cpu.memory[SFR_SCON], SCON_TI);
    assert_int_equal(p3_at(rig, 3 * 12 + 3), 0xFF);
    for (unsigned bit = 0; bit < 8; bit++) {
        unsigned cycle = 12 * (3 + bit);
        unsigned data = 0x35 >> bit & 1;
        assert_int_equal(p3_at(rig, cycle + 3) & 3, P3_TXD | data);
        assert_int_equal(p3_at(rig, cycle + 4) & 3, data);
        assert_int_equal(p3_at(rig, cycle + 9) & 3, data);
        assert_int_equal(p3_at(rig, cycle + 10) & 3, P3_TXD | data);
    }
    assert_int_equal(p3_at(rig, 12 * 11), 0xFF);
    assert_int_equal(rig->sent_count, 0);
    free(rig);
}

TEST(mode_0_shifts_in_while_ren_is_set_and_ri_clear)
{
    struct rig *rig = rig_create(false);
    RIG_LOAD(rig, 0, 0xD2, 0x9C); /* SETB REN */
    for (unsigned bit = 0; bit < 8; bit++) {
        run_for(rig, 2 + bit)->pulled_low = ~0xC5 >> bit & 1;
        assert_int_equal(run_for(rig, 3 + bit)->sensed_at, 12 * (2 + bit) + 9);
    }
    assert_int_equal(run_for(rig, 100)->cpu.memory[SFR_SBUF], 0xC5);
    assert_int_equal(rig->cpu.memory[SFR_SCON], SCON_REN | SCON_RI);
    assert_int_equal(rig->change_count, 16);
    free(rig);
}

/* ---- Running ahead ---- */

/* Mostly writes to the peripherals, and waits on them. */
static size_t random_instruction(uint64_t *seed, uint8_t *code)
{
    static const uint8_t sfrs[] = {0x88, 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x90, 0x98, 0x99, 0x99,
                                   0xA8, 0xB0, 0xB8, 0xC8, 0xC9, 0xCA, 0xCB, 0xCC, 0xCD, 0x87};
    static const uint8_t flags[] = {0x8D, 0x8F, 0x99, 0xCF, 0x89, 0x92};
    uint8_t sfr = sfrs[random_below(seed, COUNT_OF(sfrs))];
    uint8_t byte = (uint8_t)random_next(seed);
    bool is_high_byte = sfr == 0x8C || sfr == 0x8D || sfr == 0xCB || sfr == 0xCD;
    const uint8_t choices[][4] = {
        {0x75, sfr,
         is_high_byte  ? byte | 0xFC
         : sfr == 0x87 ? byte & 0x80
                       : byte,
         0x00},
        {0x25, sfr, 0xF0, 0xA3},  /* ADD A,sfr; MOVX @DPTR,A; INC DPTR */
        {0x7F, byte, 0xDF, 0xFE}, /* DJNZ R7,$ */
        {0x30, flags[byte % COUNT_OF(flags)], 0xFD, 0x00},
        {0x75, 0x87, byte & 0x83, 0x00},
    };
    unsigned pick = random_below(seed, 60);
    const uint8_t *chosen = choices[pick < 40 ? 0 : pick < 50 ? 1 : pick < 58 ? 2 : pick - 55];
    for (size_t i = 0; i < 4; i++)
        code[i] = chosen[i];
    return 4;
}

TEST(skipping_quiet_cycles_changes_nothing)
{
    uint64_t seed = 51;
    for (int round = 0; round < 300; round++) {
        uint8_t code[0x200] = {0x80, 0x3E};
        for (size_t vector = 3; vector < 0x30; vector += 8) {
            const uint8_t handler[] = {0x25, 0x8A, 0xC2, 0x99, 0x53, 0xC8, 0x3F, 0x32};
            for (size_t i = 0; i < sizeof handler; i++)
                code[vector + i] = handler[i];
        }
        for (size_t at = 0x40; at < sizeof code;)
            at += random_instruction(&seed, code + at);
        assert_true(rig_strides_agree(code, sizeof code, (uint8_t)random_next(&seed), 6000));
    }
}

/* Stepping through these would take days. */
TEST(waiting_costs_nothing)
{
    static const uint8_t waits[][3] = {
        {0x80, 0xFE}, {0x01, 0x08}, {0x02, 0x00, 0x08}, {0x30, 0x99, 0xFD}, {0x43, 0x87, PCON_IDL},
    };
    const uint64_t cycles = UINT64_C(1) << 46;
    for (size_t i = 0; i < COUNT_OF(waits); i++) {
        struct rig *rig = rig_create(false);
        /* Timer 1 overflows every third cycle, from cycle 6. */
        RIG_LOAD(rig, 0, 0x75, 0x89, 0x20, 0x75, 0x8D, 0xFD, 0xD2, 0x8E);
        rig_load(rig, 8, waits[i], 3);
        assert_in_range(run_for(rig, cycles)->cpu.cycles, cycles, cycles + 1);
        assert_int_equal(rig->cpu.memory[SFR_TL1], 0xFD + (rig->cpu.cycles - 5 - 256) % 3);
        free(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parity_follows_the_accumulator_whatever_is_written),
        cmocka_unit_test(setting_rs1_alone_switches_the_bank),
        cmocka_unit_test(push_raises_sp_before_reading_it),
        cmocka_unit_test(decimal_adjustment_adds_every_pair_of_bcd_numbers),
        cmocka_unit_test(an_absolute_jump_at_the_end_of_a_page_lands_in_the_next),
        cmocka_unit_test(the_illegal_opcode_stops_before_it_takes_any_time),
        cmocka_unit_test(the_caller_is_followed_through_calls_and_computed_jumps),
        cmocka_unit_test(a_pin_moves_when_its_instruction_ends_and_only_zeros_are_strong),
        cmocka_unit_test(a_move_reads_the_pins_at_s5p1),
        cmocka_unit_test(read_modify_write_instructions_read_the_latch),
        cmocka_unit_test(movx_makes_a_write_cycle),
        cmocka_unit_test(movx_reads_what_answers_or_else_ram_and_spoils_p0),
        cmocka_unit_test(on_chip_ram_moves_no_pin),
        cmocka_unit_test(each_uart_mode_sends_a_frame_at_its_baud_rate),
        cmocka_unit_test(without_a_baud_clock_nothing_is_sent),
        cmocka_unit_test(mode_0_shifts_a_bit_out_each_cycle),
        cmocka_unit_test(mode_0_shifts_in_while_ren_is_set_and_ri_clear),
        cmocka_unit_test(skipping_quiet_cycles_changes_nothing),
        cmocka_unit_test(waiting_costs_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
