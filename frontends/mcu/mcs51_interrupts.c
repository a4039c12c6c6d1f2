/* The MCS-51's six interrupt sources, at two priorities.
 *
 * A request is latched at S5P2 and polled in the next cycle. It is taken if that cycle is the last
 * of an instruction other than RETI or a write to IE or IP. */
#include "frontends/mcu/mcs51_parts.h"

/* Bits of IE and IP, which are also in the order of polling and of the vectors. */
enum {
    SOURCE_INT0 = 0x01,
    SOURCE_TIMER0 = 0x02,
    SOURCE_INT1 = 0x04,
    SOURCE_TIMER1 = 0x08,
    SOURCE_SERIAL = 0x10,
    SOURCE_TIMER2 = 0x20,
    IE_EA = 0x80,
};

enum {
    SERVING_LOW = 1,
    SERVING_HIGH = 2,
};

static uint8_t requests(const struct mcs51 *cpu)
{
    unsigned tcon = cpu->memory[SFR_TCON];
    /* While timer 2 counts both ways, EXF2 is a 17th bit and no request. */
    unsigned timer2 = cpu->memory[SFR_T2MOD] & T2MOD_DCEN ? T2CON_TF2 : T2CON_TF2 | T2CON_EXF2;
    return (uint8_t)((tcon & TCON_IE0 ? SOURCE_INT0 : 0) | (tcon & TCON_TF0 ? SOURCE_TIMER0 : 0) |
                     (tcon & TCON_IE1 ? SOURCE_INT1 : 0) | (tcon & TCON_TF1 ? SOURCE_TIMER1 : 0) |
                     (cpu->memory[SFR_SCON] & (SCON_RI | SCON_TI) ? SOURCE_SERIAL : 0) |
                     (cpu->memory[SFR_T2CON] & timer2 ? SOURCE_TIMER2 : 0));
}

/* An edge sets IE0 or IE1. In level mode the flag is the pin's complement. */
static uint8_t tcon_after_sampling(const struct mcs51 *cpu)
{
    unsigned tcon = cpu->memory[SFR_TCON];
    for (int n = 0; n < 2; n++) {
        unsigned pin = P3_INT0 << n;
        unsigned flag = TCON_IE0 << 2 * n;
        if (tcon & TCON_IT0 << 2 * n)
            tcon |= cpu->sampled & ~cpu->inputs & pin ? flag : 0;
        else
            tcon = cpu->inputs & pin ? tcon & ~flag : tcon | flag;
    }
    return (uint8_t)tcon;
}

void mcs51_sample(struct mcs51 *cpu)
{
    cpu->memory[SFR_TCON] = tcon_after_sampling(cpu);
    cpu->fell = cpu->sampled & (uint8_t)~cpu->inputs;
    cpu->sampled = cpu->inputs;
    cpu->polled = cpu->latched;
    cpu->latched = requests(cpu);
    /* TF2 is set early in its cycle, and polled in the same one. */
    if (cpu->memory[SFR_T2CON] & T2CON_TF2)
        cpu->polled |= SOURCE_TIMER2;
}

bool mcs51_samples_settled(const struct mcs51 *cpu)
{
    return cpu->sampled == cpu->inputs && !cpu->fell && cpu->polled == cpu->latched &&
           cpu->latched == requests(cpu) && cpu->memory[SFR_TCON] == tcon_after_sampling(cpu);
}

/* Those of `sources` that are enabled, and of the highest priority that may interrupt now. */
static unsigned eligible(const struct mcs51 *cpu, unsigned sources)
{
    unsigned enabled = cpu->memory[SFR_IE];
    if (!(enabled & IE_EA) || cpu->in_service & SERVING_HIGH)
        return 0;
    unsigned high = sources & enabled & cpu->memory[SFR_IP];
    return high || cpu->in_service ? high : sources & enabled;
}

bool mcs51_interrupt_due(const struct mcs51 *cpu)
{
    return eligible(cpu, cpu->polled) != 0;
}

void mcs51_take_interrupt(struct mcs51 *cpu)
{
    unsigned sources = eligible(cpu, cpu->polled);
    unsigned n = 0;
    while (!(sources >> n & 1))
        n++;
    cpu->in_service |= cpu->memory[SFR_IP] >> n & 1 ? SERVING_HIGH : SERVING_LOW;

    /* The handlers of the serial port and of timer 2 must clear their own flags. */
    unsigned tcon = cpu->memory[SFR_TCON];
    unsigned cleared[6] = {tcon & TCON_IT0 ? TCON_IE0 : 0, TCON_TF0, tcon & TCON_IT1 ? TCON_IE1 : 0,
                           TCON_TF1};
    cpu->memory[SFR_TCON] = (uint8_t)(tcon & ~cleared[n]);
    cpu->memory[SFR_PCON] &= (uint8_t)~PCON_IDL;
    mcs51_disturb(cpu);
    mcs51_call_handler(cpu, (uint16_t)(3 + 8 * n));
    cpu->cycles += 2;
}

void mcs51_end_interrupt(struct mcs51 *cpu)
{
    cpu->in_service &= cpu->in_service & SERVING_HIGH ? SERVING_LOW : 0;
    cpu->held_until = cpu->cycles;
    cpu->deadline = 0;
}

/* As on the 80C52's successors: with no clock there are no edges, so only a level counts. */
bool mcs51_woken(const struct mcs51 *cpu)
{
    unsigned tcon = cpu->memory[SFR_TCON];
    return eligible(cpu, (cpu->inputs & P3_INT0 || tcon & TCON_IT0 ? 0 : SOURCE_INT0) |
                             (cpu->inputs & P3_INT1 || tcon & TCON_IT1 ? 0 : SOURCE_INT1)) != 0;
}
