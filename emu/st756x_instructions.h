/* The ST756x instruction table, which the chip and the log both go by. */
#ifndef EMU_ST756X_INSTRUCTIONS_H
#define EMU_ST756X_INSTRUCTIONS_H

#include "emu/chip.h"

enum st756x_op {
    OP_UNKNOWN,
    OP_SET, /* its register takes the bits under `mask`, shifted down */
    OP_COLUMN_LOW,
    OP_COLUMN_HIGH,
    OP_TWO_BYTE, /* its register takes the next byte's bits under `mask` */
    OP_RMW,
    OP_END,
    OP_RESET,
    OP_NOP,
    OP_TEST,
};

struct st756x_instruction {
    uint8_t first;
    uint8_t last;
    enum st756x_op op;
    enum reg reg;
    uint8_t mask;
    bool st7565r_only;
    const char *words;
};

const struct st756x_instruction *st756x_decode(enum chip_type chip, uint8_t byte);

/* The value that an OP_SET byte, or the argument of an OP_TWO_BYTE, gives its register. */
unsigned st756x_operand(const struct module *module, const struct st756x_instruction *instruction,
                        uint8_t byte);

#endif
