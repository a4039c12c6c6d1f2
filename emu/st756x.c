#include "emu/st756x.h"

#include "emu/st756x_instructions.h"

#define LAST_COLUMN (ST756X_COLUMNS - 1)

/* E2h reaches only these; the pin reaches all. */
#define SOFTWARE_RESET_REGS                                                                        \
    (1U << REG_RMW | 1U << REG_START_LINE | 1U << REG_COLUMN | 1U << REG_PAGE | 1U << REG_MY |     \
     1U << REG_RATIO | 1U << REG_EV | 1U << REG_TEST_MODE | 1U << REG_INDICATOR |                  \
     1U << REG_INDICATOR_MODE)

static void reset_regs(struct chip *chip, uint32_t regs, const struct transfer *transfer)
{
    static const uint8_t reset_value[REG_COUNT] = {[REG_RATIO] = 4, [REG_EV] = 32};
    for (enum reg reg = 0; reg < REG_COUNT; reg++)
        if (regs >> reg & 1)
            chip_set(chip, reg, reset_value[reg], transfer);
    chip->commanded &= ~regs;
    chip->column_passed_end = false;
}

void st756x_reset(struct chip *chip, const struct transfer *transfer)
{
    reset_regs(chip, UINT32_MAX, transfer);
    chip->argument_of = 0;
    chip->latch_stale = true;
}

static void set_column(struct chip *chip, unsigned column, const struct transfer *transfer)
{
    chip_set(chip, REG_COLUMN, column, transfer);
    chip->column_passed_end = false;
}

/* One latch serves both directions, so every write lands in it. */
static void load_latch(struct chip *chip, const struct transfer *transfer)
{
    chip->latch = transfer->byte;
    chip->latch_undefined = transfer->undefined;
    chip->latch_stale = true;
}

static void take_argument(struct chip *chip, const struct chip_context *context)
{
    struct transfer *transfer = &context->checker->last;
    const struct st756x_instruction *instruction =
        st756x_decode(context->module->chip, chip->argument_of);
    transfer->argument_of = chip->argument_of;
    chip->argument_of = 0;
    transfer->ignored = transfer->undefined;
    if (transfer->ignored)
        return;
    unsigned value = st756x_operand(context->module, instruction, transfer->byte);
    chip_set(chip, instruction->reg, value, transfer);
    if (value != transfer->byte)
        checker_report(context->checker, RULE_ARGUMENT_MASKED,
                       "the argument %02Xh of %02Xh (%s) has undefined bits set; it acts as %02Xh",
                       transfer->byte, transfer->argument_of, instruction->words, value);
}

static void execute(struct chip *chip, const struct chip_context *context)
{
    struct transfer *transfer = &context->checker->last;
    uint8_t byte = transfer->byte;
    const struct st756x_instruction *instruction = st756x_decode(context->module->chip, byte);
    switch (instruction->op) {
    case OP_SET:
        chip_set(chip, instruction->reg, st756x_operand(context->module, instruction, byte),
                 transfer);
        break;
    case OP_COLUMN_LOW:
        set_column(chip, (chip->reg[REG_COLUMN] & 0xF0U) | byte, transfer);
        break;
    case OP_COLUMN_HIGH:
        set_column(chip, (chip->reg[REG_COLUMN] & 0x0FU) | (byte & 0x0FU) << 4, transfer);
        break;
    case OP_TWO_BYTE:
        chip->argument_of = byte;
        if (instruction->reg == REG_INDICATOR_MODE)
            chip_set(chip, REG_INDICATOR, 1, transfer);
        break;
    case OP_RMW:
        chip->rmw_column = chip->reg[REG_COLUMN];
        chip_set(chip, REG_RMW, 1, transfer);
        break;
    case OP_END:
        set_column(chip, chip->rmw_column, transfer);
        chip_set(chip, REG_RMW, 0, transfer);
        break;
    case OP_RESET:
        reset_regs(chip, SOFTWARE_RESET_REGS, transfer);
        break;
    case OP_NOP:
        chip_set(chip, REG_TEST_MODE, 0, transfer);
        break;
    case OP_TEST:
        chip_set(chip, REG_TEST_MODE, 1, transfer);
        checker_report(context->checker, RULE_TEST_MODE, "%02Xh put the %s into test mode", byte,
                       chip_name(context->module->chip));
        break;
    case OP_UNKNOWN:
        transfer->ignored = true;
        checker_report(context->checker, RULE_UNKNOWN_COMMAND,
                       "%02Xh is not an instruction of the %s, and was ignored", byte,
                       chip_name(context->module->chip));
        break;
    }
}

bool st756x_run_is_wide(const struct write_run *run, const struct module *module)
{
    return run->length >= (run->ink ? module->width : ST756X_COLUMNS);
}

void st756x_command(struct chip *chip, const struct chip_context *context)
{
    struct transfer *transfer = &context->checker->last;
    uint8_t page = chip->reg[REG_PAGE];
    uint8_t column = chip->reg[REG_COLUMN];
    load_latch(chip, transfer);
    if (chip->argument_of)
        take_argument(chip, context);
    else if (transfer->undefined)
        transfer->ignored = true;
    else
        execute(chip, context);

    if (page == chip->reg[REG_PAGE] && column == chip->reg[REG_COLUMN] && chip->run.length)
        return;
    if (st756x_run_is_wide(&chip->run, context->module))
        chip->wide_run = chip->run;
    chip->run = (struct write_run){transfer->stamp, chip->reg[REG_COLUMN], 0, chip->reg[REG_MX], 0};
}

/* The index into struct ram of the access, or -1 after a warning. */
static int address(const struct chip *chip, const struct chip_context *context, const char *result)
{
    int page = chip->reg[REG_PAGE];
    int column = chip->reg[REG_COLUMN];
    if (page <= ST756X_ICON_PAGE && column <= LAST_COLUMN)
        return st756x_index(column, chip->reg[REG_MX]);
    context->checker->last.ignored = true;
    checker_report(context->checker, RULE_ADDRESS_RANGE,
                   "data at page %d, column %d %s: the %s has pages 0-8 and columns 0-131", page,
                   column, result, chip_name(context->module->chip));
    return -1;
}

static void advance_column(struct chip *chip, const struct module *module)
{
    if (chip->reg[REG_COLUMN] < LAST_COLUMN) {
        chip->reg[REG_COLUMN]++;
    } else if (chip->reg[REG_COLUMN] == LAST_COLUMN) {
        chip->column_passed_end = true;
        if (module->column_wraps)
            chip->reg[REG_COLUMN] = 0;
    }
}

static void store(struct chip *chip, const struct chip_context *context, int index)
{
    struct transfer stored = context->checker->last;
    int page = chip->reg[REG_PAGE];
    if (page == ST756X_ICON_PAGE) {
        stored.byte &= 1;
        stored.undefined &= 1;
    }
    if (chip->column_passed_end) {
        chip->overflow_harmed |= context->ram->value[page][index] != stored.byte;
        checker_report(context->checker, RULE_COLUMN_OVERFLOW,
                       "data ran past column 131 of page %d; the extra bytes %s", page,
                       context->module->column_wraps
                           ? "wrapped round and overwrote that page from column 0"
                           : "each overwrote column 131");
    }
    ram_store(context->ram, page, index, &stored);
    chip->drawn_mx = chip->reg[REG_MX];
    chip->run.length += !chip->column_passed_end && page != ST756X_ICON_PAGE;
    chip->run.ink |= stored.byte;
}

void st756x_write(struct chip *chip, const struct chip_context *context)
{
    const struct transfer *transfer = &context->checker->last;
    load_latch(chip, transfer);
    if (chip->argument_of) {
        checker_report(context->checker, RULE_ARGUMENT_INTERRUPTED,
                       "data %02Xh followed %02Xh (%s), so it became the argument and never "
                       "reached RAM",
                       transfer->byte, chip->argument_of,
                       st756x_decode(context->module->chip, chip->argument_of)->words);
        take_argument(chip, context);
        return;
    }
    chip_end_reads(chip, context->checker);
    int index = address(chip, context, "was dropped");
    if (index >= 0)
        store(chip, context, index);
    advance_column(chip, context->module);
}

size_t st756x_plain_writes(const struct chip *chip, size_t count)
{
    int column = chip->reg[REG_COLUMN];
    if (chip->argument_of || chip->only_dummy_read || chip->column_passed_end ||
        chip->reg[REG_PAGE] >= ST756X_ICON_PAGE || column >= LAST_COLUMN)
        return 0;
    size_t room = (size_t)(LAST_COLUMN - column);
    return count < room ? count : room;
}

void st756x_write_plain(struct chip *chip, struct ram *ram, const uint8_t *bytes, size_t count,
                        struct stamp stamp, int64_t step_ps)
{
    int page = chip->reg[REG_PAGE];
    int index = st756x_index(chip->reg[REG_COLUMN], chip->reg[REG_MX]);
    uint8_t ink = 0;
    int direction = chip->reg[REG_MX] ? -1 : 1;
    for (size_t i = 0; i < count; i++, index += direction, stamp.time_ps += step_ps) {
        ram_store(ram, page, index, &(struct transfer){.stamp = stamp, .byte = bytes[i]});
        ink |= bytes[i];
    }
    chip->run.ink |= ink;
    load_latch(chip, &(struct transfer){.byte = bytes[count - 1]});
    chip->reg[REG_COLUMN] += (uint8_t)count;
    chip->drawn_mx = chip->reg[REG_MX];
    chip->run.length += (int)count;
}

void st756x_end_read(struct chip *chip, const struct chip_context *context)
{
    if (chip->latch_stale)
        chip_end_reads(chip, context->checker);
    chip->only_dummy_read = chip->latch_stale;
    chip->read_stamp = context->checker->now;
    chip->latch_stale = false;

    int page = chip->reg[REG_PAGE];
    int index = address(chip, context, "was read as undefined");
    chip->latch = index < 0 ? 0 : context->ram->value[page][index];
    chip->latch_undefined = index < 0 ? 0xFF : context->ram->undefined[page][index];
    if (!chip->reg[REG_RMW])
        advance_column(chip, context->module);
}

uint8_t st756x_status(const struct chip *chip, const struct module *module, bool resetting)
{
    bool busy = resetting && module->chip == CHIP_ST7565R;
    bool mx = chip->reg[REG_MX] != module->status_mx_inverted;
    return (uint8_t)(busy << 7 | mx << 6 | !chip->reg[REG_DISPLAY_ON] << 5 | resetting << 4);
}
