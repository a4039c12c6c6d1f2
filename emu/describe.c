#include "emu/describe.h"

#include <inttypes.h>
#include <stdio.h>

#include "emu/ks0108.h"
#include "emu/st756x_instructions.h"

static const char *booster_words(enum chip_type chip, unsigned value)
{
    static const char *const st7567[] = {"4x", "5x", "6x", "undefined"};
    static const char *const st7565r[] = {"2x to 4x", "5x", "undefined", "6x"};
    return (chip == CHIP_ST7567 ? st7567 : st7565r)[value & 3];
}

static void append_power(unsigned value, char *text, size_t size)
{
    static const char *const words[8] = {
        "all off",      "follower only",        "regulator only",        "regulator and follower",
        "booster only", "booster and follower", "booster and regulator", "all on",
    };
    text_append(text, size, "%s", words[value & 7]);
}

static void append_value(const struct module *module, enum reg reg, unsigned value, char *text,
                         size_t size)
{
    static const char *const blink[] = {"dark", "blinking at 1 s", "blinking at 0.5 s", "steady"};
    switch (reg) {
    case REG_START_LINE:
    case REG_PAGE:
    case REG_COLUMN:
    case REG_EV:
        text_append(text, size, "%u", value);
        break;
    case REG_MX:
    case REG_MY:
        text_append(text, size, "%s", value ? "reversed" : "normal");
        break;
    case REG_BIAS:
        text_append(text, size, "1/%d", module_bias(module, value));
        break;
    case REG_POWER:
        append_power(value, text, size);
        break;
    case REG_RATIO:
        text_append(text, size, "%u.%u", 3 + value / 2, value % 2 * 5);
        break;
    case REG_BOOSTER:
        text_append(text, size, "%s", booster_words(module->chip, value));
        break;
    case REG_INDICATOR_MODE:
        text_append(text, size, "%s", blink[value & 3]);
        break;
    default:
        text_append(text, size, "%s", value ? "on" : "off");
        break;
    }
}

void describe_register(const struct sim *sim, int chip, enum reg reg, char *text, size_t size)
{
    text[0] = '\0';
    append_value(&sim->config.module, reg, sim->chips[chip].reg[reg], text, size);
}

static void append_ks0108_command(const struct module *module, uint8_t byte, char *text,
                                  size_t size)
{
    static const char *const words[] = {"display", "start line", "page", "column"};
    unsigned value;
    enum reg reg = ks0108_decode(byte, &value);
    if (reg == REG_COUNT) {
        text_append(text, size, "unknown");
        return;
    }
    text_append(text, size, "%s ", words[reg]);
    append_value(module, reg, value, text, size);
}

static void append_st756x_command(const struct module *module, const struct transfer *transfer,
                                  char *text, size_t size)
{
    const struct st756x_instruction *instruction =
        st756x_decode(module->chip, transfer->argument_of ? transfer->argument_of : transfer->byte);
    enum reg reg = instruction->reg;
    if (transfer->argument_of)
        text_append(text, size, "%s =",
                    reg == REG_EV        ? "EV"
                    : reg == REG_BOOSTER ? "booster"
                                         : "indicator");
    else
        text_append(text, size, "%s", instruction->words);
    if (transfer->argument_of || instruction->op == OP_SET || reg == REG_COLUMN) {
        text_append(text, size, " ");
        append_value(module, reg, st756x_operand(module, instruction, transfer->byte), text, size);
    }
}

static void append_status(const struct module *module, uint8_t byte, char *text, size_t size)
{
    bool mx = (bool)(byte & 0x40) != module->status_mx_inverted;
    text_append(text, size, "%sdisplay %s%s%s", byte & 0x80 ? "busy, " : "",
                byte & 0x20 ? "off" : "on",
                mx && module->chip != CHIP_KS0108 ? ", columns reversed" : "",
                byte & 0x10 ? ", resetting" : "");
}

void describe_meaning(const struct module *module, const struct transfer *transfer, char *text,
                      size_t size)
{
    bool is_data = transfer->kind == TRANSFER_WRITE || transfer->kind == TRANSFER_READ;
    text[0] = '\0';
    if (is_data && !transfer->argument_of)
        text_append(text, size, "page %d, column %d", transfer->page, transfer->column);
    else if (transfer->kind == TRANSFER_RESET)
        text_append(text, size, "pin reset");
    else if (transfer->kind == TRANSFER_PARTIAL)
        text_append(text, size, "%" PRIu32 " of 8 bits, discarded", transfer->count);
    else if (transfer->kind == TRANSFER_ROM)
        text_append(text, size, "%" PRIu32 " bytes from %05" PRIX32 "h", transfer->count,
                    transfer->address);
    else if (transfer->kind == TRANSFER_NONE)
        text_append(text, size, "power-on");
    else if (transfer->undefined)
        text_append(text, size, "undefined");
    else if (transfer->kind == TRANSFER_STATUS)
        append_status(module, transfer->byte, text, size);
    else if (module->chip == CHIP_KS0108)
        append_ks0108_command(module, transfer->byte, text, size);
    else
        append_st756x_command(module, transfer, text, size);
}

void describe_transfer(const struct module *module, const struct transfer *transfer, char *text,
                       size_t size)
{
    static const char *const kinds[] = {
        [TRANSFER_COMMAND] = "command",     [TRANSFER_WRITE] = "data",
        [TRANSFER_STATUS] = "status read",  [TRANSFER_READ] = "data read",
        [TRANSFER_ROM] = "font ROM opcode",
    };
    char meaning[96];
    describe_meaning(module, transfer, meaning, sizeof meaning);
    if (transfer->kind == TRANSFER_PARTIAL)
        snprintf(text, size, "an unfinished byte (%s)", meaning);
    else if (!kinds[transfer->kind])
        snprintf(text, size, "%s", meaning);
    else if (transfer->undefined == 0xFF && transfer->kind >= TRANSFER_STATUS)
        snprintf(text, size, "%s (%s)", kinds[transfer->kind], meaning);
    else
        snprintf(text, size, "%s %02Xh (%s)",
                 transfer->argument_of ? "argument" : kinds[transfer->kind], transfer->byte,
                 meaning);
}

void describe_cause(const struct sim *sim, const struct cause *cause, char *text, size_t size)
{
    struct transfer transfer = {
        .kind = cause->kind, .byte = cause->byte, .argument_of = cause->argument_of};
    if (cause->kind == TRANSFER_RESET)
        snprintf(text, size, "the reset");
    else
        describe_transfer(&sim->config.module, &transfer, text, size);
    if (cause->kind == TRANSFER_NONE)
        return;
    char where[200];
    sim_name_origin(sim, cause->stamp.origin, where, sizeof where);
    text_append(text, size, " at %s", words_for_moment(cause->stamp.time_ps).text);
    if (where[0])
        text_append(text, size, " (%s)", where);
}
