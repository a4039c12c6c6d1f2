#include "emu/st756x_instructions.h"

/* clang-format off */
static const struct st756x_instruction instructions[] = {
    {0x00, 0x0F, OP_COLUMN_LOW,  REG_COLUMN,         0x0F, false, "column low nibble"},
    {0x10, 0x1F, OP_COLUMN_HIGH, REG_COLUMN,         0x0F, false, "column high nibble"},
    {0xB0, 0xBF, OP_SET,         REG_PAGE,           0x0F, false, "page"},
    {0x20, 0x27, OP_SET,         REG_RATIO,          0x07, false, "regulation ratio"},
    {0x28, 0x2F, OP_SET,         REG_POWER,          0x07, false, "power control:"},
    {0x40, 0x7F, OP_SET,         REG_START_LINE,     0x3F, false, "start line"},
    {0x81, 0x81, OP_TWO_BYTE,    REG_EV,             0x3F, false, "set contrast"},
    {0xA0, 0xA1, OP_SET,         REG_MX,             0x01, false, "column direction"},
    {0xA2, 0xA3, OP_SET,         REG_BIAS,           0x01, false, "bias"},
    {0xA4, 0xA5, OP_SET,         REG_ALL_ON,         0x01, false, "all points"},
    {0xA6, 0xA7, OP_SET,         REG_INVERSE,        0x01, false, "inverse"},
    {0xAC, 0xAC, OP_SET,         REG_INDICATOR,      0x01, true,  "static indicator"},
    {0xAD, 0xAD, OP_TWO_BYTE,    REG_INDICATOR_MODE, 0x03, true,  "static indicator on"},
    {0xAE, 0xAF, OP_SET,         REG_DISPLAY_ON,     0x01, false, "display"},
    {0xC0, 0xCF, OP_SET,         REG_MY,             0x08, false, "row direction"},
    {0xE0, 0xE0, OP_RMW,         REG_RMW,            0,    false, "begin read-modify-write"},
    {0xE2, 0xE2, OP_RESET,       REG_COUNT,          0,    false, "software reset"},
    {0xE3, 0xE3, OP_NOP,         REG_COUNT,          0,    false, "no operation"},
    {0xEE, 0xEE, OP_END,         REG_RMW,            0,    false, "end read-modify-write"},
    {0xF8, 0xF8, OP_TWO_BYTE,    REG_BOOSTER,        0x03, false, "set booster"},
    {0xFE, 0xFF, OP_TEST,        REG_TEST_MODE,      0,    false, "test mode"},
    {0xF0, 0xFD, OP_TEST,        REG_TEST_MODE,      0,    true,  "test mode"},
    {0x00, 0xFF, OP_UNKNOWN,     REG_COUNT,          0,    false, "unknown"},
};
/* clang-format on */

const struct st756x_instruction *st756x_decode(enum chip_type chip, uint8_t byte)
{
    const struct st756x_instruction *row = instructions;
    while (byte < row->first || byte > row->last || (row->st7565r_only && chip != CHIP_ST7565R))
        row++;
    return row;
}

unsigned st756x_operand(const struct module *module, const struct st756x_instruction *instruction,
                        uint8_t byte)
{
    unsigned mask = instruction->reg == REG_BOOSTER ? module->booster_mask : instruction->mask;
    return instruction->reg == REG_MY ? (byte & mask) != 0 : byte & mask;
}
