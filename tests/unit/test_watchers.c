/* What sinks are told, and when. */
#include <string.h>

#include "emu/describe.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

struct diary {
    struct watcher watcher;
    char text[2048];
    unsigned data;
    int64_t since_ps;
};

static void note_transfer(struct watcher *watcher, const struct sim *sim,
                          const struct transfer *transfer)
{
    struct diary *diary = (struct diary *)watcher;
    char words[128];
    describe_transfer(&sim->config.module, transfer, words, sizeof words);
    text_append(diary->text, sizeof diary->text, "%s%s\n", words,
                transfer->ignored ? " ignored" : "");
}

static void note_before(struct watcher *watcher, const struct sim *sim)
{
    struct diary *diary = (struct diary *)watcher;
    text_append(diary->text, sizeof diary->text, "%d ", sim->chips[0].reg[REG_DISPLAY_ON]);
}

static void note_finding(struct watcher *watcher, const struct sim *sim)
{
    struct diary *diary = (struct diary *)watcher;
    text_append(diary->text, sizeof diary->text, "%d ", (int)sim->checker.total);
}

static void note_data(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    struct diary *diary = (struct diary *)watcher;
    unsigned data = (pins_undefined(wires) & PINS_DATA) << 8 | ((unsigned)wires & PINS_DATA);
    if (data != diary->data)
        text_append(diary->text, sizeof diary->text, "%d:%X ",
                    (int)((time_ps - diary->since_ps) / NS(1)), data);
    diary->data = data;
}

TEST(transfers_are_told_in_words)
{
    struct rig *rig = rig_open("st7565r", BUS_8080);
    struct diary diary = {.watcher.transfer = note_transfer};
    sim_watch(&rig->sim, &diary.watcher);
    rig_send(rig, "81 1A 25 2C A3 B2 11 05 d7E F8 03 E7");
    rig_read(rig, false);
    rig_read(rig, true);
    rig_pin(rig, PIN_RST, LEVEL_0, US(2));
    rig_send(rig, "AF");
    assert_string_equal(diary.text, "command 81h (set contrast)\n"
                                    "argument 1Ah (EV = 26)\n"
                                    "command 25h (regulation ratio 5.5)\n"
                                    "command 2Ch (power control: booster only)\n"
                                    "command A3h (bias 1/7)\n"
                                    "command B2h (page 2)\n"
                                    "command 11h (column high nibble 1)\n"
                                    "command 05h (column low nibble 5)\n"
                                    "data 7Eh (page 2, column 21)\n"
                                    "command F8h (set booster)\n"
                                    "argument 03h (booster = 6x)\n"
                                    "command E7h (unknown) ignored\n"
                                    "status read 60h (display off)\n"
                                    "data read E7h (page 2, column 22)\n"
                                    "pin reset\n"
                                    "command AFh (display on) ignored\n");
}

TEST(a_ks0108_transfer_has_the_address_of_its_own_chip)
{
    struct rig *rig = rig_open("ks0108", BUS_KS0108);
    struct diary diary = {.watcher.transfer = note_transfer};
    sim_watch(&rig->sim, &diary.watcher);
    rig->master.chips = 2;
    rig_send(rig, "BB 45 d01 C2 3F 00");
    rig_read(rig, false);
    assert_string_equal(diary.text, "command BBh (page 3)\n"
                                    "command 45h (column 5)\n"
                                    "data 01h (page 3, column 5)\n"
                                    "command C2h (start line 2)\n"
                                    "command 3Fh (display on)\n"
                                    "command 00h (unknown) ignored\n"
                                    "status read 80h (busy, display on)\n");
}

TEST(the_warning_of_a_change_comes_before_it)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    struct diary first = {.watcher.before_change = note_before};
    struct diary second = first;
    sim_watch(&rig->sim, &first.watcher);
    sim_watch(&rig->sim, &second.watcher);
    rig_send(rig, "AF d00 d00 d00");
    sim_unwatch(&rig->sim, &second.watcher);
    master_reset(&rig->master, 0);
    sim_unwatch_all(&rig->sim);
    rig_send(rig, "AF");
    struct diary edges = {.watcher.pins = note_data};
    sim_watch(&rig->sim, &edges.watcher);
    sim_unwatch(&rig->sim, &edges.watcher);
    assert_false(rig->sim.edges_watched);
    assert_string_equal(first.text, "0 1 1 1 1 ");
    assert_string_equal(second.text, "0 1 1 1 ");
}

TEST(each_instant_with_a_finding_is_told)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    struct diary diary = {.watcher.finding = note_finding};
    sim_watch(&rig->sim, &diary.watcher);
    rig_send(rig, "E7 E3 E7");
    assert_string_equal(diary.text, "1 2 ");
}

TEST(what_the_module_drives_is_told_at_its_own_time)
{
    struct rig *rig = rig_open("ks0108", BUS_KS0108);
    rig->master.chips = 1;
    rig_send(rig, "3F");
    int64_t t = sim_now(&rig->sim);
    int ready_ns = (int)((rig->sim.chips[0].busy_until_ps - t) / NS(1));
    struct diary diary = {.watcher.pins = note_data, .since_ps = t};
    sim_watch(&rig->sim, &diary.watcher);
    rig_release_at(rig, t);
    rig_at(rig, t, PIN_CS1, LEVEL_0);
    rig_at(rig, t, PIN_RW, LEVEL_1);
    rig_at(rig, t + US(1), PIN_E, LEVEL_1);
    rig_at(rig, t + US(20), PIN_E, LEVEL_0);
    rig_play(rig);
    rig_wait(rig, US(1));
    char expected[128] = "";
    text_append(expected, sizeof expected, "0:FF00 1000:FFFF 1320:80 %d:0 20020:FF00 ", ready_ns);
    assert_string_equal(diary.text, expected);
}

struct replayer {
    struct watcher watcher;
    struct sim *sim;
};

static void replay(struct watcher *watcher, int64_t time_ps, pin_word wires)
{
    sim_drive(((struct replayer *)watcher)->sim, time_ps, wires, (struct origin){0});
}

TEST(the_probes_carry_an_early_sample_into_a_replay)
{
    static struct sim copy;
    struct sim_config config = rig_config("hj12864-cog-7", BUS_8080);
    struct rig *rig = rig_floating(config);
    config.captured = true;
    sim_init(&copy, &config);
    struct replayer replayer = {.watcher.pins = replay, .sim = &copy};
    sim_watch(&rig->sim, &replayer.watcher);
    struct master_timing timing = {.forced[RULE_TACC8] = true, .forced_ps[RULE_TACC8] = NS(100)};
    master_set_timing(&rig->master, &timing);
    master_idle(&rig->master);
    rig_read(rig, false);

    rig_pin(rig, PIN_ROM_CS, LEVEL_0, NS(100));
    for (int bit = 31; bit >= 0; bit--) {
        rig_pin(rig, PIN_ROM_SI, 0x03000000 >> bit & 1, NS(100));
        rig_pin(rig, PIN_ROM_SCLK, LEVEL_1, NS(100));
        rig_pin(rig, PIN_ROM_SCLK, LEVEL_0, NS(8));
    }
    sim_sample(&rig->sim, PIN_BIT(PIN_ROM_SO), (struct origin){0});
    assert_int_equal(copy.checker.findings[RULE_TACC8].measured_ps, NS(100));
    assert_int_equal(copy.checker.findings[RULE_TCLQV].measured_ps, NS(8));

    struct diary diary = {.watcher.transfer = note_transfer};
    sim_watch(&rig->sim, &diary.watcher);
    rig_pin(rig, PIN_ROM_CS, LEVEL_1, NS(100));
    assert_non_null(strstr(diary.text, "font ROM opcode 03h"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transfers_are_told_in_words),
        cmocka_unit_test(a_ks0108_transfer_has_the_address_of_its_own_chip),
        cmocka_unit_test(the_warning_of_a_change_comes_before_it),
        cmocka_unit_test(each_instant_with_a_finding_is_told),
        cmocka_unit_test(what_the_module_drives_is_told_at_its_own_time),
        cmocka_unit_test(the_probes_carry_an_early_sample_into_a_replay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
