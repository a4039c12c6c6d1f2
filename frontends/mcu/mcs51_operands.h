/* How MCS-51 instructions reach their operands, and the arithmetic that sets flags. */
#ifndef FRONTENDS_MCU_MCS51_OPERANDS_H
#define FRONTENDS_MCU_MCS51_OPERANDS_H

#include "frontends/mcu/mcs51_parts.h"

/* Instructions are decoded by the rows and columns of the opcode map. Inlined into one case for
 * each opcode, that decoding is done by the compiler: too slowly, if it also adds sanitizers. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define MCS51_SANITIZED
#endif
#endif
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(MCS51_SANITIZED)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

INLINE uint8_t fetch(struct mcs51 *cpu)
{
    return cpu->code[cpu->pc++];
}

INLINE uint16_t fetch_word(struct mcs51 *cpu)
{
    unsigned high = fetch(cpu);
    return (uint16_t)(high << 8 | fetch(cpu));
}

/* A place is an index of cpu->memory. */
INLINE unsigned fetch_direct(struct mcs51 *cpu)
{
    unsigned address = fetch(cpu);
    return address + (address & 0x80) * 2;
}

INLINE unsigned register_place(const struct mcs51 *cpu, unsigned n)
{
    return (cpu->memory[SFR_PSW] & PSW_BANK) + n;
}

/* RAM, and the registers that compilers use as RAM. */
INLINE bool is_plain(unsigned place)
{
    return place < SFR_P0 || place >= SFR_ACC || (place >= SFR_SP && place <= SFR_DPH);
}

INLINE uint8_t load(struct mcs51 *cpu, unsigned place)
{
    return is_plain(place) ? cpu->memory[place] : mcs51_read_sfr(cpu, place, 0xFF);
}

INLINE uint8_t load_to_modify(struct mcs51 *cpu, unsigned place)
{
    return is_plain(place) ? cpu->memory[place] : mcs51_read_latch(cpu, place);
}

INLINE void store(struct mcs51 *cpu, unsigned place, unsigned value)
{
    if (is_plain(place))
        cpu->memory[place] = (uint8_t)value;
    else
        mcs51_write_sfr(cpu, place, (uint8_t)value);
}

struct bit {
    unsigned place;
    uint8_t mask;
};

INLINE struct bit fetch_bit(struct mcs51 *cpu)
{
    unsigned address = fetch(cpu);
    return (struct bit){address & 0x80 ? MCS51_SFR(address & 0xF8) : 0x20 + address / 8,
                        (uint8_t)(1 << address % 8)};
}

INLINE bool load_bit(struct mcs51 *cpu, struct bit bit)
{
    return bit.mask & (is_plain(bit.place) ? cpu->memory[bit.place]
                                           : mcs51_read_sfr(cpu, bit.place, bit.mask));
}

INLINE bool next_bit(struct mcs51 *cpu)
{
    return load_bit(cpu, fetch_bit(cpu));
}

INLINE void store_bit(struct mcs51 *cpu, struct bit bit, bool value)
{
    store(cpu, bit.place, (load_to_modify(cpu, bit.place) & ~bit.mask) | (value ? bit.mask : 0));
}

INLINE uint16_t dptr(const struct mcs51 *cpu)
{
    return (uint16_t)(cpu->memory[SFR_DPH] << 8 | cpu->memory[SFR_DPL]);
}

INLINE void set_dptr(struct mcs51 *cpu, unsigned value)
{
    cpu->memory[SFR_DPL] = (uint8_t)value;
    cpu->memory[SFR_DPH] = (uint8_t)(value >> 8);
}

INLINE void push(struct mcs51 *cpu, unsigned value)
{
    cpu->memory[++cpu->memory[SFR_SP]] = (uint8_t)value;
}

INLINE uint8_t pop(struct mcs51 *cpu)
{
    return cpu->memory[cpu->memory[SFR_SP]--];
}

/* ---- Flags ---- */

INLINE bool carry(const struct mcs51 *cpu)
{
    return cpu->memory[SFR_PSW] & PSW_CY;
}

INLINE void set_flags(struct mcs51 *cpu, unsigned which, unsigned values)
{
    cpu->memory[SFR_PSW] = (uint8_t)((cpu->memory[SFR_PSW] & ~which) | values);
}

INLINE void set_carry(struct mcs51 *cpu, bool value)
{
    set_flags(cpu, PSW_CY, value ? PSW_CY : 0);
}

/* Nine bits: the carry above A. */
INLINE void set_with_carry(struct mcs51 *cpu, unsigned value)
{
    cpu->memory[SFR_ACC] = (uint8_t)value;
    set_carry(cpu, value & 0x100);
}

/* Takes A plus or minus `operand`. Bit n of `carries` is the carry or borrow into bit n. */
INLINE void set_sum(struct mcs51 *cpu, unsigned operand, unsigned result)
{
    unsigned carries = cpu->memory[SFR_ACC] ^ operand ^ result;
    set_flags(cpu, PSW_CY | PSW_AC | PSW_OV,
              (carries >> 1 & PSW_CY) | (carries << 2 & PSW_AC) |
                  ((carries >> 6 ^ carries >> 5) & PSW_OV));
    cpu->memory[SFR_ACC] = (uint8_t)result;
}

#endif
