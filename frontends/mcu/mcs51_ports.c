/* The MCS-51's pins: quasi-bidirectional ports, and the external data bus that borrows them.
 *
 * A port drives a 0 hard and only pulls a 1 up, so a pin whose latch holds 1 is also an input.
 * P0 has no pull-ups of its own; the board is taken to have them. */
#include "frontends/mcu/mcs51_parts.h"

/* A bus cycle and a mode 0 transfer may overlap, and each gives its edges in one go. */
static uint64_t in_order(struct mcs51 *cpu, uint64_t tick)
{
    if (tick > cpu->last_tick)
        cpu->last_tick = tick;
    return cpu->last_tick;
}

static void drive(struct mcs51 *cpu, int port, uint8_t level, uint8_t strong, uint64_t tick,
                  uint16_t pc)
{
    unsigned changed = (cpu->level[port] ^ level) | (cpu->strong[port] ^ strong);
    cpu->level[port] = level;
    cpu->strong[port] = strong;
    if (changed & cpu->outside.wired[port])
        cpu->outside.drive(cpu->outside.context, port, level, strong, in_order(cpu, tick), pc);
}

static void drive_p3(struct mcs51 *cpu, uint8_t strobes, uint64_t tick, uint16_t pc)
{
    uint8_t level = cpu->memory[SFR_P3] & cpu->serial.lines & (uint8_t)~strobes;
    drive(cpu, MCS51_P3, level, (uint8_t)~level, tick, pc);
    if (cpu->outside.wired[MCS51_STROBE])
        drive(cpu, MCS51_STROBE, ~level & (P3_WR | P3_RD) ? 0 : 1, 0xFF, tick, pc);
}

void mcs51_drive_port(struct mcs51 *cpu, int port, uint64_t tick, uint16_t pc)
{
    uint8_t latch = cpu->memory[SFR_P0 + 0x10 * port];
    if (port == MCS51_P3)
        drive_p3(cpu, 0, tick, pc);
    else
        drive(cpu, port, latch, (uint8_t)~latch, tick, pc);
}

void mcs51_connect(struct mcs51 *cpu, const struct mcs51_outside *outside)
{
    cpu->outside = *outside;
    cpu->strong[MCS51_ADDRESS_LATCH] = cpu->strong[MCS51_STROBE] = 0xFF;
    for (int port = 0; port < MCS51_PORTS; port++)
        if (outside->wired[port])
            outside->drive(outside->context, port, cpu->level[port], cpu->strong[port], 0, 0);
}

/* The inputs that something heeds. INT0 and INT1 always move their flags. */
static uint8_t heeded_inputs(const struct mcs51 *cpu)
{
    unsigned tmod = cpu->memory[SFR_TMOD];
    bool timer2 = cpu->memory[SFR_T2CON] & (T2CON_COUNTER | T2CON_EXEN2) ||
                  cpu->memory[SFR_T2MOD] & T2MOD_DCEN;
    return (uint8_t)(P3_INT0 | P3_INT1 | (tmod & 0x04 ? P3_T0 : 0) | (tmod & 0x40 ? P3_T1 : 0) |
                     (timer2 ? P1_T2 | P1_T2EX : 0));
}

/* The timers and interrupts see the pins, so the program's own writes reach them too. */
static void update_inputs(struct mcs51 *cpu)
{
    unsigned p1 = cpu->memory[SFR_P1] & ~cpu->grounded[MCS51_P1];
    unsigned p3 = cpu->memory[SFR_P3] & ~cpu->grounded[MCS51_P3];
    uint8_t inputs =
        (uint8_t)((p1 & (P1_T2 | P1_T2EX)) | (p3 & (P3_INT0 | P3_INT1 | P3_T0 | P3_T1)));
    uint8_t changed = inputs ^ cpu->inputs;
    if (!changed)
        return;
    uint8_t heeded = heeded_inputs(cpu);
    if (changed & heeded) {
        mcs51_sync(cpu);
        mcs51_disturb(cpu);
    }
    /* An edge that nothing heeds need not be stepped through. */
    cpu->sampled = (uint8_t)((cpu->sampled & heeded) | (inputs & ~heeded));
    cpu->inputs = inputs;
}

/* The latch is written at S6P2 of the last cycle, and the pins follow at the next S1P1. */
void mcs51_write_port(struct mcs51 *cpu, int port, uint8_t latch)
{
    if (cpu->cycles > cpu->quiet_until)
        mcs51_sync(cpu);
    cpu->memory[SFR_P0 + 0x10 * port] = latch;
    mcs51_drive_port(cpu, port, cpu->cycles * MCS51_TICKS, cpu->at);
    if (port == MCS51_P1 || port == MCS51_P3)
        update_inputs(cpu);
}

void mcs51_ground(struct mcs51 *cpu, int port, uint8_t pins)
{
    cpu->grounded[port] = pins;
    update_inputs(cpu);
}

uint8_t mcs51_read_pins(struct mcs51 *cpu, int port, uint8_t mask, uint64_t tick, uint16_t pc)
{
    uint8_t own = cpu->level[port] & (uint8_t)~cpu->grounded[port];
    uint8_t wired = cpu->outside.wired[port];
    if (!(mask & wired))
        return own;
    uint8_t sensed = cpu->outside.sense(cpu->outside.context, port, mask, in_order(cpu, tick), pc);
    return (uint8_t)((sensed & wired) | (own & ~wired));
}

/* ---- MOVX ---- */

/* Ticks from the start of the instruction, in a read or write of external data memory. */
enum {
    BUS_ADDRESS = S5P1,
    BUS_DATA = S6P2, /* P0 carries the byte to write, or floats for a read */
    BUS_STROBE_FALLS = MCS51_TICKS + S1P1,
    BUS_SAMPLED = MCS51_TICKS + S3P1,
    BUS_STROBE_RISES = MCS51_TICKS + 6,
    BUS_RELEASED = MCS51_TICKS + 7,
};

static bool is_on_bus(const struct mcs51 *cpu, uint16_t address, bool paged)
{
    return cpu->outside.has_bus && (paged ? address & 0xFF : address) >= cpu->outside.onchip_xram;
}

/* Returns the instruction's first tick. */
static uint64_t put_address(struct mcs51 *cpu, uint16_t address, bool paged)
{
    uint64_t start = (cpu->cycles - 2) * MCS51_TICKS;
    drive(cpu, MCS51_P0, (uint8_t)address, 0xFF, start + BUS_ADDRESS, cpu->at);
    drive(cpu, MCS51_ADDRESS_LATCH, (uint8_t)address, 0xFF, start + BUS_ADDRESS, cpu->at);
    if (!paged)
        drive(cpu, MCS51_P2, (uint8_t)(address >> 8), 0xFF, start + BUS_ADDRESS, cpu->at);
    return start;
}

/* A bus cycle leaves FFh on P0, which the next ALE latches. P2 goes back to showing its latch. */
static void release_bus(struct mcs51 *cpu, uint64_t start)
{
    drive_p3(cpu, 0, start + BUS_STROBE_RISES, cpu->at);
    cpu->memory[SFR_P0] = 0xFF;
    mcs51_drive_port(cpu, MCS51_P0, start + BUS_RELEASED, cpu->at);
    drive(cpu, MCS51_ADDRESS_LATCH, 0xFF, 0xFF, start + BUS_RELEASED, cpu->at);
    mcs51_drive_port(cpu, MCS51_P2, start + BUS_RELEASED + 1, cpu->at);
}

uint8_t mcs51_read_external(struct mcs51 *cpu, uint16_t address, bool paged)
{
    uint8_t value = cpu->xram[address];
    if (!is_on_bus(cpu, address, paged))
        return value;
    uint64_t start = put_address(cpu, address, paged);
    drive(cpu, MCS51_P0, 0, 0, start + BUS_DATA, cpu->at);
    drive_p3(cpu, P3_RD, start + BUS_STROBE_FALLS, cpu->at);
    uint8_t sensed = mcs51_read_pins(cpu, MCS51_P0, 0xFF, start + BUS_SAMPLED, cpu->at);
    if (cpu->outside.answered(cpu->outside.context))
        value = sensed;
    release_bus(cpu, start);
    return value;
}

void mcs51_write_external(struct mcs51 *cpu, uint16_t address, bool paged, uint8_t value)
{
    cpu->xram[address] = value;
    if (!is_on_bus(cpu, address, paged))
        return;
    uint64_t start = put_address(cpu, address, paged);
    drive(cpu, MCS51_P0, value, 0xFF, start + BUS_DATA, cpu->at);
    drive_p3(cpu, P3_WR, start + BUS_STROBE_FALLS, cpu->at);
    release_bus(cpu, start);
}
