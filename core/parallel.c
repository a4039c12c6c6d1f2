#include "core/parallel.h"

const struct parallel_rules *parallel_rules(enum bus bus)
{
    /* clang-format off */
    static const struct parallel_rules rules[BUS_COUNT] = {
        [BUS_6800]   = {RULE_TAW6, RULE_TAH6, RULE_TCYC6, RULE_TDS6, RULE_TDH6, RULE_TACC6,
                        {RULE_TEWHW, RULE_TEWHR}, {RULE_TEWLW, RULE_TEWLR}},
        [BUS_8080]   = {RULE_TAW8, RULE_TAH8, RULE_TCYC8, RULE_TDS8, RULE_TDH8, RULE_TACC8,
                        {RULE_TCCLW, RULE_TCCLR}, {RULE_TCCHW, RULE_TCCHR}},
        [BUS_KS0108] = {RULE_TAS, RULE_TAH, RULE_TCYC, RULE_TDSW, RULE_TDHW, RULE_TDDR,
                        {RULE_TEWH, RULE_TEWH}, {RULE_TEWL, RULE_TEWL}},
    };
    /* clang-format on */
    return &rules[bus];
}

void parallel_init(struct parallel *bus, enum bus type, uint32_t select_pins,
                   struct after_read after_read)
{
    *bus = (struct parallel){
        .bus = type,
        .select_pins = select_pins,
        .after_read = after_read,
        .last_start_ps = TIME_NEVER,
        .end_ps = TIME_NEVER,
        .write_end_ps = TIME_NEVER,
        .read_end_ps = TIME_NEVER,
        .data_ps = TIME_NEVER,
        .address = {.time_ps = TIME_NEVER},
    };
}

static uint8_t selected_chips(const struct parallel *bus, pin_word word)
{
    return (uint8_t)((pins_low(word) & bus->select_pins) >> PIN_CS);
}

/* The strobe pin that is asserted at these levels, or none. WR wins over RD. */
static uint32_t strobe_pin(const struct parallel *bus, uint32_t levels)
{
    if (bus->bus != BUS_8080)
        return levels & PIN_BIT(PIN_E);
    return ~levels & PIN_BIT(PIN_WR) ? PIN_BIT(PIN_WR) : ~levels & PIN_BIT(PIN_RD);
}

/* The same, once CS has had its say. */
static uint32_t strobe(const struct parallel *bus, uint32_t levels, pin_word word)
{
    return bus->bus == BUS_KS0108 || selected_chips(bus, word) ? strobe_pin(bus, levels) : 0;
}

static uint32_t address_pins(const struct parallel *bus)
{
    return PIN_BIT(PIN_A0) | (bus->bus != BUS_8080 ? PIN_BIT(PIN_RW) : 0) |
           (bus->bus == BUS_KS0108 ? bus->select_pins : 0);
}

/* An address that moved inside the strobe was late, or left early: blame the nearer edge. */
static void check_address_within(const struct parallel *bus, struct checker *checker)
{
    const struct parallel_rules *rules = parallel_rules(bus->bus);
    if (bus->inherited || bus->address.time_ps <= bus->start_ps)
        return;
    int64_t late_ps = bus->address.time_ps - bus->start_ps;
    int64_t early_ps = checker->now.time_ps - bus->address.time_ps;
    if (late_ps <= early_ps)
        checker_check_reversed(checker, rules->address_setup, -late_ps, &bus->address);
    else
        checker_check_reversed(checker, rules->address_hold, -early_ps, &checker->now);
}

static void end_strobe(struct parallel *bus, struct checker *checker,
                       const struct pin_change *change)
{
    const struct parallel_rules *rules = parallel_rules(bus->bus);
    int64_t now_ps = checker->now.time_ps;
    check_address_within(bus, checker);
    checker_check(checker, rules->active[bus->reading], now_ps - bus->start_ps, BLAME_THIS);
    if (bus->bus == BUS_KS0108)
        checker_check(checker, rules->cycle, now_ps - bus->end_ps, BLAME_THIS);
    if (bus->reading) {
        parallel_sample(bus, checker); /* the host has had its last chance */
        bus->read_end_ps = now_ps;
    } else {
        checker_check(checker, rules->data_setup, now_ps - bus->data_ps, BLAME_THIS);
        bus->write_end_ps = now_ps;
    }
    bus->last_start_ps = bus->start_ps;
    bus->end_ps = now_ps;

    uint32_t needed = PIN_BIT(PIN_A0) | PIN_BIT(PIN_WR) | PIN_BIT(PIN_RD) | PIN_BIT(PIN_RST) |
                      bus->select_pins | (bus->reading ? 0 : PINS_DATA);
    uint32_t undefined = (pins_undefined(change->before) & needed) | bus->undefined_pins;
    if (undefined)
        change_report_undefined(checker, bus->bus, undefined);
    if (bus->bus == BUS_8080 && !bus->reading && (pins_low(change->before) & PIN_BIT(PIN_RD)) &&
        !checker->lcd_in_reset)
        checker_report(checker, RULE_CONTENTION,
                       "RD was low during a write, so the module drove the bus too");
    static const enum transfer_kind kinds[2][2] = {{TRANSFER_COMMAND, TRANSFER_WRITE},
                                                   {TRANSFER_STATUS, TRANSFER_READ}};
    checker_begin_transfer(checker, kinds[bus->reading][bus->data], (uint8_t)change->before,
                           undefined & PIN_BIT(PIN_A0) ? 0xFF : (uint8_t)undefined);
    checker->last.chips = bus->chips;
}

/* A whole pulse of the strobe pin while a chip select floats, and no other chip is selected. */
static void watch_unselected(struct parallel *bus, struct checker *checker,
                             const struct pin_change *change)
{
    uint32_t was = strobe_pin(bus, change->was);
    uint32_t is = strobe_pin(bus, change->is);
    if (was == is)
        return;
    uint32_t floating = pins_undefined(change->before) & bus->select_pins;
    bool unselected = !selected_chips(bus, change->before);
    if (was && bus->select_floating && floating && unselected)
        change_report_undefined(checker, bus->bus, floating);
    bus->unselected_strobes += was && unselected;
    bus->select_floating = floating && (is & change->moved);
}

bool parallel_begin_change(struct parallel *bus, struct checker *checker,
                           const struct pin_change *change)
{
    watch_unselected(bus, checker, change);
    if (!bus->active ||
        strobe(bus, change->was, change->before) == strobe(bus, change->is, change->after))
        return false;
    bool selected = bus->chips && !(bus->start_ps == TIME_NEVER && bus->reading);
    if (selected)
        end_strobe(bus, checker, change);
    bus->active = false;
    return selected;
}

static void start_strobe(struct parallel *bus, struct checker *checker)
{
    const struct parallel_rules *rules = parallel_rules(bus->bus);
    int64_t now_ps = checker->now.time_ps;
    checker_check(checker, rules->address_setup, now_ps - bus->address.time_ps, BLAME_THIS);
    checker_check(checker, rules->idle[bus->reading], now_ps - bus->end_ps, BLAME_THIS);
    if (bus->bus == BUS_KS0108)
        return;
    checker_check(checker, rules->cycle, now_ps - bus->last_start_ps, BLAME_THIS);
    /* Reading the status is how a host may wait for the reset to finish. */
    if ((bus->data || !bus->reading) && !checker->lcd_in_reset)
        checker_check(checker, RULE_TR, now_ps - checker->reset_end_ps, BLAME_THIS);
}

/* Follows the address while the strobe lasts. */
static void decode(struct parallel *bus, struct checker *checker, const struct pin_change *change)
{
    bool was_read = parallel_is_read(bus);
    uint8_t chips = selected_chips(bus, change->after);
    if (chips)
        bus->chips = chips;
    bus->data = change->is & PIN_BIT(PIN_A0);
    bus->reading = change->is & PIN_BIT(PIN_RW); /* on the 8080 bus too: WR is high */
    if (!was_read)
        bus->drive_ps = bus->start_ps == TIME_NEVER ? TIME_NEVER : checker->now.time_ps;
    if (parallel_is_read(bus) && (chips & (chips - 1)) && !bus->contended) {
        bus->contended = true;
        checker_report(checker, RULE_CONTENTION,
                       "a read with more than one KS0108 selected: they all drove the bus");
    }
}

static void check_address_hold(const struct parallel *bus, struct checker *checker,
                               const struct pin_change *change)
{
    enum rule rule = parallel_rules(bus->bus)->address_hold;
    int64_t hold_ps = checker->now.time_ps - bus->end_ps;
    if ((change->moved & PIN_BIT(PIN_RW)) && bus->end_ps == bus->read_end_ps &&
        bus->after_read.rw_hold_ps > checker->limit_ps[rule])
        checker_check_against(checker, rule, hold_ps, bus->after_read.rw_hold_ps, BLAME_LAST);
    else
        checker_check(checker, rule, hold_ps, BLAME_LAST);
}

void parallel_finish_change(struct parallel *bus, struct checker *checker,
                            const struct pin_change *change)
{
    const struct parallel_rules *rules = parallel_rules(bus->bus);
    int64_t now_ps = checker->now.time_ps;
    if (change->moved & address_pins(bus)) {
        if (!bus->active)
            check_address_hold(bus, checker, change);
        bus->address = checker->now;
    }
    if (change->moved & PINS_DATA) {
        checker_check(checker, rules->data_hold, now_ps - bus->write_end_ps, BLAME_LAST);
        bus->write_end_ps = TIME_NEVER; /* one violation a byte, however its bits straggle */
        bus->data_ps = now_ps;
    }

    /* A strobe needs an edge to begin, and a pin's first level is none. But the KS0108 latches
     * on the fall of E, whenever E rose. */
    uint32_t pin = strobe(bus, change->is, change->after);
    uint32_t edges = (change_rose(change) | change_fell(change)) & pin;
    bus->strobe_has_moved |= change->moved & parallel_strobe_pins(bus->bus);
    if (bus->bus != BUS_KS0108)
        edges |= change->moved & bus->select_pins;
    bool starts = !bus->active && pin && (edges || bus->bus == BUS_KS0108);
    if (starts) {
        bus->active = true;
        bus->chips = 0;
        bus->inherited = !bus->strobe_has_moved && bus->end_ps == TIME_NEVER;
        bus->sampled = false;
        bus->contended = bus->inherited;
        bus->undefined_pins = 0;
        bus->start_ps = edges ? now_ps : TIME_NEVER;
    }
    if (!bus->active)
        return;
    bus->undefined_pins |= pins_undefined(change->after) & pin;
    decode(bus, checker, change);
    if (starts && edges && bus->chips)
        start_strobe(bus, checker);
}

void parallel_sample(struct parallel *bus, struct checker *checker)
{
    if (!parallel_is_read(bus) || bus->sampled)
        return;
    bus->sampled = true;
    checker_check(checker, parallel_rules(bus->bus)->access, checker->now.time_ps - bus->drive_ps,
                  BLAME_THIS);
}

void parallel_report_fight(struct parallel *bus, struct checker *checker)
{
    if (!bus->contended)
        checker_report(checker, RULE_CONTENTION,
                       "the host was driving D0..D7 while the module answered a read");
    bus->contended = true;
}

void parallel_host_drives(struct parallel *bus, struct checker *checker)
{
    int64_t since_ps = checker->now.time_ps - bus->read_end_ps;
    if (parallel_is_read(bus)) {
        parallel_report_fight(bus, checker);
    } else if (!bus->contended &&
               since_ps + checker->sample_period_ps < bus->after_read.released_ps) {
        bus->contended = true;
        checker_report(checker, RULE_CONTENTION,
                       "the host drove D0..D7 %s after a read; the module takes up to %s to "
                       "release them (%s)",
                       words_for_interval(since_ps).text,
                       words_for_interval(bus->after_read.released_ps).text,
                       bus->bus == BUS_KS0108 ? "tDHR" : "tOH");
    }
}

static int64_t answer_ps(const struct parallel *bus, const struct checker *checker)
{
    return bus->drive_ps + checker->limit_ps[parallel_rules(bus->bus)->access];
}

enum output_phase parallel_output(const struct parallel *bus, const struct checker *checker,
                                  int64_t time_ps)
{
    if (parallel_is_read(bus))
        return time_ps < answer_ps(bus, checker) ? OUTPUT_CHANGING : OUTPUT_ANSWER;
    if (time_ps < bus->read_end_ps + bus->after_read.valid_ps)
        return OUTPUT_HOLDING;
    return time_ps < bus->read_end_ps + bus->after_read.released_ps ? OUTPUT_CHANGING
                                                                    : OUTPUT_FLOATING;
}

int64_t parallel_next_change(const struct parallel *bus, const struct checker *checker,
                             int64_t time_ps)
{
    switch (parallel_output(bus, checker, time_ps)) {
    case OUTPUT_HOLDING:
        return bus->read_end_ps + bus->after_read.valid_ps;
    case OUTPUT_CHANGING:
        return parallel_is_read(bus) ? answer_ps(bus, checker)
                                     : bus->read_end_ps + bus->after_read.released_ps;
    default:
        return INT64_MAX;
    }
}
