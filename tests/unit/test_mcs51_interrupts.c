/* The 8051's timers, interrupts and power modes. */
#include <stdlib.h>

#include "core/text.h"
#include "frontends/mcu/mcs51_parts.h"
#include "tests/support/mcs51_rig.h"
#include "tests/support/unit.h"

#define MAIN 0x100
#define RETI 0x32

enum {
    INT0_VECTOR = 0x03,
    TIMER0_VECTOR = 0x0B,
    INT1_VECTOR = 0x13,
    TIMER1_VECTOR = 0x1B,
    SERIAL_VECTOR = 0x23,
    TIMER2_VECTOR = 0x2B,
};

static int set_up(void **state)
{
    struct rig *rig = rig_create(false);
    rig->cpu.pc = MAIN;
    *state = rig;
    return 0;
}

static int tear_down(void **state)
{
    free(*state);
    return 0;
}

#define RIG_TEST(name)                                                                             \
    static void name##_body(struct rig *rig, uint8_t *memory);                                     \
    static void name(void **state)                                                                 \
    {                                                                                              \
        name##_body(*state, ((struct rig *)*state)->cpu.memory);                                   \
    }                                                                                              \
    static void name##_body(struct rig *rig, uint8_t *memory)

static void run_to(struct rig *rig, uint64_t cycles)
{
    assert_true(mcs51_run(&rig->cpu, cycles));
}

/* The cycle in which the instruction at `address` is next about to start. */
static uint64_t arrival(struct rig *rig, unsigned address)
{
    uint64_t limit = rig->cpu.cycles + 1000;
    do {
        run_to(rig, rig->cpu.cycles + 1);
        assert_true(rig->cpu.cycles < limit);
    } while (rig->cpu.pc != address);
    return rig->cpu.cycles;
}

static void pulse(struct rig *rig, int port, uint8_t pin)
{
    mcs51_ground(&rig->cpu, port, pin);
    run_to(rig, rig->cpu.cycles + 1);
    mcs51_ground(&rig->cpu, port, 0);
    run_to(rig, rig->cpu.cycles + 1);
}

static unsigned word_at(const uint8_t *memory, unsigned low)
{
    return (unsigned)(memory[low + 1] << 8 | memory[low]);
}

/* ---- Timers. test_mcs51_ucsim.c has their plain modes. ---- */

RIG_TEST(a_gated_timer_measures_a_high_pulse)
{
    memory[SFR_TMOD] = 0x99;
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT0 | P3_INT1);
    RIG_LOAD(rig, MAIN, 0x75, 0x88, 0x50);
    run_to(rig, 10);
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT0);
    run_to(rig, 110);
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT0 | P3_INT1);
    run_to(rig, 200);
    assert_int_equal(memory[SFR_TL0], 0);
    assert_int_equal(memory[SFR_TL1], 100);
}

RIG_TEST(counters_count_falling_edges_whoever_makes_them)
{
    memory[SFR_TMOD] = 0x55;
    memory[SFR_TCON] = TCON_TR0 | TCON_TR1;
    memory[SFR_T2CON] = T2CON_TR2 | T2CON_COUNTER;
    RIG_LOAD(rig, MAIN, 0x7F, 10, 0xB2, 0xB5, 0xDF, 0xFC); /* ten times CPL T1 */
    run_to(rig, 40);
    for (int i = 0; i < 3; i++)
        pulse(rig, MCS51_P3, P3_T0);
    pulse(rig, MCS51_P1, P1_T2);
    assert_int_equal(memory[SFR_TL0], 3);
    assert_int_equal(memory[SFR_TL1], 5);
    assert_int_equal(memory[SFR_TL2], 1);
}

RIG_TEST(a_split_timer_0_takes_tr1_and_tf1_while_timer_1_runs_free)
{
    memory[SFR_TMOD] = 0x23;
    memory[SFR_TL1] = memory[SFR_TH1] = 0xF0;
    run_to(rig, 20);
    assert_int_equal(memory[SFR_TL1], 0xF4);
    assert_int_equal(memory[SFR_TCON], 0);
    RIG_LOAD(rig, MAIN + 20, 0xD2, 0x8E);
    run_to(rig, 21 + 255);
    assert_int_equal(memory[SFR_TCON], TCON_TR1);
    run_to(rig, 21 + 256);
    assert_int_equal(memory[SFR_TCON], TCON_TR1 | TCON_TF1);
    assert_int_equal(memory[SFR_TL0], 0);
}

RIG_TEST(t2ex_captures_timer_2)
{
    memory[SFR_T2CON] = T2CON_TR2 | T2CON_CAPTURE | T2CON_EXEN2;
    run_to(rig, 300);
    pulse(rig, MCS51_P1, P1_T2EX);
    run_to(rig, 400);
    assert_in_range(word_at(memory, SFR_RCAP2L), 300, 302);
    assert_true(memory[SFR_T2CON] & T2CON_EXF2);
}

RIG_TEST(t2ex_reloads_timer_2)
{
    memory[SFR_T2CON] = T2CON_EXEN2;
    memory[SFR_RCAP2H] = 0x12;
    pulse(rig, MCS51_P1, P1_T2EX);
    assert_int_equal(word_at(memory, SFR_TL2), 0x1200);
}

RIG_TEST(timer_2_counts_down_to_its_reload_value)
{
    memory[SFR_T2MOD] = T2MOD_DCEN;
    memory[SFR_TL2] = 0x30;
    memory[SFR_RCAP2L] = 0x20;
    RIG_LOAD(rig, MAIN, 0xC2, 0x91, 0xD2, 0xCA); /* CLR T2EX; SETB TR2 */
    run_to(rig, 2 + 16);
    assert_int_equal(word_at(memory, SFR_TL2), 0x20);
    assert_int_equal(memory[SFR_T2CON], T2CON_TR2);
    run_to(rig, 2 + 17);
    assert_int_equal(word_at(memory, SFR_TL2), 0xFFFF);
    assert_int_equal(memory[SFR_T2CON], T2CON_TR2 | T2CON_TF2 | T2CON_EXF2);
}

RIG_TEST(as_a_baud_generator_timer_2_counts_states_and_sets_no_flag)
{
    memory[SFR_T2CON] = T2CON_TR2 | T2CON_RCLK;
    memory[SFR_TH2] = memory[SFR_RCAP2H] = 0xFF;
    run_to(rig, 100);
    assert_int_equal(word_at(memory, SFR_TL2), 0xFF00 + 600 % 256);
    assert_int_equal(memory[SFR_T2CON], T2CON_TR2 | T2CON_RCLK);
}

/* ---- Interrupts ---- */

/* The fastest response: latched in one cycle, polled in the next, and two to call. */
RIG_TEST(three_whole_cycles_pass_between_a_request_and_its_handler)
{
    memory[SFR_IE] = 0x81;
    memory[SFR_TCON] = TCON_IT0;
    run_to(rig, 10);
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT0);
    assert_int_equal(arrival(rig, INT0_VECTOR), 11 + 3);
    assert_int_equal(memory[SFR_TCON], TCON_IT0);
    assert_int_equal(word_at(memory, 8), MAIN + 12);
}

/* And its slowest, under nine cycles: a write to IP is polled first, and MUL follows. */
RIG_TEST(a_write_to_ip_holds_a_request_off_for_one_more_instruction)
{
    memory[SFR_IE] = 0x81;
    RIG_LOAD(rig, MAIN + 11, 0x75, 0xB8, 0x00, 0xA4);
    run_to(rig, 10);
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT0);
    assert_int_equal(arrival(rig, INT0_VECTOR), 11 + 8);
}

RIG_TEST(timer_0_is_polled_a_cycle_after_it_overflows)
{
    memory[SFR_IE] = 0x82;
    memory[SFR_TMOD] = 0x02;
    memory[SFR_TCON] = TCON_TR0;
    memory[SFR_TL0] = 256 - 10;
    assert_int_equal(arrival(rig, TIMER0_VECTOR), 10 + 3);
    assert_int_equal(memory[SFR_TCON], TCON_TR0);
}

RIG_TEST(timer_2_is_polled_in_the_cycle_of_its_overflow)
{
    memory[SFR_IE] = 0xA0;
    memory[SFR_T2CON] = T2CON_TR2;
    memory[SFR_TH2] = 0xFF;
    memory[SFR_TL2] = 256 - 10;
    assert_int_equal(arrival(rig, TIMER2_VECTOR), 10 + 2);
    assert_true(memory[SFR_T2CON] & T2CON_TF2);
}

/* The classic way to single-step. */
RIG_TEST(a_held_level_lets_one_instruction_run_between_handlers)
{
    memory[SFR_IE] = 0x84;
    RIG_LOAD(rig, INT1_VECTOR, RETI);
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT1);
    arrival(rig, INT1_VECTOR);
    for (unsigned i = 1; i < 4; i++) {
        arrival(rig, INT1_VECTOR);
        assert_int_equal(word_at(memory, 8), MAIN + 2 + i);
    }
}

RIG_TEST(a_level_is_forgotten_and_an_edge_remembered)
{
    memory[SFR_TCON] = TCON_IT1;
    pulse(rig, MCS51_P3, P3_INT0 | P3_INT1);
    assert_int_equal(memory[SFR_TCON], TCON_IT1 | TCON_IE1);
}

RIG_TEST(requests_are_served_by_priority_and_then_in_order)
{
    static const uint8_t order[] = {TIMER1_VECTOR, TIMER2_VECTOR, INT0_VECTOR,
                                    TIMER0_VECTOR, INT1_VECTOR,   SERIAL_VECTOR};
    for (size_t i = 0; i < COUNT_OF(order); i++) /* MOV @R0,#vector; INC R0; RETI */
        RIG_LOAD(rig, order[i], 0x76, order[i], 0x08, RETI);
    RIG_LOAD(rig, SERIAL_VECTOR + 3, 0xC2, 0x98, RETI);
    RIG_LOAD(rig, TIMER2_VECTOR + 3, 0xC2, 0xCE, RETI);
    memory[0] = 0x40;
    memory[SFR_IE] = 0xBF;
    memory[SFR_IP] = 0x28;
    memory[SFR_TCON] = 0xAF;
    memory[SFR_SCON] = SCON_RI;
    memory[SFR_T2CON] = T2CON_EXF2;
    run_to(rig, 200);
    assert_int_equal(memory[0], 0x46);
    assert_memory_equal(memory + 0x40, order, sizeof order);
}

RIG_TEST(only_a_higher_priority_interrupts_a_handler)
{
    memory[SFR_IE] = 0x8F;
    memory[SFR_IP] = 0x0C;
    memory[SFR_TCON] = TCON_TF0 | TCON_IT0 | TCON_IT1;
    RIG_LOAD(rig, TIMER0_VECTOR, 0x80, 0xFE);
    RIG_LOAD(rig, INT1_VECTOR, 0xD2, 0x8F, 0x7F, 20, 0xDF, 0xFE, RETI); /* SETB TF1, and wait */
    RIG_LOAD(rig, TIMER1_VECTOR, RETI);
    arrival(rig, TIMER0_VECTOR);
    pulse(rig, MCS51_P3, P3_INT0 | P3_INT1);
    uint64_t entered = rig->cpu.pc == INT1_VECTOR ? rig->cpu.cycles : arrival(rig, INT1_VECTOR);
    assert_int_equal(arrival(rig, TIMER1_VECTOR) - entered, 1 + 1 + 40 + 2 + 2 + 2);
    run_to(rig, 500);
    assert_int_equal(rig->cpu.pc, TIMER0_VECTOR);
    assert_true(memory[SFR_TCON] & TCON_IE0);
}

RIG_TEST(nothing_is_taken_without_ea)
{
    memory[SFR_IE] = 0x3F;
    memory[SFR_TCON] = 0xAF;
    run_to(rig, 50);
    assert_int_equal(rig->cpu.pc, MAIN + 50);
}

/* ---- Power ---- */

RIG_TEST(idle_stops_the_program_until_an_interrupt)
{
    memory[SFR_IE] = 0x82;
    memory[SFR_TMOD] = 0x02;
    memory[SFR_TCON] = TCON_TR0;
    RIG_LOAD(rig, MAIN, 0x43, 0x87, PCON_IDL);
    assert_int_equal(arrival(rig, TIMER0_VECTOR), 256 + 3);
    assert_int_equal(word_at(memory, 8), MAIN + 3);
    assert_int_equal(memory[SFR_PCON], 0);
}

RIG_TEST(power_down_stops_the_timers_until_an_interrupt_pin_is_held_low)
{
    memory[SFR_IE] = 0x83;
    memory[SFR_TMOD] = 0x02;
    memory[SFR_TCON] = TCON_TR0;
    RIG_LOAD(rig, MAIN, 0x43, 0x87, PCON_PD);
    run_to(rig, 5000);
    pulse(rig, MCS51_P3, P3_INT1);
    assert_int_equal(memory[SFR_TL0], 2);
    mcs51_ground(&rig->cpu, MCS51_P3, P3_INT0);
    arrival(rig, INT0_VECTOR);
    assert_int_equal(word_at(memory, 8), MAIN + 3);
    assert_int_equal(memory[SFR_PCON], 0);
}

#define LISTED(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        LISTED(a_gated_timer_measures_a_high_pulse),
        LISTED(counters_count_falling_edges_whoever_makes_them),
        LISTED(a_split_timer_0_takes_tr1_and_tf1_while_timer_1_runs_free),
        LISTED(t2ex_captures_timer_2),
        LISTED(t2ex_reloads_timer_2),
        LISTED(timer_2_counts_down_to_its_reload_value),
        LISTED(as_a_baud_generator_timer_2_counts_states_and_sets_no_flag),
        LISTED(three_whole_cycles_pass_between_a_request_and_its_handler),
        LISTED(a_write_to_ip_holds_a_request_off_for_one_more_instruction),
        LISTED(timer_0_is_polled_a_cycle_after_it_overflows),
        LISTED(timer_2_is_polled_in_the_cycle_of_its_overflow),
        LISTED(a_held_level_lets_one_instruction_run_between_handlers),
        LISTED(a_level_is_forgotten_and_an_edge_remembered),
        LISTED(requests_are_served_by_priority_and_then_in_order),
        LISTED(only_a_higher_priority_interrupts_a_handler),
        LISTED(nothing_is_taken_without_ea),
        LISTED(idle_stops_the_program_until_an_interrupt),
        LISTED(power_down_stops_the_timers_until_an_interrupt_pin_is_held_low),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
