/* Faults that the registers and RAM show at the moment of the review. */
#include <stdio.h>

#include "emu/describe.h"
#include "emu/dots.h"
#include "emu/glass_voltage.h"
#include "emu/review_notes.h"
#include "emu/st756x.h"

/* Of the nominal on-voltage. A guess, from one field report. */
#define CONTRAST_LOW 0.95
#define CONTRAST_HIGH 1.10
#define CONTRAST_GONE 0.89 /* a set dot gets no more than a clear one should */

struct phrase {
    char text[360];
};

static struct phrase cause_of(const struct sim *sim, const struct chip *chip, enum reg reg)
{
    struct phrase phrase;
    describe_cause(sim, &chip->cause[reg], phrase.text, sizeof phrase.text);
    return phrase;
}

static struct phrase value_of(const struct sim *sim, enum reg reg)
{
    struct phrase phrase;
    describe_register(sim, 0, reg, phrase.text, sizeof phrase.text);
    return phrase;
}

static bool commanded(const struct chip *chip, enum reg reg)
{
    return chip->commanded >> reg & 1;
}

/* Where to point: at what changed the register or, if nothing did, at the end of the traffic. */
static const struct stamp *stamp_of(const struct sim *sim, const struct chip *chip, enum reg reg)
{
    return chip->cause[reg].kind ? &chip->cause[reg].stamp : &sim->checker.last.stamp;
}

static void remedy(struct notes *notes, enum rule rule, unsigned byte)
{
    struct remedy *remedy = &notes->remedies[rule];
    remedy->bytes[remedy->count++] = (uint8_t)byte;
}

/* Whether a visible dot of this chip's RAM has been set. */
static bool holds_picture(const struct sim *sim, int chip)
{
    const struct module *module = &sim->config.module;
    for (int x = 0; x < module->width; x++) {
        int index = dots_index_at(module, x);
        if (module->chip == CHIP_KS0108 && index / KS0108_COLUMNS != chip)
            continue;
        for (int page = 0; page < ST756X_ICON_PAGE; page++)
            if (sim->ram.value[page][index] & ~sim->ram.undefined[page][index])
                return true;
    }
    return false;
}

static void note_display_off(struct notes *notes, int number, bool alone)
{
    const struct sim *sim = notes->sim;
    const struct chip *chip = &sim->chips[number];
    const struct cause *cause = &chip->cause[REG_DISPLAY_ON];
    bool picture = holds_picture(sim, number);
    if (!picture && (cause->kind || !sim->counts.data_writes || alone))
        return;
    unsigned on = sim->config.module.chip == CHIP_KS0108 ? 0x3F : 0xAF;
    char what[48] = "the display";
    if (alone)
        snprintf(what, sizeof what, "the part of the display on CS%d", number + 1);
    const char *opening = picture ? "RAM holds a picture, but " : "";

    const struct stamp *stamp = stamp_of(sim, chip, REG_DISPLAY_ON);
    struct review_finding *finding =
        cause->kind
            ? note(notes, RULE_DISPLAY_OFF, stamp, "%s%s turned %s off and no %02Xh followed",
                   opening, cause_of(sim, chip, REG_DISPLAY_ON).text, what, on)
            : note(notes, RULE_DISPLAY_OFF, stamp, "%s%s was never turned on", opening, what);
    if (chip_power_save(chip)) {
        text_append(finding->message, sizeof finding->message, "; with A5h that is power save");
        remedy(notes, RULE_DISPLAY_OFF, 0xA4);
    }
    remedy(notes, RULE_DISPLAY_OFF, on);
    note_help(finding, "send %s%02Xh%s", chip_power_save(chip) ? "A4h and " : "", on,
              cause->kind == TRANSFER_RESET ? ", and set the chip up again after every reset" : "");
    if (sim->config.module.chip == CHIP_KS0108 && !cause->kind &&
        sim->parallel.unselected_strobes) {
        text_append(finding->message, sizeof finding->message,
                    "; some strobes came with no chip selected, so the driver may expect chip "
                    "selects of the other polarity");
        note_help(finding,
                  "this module selects a chip with a %s level: invert the selects in the driver, "
                  "or send 3Fh",
                  sim->inverted ? "high" : "low");
    }
}

static void note_displays_off(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    int chips = module_chip_count(&sim->config.module);
    bool any_on = false;
    for (int i = 0; i < chips; i++)
        any_on |= sim->chips[i].reg[REG_DISPLAY_ON];
    for (int pass = 0; pass < 2; pass++) /* a chip that hides a picture first */
        for (int i = 0; i < chips && !noted(notes, RULE_DISPLAY_OFF); i++)
            if (!sim->chips[i].reg[REG_DISPLAY_ON] && (pass || holds_picture(sim, i)))
                note_display_off(notes, i, any_on);
}

static void note_power_off(struct notes *notes)
{
    static const char *const missing[7] = {
        "booster, regulator and follower are",
        "booster and regulator are",
        "booster and follower are",
        "booster is",
        "regulator and follower are",
        "regulator is",
        "follower is",
    };
    const struct sim *sim = notes->sim;
    const struct chip *chip = &sim->chips[0];
    struct review_finding *finding =
        note(notes, RULE_POWER_OFF, stamp_of(sim, chip, REG_POWER),
             "the %s off, so nothing drives the glass", missing[chip->reg[REG_POWER]]);
    if (chip->cause[REG_POWER].kind)
        text_append(finding->message, sizeof finding->message, ", since %s",
                    cause_of(sim, chip, REG_POWER).text);
    else
        text_append(finding->message, sizeof finding->message, "; they were never turned on");
    remedy(notes, RULE_POWER_OFF, 0x2F);
}

static double distance(double a, double b)
{
    return a > b ? a - b : b - a;
}

/* The ratio and EV nearest to nominal at this bias, keeping the ratio if EV alone will do. */
static struct chip best_contrast(const struct chip *chip, const struct module *module)
{
    struct chip best = *chip;
    struct chip trial = *chip;
    double best_cost = 1e9;
    for (uint8_t ratio = 0; ratio < 8; ratio++) {
        for (uint8_t ev = 0; ev < 64; ev++) {
            trial.reg[REG_RATIO] = ratio;
            trial.reg[REG_EV] = ev;
            double cost = distance(glass_contrast(&trial, module), 1) +
                          (ratio == chip->reg[REG_RATIO] ? 0 : 0.02 + distance(ev, 32) / 1000);
            if (cost < best_cost) {
                best_cost = cost;
                best.reg[REG_RATIO] = ratio;
                best.reg[REG_EV] = ev;
            }
        }
    }
    return best;
}

/* To the tenth of a volt. */
static struct words volts(double mv)
{
    return words_for_voltage((int)(mv / 100 + 0.5) * 100);
}

/* Says which byte is to blame for the drive voltage, and returns where it was. */
static const struct stamp *append_contrast_cause(const struct sim *sim, char *text, size_t size)
{
    const struct chip *chip = &sim->chips[0];
    enum reg latest = REG_EV;
    if (chip->cause[REG_RATIO].stamp.time_ps > chip->cause[latest].stamp.time_ps)
        latest = REG_RATIO;
    if (chip->cause[REG_BIAS].stamp.time_ps > chip->cause[latest].stamp.time_ps)
        latest = REG_BIAS;
    if (chip->cause[latest].kind)
        text_append(text, size, "; the last change was %s", cause_of(sim, chip, latest).text);
    if (!commanded(chip, REG_EV))
        text_append(text, size, "; EV was not set after the reset");
    if (!commanded(chip, REG_RATIO)) {
        text_append(text, size, "; the ratio (20h to 27h) was never set after the reset");
        if (sim->evidence.odd_column)
            text_append(text, size, ", and %02Xh is a column address", sim->evidence.odd_column);
    }
    return stamp_of(sim, chip, latest);
}

static void note_contrast(struct notes *notes, bool picture)
{
    const struct sim *sim = notes->sim;
    const struct module *module = &sim->config.module;
    const struct chip *chip = &sim->chips[0];
    double contrast = glass_contrast(chip, module);
    if (contrast >= CONTRAST_LOW && contrast <= CONTRAST_HIGH)
        return;
    enum rule rule = contrast < 1 ? RULE_CONTRAST_LOW : RULE_CONTRAST_HIGH;
    char cause[400] = "";
    const struct stamp *stamp = append_contrast_cause(sim, cause, sizeof cause);
    struct review_finding *finding =
        note(notes, rule, stamp,
             "%sV0 is %s (ratio %s, EV %d) and at %s bias this glass wants about %s, so %s%s",
             picture ? "RAM holds a picture, but " : "", volts(chip_v0_mv(chip)).text,
             value_of(sim, REG_RATIO).text, chip->reg[REG_EV], value_of(sim, REG_BIAS).text,
             volts(chip_v0_mv(chip) / contrast).text,
             contrast > 1               ? "the clear dots darken too"
             : contrast > CONTRAST_GONE ? "the dots are faint"
                                        : "the dots do not show",
             cause);

    struct chip best = best_contrast(chip, module);
    note_help(finding, "send ");
    if (best.reg[REG_RATIO] != chip->reg[REG_RATIO]) {
        remedy(notes, rule, 0x20U | best.reg[REG_RATIO]);
        text_append(finding->help, sizeof finding->help, "%02Xh and ", 0x20U | best.reg[REG_RATIO]);
    }
    remedy(notes, rule, 0x81);
    remedy(notes, rule, best.reg[REG_EV]);
    text_append(finding->help, sizeof finding->help, "81h %02Xh (EV %d), which gives %s",
                best.reg[REG_EV], best.reg[REG_EV], volts(chip_v0_mv(&best)).text);
}

/* The lowest column address that is on the glass. */
static int first_visible(const struct module *module, bool mx)
{
    return mx == module->upright_mx ? module->first_column
                                    : ST756X_COLUMNS - module->first_column - module->width;
}

/* The latest write to a column, or NULL. `drawn` asks for one that left a dot set. */
static const struct stamp *column_written(const struct sim *sim, int column, bool drawn)
{
    int index = st756x_index(column, sim->chips[0].drawn_mx);
    const struct stamp *latest = NULL;
    for (int page = 0; page < ST756X_ICON_PAGE && index >= 0; page++) {
        const struct stamp *stamp = &sim->ram.written[page][index];
        if (stamp->time_ps > (latest ? latest->time_ps : TIME_NEVER) &&
            (!drawn || sim->ram.value[page][index]))
            latest = stamp;
    }
    return latest;
}

/* The column at which the firmware starts its pages, if the glass does not; else -1. */
static int misplaced_start(const struct sim *sim, const struct stamp **stamp)
{
    const struct module *module = &sim->config.module;
    const struct chip *chip = &sim->chips[0];
    int first = first_visible(module, chip->drawn_mx);
    int end = first + module->width;

    const struct write_run *run =
        st756x_run_is_wide(&chip->run, module) ? &chip->run : &chip->wide_run;
    *stamp = &run->stamp;
    if (run->length && run->mx == chip->drawn_mx &&
        (run->column > first || run->column + run->length < end))
        return run->column;

    /* With no full-width writes to go by: dots before the glass, and none at its far end. */
    for (int column = 0; column < first; column++) {
        *stamp = column_written(sim, column, true);
        bool far_end_drawn = false;
        for (int far = end - first; far < end; far++)
            far_end_drawn |= column_written(sim, far, true) != NULL;
        if (*stamp && !far_end_drawn)
            return column;
    }

    /* Or the first columns never written, and as many written beyond the glass. */
    int start = first;
    while (start < end && !column_written(sim, start, false))
        start++;
    *stamp = column_written(sim, start + module->width - 1, false);
    return start > first && *stamp ? start : -1;
}

static struct phrase columns(int first, int count)
{
    struct phrase phrase;
    if (count == 1)
        snprintf(phrase.text, sizeof phrase.text, "column %d is", first);
    else
        snprintf(phrase.text, sizeof phrase.text, "columns %d-%d are", first, first + count - 1);
    return phrase;
}

static void note_column_offset(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct module *module = &sim->config.module;
    const struct stamp *stamp;
    int start = misplaced_start(sim, &stamp);
    if (start < 0)
        return;
    bool mx = sim->chips[0].drawn_mx;
    int first = first_visible(module, mx);
    int end = first + module->width;
    int shift = start - first;
    int lost = shift < 0 ? start : end;
    int missed = shift < 0 ? end + shift : first;
    int count = shift < 0 ? -shift : shift;
    struct review_finding *finding =
        note(notes, RULE_COLUMN_OFFSET, stamp,
             "the picture starts at column %d, but with A%dh the glass shows columns %d-%d: "
             "%s off the glass, and %s on it and not drawn",
             start, mx, first, end - 1, columns(lost, count).text, columns(missed, count).text);
    note_help(finding, "start each page at column %d (%02Xh %02Xh)", first, 0x10 | first >> 4,
              first & 0xF);
    if (first_visible(module, !mx) == start)
        text_append(finding->help, sizeof finding->help, ", or use A%dh", !mx);
}

static void note_mirror(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    const struct module *module = &sim->config.module;
    const struct chip *chip = &sim->chips[0];
    bool x_reversed = chip->drawn_mx != module->upright_mx;
    if (x_reversed == (chip->reg[REG_MY] != module->upright_my))
        return;
    unsigned mx = 0xA0U | module->upright_mx;
    unsigned my = module->upright_my ? 0xC8 : 0xC0;
    struct review_finding *finding =
        note(notes, RULE_MIRRORED, stamp_of(sim, chip, x_reversed ? REG_MX : REG_MY),
             "A%dh with %s gives a mirror image on this glass, %s, unless the driver mirrors it "
             "back",
             chip->drawn_mx, chip->reg[REG_MY] ? "C8h" : "C0h",
             x_reversed ? "left to right" : "top to bottom");
    if (!x_reversed && chip->cause[REG_MY].byte == 0xE2)
        text_append(finding->message, sizeof finding->message, "; E2h put the row direction back");
    note_help(finding,
              "send %02Xh%s for an upright picture, or %02Xh and %02Xh to turn it by 180 degrees",
              x_reversed ? mx : my, x_reversed ? " and redraw" : "", mx ^ 1, my ^ 8);
    remedy(notes, RULE_MIRRORED, x_reversed ? mx : my);
}

static void note_undefined(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    struct dots dots;
    dots_driven(sim, &dots);
    int count = 0;
    int left = dots.width, right = 0, top = dots.height, bottom = 0;
    const struct stamp *spoiled = NULL;
    for (int y = 0; y < dots.height; y++) {
        for (int x = 0; x < dots.width; x++) {
            if (!(dots.dot[y][x] & DOT_UNDEFINED))
                continue;
            count++;
            left = x < left ? x : left;
            right = x > right ? x : right;
            top = y < top ? y : top;
            bottom = y;
            struct cell cell = dots_cell(sim, x, y);
            const struct stamp *written = &sim->ram.written[cell.page][cell.index];
            if (!spoiled && written->time_ps != TIME_NEVER)
                spoiled = written;
        }
    }
    if (!count)
        return;
    struct review_finding *finding =
        note(notes, RULE_UNDEFINED_PIXELS, spoiled ? spoiled : &sim->checker.last.stamp,
             "%d visible dots, within x %d-%d and y %d-%d, show noise: %s", count, left, right, top,
             bottom, spoiled ? "undefined bits were written there" : "their RAM was never written");
    if (spoiled)
        note_help(finding, "mend the errors that made those writes undefined");
}

static void note_st756x(struct notes *notes, bool picture)
{
    const struct sim *sim = notes->sim;
    const struct chip *chip = &sim->chips[0];
    bool on = chip->reg[REG_DISPLAY_ON];
    if (chip->reg[REG_POWER] != 7 && (picture || (on && sim->counts.data_writes)))
        note_power_off(notes);
    if (on && chip->reg[REG_ALL_ON] && picture) {
        note(notes, RULE_ALL_PIXELS_ON, stamp_of(sim, chip, REG_ALL_ON),
             "RAM holds a picture, but %s hides it", cause_of(sim, chip, REG_ALL_ON).text);
        remedy(notes, RULE_ALL_PIXELS_ON, 0xA4);
    }
    size_t finding_count = notes->review->finding_count;
    note_contrast(notes, picture);
    note_column_offset(notes);
    if (picture)
        note_mirror(notes);
    /* What nobody can see yet is no finding, but the fix has to mend it too. */
    if (!chip_drives_glass(chip, sim->config.module.chip))
        notes->review->finding_count = finding_count;
}

bool review_picture(struct notes *notes)
{
    const struct sim *sim = notes->sim;
    bool picture = false;
    for (int i = 0; i < module_chip_count(&sim->config.module); i++)
        picture |= holds_picture(sim, i);
    note_displays_off(notes);
    if (sim->config.module.chip != CHIP_KS0108)
        note_st756x(notes, picture);
    note_undefined(notes);
    return picture;
}
