#include "frontends/html/filmstrip.h"

#include <string.h>

#include "frontends/html/markup.h"

#define PAUSE_PS MS(10)

/* A driver that plots dot by dot completes a picture with every few bytes. Looking at so many
 * would take longer than the run itself. */
#define FREE_LOOKS 256
#define CHANGES_PER_LOOK 256

static void look(const struct filmstrip *strip, const struct sim *sim, struct film_frame *frame)
{
    struct dots dots;

    dots_driven(sim, &dots);
    *frame = (struct film_frame){.time_ps = strip->changed_ps};
    for (int y = 0; y < dots.height; y++) {
        for (int x = 0; x < dots.width; x++)
            frame->bits[y][x / 8] |= (uint8_t)((dots.dot[y][x] & DOT_SET) << x % 8);
    }
}

static bool is_new(const struct filmstrip *strip, const struct film_frame *frame)
{
    static const struct film_frame blank;

    /* Every run starts blank, so that is no news until something else has shown. */
    if (strip->count == 0)
        return memcmp(frame->bits, blank.bits, sizeof blank.bits) != 0;
    for (size_t i = 0; i < strip->count; i++) {
        if (memcmp(frame->bits, strip->frames[i].bits, sizeof frame->bits) == 0)
            return false;
    }
    return true;
}

static void take_picture(struct filmstrip *strip, const struct sim *sim)
{
    struct film_frame frame;

    if (strip->looks >= FREE_LOOKS + strip->changes / CHANGES_PER_LOOK) {
        strip->skipped = true;
        return;
    }
    strip->looks++;
    look(strip, sim, &frame);
    if (!is_new(strip, &frame) || strip->new_pictures++ % (UINT64_C(1) << strip->halvings) != 0)
        return;
    if (strip->count == FILMSTRIP_LENGTH) {
        strip->count /= 2;
        for (size_t i = 1; i < strip->count; i++)
            strip->frames[i] = strip->frames[2 * i];
        strip->halvings++;
        strip->skipped = true;
    }
    strip->frames[strip->count++] = frame;
}

static bool overdraws(const struct filmstrip *strip, const struct sim *sim, int chip)
{
    const uint8_t *reg = sim->chips[chip].reg;
    int index = dots_ram_index(sim, chip, reg[REG_COLUMN]);

    return index >= 0 && reg[REG_PAGE] < RAM_PAGES &&
           sim->ram.written[reg[REG_PAGE]][index].time_ps >= strip->whole_ps;
}

/* Many drivers repeat their settings with every page, so only a new value counts. */
static bool alters_view(const struct sim *sim, int chip, uint8_t command)
{
    const uint8_t *reg = sim->chips[chip].reg;
    bool ks0108 = sim->config.module.chip == CHIP_KS0108;

    if ((command & 0xC0) == (ks0108 ? 0xC0 : 0x40))
        return (command & 0x3F) != reg[REG_START_LINE];
    if (command == (ks0108 ? 0x3E : 0xAE))
        return reg[REG_DISPLAY_ON];
    if (ks0108)
        return false;
    if ((command & 0xFC) == 0xA4)
        return (command & 1) != reg[command & 2 ? REG_INVERSE : REG_ALL_ON];
    if ((command & 0xF0) == 0xC0)
        return (command >> 3 & 1) != reg[REG_MY];
    if ((command & 0xF8) == 0x28)
        return (command & 7) != reg[REG_POWER];
    return command == 0xE2;
}

static bool ends_picture(const struct filmstrip *strip, const struct sim *sim)
{
    const struct transfer *next = &sim->checker.last;

    if (sim_now(sim) - strip->changed_ps >= PAUSE_PS || next->kind == TRANSFER_RESET)
        return true;
    for (int chip = 0; chip < MAX_CHIPS; chip++) {
        if (!(next->chips >> chip & 1) || sim->chips[chip].argument_of != 0)
            continue;
        if (next->kind == TRANSFER_WRITE ? overdraws(strip, sim, chip)
                                         : alters_view(sim, chip, next->byte))
            return true;
    }
    return false;
}

void filmstrip_before_change(struct filmstrip *strip, const struct sim *sim)
{
    enum transfer_kind kind = sim->checker.last.kind;

    if (kind == TRANSFER_READ || kind == TRANSFER_STATUS)
        return;
    if (ends_picture(strip, sim)) {
        take_picture(strip, sim);
        strip->whole_ps = sim_now(sim);
    }
    strip->changed_ps = sim_now(sim);
    strip->changes++;
}

void filmstrip_write(FILE *out, struct filmstrip *strip, const struct sim *sim)
{
    const struct module *module = &sim->config.module;
    struct dots dots = {.width = module->width, .height = module->height};
    size_t count = strip->count;

    look(strip, sim, &strip->frames[count]);
    if (count == 0 || is_new(strip, &strip->frames[count]))
        count++;
    markup(out, "<h2>Frames</h2>\n<p class=\"aside\">%s, in order of first appearance%s.</p>\n",
           markup_count(count, "distinct picture").text,
           strip->skipped ? "; a sample from the whole run, which had more" : "");
    markup(out, "<div class=\"filmstrip\">\n");
    for (size_t i = 0; i < count; i++) {
        const struct film_frame *frame = &strip->frames[i];

        for (int y = 0; y < dots.height; y++) {
            for (int x = 0; x < dots.width; x++)
                dots.dot[y][x] = frame->bits[y][x / 8] >> x % 8 & DOT_SET;
        }
        markup(out, "<figure>");
        markup_dots(out, &dots, "A frame");
        markup(out, "<figcaption>%s</figcaption></figure>\n",
               words_for_moment(frame->time_ps).text);
    }
    markup(out, "</div>\n");
}
