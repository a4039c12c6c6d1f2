#include "emu/font_rom.h"

#include <inttypes.h>

#ifdef GLCDSIM_FONT_IMAGE
#include "fonts/image.h"
#endif

#define OPCODE_CLOCKS 8
#define COMMAND_CLOCKS 32
#define TSHQZ_PS NS(9)

const uint8_t *font_rom_builtin(void)
{
#ifdef GLCDSIM_FONT_IMAGE
    return font_image;
#else
    return NULL;
#endif
}

int64_t font_rom_period_ps(uint8_t opcode, int64_t read_period_ps)
{
    /* 20 MHz for READ, 30 MHz for the chip otherwise. */
    return opcode == FONT_ROM_READ ? read_period_ps : read_period_ps * 2 / 3;
}

void font_rom_init(struct font_rom *rom, const uint8_t *image, bool captured)
{
    *rom = (struct font_rom){
        .image = image ? image : font_rom_builtin(),
        .compares = captured && image,
        .rise_ps = TIME_NEVER,
        .fall_ps = TIME_NEVER,
        .sampled_ps = TIME_NEVER,
        .si_ps = TIME_NEVER,
        .select_ps = TIME_NEVER,
        .deselect_ps = TIME_NEVER,
        .so_until = LEVEL_Z,
        .so = LEVEL_Z,
    };
}

enum level font_rom_output(const struct font_rom *rom, int64_t time_ps)
{
    return time_ps < rom->so_settles_ps ? rom->so_until : rom->so;
}

int64_t font_rom_next_change(const struct font_rom *rom, int64_t time_ps)
{
    return time_ps < rom->so_settles_ps && rom->so_until != rom->so ? rom->so_settles_ps
                                                                    : INT64_MAX;
}

/* The old bit is gone at once (tCLQX is 0), unless the new one is the same. */
static void drive(struct font_rom *rom, enum level level, int64_t now_ps, int64_t delay_ps)
{
    enum level old = font_rom_output(rom, now_ps);

    rom->so_until = old == level || old == LEVEL_Z ? old : LEVEL_X;
    rom->so = level;
    rom->so_settles_ps = now_ps + delay_ps;
}

static void check_since(struct checker *checker, enum rule rule, int64_t edge_ps)
{
    if (edge_ps != TIME_NEVER)
        checker_check(checker, rule, checker->now.time_ps - edge_ps, BLAME_NONE);
}

static bool is_read(const struct font_rom *rom)
{
    return rom->clocks >= OPCODE_CLOCKS &&
           (rom->opcode == FONT_ROM_READ || rom->opcode == FONT_ROM_FAST_READ);
}

/* How many data bits have been clocked out; below 0 until the first is due. */
static int64_t data_clocks(const struct font_rom *rom)
{
    if (!is_read(rom))
        return -1;
    return (int64_t)rom->clocks - COMMAND_CLOCKS - (rom->opcode == FONT_ROM_FAST_READ ? 8 : 0);
}

static uint32_t address_of_byte(const struct font_rom *rom, int64_t index)
{
    return (uint32_t)((rom->address + (uint64_t)index) % FONT_ROM_SIZE);
}

static void check_period(const struct font_rom *rom, struct checker *checker, int64_t period_ps)
{
    uint8_t opcode = rom->clocks >= OPCODE_CLOCKS ? rom->opcode : FONT_ROM_FAST_READ;

    checker_check_against(checker, RULE_FC, period_ps,
                          font_rom_period_ps(opcode, checker->limit_ps[RULE_FC]), BLAME_NONE);
}

/* Each is reported at the edge that ended it. */
static void check_opcode_periods(const struct font_rom *rom, struct checker *checker)
{
    struct stamp now = checker->now;

    for (uint64_t i = 1; i < rom->clocks; i++) {
        checker->now = rom->opcode_rises[i];
        check_period(rom, checker, checker->now.time_ps - rom->opcode_rises[i - 1].time_ps);
    }
    checker->now = now;
}

static bool sample_si(struct font_rom *rom, struct checker *checker, pin_word before)
{
    enum level level = pin_level(before, PIN_ROM_SI);

    check_since(checker, RULE_TDVCH, rom->si_ps);
    rom->sampled_ps = checker->now.time_ps;
    if (level > LEVEL_1) {
        checker_report(checker, RULE_UNDEFINED_INPUT,
                       "ROM_SI was %s when ROM_SCLK sampled the font ROM's %s",
                       level == LEVEL_Z ? "floating" : "undefined",
                       rom->clocks < OPCODE_CLOCKS ? "opcode" : "address");
        rom->garbled = true;
    }
    return level == LEVEL_1;
}

static void take_opcode_bit(struct font_rom *rom, struct checker *checker, pin_word before)
{
    rom->opcode = (uint8_t)(rom->opcode << 1 | sample_si(rom, checker, before));
    rom->opcode_rises[rom->clocks++] = checker->now;
    if (rom->clocks < OPCODE_CLOCKS)
        return;
    check_opcode_periods(rom, checker);
    if (!is_read(rom) && !rom->garbled)
        checker_report(checker, RULE_ROM_UNKNOWN_OPCODE,
                       "the font ROM ignored opcode %02Xh; it knows only 03h (read) and 0Bh "
                       "(fast read)",
                       rom->opcode);
}

static void compare_byte(struct font_rom *rom, struct checker *checker, uint32_t address)
{
    rom->bytes_compared++;
    if (((rom->seen ^ rom->image[address]) & ~rom->seen_undefined) == 0)
        return;
    rom->bytes_mismatched++;
    checker_report(checker, RULE_READ_MISMATCH,
                   "the captured font ROM answered %02Xh at %05" PRIX32
                   "h, where the loaded dump has %02Xh",
                   rom->seen, address, rom->image[address]);
}

static void finish_byte(struct font_rom *rom, struct checker *checker, int64_t index)
{
    rom->bytes_read++;
    if (rom->garbled)
        return;
    font_audit_byte(&rom->audit, checker, &rom->addressed, rom->address, (uint32_t)index);
    if (!rom->image && index == 0)
        checker_report(checker, RULE_ROM_MISSING,
                       "the font ROM was read, but this library was built without its glyphs");
    if (rom->compares && rom->seen_undefined != 0xFF)
        compare_byte(rom, checker, address_of_byte(rom, index));
}

static void clock_rose(struct font_rom *rom, struct checker *checker, pin_word before)
{
    check_since(checker, RULE_TCL, rom->fall_ps);
    if (rom->clocks == 0)
        check_since(checker, RULE_TSLCH, rom->select_ps);
    if (rom->clocks < OPCODE_CLOCKS) {
        take_opcode_bit(rom, checker, before);
        return;
    }
    check_period(rom, checker, checker->now.time_ps - rom->rise_ps);
    if (is_read(rom) && rom->clocks < COMMAND_CLOCKS) {
        rom->address = rom->address << 1 | sample_si(rom, checker, before);
        rom->addressed = checker->now;
    }
    rom->clocks++;

    enum level so = pin_level(before, PIN_ROM_SO);
    int64_t bits = data_clocks(rom);
    rom->seen = (uint8_t)(rom->seen << 1 | (so == LEVEL_1));
    rom->seen_undefined = (uint8_t)(rom->seen_undefined << 1 | (so > LEVEL_1));
    if (bits > 0 && bits % 8 == 0)
        finish_byte(rom, checker, bits / 8 - 1);
}

static void clock_fell(struct font_rom *rom, struct checker *checker)
{
    int64_t bits = data_clocks(rom);

    if (rom->clocks > 0)
        check_since(checker, RULE_TCH, rom->rise_ps);
    rom->fall_ps = checker->now.time_ps;
    if (bits < 0)
        return;
    enum level level = LEVEL_X;
    if (rom->image && !rom->garbled)
        level = rom->image[address_of_byte(rom, bits / 8)] >> (7 - bits % 8) & 1;
    drive(rom, level, rom->fall_ps, checker->limit_ps[RULE_TCLQV]);
}

static void step_clock(struct font_rom *rom, struct checker *checker, pin_word before,
                       pin_word after)
{
    enum level from = pin_level(before, PIN_ROM_SCLK);
    enum level to = pin_level(after, PIN_ROM_SCLK);

    if (from == LEVEL_0 && to == LEVEL_1) {
        if (rom->selected)
            clock_rose(rom, checker, before);
        else if (pin_level(before, PIN_ROM_CS) != LEVEL_1)
            checker_report(checker, RULE_UNDEFINED_INPUT,
                           "ROM_CS was not driven to a level when ROM_SCLK rose");
        else if (rom->rise_ps <= rom->deselect_ps)
            check_since(checker, RULE_TSHCH, rom->deselect_ps);
        rom->rise_ps = checker->now.time_ps;
    } else if (from == LEVEL_1 && to == LEVEL_0 && rom->selected) {
        clock_fell(rom, checker);
    } else if (from <= LEVEL_1 && to > LEVEL_1 && rom->selected && rom->clocks > 0 &&
               pin_level(after, PIN_ROM_CS) == LEVEL_0) {
        checker_report(checker, RULE_UNDEFINED_INPUT,
                       "ROM_SCLK lost its level in the middle of a font ROM access");
        rom->garbled = true;
    }
}

static void begin_access(struct font_rom *rom, struct checker *checker, bool is_edge)
{
    if (is_edge) {
        check_since(checker, RULE_TSHSL, rom->deselect_ps);
        check_since(checker, RULE_TCHSL, rom->rise_ps);
    }
    rom->select_ps = is_edge ? checker->now.time_ps : TIME_NEVER;
    rom->selected = true;
    rom->garbled = false;
    rom->clocks = 0;
    rom->opcode = 0;
    rom->address = 0;
}

static bool end_access(struct font_rom *rom, struct checker *checker, bool is_edge)
{
    int64_t bits = data_clocks(rom);

    rom->selected = false;
    rom->fall_ps = TIME_NEVER;
    rom->deselect_ps = is_edge ? checker->now.time_ps : TIME_NEVER;
    drive(rom, LEVEL_Z, checker->now.time_ps, TSHQZ_PS);
    if (is_edge && rom->clocks > 0)
        check_since(checker, RULE_TCHSH, rom->rise_ps);
    if (rom->clocks < OPCODE_CLOCKS) {
        check_opcode_periods(rom, checker);
        return false;
    }
    rom->last = (struct transfer){
        .stamp = checker->now,
        .kind = TRANSFER_ROM,
        .byte = rom->opcode,
        .undefined = rom->garbled ? 0xFF : 0,
        .ignored = bits < 0,
        .address = bits < 0 ? 0 : rom->address,
        .count = bits < 0 ? 0 : (uint32_t)(bits / 8),
    };
    return true;
}

static void step_data(struct font_rom *rom, struct checker *checker, pin_word before,
                      pin_word after)
{
    if (pin_level(before, PIN_ROM_SI) == pin_level(after, PIN_ROM_SI))
        return;
    check_since(checker, RULE_TCHDX, rom->sampled_ps);
    rom->sampled_ps = TIME_NEVER;
    rom->si_ps = checker->now.time_ps;
}

/* The clock goes first: its edge samples the levels from before this instant, and an input that
 * moves with it has a hold time of 0. But when a logic analyser's sample is long enough to hold a
 * whole setup time, data that shares one with the edge is far likelier to have led it. */
bool font_rom_step(struct font_rom *rom, struct checker *checker, pin_word before, pin_word after)
{
    enum level cs_from = pin_level(before, PIN_ROM_CS);
    enum level cs_to = pin_level(after, PIN_ROM_CS);

    if (checker->sample_period_ps > checker->limit_ps[RULE_TDVCH]) {
        const pin_word data = pins_mask(PIN_BIT(PIN_ROM_SI) | PIN_BIT(PIN_ROM_SO));
        step_data(rom, checker, before, after);
        before = (before & ~data) | (after & data);
    }
    step_clock(rom, checker, before, after);
    step_data(rom, checker, before, after);
    if (cs_to == LEVEL_0 && !rom->selected)
        begin_access(rom, checker, cs_from == LEVEL_1);
    else if (cs_to != LEVEL_0 && rom->selected)
        return end_access(rom, checker, cs_to == LEVEL_1);
    return false;
}

bool font_rom_sample(struct font_rom *rom, struct checker *checker)
{
    if (!rom->selected || rom->so == LEVEL_Z)
        return false;
    check_since(checker, RULE_TCLQV, rom->fall_ps);
    return true;
}
