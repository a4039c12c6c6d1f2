/* An MCS-51 microcontroller with the 8052's additions: 256 bytes of RAM and timer 2.
 *
 * Checked against ucsim, not against a data sheet or a chip. A machine cycle has twelve phases,
 * S1P1 to S6P2, and a tick is one of them.
 * Not modelled: UART reception in modes 1 to 3, timer 2's clock output pin, program fetches on the
 * external bus, and the registers that later vendors added, which are plain memory here.
 *
 * Instructions run ahead of the peripherals, which catch up when a register is touched or an
 * event is due. The results are those of stepping both every cycle. */
#ifndef FRONTENDS_MCU_MCS51_H
#define FRONTENDS_MCU_MCS51_H

#include <stdbool.h>
#include <stdint.h>

#define MCS51_SPACE 0x10000 /* of code, and of external RAM */
#define MCS51_TICKS 12      /* in a machine cycle */
#define MCS51_ILLEGAL 0xA5

enum mcs51_port {
    MCS51_P0,
    MCS51_P1,
    MCS51_P2,
    MCS51_P3,
    /* The usual logic around the external bus. */
    MCS51_ADDRESS_LATCH, /* A0..A7, taken from P0 while ALE is high */
    MCS51_STROBE,        /* bit 0 is low while RD or WR is */
    MCS51_PORTS,
};

/* The second functions of P3's and P1's pins. */
enum {
    P3_RXD = 0x01,
    P3_TXD = 0x02,
    P3_INT0 = 0x04,
    P3_INT1 = 0x08,
    P3_T0 = 0x10,
    P3_T1 = 0x20,
    P3_WR = 0x40,
    P3_RD = 0x80,
    P1_T2 = 0x01,
    P1_T2EX = 0x02,
};

/* Indexes of `memory`. The special function registers lie above the RAM whose addresses they
 * share. */
#define MCS51_SFR(address) (0x100 + (address))
enum {
    SFR_P0 = MCS51_SFR(0x80),
    SFR_SP = MCS51_SFR(0x81),
    SFR_DPL = MCS51_SFR(0x82),
    SFR_DPH = MCS51_SFR(0x83),
    SFR_PCON = MCS51_SFR(0x87),
    SFR_TCON = MCS51_SFR(0x88),
    SFR_TMOD = MCS51_SFR(0x89),
    SFR_TL0 = MCS51_SFR(0x8A),
    SFR_TL1 = MCS51_SFR(0x8B),
    SFR_TH0 = MCS51_SFR(0x8C),
    SFR_TH1 = MCS51_SFR(0x8D),
    SFR_P1 = MCS51_SFR(0x90),
    SFR_SCON = MCS51_SFR(0x98),
    SFR_SBUF = MCS51_SFR(0x99),
    SFR_P2 = MCS51_SFR(0xA0),
    SFR_IE = MCS51_SFR(0xA8),
    SFR_P3 = MCS51_SFR(0xB0),
    SFR_IP = MCS51_SFR(0xB8),
    SFR_T2CON = MCS51_SFR(0xC8),
    SFR_T2MOD = MCS51_SFR(0xC9),
    SFR_RCAP2L = MCS51_SFR(0xCA),
    SFR_RCAP2H = MCS51_SFR(0xCB),
    SFR_TL2 = MCS51_SFR(0xCC),
    SFR_TH2 = MCS51_SFR(0xCD),
    SFR_PSW = MCS51_SFR(0xD0),
    SFR_ACC = MCS51_SFR(0xE0),
    SFR_B = MCS51_SFR(0xF0),
};

struct mcs51;

/* What the pins are wired to. Ticks never fall from one call to the next. */
struct mcs51_outside {
    /* A wired pin changed. Pins outside `strong` are pulled up if 1, and float if 0. */
    void (*drive)(void *context, int port, uint8_t level, uint8_t strong, uint64_t tick,
                  uint16_t pc);
    /* An instruction reads `mask`, which includes a wired pin. Returns the whole port. */
    uint8_t (*sense)(void *context, int port, uint8_t mask, uint64_t tick, uint16_t pc);
    /* Whether something drove P0 when it was last sensed. If not, external RAM did. */
    bool (*answered)(void *context);
    /* The UART sent a byte, in mode 1, 2 or 3. */
    void (*sent)(void *context, uint8_t byte);
    void *context;
    uint8_t wired[MCS51_PORTS];
    bool has_bus;         /* MOVX moves P0, P2, WR and RD... */
    uint16_t onchip_xram; /* ...from this address up */
};

struct mcs51_serial {
    uint8_t divider; /* 32nds of a bit */
    bool rolled;     /* the divider wrapped in the last cycle, with a frame to send */
    uint16_t frame;  /* the bits yet to go out, the next one lowest, below a marking 1; or 0 */
    uint8_t byte;
    uint8_t shift_step; /* mode 0: 1 in the cycle after the write, and so on; 0 at rest */
    bool shifting_in;
    uint8_t lines; /* what it puts on P3: 1 where it does not pull a pin low */
    uint16_t pc;   /* of the instruction that began the transfer */
};

/* A call in progress. It is kept at the index that SP had after it. */
struct mcs51_frame {
    uint16_t caller; /* 0 for an interrupt */
    uint8_t outer;
};

struct mcs51 {
    uint64_t cycles;   /* to the end of the instruction at work */
    uint64_t deadline; /* an instruction that ends here or later hands over to mcs51_run() */
    uint64_t instructions;
    uint16_t pc;
    uint16_t at;           /* the address of the instruction at work, or of the last one */
    uint8_t memory[0x200]; /* PSW's parity bit is only made when it is read */

    uint8_t frame; /* the innermost, or 0 */
    struct mcs51_frame frames[0x100];

    uint64_t synced;      /* the peripherals have lived through this many cycles... */
    uint64_t quiet_until; /* ...and will only count, up to this many */
    /* INT0, INT1, T0 and T1 at their places in P3, and T2 and T2EX at theirs in P1. */
    uint8_t inputs;
    uint8_t sampled;     /* the inputs at the last S5P2 */
    uint8_t fell;        /* those that were high at the one before */
    uint8_t latched;     /* interrupt requests at the last S5P2, at their places in IE */
    uint8_t polled;      /* those that the last cycle polled */
    uint8_t in_service;  /* bit 0: a low-priority handler is running; bit 1: a high one */
    uint64_t held_until; /* no interrupt is taken after an instruction that ends here */
    struct mcs51_serial serial;

    struct mcs51_outside outside;
    uint8_t grounded[4];
    uint8_t level[MCS51_PORTS]; /* as last driven */
    uint8_t strong[MCS51_PORTS];
    uint64_t last_tick;

    uint8_t code[MCS51_SPACE];
    /* The same, but MCS51_ILLEGAL where nothing was loaded. */
    uint8_t opcodes[MCS51_SPACE];
    uint8_t xram[MCS51_SPACE];
};

/* Powers on with blank code memory, nothing wired and noise in both RAMs. */
void mcs51_init(struct mcs51 *cpu);

/* Wires the pins, and drives them as reset leaves them. */
void mcs51_connect(struct mcs51 *cpu, const struct mcs51_outside *outside);

/* Runs until `cycles` have passed since power-on, and to the end of that instruction.
 * Returns false at MCS51_ILLEGAL, with `pc` there and `at` on the instruction before. */
bool mcs51_run(struct mcs51 *cpu, uint64_t cycles);

/* Between runs: something outside holds these pins of P0..P3 low, and no others of that port. */
void mcs51_ground(struct mcs51 *cpu, int port, uint8_t pins);

/* The address of the call that led to the instruction at work, or 0. */
static inline uint16_t mcs51_caller(const struct mcs51 *cpu)
{
    return cpu->frames[cpu->frame].caller;
}

/* Whether the UART has a byte to send, and the timer that should clock it is stopped. */
bool mcs51_serial_stalled(const struct mcs51 *cpu);

/* A special function register as an instruction reads it. `mask` has the bits that it uses. */
uint8_t mcs51_read_sfr(struct mcs51 *cpu, unsigned sfr, uint8_t mask);

#endif
