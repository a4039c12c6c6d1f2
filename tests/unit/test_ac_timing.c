/* Every row of the AC tables, at every supply: the limit passes, and 1 ns under it does not.
 * The figures are typed here from the datasheets, apart from the product's tables. Each is tried
 * with a waveform drawn edge by edge, and again through the bus master. */
#include <string.h>

#include "tests/support/rig.h"
#include "tests/support/unit.h"

struct row {
    const char *symbol;
    int ns[3]; /* 3.3 V, 2.8 or 2.7 V, 1.8 V */
};

static const struct row spi_rows[] = {
    {"tSCYC", {50, 100, 200}}, {"tSHW", {25, 50, 80}},
    {"tSLW", {25, 50, 80}},    {"tSAS", {20, 30, 60}},
    {"tSAH", {10, 20, 30}},    {"tSDS", {20, 30, 60}},
    {"tSDH", {10, 20, 30}},    {"tCSS", {20, 30, 40}},
    {"tCSH", {40, 60, 100}},   {NULL, {0}},
};
static const struct row m6800_rows[] = {
    {"tAW6", {0, 0, 0}},        {"tCYC6", {240, 400, 640}}, {"tDS6", {40, 40, 80}},
    {"tACC6", {70, 140, 240}},  {"tEWHW", {80, 180, 280}},  {"tEWLW", {80, 220, 360}},
    {"tEWHR", {140, 180, 280}}, {"tEWLR", {80, 220, 360}},  {NULL, {0}},
};
static const struct row i8080_rows[] = {
    {"tAW8", {0, 0, 0}},        {"tCYC8", {240, 400, 640}}, {"tDS8", {40, 40, 80}},
    {"tACC8", {70, 140, 240}},  {"tCCLW", {80, 220, 360}},  {"tCCHW", {80, 180, 280}},
    {"tCCLR", {140, 220, 360}}, {"tCCHR", {80, 180, 280}},  {NULL, {0}},
};
static const struct row st7567_6800_rows[] = {
    {"tAH6", {10, 0, 0}}, {"tDH6", {10, 20, 20}}, {NULL, {0}}};
static const struct row st7567_8080_rows[] = {
    {"tAH8", {10, 0, 0}}, {"tDH8", {20, 20, 20}}, {NULL, {0}}};
static const struct row st7565r_6800_rows[] = {
    {"tAH6", {0, 0, 0}}, {"tDH6", {0, 0, 0}}, {NULL, {0}}};
static const struct row st7565r_8080_rows[] = {
    {"tAH8", {0, 0, 0}}, {"tDH8", {0, 0, 0}}, {NULL, {0}}};
static const struct row reset_rows[] = {
    {"tRW", {1000, 2000, 3000}}, {"tR", {1000, 2000, 3000}}, {NULL, {0}}};
static const struct row ks0108_rows[] = {
    {"tCYC", {1000}}, {"tEWH", {450}}, {"tEWL", {450}}, {"tAS", {140}},  {"tAH", {10}},
    {"tDSW", {200}},  {"tDHW", {10}},  {"tDDR", {320}}, {"tRW", {1000}}, {NULL, {0}},
};

#define BEGIN MS(10) /* the first clock or strobe */

struct trial {
    struct rig *rig;
    enum rule rule;
    int64_t value_ps;
};

static int64_t pick(const struct trial *trial, enum rule rule, int64_t usual_ps)
{
    return trial->rule == rule ? trial->value_ps : usual_ps;
}

static void draw_reset(const struct trial *trial)
{
    int64_t rise_ps = BEGIN - pick(trial, RULE_TR, MS(8));
    rig_at(trial->rig, 0, PIN_RST, LEVEL_1);
    rig_at(trial->rig, rise_ps - pick(trial, RULE_TRW, US(10)), PIN_RST, LEVEL_0);
    rig_at(trial->rig, rise_ps, PIN_RST, LEVEL_1);
}

/* The command 55h, with a rise every 2 us. The fifth bit carries the clock and data trials. */
static void draw_spi(const struct trial *trial)
{
    struct rig *rig = trial->rig;
    int64_t eighth_ps = BEGIN + US(14);
    rig_at(rig, 0, PIN_CS, LEVEL_1);
    rig_at(rig, 0, PIN_SCL, LEVEL_0);
    rig_at(rig, 0, PIN_SDA, LEVEL_1);
    rig_at(rig, 0, PIN_A0, LEVEL_1);
    rig_at(rig, BEGIN - pick(trial, RULE_TCSS, NS(800)), PIN_CS, LEVEL_0);
    rig_at(rig, eighth_ps - pick(trial, RULE_TSAS, US(15)), PIN_A0, LEVEL_0);
    rig_at(rig, eighth_ps + pick(trial, RULE_TSAH, US(5)), PIN_A0, LEVEL_1);
    rig_at(rig, eighth_ps + pick(trial, RULE_TCSH, US(3)), PIN_CS, LEVEL_1);
    int64_t cycle_ps = pick(trial, RULE_TSCYC, US(2));
    for (int bit = 0; bit < 8; bit++) {
        int64_t rise_ps = BEGIN + US(2) * bit;
        int64_t setup_ps = bit == 4   ? pick(trial, RULE_TSDS, NS(500))
                           : bit == 5 ? US(2) - pick(trial, RULE_TSDH, NS(1500))
                                      : NS(500);
        int64_t high_ps = bit == 3   ? US(2) - pick(trial, RULE_TSLW, cycle_ps / 2)
                          : bit == 4 ? pick(trial, RULE_TSHW, cycle_ps / 2)
                                     : US(1);
        rig_at(rig, rise_ps - setup_ps, PIN_SDA, bit & 1);
        rig_at(rig, rise_ps, PIN_SCL, LEVEL_1);
        rig_at(rig, rise_ps + high_ps, PIN_SCL, LEVEL_0);
    }
}

static bool needs_reads(enum rule rule)
{
    const char *name = rule_info(rule)->name;
    return (name[strlen(name) - 1] == 'R' && rule != RULE_TR) || !strncmp(name, "tACC", 4);
}

/* Two strobes. The first carries the trials of width, setup and access; the gap, the rest. */
static void draw_parallel(const struct trial *trial)
{
    struct rig *rig = trial->rig;
    enum bus bus = rig->sim.config.bus;
    const struct parallel_rules *rules = parallel_rules(bus);
    bool read = needs_reads(trial->rule);
    enum pin strobe = bus == BUS_8080 && !read ? PIN_WR : PIN_RD;
    enum level off = bus == BUS_8080;
    int64_t width_ps = pick(trial, rules->active[read], US(2));
    int64_t gap_ps = pick(trial, rules->idle[read], US(20));
    if (trial->rule == rules->cycle) {
        width_ps = rig->sim.checker.limit_ps[rules->active[0]];
        gap_ps = trial->value_ps - width_ps;
    }
    int64_t end_ps = BEGIN + width_ps;
    rig_at(rig, 0, PIN_CS, LEVEL_0);
    rig_at(rig, 0, PIN_CS2, LEVEL_1);
    rig_at(rig, 0, PIN_WR, bus == BUS_8080 || read);
    rig_at(rig, 0, PIN_RD, off);
    rig_at(rig, 0, PIN_A0, LEVEL_1);
    rig_at(rig, BEGIN - pick(trial, rules->address_setup, US(5)), PIN_A0, LEVEL_0);
    for (int i = 0; i < 2; i++) {
        rig_at(rig, BEGIN + i * (width_ps + gap_ps), strobe, !off);
        rig_at(rig, end_ps + i * (width_ps + gap_ps), strobe, off);
    }
    if (trial->rule == rules->address_hold)
        rig_at(rig, end_ps + trial->value_ps, PIN_A0, LEVEL_1);
    if (!read) {
        rig_data_at(rig, 0, 0x00);
        rig_data_at(rig, end_ps - pick(trial, rules->data_setup, US(5)), 0x41);
    }
    if (trial->rule == rules->data_hold)
        rig_data_at(rig, end_ps + trial->value_ps, 0x42);
    if (trial->rule == rules->access)
        rig_at(rig, BEGIN + trial->value_ps, PROBE_HOST_SAMPLES, LEVEL_1);
}

static struct rig *by_waveform(struct sim_config config, enum rule rule, int64_t value_ps)
{
    struct trial trial = {rig_floating(config), rule, value_ps};
    draw_reset(&trial);
    if (config.bus == BUS_SPI)
        draw_spi(&trial);
    else
        draw_parallel(&trial);
    rig_play(trial.rig);
    return trial.rig;
}

static struct rig *by_master(struct sim_config config, enum rule rule, int64_t value_ps)
{
    struct rig *rig = rig_floating(config);
    struct master_timing timing = {0};
    timing.forced[rule] = true;
    timing.forced_ps[rule] = value_ps;
    assert_null(master_timing_fault(&config.module, config.bus, config.vdd_mv, &timing));
    master_set_timing(&rig->master, &timing);
    rig->master.chips = 1;
    master_idle(&rig->master);
    master_reset(&rig->master, 0);
    rig_send(rig, "40 40 d00 d00 dFF");
    rig_send(rig, "41");
    for (int i = 0; i < 3 && config.bus != BUS_SPI; i++)
        rig_read(rig, i);
    rig_send(rig, "d5A");
    return rig;
}

/* The least widths can add up to the least cycle, and then a shorter cycle breaks one of them. */
static bool drags_another(const struct rig *rig, enum rule rule)
{
    const int64_t *limit_ps = rig->sim.checker.limit_ps;
    if (rule == RULE_TSCYC)
        return limit_ps[RULE_TSHW] + limit_ps[RULE_TSLW] == limit_ps[rule];
    return (rule == RULE_TCYC6 || rule == RULE_TCYC8) && limit_ps[rule] > NS(240);
}

static void check_row(struct sim_config config, const char *symbol, int64_t limit_ps)
{
    enum rule rule = rule_by_name(symbol);
    for (int way = 0; way < 2; way++) {
        struct rig *rig = (way ? by_master : by_waveform)(config, rule, limit_ps);
        if (*rig_rules(rig, SEVERITY_ERROR) || rig->sim.checker.margins[rule].worst_ps != limit_ps)
            fail_msg("%s at its limit on %s, %d mV, way %d: %s", symbol, config.module.name,
                     config.vdd_mv, way, rig->text);
        /* Data that moves before the strobe ends has a setup time, not a negative hold time. */
        if (!limit_ps && (rule == RULE_TDH6 || rule == RULE_TDH8))
            continue;

        rig = (way ? by_master : by_waveform)(config, rule, limit_ps - NS(1));
        const struct review_finding *finding = rig_finding(rig, rule);
        if (!finding ||
            (strcmp(rig_rules(rig, SEVERITY_ERROR), symbol) != 0 && !drags_another(rig, rule))) {
            fail_msg("%s 1 ns short on %s, %d mV, way %d: %s", symbol, config.module.name,
                     config.vdd_mv, way, rig_rules(rig, SEVERITY_ERROR));
            return;
        }
        assert_int_equal(finding->measured_ps, limit_ps - NS(1));
        assert_int_equal(finding->limit_ps, limit_ps);
    }
}

static void check_rows(const char *module, enum bus bus, int vdd_mv, const struct row *rows,
                       int column)
{
    struct sim_config config = rig_config(module, bus);
    config.vdd_mv = vdd_mv;
    for (; rows->symbol; rows++)
        check_row(config, rows->symbol, NS(rows->ns[column]));
}

static void check_st756x(const char *module, int vdd_mv, int column)
{
    bool st7567 = module_by_name(module)->chip == CHIP_ST7567;
    check_rows(module, BUS_SPI, vdd_mv, spi_rows, column);
    check_rows(module, BUS_6800, vdd_mv, m6800_rows, column);
    check_rows(module, BUS_6800, vdd_mv, st7567 ? st7567_6800_rows : st7565r_6800_rows, column);
    check_rows(module, BUS_8080, vdd_mv, i8080_rows, column);
    check_rows(module, BUS_8080, vdd_mv, st7567 ? st7567_8080_rows : st7565r_8080_rows, column);
    for (enum bus bus = BUS_SPI; bus <= BUS_8080; bus++)
        check_rows(module, bus, vdd_mv, reset_rows, column);
}

TEST(st7567_limits_hold_at_each_supply)
{
    check_st756x("st7567", 3300, 0);
    check_st756x("st7567", 2800, 1);
    check_st756x("st7567", 1800, 2);
}

TEST(st7565r_limits_hold_at_each_supply)
{
    check_st756x("st7565r", 3300, 0);
    check_st756x("st7565r", 2700, 1);
    check_st756x("st7565r", 1800, 2);
}

TEST(a_supply_between_columns_takes_the_lower)
{
    check_rows("hs12864g19a", BUS_SPI, 3299, spi_rows, 1);
    check_rows("hs12864tg10b", BUS_SPI, 2799, spi_rows, 2);
    check_rows("12864g", BUS_SPI, 2750, spi_rows, 1);
    check_rows("12864g", BUS_SPI, 3600, spi_rows, 0);
}

TEST(the_font_module_follows_its_manual_at_any_supply)
{
    static const struct row reset[] = {{"tRW", {3000}}, {"tR", {6000000}}, {NULL, {0}}};
    for (int vdd_mv = 3300; vdd_mv <= 5000; vdd_mv += 1700) {
        check_rows("hj12864-cog-7", BUS_SPI, vdd_mv, spi_rows, 0);
        check_rows("hj12864-cog-7", BUS_6800, vdd_mv, m6800_rows, 1);
        check_rows("hj12864-cog-7", BUS_8080, vdd_mv, i8080_rows, 1);
        check_rows("hj12864-cog-7", BUS_SPI, vdd_mv, reset, 0);
    }
}

TEST(ks0108_limits_hold)
{
    check_rows("ks0108", BUS_KS0108, 5000, ks0108_rows, 0);
    check_rows("hs12864b03", BUS_KS0108, 5000, ks0108_rows, 0);
}

static struct rig *read_then(struct sim_config config, int64_t after_ps, enum pin pin)
{
    struct rig *rig = rig_floating(config);
    draw_parallel(&(struct trial){rig, parallel_rules(config.bus)->access, US(1)});
    rig_at(rig, 0, PIN_RST, LEVEL_1);
    rig_at(rig, BEGIN + US(24) + after_ps, pin, LEVEL_0);
    rig_play(rig);
    return rig;
}

TEST(the_host_must_wait_for_the_bus_to_be_released)
{
    static const struct {
        const char *module;
        enum bus bus;
        int vdd_mv;
        int ns;
    } rows[] = {
        {"st7567", BUS_6800, 3300, 50},
        {"st7567", BUS_8080, 2800, 100},
        {"st7565r", BUS_8080, 1800, 200},
        {"ks0108", BUS_KS0108, 5000, 20},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct sim_config config = rig_config(rows[i].module, rows[i].bus);
        config.vdd_mv = rows[i].vdd_mv;
        assert_string_equal(rig_rules(read_then(config, NS(rows[i].ns), PIN_D0), SEVERITY_ERROR),
                            "");
        assert_string_equal(
            rig_rules(read_then(config, NS(rows[i].ns - 1), PIN_D0), SEVERITY_ERROR), "contention");
    }
}

TEST(the_hs12864b03_holds_rw_for_20_ns_after_a_read)
{
    struct sim_config config = rig_config("hs12864b03", BUS_KS0108);
    assert_string_equal(rig_rules(read_then(config, NS(20), PIN_RW), SEVERITY_ERROR), "");
    assert_string_equal(rig_rules(read_then(config, NS(19), PIN_RW), SEVERITY_ERROR), "tAH");
    config = rig_config("ks0108", BUS_KS0108);
    assert_string_equal(rig_rules(read_then(config, NS(10), PIN_RW), SEVERITY_ERROR), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(st7567_limits_hold_at_each_supply),
        cmocka_unit_test(st7565r_limits_hold_at_each_supply),
        cmocka_unit_test(a_supply_between_columns_takes_the_lower),
        cmocka_unit_test(the_font_module_follows_its_manual_at_any_supply),
        cmocka_unit_test(ks0108_limits_hold),
        cmocka_unit_test(the_host_must_wait_for_the_bus_to_be_released),
        cmocka_unit_test(the_hs12864b03_holds_rw_for_20_ns_after_a_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
