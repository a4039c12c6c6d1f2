#include "frontends/html/diagram.h"

#include <math.h>
#include <stdlib.h>

#include "frontends/html/markup.h"

/* In the picture's units. */
#define WIDTH 860
#define LEFT 84.0
#define RIGHT 848.0
#define TOP 10
#define SLOPE 2.5 /* half the width of an edge */
#define ARROW_ROW 30

/* How many changes the wider view shows, around the finding. */
#define WIDE_BEFORE 44
#define WIDE_AFTER 14

#define ROM_PINS                                                                                   \
    (PIN_BIT(PIN_ROM_CS) | PIN_BIT(PIN_ROM_SCLK) | PIN_BIT(PIN_ROM_SI) | PIN_BIT(PIN_ROM_SO))

/* As a datasheet orders them. PIN_D0 stands for the whole bus. */
static const enum pin row_order[] = {PIN_RST,    PIN_CS,       PIN_CS2,    PIN_CS3,   PIN_A0,
                                     PIN_WR,     PIN_RD,       PIN_SCL,    PIN_SDA,   PIN_D0,
                                     PIN_ROM_CS, PIN_ROM_SCLK, PIN_ROM_SI, PIN_ROM_SO};

struct view {
    FILE *out;
    const struct wave *wave;
    enum bus bus;
    uint32_t pins;
    int row_height;
    /* Either time runs evenly from from_ps to to_ps, or changes `first` to `last` are evenly
     * spaced, which shows a whole transfer however its pauses compare with its pulses. */
    bool to_scale;
    int64_t from_ps;
    int64_t to_ps;
    int first;
    int last;
};

/* The last change at or before a time, or -1. */
static int change_at(const struct wave *wave, int64_t time_ps)
{
    int index = (int)wave->count - 1;

    while (index >= 0 && wave->changes[index].time_ps > time_ps)
        index--;
    return index;
}

static double x_of(const struct view *view, int64_t time_ps)
{
    double along;

    if (view->to_scale) {
        along = (double)(time_ps - view->from_ps) / (double)(view->to_ps - view->from_ps);
    } else {
        int index = change_at(view->wave, time_ps);
        bool between = index >= 0 && view->wave->changes[index].time_ps < time_ps;

        along = (index + (between ? 0.5 : 0) - view->first) / (view->last + 1 - view->first);
    }
    return LEFT + (RIGHT - LEFT) * fmin(fmax(along, 0), 1);
}

/* ---- Signals ---- */

/* A stretch in which one signal holds still. */
struct stretch {
    double from;
    double to;
    double slope_in; /* 0 at the picture's edge */
    double slope_out;
    pin_word wires;
};

static void draw_lozenge(const struct view *view, const struct stretch *s, double high, double low,
                         const char *class_name)
{
    double middle = (high + low) / 2;

    markup(view->out,
           "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1fH%.1fL%.1f %.1fL%.1f %.1fH%.1fZ\"/>",
           class_name, s->from, middle, s->from + s->slope_in, high, s->to - s->slope_out, s->to,
           middle, s->to - s->slope_out, low, s->from + s->slope_in);
}

/* Every stretch starts and ends at mid-level, which is where intervals are measured. */
static void draw_stretch(const struct view *view, enum pin pin, const struct stretch *s, double top)
{
    double high = top + view->row_height * 0.18;
    double low = top + view->row_height * 0.82;
    double middle = (high + low) / 2;
    uint32_t pins = pin == PIN_D0 ? PINS_DATA : PIN_BIT(pin);

    if ((pins_driven(s->wires) & pins) == 0) {
        markup(view->out, "<path class=\"z\" d=\"M%.1f %.1fH%.1f\"/>", s->from, middle, s->to);
    } else if (pins_undefined(s->wires) & pins) {
        draw_lozenge(view, s, high, low, "x");
    } else if (pin == PIN_D0) {
        draw_lozenge(view, s, high, low, "bus");
        if (s->to - s->from > 30) {
            markup(view->out, "<text x=\"%.1f\" y=\"%.1f\">%02Xh</text>", (s->from + s->to) / 2,
                   middle + 4, (unsigned)(s->wires & PINS_DATA));
        }
    } else {
        double y = pin_level(s->wires, pin) == LEVEL_1 ? high : low;

        markup(view->out, "<path d=\"M%.1f %.1fL%.1f %.1fH%.1fL%.1f %.1f\"/>", s->from,
               s->slope_in > 0 ? middle : y, s->from + s->slope_in, y, s->to - s->slope_out, s->to,
               s->slope_out > 0 ? middle : y);
    }
}

static void end_stretch(const struct view *view, enum pin pin, struct stretch *s, double x,
                        bool at_edge, double top)
{
    double slope = fmin(SLOPE, fmax((x - s->from) / 2, 0.01));

    s->to = x;
    s->slope_in = fmin(s->slope_in, slope);
    s->slope_out = at_edge ? slope : 0;
    draw_stretch(view, pin, s, top);
}

static const char *row_name(enum pin pin, enum bus bus)
{
    if (bus == BUS_6800 && (pin == PIN_RW || pin == PIN_E))
        return pin == PIN_E ? "RD (E)" : "WR (R/W)";
    return pin == PIN_D0 ? "D7..D0" : pin_name(pin, bus);
}

static void draw_signal(const struct view *view, enum pin pin, double top)
{
    const struct wave *wave = view->wave;
    pin_word mask = pins_mask(pin == PIN_D0 ? PINS_DATA : PIN_BIT(pin));
    struct stretch stretch = {.from = LEFT, .wires = PINS_FLOATING};
    int index = view->first;

    if (index < 0 && !wave->from_power_on) {
        index = 0;
        stretch.from = x_of(view, wave->changes[0].time_ps);
    }
    if (index >= 0)
        stretch.wires = wave->changes[index].wires;
    markup(view->out, "<g><text class=\"pin\" x=\"%.0f\" y=\"%.1f\">%s</text>", LEFT - 10,
           top + view->row_height / 2.0 + 4, row_name(pin, view->bus));
    for (index++; index <= view->last; index++) {
        const struct wave_change *change = &wave->changes[index];

        if ((change->wires ^ stretch.wires) & mask) {
            end_stretch(view, pin, &stretch, x_of(view, change->time_ps), true, top);
            stretch = (struct stretch){stretch.to, .slope_in = SLOPE, .wires = change->wires};
        }
    }
    end_stretch(view, pin, &stretch, view->to_scale ? x_of(view, wave->end_ps) : RIGHT, false, top);
    markup(view->out, "</g>\n");
}

static bool shows(const struct view *view, enum pin pin)
{
    return (view->pins & (pin == PIN_D0 ? PINS_DATA : PIN_BIT(pin))) != 0;
}

/* Opens the picture, with room `below` its signals, and returns the y at which they end. */
static int open_picture(const struct view *view, int below, const char *label)
{
    int bottom = TOP;

    for (size_t i = 0; i < COUNT_OF(row_order); i++)
        bottom += shows(view, row_order[i]) ? view->row_height : 0;
    markup(view->out, "<svg class=\"%s\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
           view->to_scale ? "timing" : "wide", WIDTH, bottom + below, label);
    return bottom;
}

static void draw_signals(const struct view *view)
{
    int top = TOP;

    for (size_t i = 0; i < COUNT_OF(row_order); i++) {
        if (shows(view, row_order[i])) {
            draw_signal(view, row_order[i], top);
            top += view->row_height;
        }
    }
}

/* ---- Intervals ---- */

static void draw_band(const struct view *view, int64_t from_ps, int64_t to_ps, int bottom)
{
    double from = x_of(view, from_ps);
    double width = x_of(view, to_ps) - from;
    double spare = fmax(3 - width, 0);

    markup(view->out, "<rect class=\"band\" x=\"%.1f\" y=\"2\" width=\"%.1f\" height=\"%d\"/>\n",
           from - spare / 2, width + spare, bottom);
}

/* A dimension line as on a drawing: where the arrows do not fit between the guides, they point in
 * from outside. */
static void draw_interval(const struct view *view, const char *kind, int64_t from_ps, int64_t to_ps,
                          int y, const char *label, double label_x)
{
    double from = x_of(view, from_ps);
    double to = x_of(view, to_ps);
    int head = to - from < 24 ? -9 : 9;
    int overhang = head < 0 ? 20 : 0;

    markup(view->out, "<g class=\"%s\"><path class=\"guide\" d=\"M%.1f 2V%dM%.1f 2V%d\"/>", kind,
           from, y + 7, to, y + 7);
    markup(view->out, "<path d=\"M%.1f %dH%.1f\"/>", from - overhang, y, to + overhang);
    markup(view->out, "<path class=\"head\" d=\"M%.1f %dl%d -3.5v7ZM%.1f %dl%d -3.5v7Z\"/>", from,
           y, head, to, y, -head);
    markup(view->out, "<text x=\"%.1f\" y=\"%d\">%s</text></g>\n", label_x, y + 4, label);
}

/* An access time ends where the host reads the bus, which is no edge. The bus is the last row. */
static void draw_sample(const struct view *view, int64_t time_ps, int y)
{
    double x = x_of(view, time_ps);

    markup(view->out,
           "<g class=\"measured\"><circle cx=\"%.1f\" cy=\"%d\" r=\"4\"/>"
           "<text x=\"%.1f\" y=\"%d\">sampled</text></g>\n",
           x, y, x + 8, y + 4);
}

/* A set-up time is counted back from the sampling edge; every other, on from its first edge. */
static bool is_setup_time(enum rule rule)
{
    static const enum rule setups[] = {RULE_TSAS, RULE_TSDS,  RULE_TCSS, RULE_TAW6,
                                       RULE_TDS6, RULE_TAW8,  RULE_TDS8, RULE_TAS,
                                       RULE_TDSW, RULE_TSLCH, RULE_TDVCH};

    for (size_t i = 0; i < COUNT_OF(setups); i++) {
        if (setups[i] == rule)
            return true;
    }
    return false;
}

static void draw_to_scale(struct view view, const struct review_finding *finding)
{
    const struct rule_info *info = rule_info(finding->rule);
    int64_t later_ps = finding->stamp.time_ps;
    int64_t earlier_ps = later_ps - llabs(finding->measured_ps);
    bool reversed = finding->measured_ps < 0;
    int64_t need_from_ps = reversed ? later_ps : earlier_ps;

    if (is_setup_time(finding->rule))
        need_from_ps = (reversed ? earlier_ps : later_ps) - finding->limit_ps;

    int64_t need_to_ps = need_from_ps + finding->limit_ps;
    int64_t from_ps = time_min(need_from_ps, earlier_ps);
    int64_t to_ps = time_max(need_to_ps, later_ps);
    int64_t span_ps = to_ps - from_ps + 1;
    char label[128];

    view.to_scale = true;
    view.row_height = 38;
    view.from_ps = from_ps - span_ps;
    view.to_ps = to_ps + span_ps + span_ps / 4;
    view.first = change_at(view.wave, view.from_ps);
    view.last = change_at(view.wave, view.to_ps);

    int bottom = open_picture(&view, 2 * ARROW_ROW + 4, "Timing diagram");
    double label_x = x_of(&view, to_ps) + 26;

    draw_band(&view, earlier_ps, later_ps, bottom);
    draw_signals(&view);
    if (finding->rule == RULE_TACC6 || finding->rule == RULE_TACC8 || finding->rule == RULE_TDDR)
        draw_sample(&view, later_ps, bottom - view.row_height / 2);
    snprintf(label, sizeof label, "%s measured: %s", info->name,
             words_for_interval(finding->measured_ps).text);
    draw_interval(&view, "measured", earlier_ps, later_ps, bottom + ARROW_ROW * 2 / 3, label,
                  label_x);
    snprintf(label, sizeof label, "required: at least %s",
             words_for_interval(finding->limit_ps).text);
    draw_interval(&view, "required", need_from_ps, need_to_ps, bottom + ARROW_ROW * 5 / 3, label,
                  label_x);
    markup(view.out, "</svg>\n<figcaption>To scale; %s.</figcaption>\n", info->summary);
}

static void draw_wide(struct view view, const struct review_finding *finding)
{
    const struct wave *wave = view.wave;
    int64_t time_ps = finding->stamp.time_ps;
    int at = change_at(wave, time_ps);

    view.row_height = 24;
    view.first = at > WIDE_BEFORE ? at - WIDE_BEFORE : 0;
    view.last = at + WIDE_AFTER < (int)wave->count ? at + WIDE_AFTER : (int)wave->count - 1;

    int bottom = open_picture(&view, 8, "The pins around the finding");

    draw_band(&view, time_ps - (finding->timed ? llabs(finding->measured_ps) : 0), time_ps, bottom);
    draw_signals(&view);
    markup(view.out,
           "</svg>\n<figcaption>The pins from %s to %s, with their changes evenly spaced. "
           "The finding is marked in red.</figcaption>\n",
           words_for_moment(wave->changes[view.first].time_ps).text,
           words_for_moment(wave->changes[view.last].time_ps).text);
}

/* Other findings are about what the bytes meant, which the command log shows better. */
static bool shows_on_the_pins(enum rule rule)
{
    return rule < RULE_TIMING_COUNT || rule == RULE_CONTENTION || rule == RULE_UNDEFINED_INPUT ||
           rule == RULE_PARTIAL_BYTE || rule == RULE_A0_MID_BYTE || rule == RULE_SHARED_BUS ||
           rule == RULE_BUSY || rule == RULE_READ_MISMATCH || rule == RULE_SPI_COLLISION;
}

void diagram_write(FILE *out, const struct sim *sim, const struct review_finding *finding,
                   const struct wave *wave)
{
    if (!wave || !shows_on_the_pins(finding->rule) || change_at(wave, finding->stamp.time_ps) < 0)
        return;

    uint32_t present = module_pins(&sim->config.module, sim->config.bus);
    uint32_t needed = rule_info(finding->rule)->pins & present;
    struct view view = {.out = out, .wave = wave, .bus = sim->config.bus, .pins = needed};

    markup(out, "<figure class=\"diagram\">");
    if (finding->timed)
        draw_to_scale(view, finding);
    if (needed & ROM_PINS)
        view.pins = ROM_PINS;
    else if (finding->timed)
        view.pins |= present & ~ROM_PINS & ~PIN_BIT(PIN_RST);
    else
        view.pins = present;
    draw_wide(view, finding);
    markup(out, "</figure>\n");
}
