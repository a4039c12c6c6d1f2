#include "tests/support/rig.h"

#include <stdlib.h>

struct sim_config rig_config(const char *module, enum bus bus)
{
    const struct module *found = module_by_name(module);
    return (struct sim_config){.module = *found, .bus = bus, .vdd_mv = found->vdd_mv};
}

struct rig *rig_floating(struct sim_config config)
{
    static struct rig rig;
    sim_init(&rig.sim, &config);
    master_init(&rig.master, &rig.sim);
    rig.edge_count = 0;
    return &rig;
}

struct rig *rig_start(struct sim_config config)
{
    struct rig *rig = rig_floating(config);
    master_idle(&rig->master);
    master_reset(&rig->master, 0);
    return rig;
}

struct rig *rig_open(const char *module, enum bus bus)
{
    return rig_start(rig_config(module, bus));
}

void rig_send(struct rig *rig, const char *script)
{
    while (*script) {
        bool data = *script == 'd';
        char *end;
        uint8_t byte = (uint8_t)strtoul(script + data, &end, 16);
        master_write(&rig->master, data, &byte, 1);
        script = *end ? end + 1 : end;
    }
    master_end(&rig->master);
    sim_commit(&rig->sim);
}

void rig_fill(struct rig *rig, int column, int count, uint8_t byte)
{
    bool ks0108 = rig->sim.config.bus == BUS_KS0108;
    for (int page = 0; page < 8; page++) {
        uint8_t st756x[] = {(uint8_t)(0xB0 + page), (uint8_t)(0x10 + column / 16),
                            (uint8_t)(column % 16)};
        uint8_t ks[] = {(uint8_t)(0xB8 + page), (uint8_t)(0x40 + column)};
        master_write(&rig->master, false, ks0108 ? ks : st756x, ks0108 ? 2 : 3);
        for (int i = 0; i < count; i++)
            master_write(&rig->master, true, &byte, 1);
    }
    rig_send(rig, "");
}

unsigned rig_read(struct rig *rig, bool data)
{
    pin_word wires = master_read(&rig->master, data);
    rig_send(rig, "");
    unsigned undefined = pins_undefined(wires) & PINS_DATA;
    return undefined << 8 | ((unsigned)wires & PINS_DATA & ~undefined);
}

void rig_wait(struct rig *rig, int64_t ps)
{
    sim_advance_to(&rig->sim, sim_now(&rig->sim) + ps);
}

void rig_pin(struct rig *rig, enum pin pin, enum level level, int64_t then_ps)
{
    sim_set(&rig->sim, pins_mask(PIN_BIT(pin)), pin_set(0, pin, level), (struct origin){0});
    if (then_ps)
        rig_wait(rig, then_ps);
}

void rig_clock(struct rig *rig, unsigned bits, int count)
{
    while (count--) {
        rig_pin(rig, PIN_SDA, bits >> count & 1, NS(100));
        rig_pin(rig, PIN_SCL, LEVEL_1, NS(100));
        rig_pin(rig, PIN_SCL, LEVEL_0, NS(100));
    }
}

static void add_edge(struct rig *rig, struct rig_edge edge)
{
    size_t at = rig->edge_count++;
    for (; at && rig->edges[at - 1].time_ps > edge.time_ps; at--)
        rig->edges[at] = rig->edges[at - 1];
    rig->edges[at] = edge;
}

void rig_at(struct rig *rig, int64_t time_ps, enum pin pin, enum level level)
{
    add_edge(rig, (struct rig_edge){time_ps, pins_mask(PIN_BIT(pin)), pin_set(0, pin, level)});
}

void rig_data_at(struct rig *rig, int64_t time_ps, uint8_t byte)
{
    add_edge(rig, (struct rig_edge){time_ps, pins_mask(PINS_DATA), byte});
}

void rig_release_at(struct rig *rig, int64_t time_ps)
{
    add_edge(rig, (struct rig_edge){time_ps, pins_mask(PINS_DATA), PINS_FLOATING});
}

void rig_play(struct rig *rig)
{
    for (size_t i = 0; i < rig->edge_count; i++) {
        const struct rig_edge *edge = &rig->edges[i];
        if (edge->time_ps > sim_now(&rig->sim))
            sim_advance_to(&rig->sim, edge->time_ps);
        sim_set(&rig->sim, edge->mask, edge->levels, (struct origin){"wave", i + 1});
    }
    sim_commit(&rig->sim);
    rig->edge_count = 0;
}

const struct review_finding *rig_finding(struct rig *rig, enum rule rule)
{
    sim_commit(&rig->sim);
    review_take(&rig->sim, &rig->review);
    return review_find(&rig->review, rule);
}

const char *rig_rules(struct rig *rig, enum severity severity)
{
    rig_finding(rig, RULE_COUNT);
    rig->text[0] = '\0';
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        if (rule_info(rule)->severity == severity && review_find(&rig->review, rule))
            text_append(rig->text, sizeof rig->text, "%s%s", rig->text[0] ? " " : "",
                        rule_info(rule)->name);
    return rig->text;
}

int rig_dot(struct rig *rig, int x, int y)
{
    struct dots dots;
    dots_driven(&rig->sim, &dots);
    return dots.dot[y][x];
}
