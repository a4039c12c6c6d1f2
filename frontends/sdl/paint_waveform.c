/* The pins around the playhead, with the bytes that they carried and the violations. */
#include <math.h>

#include "frontends/sdl/scene.h"

#define ROW_HEIGHT 17.0
#define LABEL_WIDTH 68.0
#define MOST_TRACES 16
#define LEAST_SPAN_PS NS(10)
#define MOST_SPAN_PS SECONDS(1)
#define USUAL_BYTE_PS US(10)
#define EDGES_A_BYTE 15
#define BYTES_IN_SIGHT 5

struct plot {
    struct box box;
    int64_t start_ps, span_ps;
};

/* The pins that get a row each, in order; PIN_D0 stands for the whole data bus. */
static int list_traces(const struct sim *sim, enum pin traces[MOST_TRACES])
{
    static const enum pin order[] = {
        PIN_RST, PIN_CS,  PIN_CS2, PIN_CS3,    PIN_A0,       PIN_WR,     PIN_RD,
        PIN_SCL, PIN_SDA, PIN_D0,  PIN_ROM_CS, PIN_ROM_SCLK, PIN_ROM_SI, PIN_ROM_SO,
    };
    uint32_t pins = module_pins(&sim->config.module, sim->config.bus);
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        if (pins & PIN_BIT(order[i]))
            traces[count++] = order[i];
    }
    return count;
}

static double row_height(int traces)
{
    return traces > 7 ? ROW_HEIGHT - 3 : ROW_HEIGHT;
}

double waveform_height(const struct sim *sim)
{
    enum pin traces[MOST_TRACES];
    int count = list_traces(sim, traces);
    return PANEL_TITLE + count * row_height(count) + ROW_HEIGHT + PANEL_FOOT;
}

/* The least of 1, 2, 5, 10... that is no less, within the spans that there are. */
static int64_t round_span(int64_t ps)
{
    static const int steps[] = {1, 2, 5};
    for (int64_t decade = LEAST_SPAN_PS; decade < MOST_SPAN_PS; decade *= 10) {
        for (size_t i = 0; i < COUNT_OF(steps); i++) {
            if (decade * steps[i] >= ps)
                return decade * steps[i];
        }
    }
    return MOST_SPAN_PS;
}

int64_t waveform_zoom(int64_t span_ps, int direction)
{
    return round_span(direction > 0 ? span_ps * 2 / 5 : span_ps + 1);
}

/* The timing violation that the playhead was sent to, if it is still there. */
static const struct review_finding *violation_here(const struct transport *transport)
{
    const struct listed *finding = findings_by_id(&transport->findings, transport->selected);
    return finding && finding->time_ps == transport_now(transport) ? finding->timed : NULL;
}

/* How long a byte has lately taken: the shortest of the last few gaps between transfers, or the
 * time of the edges that one needs if they come singly. */
static int64_t byte_pace_ps(const struct history *history, int64_t now_ps)
{
    const struct entry *later = history_transfer_before(history, now_ps + 1);
    uint64_t edge = history_edge_after(history, later ? later->time_ps : now_ps);
    if (!later || edge < history_oldest_edge(history) + EDGES_A_BYTE)
        return USUAL_BYTE_PS;
    int64_t pace_ps = later->time_ps - history_edge(history, edge - EDGES_A_BYTE)->time_ps;
    pace_ps = time_min(pace_ps, MOST_SPAN_PS) * 3 / 2;
    for (int i = 0; i < 8 && later; i++) {
        const struct entry *earlier = history_transfer_before(history, later->time_ps);
        if (earlier && earlier->transfer.kind == later->transfer.kind)
            pace_ps = time_min(pace_ps, later->time_ps - earlier->time_ps);
        later = earlier;
    }
    return pace_ps;
}

int64_t waveform_span_ps(const struct viewer *viewer)
{
    const struct transport *transport = &viewer->transport;
    const struct review_finding *violation = violation_here(transport);
    if (viewer->zoom_ps)
        return viewer->zoom_ps;
    if (violation)
        return round_span(violation->limit_ps < NS(10) ? NS(200) : 20 * violation->limit_ps);

    return round_span(byte_pace_ps(&transport->feed->history, transport_now(transport)) *
                      BYTES_IN_SIGHT);
}

static double x_of(const struct plot *plot, int64_t time_ps)
{
    return plot->box.x + plot->box.w * (double)(time_ps - plot->start_ps) / (double)plot->span_ps;
}

/* A stretch of a row over which its pins keep one value. */
static void paint_level(struct scene *scene, struct box box, enum pin pin, pin_word wires)
{
    struct canvas *canvas = scene->canvas;
    double thin = canvas_hairline(canvas);
    uint32_t pins = pin == PIN_D0 ? PINS_DATA : PIN_BIT(pin);
    if (!(pins_driven(wires) & pins)) {
        canvas_fill(canvas, (struct box){box.x, floor(box.y + box.h / 2), box.w, thin},
                    COLOUR_FAINT);
        return;
    }
    bool undefined = pins_undefined(wires) & pins;
    bool both = undefined || pin == PIN_D0, high = wires & pins;
    uint32_t colour = undefined ? COLOUR_UNDEFINED : COLOUR_GOOD;
    if (undefined || (high && !both))
        canvas_tint(canvas, box, colour, undefined ? 90 : 28);
    if (both || high)
        canvas_fill(canvas, (struct box){box.x, box.y, box.w, thin}, colour);
    if (both || !high)
        canvas_fill(canvas, (struct box){box.x, box.y + box.h - thin, box.w, thin}, colour);
    if (pin == PIN_D0 && !undefined && box.w >= 17)
        letter_line(canvas, box, PEN_CENTRE(SMALL, COLOUR_TEXT), "%02X", (unsigned)(wires & 0xFF));
}

static void paint_trace(struct scene *scene, const struct plot *plot, struct box row, enum pin pin)
{
    const struct history *history = scene->history;
    pin_word mask = pins_mask(pin == PIN_D0 ? PINS_DATA : PIN_BIT(pin));
    int64_t end_ps = plot->start_ps + plot->span_ps;
    if (end_ps > scene->transport->feed->now_ps && scene->transport->feed->state == FEED_RUNNING)
        end_ps = scene->transport->feed->now_ps;
    uint64_t index = history_edge_after(history, plot->start_ps);
    uint64_t end = history_edge_after(history, end_ps);
    index -= index > history_oldest_edge(history);
    if (index >= end)
        return;

    double thin = canvas_hairline(scene->canvas), pixel = 1 / scene->canvas->scale;
    pin_word wires = history_edge(history, index)->wires;
    double from = fmax(row.x, x_of(plot, history_edge(history, index)->time_ps));
    while (++index < end) {
        const struct edge *edge = history_edge(history, index);
        if (!((edge->wires ^ wires) & mask))
            continue;
        double x = x_of(plot, edge->time_ps);
        paint_level(scene, (struct box){from, row.y, x - from, row.h}, pin, wires);
        canvas_fill(scene->canvas, (struct box){x, row.y, thin, row.h}, COLOUR_GOOD);
        /* Whatever else happens within this pixel looks no different. */
        int64_t pixel_ps = (int64_t)((double)plot->span_ps * pixel / row.w);
        index = history_edge_after(history, edge->time_ps + pixel_ps) - 1;
        wires = history_edge(history, index)->wires;
        from = x;
    }
    paint_level(scene, (struct box){from, row.y, fmax(0, x_of(plot, end_ps) - from), row.h}, pin,
                wires);
}

/* Each byte ends where the module took it. Violations are marked across all the rows. */
static void paint_events(struct scene *scene, const struct plot *plot, struct box row)
{
    const struct history *history = scene->history;
    struct canvas *canvas = scene->canvas;
    uint64_t end = history_entry_after(history, plot->start_ps + plot->span_ps);
    double byte_x = row.x - 1, violation_x = row.x - 3;
    for (uint64_t i = history_entry_after(history, plot->start_ps); i < end; i++) {
        const struct entry *entry = history_entry(history, i);
        double x = x_of(plot, entry->time_ps);
        if (entry->kind == ENTRY_VIOLATION && x - violation_x >= 3) {
            canvas_tint(canvas,
                        (struct box){x, plot->box.y, canvas_hairline(canvas), row.y - plot->box.y},
                        COLOUR_ERROR, 90);
            canvas_fill(canvas, (struct box){x - 1, plot->box.y - 3, 3, 3}, COLOUR_ERROR);
            violation_x = x;
        }
        if (entry->kind != ENTRY_TRANSFER || entry->transfer.kind == TRANSFER_RESET ||
            x - byte_x < 1)
            continue;
        double width = fmin(30, x - byte_x - 2);
        struct box box = {x - fmax(1, width), row.y, fmax(1, width), row.h};
        bool command = entry->transfer.kind == TRANSFER_COMMAND;
        canvas_round(canvas, box, 3, COLOUR_LINE);
        if (width >= 16)
            letter_line(canvas, box, PEN_CENTRE(SMALL, command ? COLOUR_ACCENT : COLOUR_TEXT),
                        "%02X", entry->transfer.byte);
        byte_x = x;
    }
}

/* Centres on the playhead; but a bus that has gone quiet shows its last activity instead. */
static int64_t centre_ps(struct scene *scene, int64_t span_ps, struct box heading)
{
    const struct history *history = scene->history;
    uint64_t next = history_edge_after(history, scene->now_ps);
    if (next == history_oldest_edge(history)) {
        letter_line(scene->canvas, heading, PEN(TEXT, COLOUR_DIM), "no longer kept");
        return scene->now_ps;
    }
    int64_t quiet_ps = scene->now_ps - history_edge(history, next - 1)->time_ps;
    bool soon = next < history->edge_count &&
                history_edge(history, next)->time_ps - scene->now_ps < span_ps / 2;
    if (quiet_ps < span_ps / 2 || soon)
        return scene->now_ps;
    int64_t unit_ps = 1;
    while (quiet_ps / unit_ps >= 1000)
        unit_ps *= 10;
    letter_line(scene->canvas, heading, PEN(TEXT, COLOUR_DIM), "last change %s ago",
                words_for_interval(quiet_ps - quiet_ps % unit_ps).text);
    return scene->now_ps - quiet_ps - span_ps * 2 / 5;
}

static void paint_marks(struct scene *scene, const struct plot *plot)
{
    struct canvas *canvas = scene->canvas;
    const struct review_finding *violation = violation_here(scene->transport);
    double now = x_of(plot, scene->now_ps);
    if (violation) {
        int64_t length_ps = violation->measured_ps * (violation->measured_ps < 0 ? -1 : 1);
        double from = x_of(plot, scene->now_ps - length_ps);
        canvas_tint(canvas, (struct box){from, plot->box.y, now - from, plot->box.h}, COLOUR_ERROR,
                    80);
    }
    canvas_fill(canvas,
                (struct box){now, plot->box.y - 3, canvas_hairline(canvas), plot->box.h + 3},
                violation ? COLOUR_ERROR : COLOUR_ACCENT);

    if (scene_hovers(scene, plot->box)) {
        double along = (scene->viewer->pointer_x - plot->box.x) / plot->box.w;
        int64_t time_ps = plot->start_ps + (int64_t)(along * (double)plot->span_ps);
        int64_t apart_ps = time_ps - scene->now_ps;
        scene->viewer->wheel_verb = DO_ZOOM;
        if (time_ps < 0)
            return;
        scene_offers(scene, plot->box, DO_SEEK, time_ps);
        scene_tip(scene, "%s\n%s %s", words_for_moment(time_ps).text,
                  words_for_interval(apart_ps < 0 ? -apart_ps : apart_ps).text,
                  apart_ps < 0 ? "earlier" : "later");
    }
}

void paint_waveform(struct scene *scene, struct box box)
{
    struct canvas *canvas = scene->canvas;
    enum pin traces[MOST_TRACES];
    int count = list_traces(scene->sim, traces);
    struct box heading;
    box = scene_panel(scene, box, "Pins", &heading);
    struct box labels = cut_left(&box, LABEL_WIDTH);
    struct plot plot = {.box = box, .span_ps = waveform_span_ps(scene->viewer)};

    char text[96];
    snprintf(text, sizeof text, "%s a division", words_for_interval(plot.span_ps / 10).text);
    letter_run(canvas, &heading, PEN_RIGHT(SMALL, COLOUR_DIM), 12, text);
    const struct review_finding *violation = violation_here(scene->transport);
    if (violation) {
        snprintf(text, sizeof text, "%s is %s, needs %s", rule_info(violation->rule)->name,
                 words_for_interval(violation->measured_ps).text,
                 words_for_interval(violation->limit_ps).text);
        letter_run(canvas, &heading, PEN(TEXT, COLOUR_ERROR), 12, text);
    }
    plot.start_ps = centre_ps(scene, plot.span_ps, heading) - plot.span_ps / 2;

    for (int i = 0; i < count; i++) {
        uint32_t pins = traces[i] == PIN_D0 ? PINS_DATA : PIN_BIT(traces[i]);
        bool blamed = violation && (rule_info(violation->rule)->pins & pins);
        letter_line(canvas, cut_top(&labels, row_height(count)),
                    PEN(MONO, blamed ? COLOUR_TEXT : COLOUR_DIM), "%s",
                    traces[i] == PIN_D0 ? "D0–D7" : pin_name(traces[i], scene->sim->config.bus));
    }
    letter_line(canvas, labels, PEN(MONO, COLOUR_FAINT), "bytes");

    canvas_clip(canvas, (struct box){box.x, box.y - 3, box.w + 1, box.h + 3});
    for (int i = 0; i <= 10; i++)
        canvas_fill(canvas,
                    (struct box){box.x + box.w * i / 10, box.y, canvas_hairline(canvas), box.h},
                    COLOUR_RAISED);
    for (int i = 0; i < count; i++) {
        struct box row = cut_top(&box, row_height(count));
        paint_trace(scene, &plot, box_inset(row, 0, traces[i] == PIN_D0 ? 1 : 3), traces[i]);
    }
    paint_events(scene, &plot, box_inset(box, 0, 1));
    paint_marks(scene, &plot);
}
