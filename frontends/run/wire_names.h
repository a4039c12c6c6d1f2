/* What a signal's name says about it: which pin it may be, under any usual name and decoration. */
#ifndef FRONTENDS_RUN_WIRE_NAMES_H
#define FRONTENDS_RUN_WIRE_NAMES_H

#include "core/pins.h"

#define WIRE_NAME_WORDS 16

enum word_kind {
    WORD_NEUTRAL, /* a number, a place such as "CH", or a mark such as the n of "cs_n" */
    WORD_DISPLAY,
    WORD_ROM,
    WORD_FOREIGN,
    WORD_OTHER,
    WORD_KINDS,
};

/* A name in lower case, split at punctuation and between letters and digits. */
struct wire_name {
    int count; /* 0 if it is too long to be a pin's */
    char words[WIRE_NAME_WORDS][16];
    enum word_kind kinds[WIRE_NAME_WORDS];
    bool after_slash[WIRE_NAME_WORDS];
};

/* Stands for D0..D7 together where these functions take a pin. */
#define WIRE_DATA_BUS PIN_COUNT

void wire_name_split(const char *text, struct wire_name *name);

/* 0 if it is not a name for this pin; the higher, the surer. "LCD_SCK" beats "SCK", which beats
 * "CLK"; "SD_CS" is another device's. */
int wire_name_score(const struct wire_name *name, enum bus bus, enum pin pin);

/* Whether it is one of the pin's names and little else: "nCS" and "DB3", but not "CH3 CS". */
bool wire_name_is(const struct wire_name *name, enum bus bus, enum pin pin);

/* It tells only where the probe was plugged in: "Channel 3", "D5", "PB2". */
bool wire_name_is_anonymous(const struct wire_name *name);

/* It belongs to something other than a display: "MISO", "UART_TX", "LED". */
bool wire_name_is_foreign(const struct wire_name *name);

#endif
