#include "tests/support/mcs51_rig.h"

#include <stdlib.h>
#include <string.h>

#include "core/text.h"

static void note(struct rig *rig, uint64_t tick, uint64_t value)
{
    rig->out_of_order |= tick < rig->last_tick;
    rig->last_tick = tick;
    rig->digest = (rig->digest * 31 + tick) * 1000003 + value;
}

static void drive(void *context, int port, uint8_t level, uint8_t strong, uint64_t tick,
                  uint16_t pc)
{
    struct rig *rig = context;
    note(rig, tick, (uint64_t)pc << 24 | (unsigned)(port << 16 | level << 8 | strong));
    if (rig->change_count < COUNT_OF(rig->changes))
        rig->changes[rig->change_count++] = (struct rig_change){tick, port, level, strong};
}

static uint8_t sense(void *context, int port, uint8_t mask, uint64_t tick, uint16_t pc)
{
    struct rig *rig = context;
    const struct mcs51 *cpu = &rig->cpu;
    note(rig, tick, (uint64_t)pc << 8 | mask);
    rig->sensed_at = tick;
    return (uint8_t)((cpu->level[port] | ~cpu->strong[port]) &
                     ~(rig->pulled_low | cpu->grounded[port]));
}

static bool answered(void *context)
{
    const struct rig *rig = context;
    return rig->answers;
}

static void sent(void *context, uint8_t byte)
{
    struct rig *rig = context;
    note(rig, rig->last_tick, byte);
    if (rig->sent_count < COUNT_OF(rig->sent))
        rig->sent[rig->sent_count++] = byte;
}

struct rig *rig_create(bool has_bus)
{
    struct rig *rig = calloc(1, sizeof *rig);
    mcs51_init(&rig->cpu);
    memset(rig->cpu.code, 0, MCS51_SPACE);
    memset(rig->cpu.opcodes, 0, MCS51_SPACE);
    struct mcs51_outside outside = {drive, sense, answered, sent, rig, {0}, has_bus, 0};
    memset(outside.wired, 0xFF, has_bus ? MCS51_PORTS : MCS51_P3 + 1);
    mcs51_connect(&rig->cpu, &outside);
    rig->change_count = 0;
    return rig;
}

void rig_load(struct rig *rig, unsigned address, const uint8_t *code, size_t size)
{
    memcpy(rig->cpu.code + address, code, size);
    memcpy(rig->cpu.opcodes + address, code, size);
}

static bool run_singly(struct mcs51 *cpu, uint64_t cycles)
{
    while (cpu->cycles < cycles) {
        /* Denies the peripherals what they worked out about the cycles to come. */
        cpu->quiet_until = 0;
        if (!mcs51_run(cpu, cpu->cycles + 1))
            return false;
    }
    return true;
}

static struct rig *run_copy(const uint8_t *code, size_t size, uint8_t pins, uint64_t cycles,
                            bool (*run)(struct mcs51 *cpu, uint64_t cycles))
{
    struct rig *rig = rig_create(pins & 0x80);
    rig->cpu.outside.wired[MCS51_P1] = 0xF0;
    for (unsigned at = 0; at < 0x800 && at + size <= MCS51_SPACE; at += (unsigned)size)
        rig_load(rig, at, code, size);
    if (run(&rig->cpu, cycles / 2)) {
        mcs51_ground(&rig->cpu, MCS51_P1, pins);
        mcs51_ground(&rig->cpu, MCS51_P3, pins);
        run(&rig->cpu, cycles);
    }
    return rig;
}

bool rig_strides_agree(const uint8_t *code, size_t size, uint8_t pins, uint64_t cycles)
{
    struct rig *a = run_copy(code, size, pins, cycles, mcs51_run);
    struct rig *b = run_copy(code, size, pins, cycles, run_singly);
    bool same = a->cpu.pc == b->cpu.pc && a->cpu.cycles == b->cpu.cycles &&
                a->cpu.instructions == b->cpu.instructions && a->digest == b->digest &&
                memcmp(a->cpu.memory, b->cpu.memory, sizeof a->cpu.memory) == 0 &&
                memcmp(a->cpu.xram, b->cpu.xram, MCS51_SPACE) == 0 && !a->out_of_order;
    free(a);
    free(b);
    return same;
}
