/* The 8052's registers, and all the syntax that is SDCC's own.
 * Any other compiler sees plain C, so that linters can read the firmware. */
#ifndef MCS51_H
#define MCS51_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __SDCC
#define SFR(name, address) __sfr __at(address) name
#define SBIT(name, sfr, bit) __sbit __at((sfr) + (bit)) name
#define EXTERNAL(name, address)                                                                    \
    static volatile __xdata __at(address)                                                          \
    uint8_t name
#define INTERRUPT(number) __interrupt(number)
#else
#define SFR(name, address) extern volatile uint8_t name
#define SBIT(name, sfr, bit) extern volatile bool name
#define EXTERNAL(name, address) extern volatile uint8_t name
#define INTERRUPT(number)
#endif

/* Names a pin: PIN(LCD_SCL, 1, 6) is P1.6. */
#define PIN(name, port, bit) SBIT(name, 0x80 + 0x10 * (port), bit)

SFR(P0, 0x80);
SFR(PCON, 0x87);
SFR(TMOD, 0x89);
SFR(TL0, 0x8A);
SFR(TH0, 0x8C);
SFR(TH1, 0x8D);
SFR(P1, 0x90);
SFR(SCON, 0x98);
SFR(SBUF, 0x99);
SFR(P2, 0xA0);

SBIT(TR0, 0x88, 4);
SBIT(TR1, 0x88, 6);
SBIT(TI, 0x98, 1);
SBIT(ET0, 0xA8, 1);
SBIT(EA, 0xA8, 7);

#define PCON_IDLE 0x01

#endif
