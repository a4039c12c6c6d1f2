/* The MCS-51 instruction set. An opcode's high nibble is its row in the opcode map, and its low
 * nibble its column. From column 5 on, the row is the operation and the column the operand. */
#include "frontends/mcu/mcs51_operands.h"

/* clang-format off */
static const uint8_t CYCLES[256] = {
/*        0  1  2  3  4  5  6  7  8  9  A  B  C  D  E  F */
/* 0 */   1, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 1 */   2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 2 */   2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 3 */   2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 4 */   2, 2, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 5 */   2, 2, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 6 */   2, 2, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 7 */   2, 2, 2, 2, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* 8 */   2, 2, 2, 2, 4, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
/* 9 */   2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* A */   2, 2, 1, 2, 4, 0, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
/* B */   2, 2, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2,
/* C */   2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* D */   2, 2, 1, 1, 1, 2, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2,
/* E */   2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
/* F */   2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
};
/* clang-format on */

/* ---- Jumps ---- */

/* A jump to itself takes two cycles, and nothing that it tests changes before the deadline.
 * Skips up to `most` of its turns, and returns how many. */
static unsigned skip_turns(struct mcs51 *cpu, uint32_t most)
{
    uint64_t turns = cpu->cycles < cpu->deadline ? (cpu->deadline - cpu->cycles - 1) / 2 : 0;
    if (turns > most)
        turns = most;
    cpu->cycles += 2 * turns;
    cpu->instructions += turns;
    return (unsigned)turns;
}

INLINE void jump(struct mcs51 *cpu, unsigned target)
{
    cpu->pc = (uint16_t)target;
    if (cpu->pc == cpu->at)
        skip_turns(cpu, UINT32_MAX);
}

INLINE uint16_t fetch_target(struct mcs51 *cpu)
{
    unsigned offset = fetch(cpu);
    return (uint16_t)(cpu->pc + (offset ^ 0x80) - 0x80);
}

/* Returns whether the instruction jumped to itself. */
INLINE bool branch(struct mcs51 *cpu, bool taken)
{
    uint16_t target = fetch_target(cpu);
    if (!taken)
        return false;
    cpu->pc = target;
    return target == cpu->at;
}

/* Whether a bit can change with no event of the CPU's own: a pin that is wired. */
static bool is_wired(const struct mcs51 *cpu, struct bit bit)
{
    return (bit.place & ~0x30U) == SFR_P0 && cpu->outside.wired[bit.place >> 4 & 3] & bit.mask;
}

INLINE void branch_on_bit(struct mcs51 *cpu, bool wanted)
{
    struct bit bit = fetch_bit(cpu);
    if (branch(cpu, load_bit(cpu, bit) == wanted) && !is_wired(cpu, bit))
        skip_turns(cpu, UINT32_MAX);
}

INLINE void branch_and_clear_bit(struct mcs51 *cpu)
{
    struct bit bit = fetch_bit(cpu);
    unsigned byte = load_to_modify(cpu, bit.place);
    if (byte & bit.mask)
        store(cpu, bit.place, byte & ~bit.mask);
    branch(cpu, byte & bit.mask);
}

INLINE void compare_and_branch(struct mcs51 *cpu, unsigned first, unsigned second)
{
    set_carry(cpu, first < second);
    branch(cpu, first != second);
}

INLINE void count_and_branch(struct mcs51 *cpu, unsigned place)
{
    uint8_t left = (uint8_t)(load_to_modify(cpu, place) - 1);
    store(cpu, place, left);
    if (branch(cpu, left != 0) && is_plain(place))
        cpu->memory[place] = (uint8_t)(left - skip_turns(cpu, left - 1U));
}

INLINE void call(struct mcs51 *cpu, uint16_t target)
{
    push(cpu, cpu->pc);
    push(cpu, cpu->pc >> 8);
    cpu->pc = target;
    cpu->frames[cpu->memory[SFR_SP]] = (struct mcs51_frame){cpu->at, cpu->frame};
    cpu->frame = cpu->memory[SFR_SP];
}

void mcs51_call_handler(struct mcs51 *cpu, uint16_t vector)
{
    call(cpu, vector);
    cpu->frames[cpu->frame].caller = 0;
}

INLINE void return_to_caller(struct mcs51 *cpu)
{
    /* Compilers also jump by pushing an address and returning to it, which ends no call. */
    if (cpu->memory[SFR_SP] <= cpu->frame)
        cpu->frame = cpu->frames[cpu->frame].outer;
    unsigned high = pop(cpu);
    cpu->pc = (uint16_t)(high << 8 | pop(cpu));
}

/* ---- Arithmetic ---- */

INLINE unsigned logic(unsigned row, unsigned a, unsigned b)
{
    return row == 4 ? a | b : row == 5 ? a & b : a ^ b;
}

/* ADD, ADDC, ORL, ANL, XRL and SUBB, in rows 2 to 6 and 9. */
INLINE void accumulate(struct mcs51 *cpu, unsigned row, unsigned operand)
{
    unsigned a = cpu->memory[SFR_ACC];
    if (row == 2)
        set_sum(cpu, operand, a + operand);
    else if (row == 3)
        set_sum(cpu, operand, a + operand + carry(cpu));
    else if (row == 9)
        set_sum(cpu, operand, a - operand - carry(cpu));
    else
        cpu->memory[SFR_ACC] = (uint8_t)logic(row, a, operand);
}

static void multiply(struct mcs51 *cpu)
{
    unsigned product = (unsigned)cpu->memory[SFR_ACC] * cpu->memory[SFR_B];
    cpu->memory[SFR_ACC] = (uint8_t)product;
    cpu->memory[SFR_B] = (uint8_t)(product >> 8);
    set_flags(cpu, PSW_CY | PSW_OV, product > 0xFF ? PSW_OV : 0);
}

/* A division by zero leaves A and B undefined; here, as they were. */
static void divide(struct mcs51 *cpu)
{
    uint8_t a = cpu->memory[SFR_ACC];
    uint8_t b = cpu->memory[SFR_B];
    set_flags(cpu, PSW_CY | PSW_OV, b ? 0 : PSW_OV);
    if (b) {
        cpu->memory[SFR_ACC] = a / b;
        cpu->memory[SFR_B] = a % b;
    }
}

/* Either addition may set the carry, and neither clears it. */
static void adjust_decimal(struct mcs51 *cpu)
{
    unsigned a = cpu->memory[SFR_ACC];
    if ((a & 0x0F) > 9 || cpu->memory[SFR_PSW] & PSW_AC)
        a += 6;
    if (a > 0x9F || carry(cpu)) {
        a += 0x60;
        set_carry(cpu, true);
    }
    cpu->memory[SFR_ACC] = (uint8_t)a;
}

/* MOVX, in rows E and F: by DPTR in column 0, and by R0 or R1 within P2's page in 2 and 3. */
INLINE void move_external(struct mcs51 *cpu, unsigned opcode)
{
    bool paged = opcode & 2;
    uint16_t address = dptr(cpu);
    if (paged)
        address =
            (uint16_t)(cpu->memory[SFR_P2] << 8 | cpu->memory[register_place(cpu, opcode & 1)]);
    if (opcode >= 0xF0)
        mcs51_write_external(cpu, address, paged, cpu->memory[SFR_ACC]);
    else
        cpu->memory[SFR_ACC] = mcs51_read_external(cpu, address, paged);
}

/* ---- The columns ---- */

/* clang-format off */

INLINE void column0(struct mcs51 *cpu, unsigned opcode)
{
    unsigned place;
    switch (opcode) {
    case 0x00: /* NOP */            break;
    case 0x10: /* JBC bit,rel */    branch_and_clear_bit(cpu); break;
    case 0x20: /* JB bit,rel */     branch_on_bit(cpu, true); break;
    case 0x30: /* JNB bit,rel */    branch_on_bit(cpu, false); break;
    case 0x40: /* JC rel */         branch(cpu, carry(cpu)); break;
    case 0x50: /* JNC rel */        branch(cpu, !carry(cpu)); break;
    case 0x60: /* JZ rel */         branch(cpu, cpu->memory[SFR_ACC] == 0); break;
    case 0x70: /* JNZ rel */        branch(cpu, cpu->memory[SFR_ACC] != 0); break;
    case 0x80: /* SJMP rel */       jump(cpu, fetch_target(cpu)); break;
    case 0x90: /* MOV DPTR,#data */ set_dptr(cpu, fetch_word(cpu)); break;
    case 0xA0: /* ORL C,/bit */     set_carry(cpu, !next_bit(cpu) || carry(cpu)); break;
    case 0xB0: /* ANL C,/bit */     set_carry(cpu, !next_bit(cpu) && carry(cpu)); break;
    case 0xC0: /* PUSH direct, which raises SP before it reads */
        place = ++cpu->memory[SFR_SP];
        cpu->memory[place] = load(cpu, fetch_direct(cpu));
        break;
    case 0xD0: /* POP direct, which lowers SP before it writes */
        place = fetch_direct(cpu);
        store(cpu, place, pop(cpu));
        break;
    default:                        move_external(cpu, opcode); break;
    }
}

/* AJMP and ACALL stay within the 2 KiB page of the next instruction. */
INLINE void column1(struct mcs51 *cpu, unsigned opcode)
{
    unsigned low = fetch(cpu);
    uint16_t target = (uint16_t)((cpu->pc & 0xF800) | (opcode & 0xE0) << 3 | low);
    if (opcode & 0x10)
        call(cpu, target);
    else
        jump(cpu, target);
}

INLINE void column2(struct mcs51 *cpu, unsigned opcode)
{
    unsigned place;
    struct bit bit;
    switch (opcode) {
    case 0x02: /* LJMP addr16 */    jump(cpu, fetch_word(cpu)); break;
    case 0x12: /* LCALL addr16 */   call(cpu, fetch_word(cpu)); break;
    case 0x22: /* RET */            return_to_caller(cpu); break;
    case 0x32: /* RETI */           return_to_caller(cpu); mcs51_end_interrupt(cpu); break;
    case 0x42: case 0x52: case 0x62: /* ORL, ANL, XRL direct,A */
        place = fetch_direct(cpu);
        store(cpu, place, logic(opcode >> 4, load_to_modify(cpu, place), cpu->memory[SFR_ACC]));
        break;
    case 0x72: /* ORL C,bit */      set_carry(cpu, next_bit(cpu) || carry(cpu)); break;
    case 0x82: /* ANL C,bit */      set_carry(cpu, next_bit(cpu) && carry(cpu)); break;
    case 0x92: /* MOV bit,C */      store_bit(cpu, fetch_bit(cpu), carry(cpu)); break;
    case 0xA2: /* MOV C,bit */      set_carry(cpu, next_bit(cpu)); break;
    case 0xB2: /* CPL bit */
        bit = fetch_bit(cpu);
        store(cpu, bit.place, load_to_modify(cpu, bit.place) ^ bit.mask);
        break;
    case 0xC2: /* CLR bit */        store_bit(cpu, fetch_bit(cpu), false); break;
    case 0xD2: /* SETB bit */       store_bit(cpu, fetch_bit(cpu), true); break;
    default:                        move_external(cpu, opcode); break;
    }
}

INLINE void column3(struct mcs51 *cpu, unsigned opcode)
{
    uint8_t *acc = &cpu->memory[SFR_ACC];
    unsigned a = *acc;
    unsigned place;
    switch (opcode) {
    case 0x03: /* RR A */           *acc = (uint8_t)(a >> 1 | a << 7); break;
    case 0x13: /* RRC A */          set_with_carry(cpu, a >> 1 | carry(cpu) << 7 | a << 8); break;
    case 0x23: /* RL A */           *acc = (uint8_t)(a << 1 | a >> 7); break;
    case 0x33: /* RLC A */          set_with_carry(cpu, a << 1 | carry(cpu)); break;
    case 0x43: case 0x53: case 0x63: /* ORL, ANL, XRL direct,#data */
        place = fetch_direct(cpu);
        a = fetch(cpu);
        store(cpu, place, logic(opcode >> 4, load_to_modify(cpu, place), a));
        break;
    case 0x73: /* JMP @A+DPTR */    cpu->pc = (uint16_t)(a + dptr(cpu)); break;
    case 0x83: /* MOVC A,@A+PC */   *acc = cpu->code[(uint16_t)(a + cpu->pc)]; break;
    case 0x93: /* MOVC A,@A+DPTR */ *acc = cpu->code[(uint16_t)(a + dptr(cpu))]; break;
    case 0xA3: /* INC DPTR */       set_dptr(cpu, dptr(cpu) + 1U); break;
    case 0xB3: /* CPL C */          set_carry(cpu, !carry(cpu)); break;
    case 0xC3: /* CLR C */          set_carry(cpu, false); break;
    case 0xD3: /* SETB C */         set_carry(cpu, true); break;
    default:                        move_external(cpu, opcode); break;
    }
}

INLINE void column4(struct mcs51 *cpu, unsigned opcode)
{
    uint8_t *acc = &cpu->memory[SFR_ACC];
    switch (opcode) {
    case 0x04: /* INC A */          ++*acc; break;
    case 0x14: /* DEC A */          --*acc; break;
    case 0x74: /* MOV A,#data */    *acc = fetch(cpu); break;
    case 0x84: /* DIV AB */         divide(cpu); break;
    case 0xA4: /* MUL AB */         multiply(cpu); break;
    case 0xB4: /* CJNE A,#data */   compare_and_branch(cpu, *acc, fetch(cpu)); break;
    case 0xC4: /* SWAP A */         *acc = (uint8_t)(*acc << 4 | *acc >> 4); break;
    case 0xD4: /* DA A */           adjust_decimal(cpu); break;
    case 0xE4: /* CLR A */          *acc = 0; break;
    case 0xF4: /* CPL A */          *acc = (uint8_t)~*acc; break;
    default:                        accumulate(cpu, opcode >> 4, fetch(cpu)); break;
    }
}

/* The operand x is a direct address in column 5, @R0 or @R1 in 6 and 7, and R0..R7 in the rest. */
INLINE void other_columns(struct mcs51 *cpu, unsigned opcode)
{
    unsigned column = opcode & 15;
    unsigned x = column == 5  ? fetch_direct(cpu)
                 : column < 8 ? cpu->memory[register_place(cpu, column & 1)]
                              : register_place(cpu, column & 7);
    uint8_t *acc = &cpu->memory[SFR_ACC];
    uint8_t value;
    switch (opcode >> 4) {
    case 0x0: /* INC x */           store(cpu, x, load_to_modify(cpu, x) + 1U); break;
    case 0x1: /* DEC x */           store(cpu, x, load_to_modify(cpu, x) - 1U); break;
    case 0x7: /* MOV x,#data */     store(cpu, x, fetch(cpu)); break;
    case 0x8: /* MOV direct,x */    store(cpu, fetch_direct(cpu), load(cpu, x)); break;
    case 0xA: /* MOV x,direct */    store(cpu, x, load(cpu, fetch_direct(cpu))); break;
    case 0xB:
        if (column == 5) /* CJNE A,x,rel */
            compare_and_branch(cpu, *acc, load(cpu, x));
        else /* CJNE x,#data,rel */
            compare_and_branch(cpu, cpu->memory[x], fetch(cpu));
        break;
    case 0xC: /* XCH A,x */
        value = load(cpu, x);
        store(cpu, x, *acc);
        *acc = value;
        break;
    case 0xD:
        if (column == 6 || column == 7) { /* XCHD A,x */
            value = (*acc ^ cpu->memory[x]) & 0x0F;
            *acc ^= value;
            cpu->memory[x] ^= value;
        } else { /* DJNZ x,rel */
            count_and_branch(cpu, x);
        }
        break;
    case 0xE: /* MOV A,x */         *acc = load(cpu, x); break;
    case 0xF: /* MOV x,A */         store(cpu, x, *acc); break;
    default:                        accumulate(cpu, opcode >> 4, load(cpu, x)); break;
    }
}

/* Its cycles are counted first: registers are read and written in the last of them. */
INLINE bool step(struct mcs51 *cpu, unsigned opcode)
{
    if (opcode == MCS51_ILLEGAL)
        return false;
    cpu->at = cpu->pc++;
    cpu->cycles += CYCLES[opcode];
    cpu->instructions++;
    switch (opcode & 15) {
    case 0:  column0(cpu, opcode); break;
    case 1:  column1(cpu, opcode); break;
    case 2:  column2(cpu, opcode); break;
    case 3:  column3(cpu, opcode); break;
    case 4:  column4(cpu, opcode); break;
    default: other_columns(cpu, opcode); break;
    }
    return true;
}

#define CASE(n)     case (n): legal = step(cpu, n); break;
#define CASES4(n)   CASE(n) CASE((n) + 1) CASE((n) + 2) CASE((n) + 3)
#define CASES16(n)  CASES4(n) CASES4((n) + 4) CASES4((n) + 8) CASES4((n) + 12)
#define CASES64(n)  CASES16(n) CASES16((n) + 16) CASES16((n) + 32) CASES16((n) + 48)

bool mcs51_execute(struct mcs51 *cpu)
{
    bool legal = true;
    while (legal && cpu->cycles < cpu->deadline) {
        switch (cpu->opcodes[cpu->pc]) {
            CASES64(0x00) CASES64(0x40) CASES64(0x80) CASES64(0xC0)
        }
    }
    return legal;
}

/* clang-format on */
