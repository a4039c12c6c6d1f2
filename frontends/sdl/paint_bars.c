/* The bars above and below: what is running, and the controls with the timeline. */
#include <math.h>

#include "frontends/sdl/scene.h"

static void badge(struct scene *scene, struct box *line, uint32_t colour, const char *text)
{
    struct box box = cut_right(line, letter_width(scene->canvas, FACE_TEXT, text) + 20);
    cut_right(line, 6);
    canvas_round(scene->canvas, box_centred(box, box.w, 22), 11, COLOUR_RAISED);
    letter_line(scene->canvas, box, PEN_CENTRE(TEXT, colour), "%s", text);
}

static void count_badge(struct scene *scene, struct box *line, enum severity severity)
{
    const struct findings *findings = &scene->transport->findings;
    int count = 0;
    for (size_t i = 0; i < findings->count; i++)
        count += findings->items[i].severity == severity && !findings->items[i].excused;
    char text[32];
    snprintf(text, sizeof text, "%d %s%s", count, severity_name(severity), count == 1 ? "" : "s");
    if (count)
        badge(scene, line, severity == SEVERITY_ERROR ? COLOUR_ERROR : COLOUR_WARNING, text);
}

void paint_header(struct scene *scene, struct box box)
{
    enum feed_state state = scene->transport->feed->state;
    if (state == FEED_PASSED && !scene->viewer->broken)
        badge(scene, &box, COLOUR_GOOD, "Passed");
    if (state == FEED_FAILED && !scene->viewer->broken)
        badge(scene, &box, COLOUR_ERROR, "Failed");
    count_badge(scene, &box, SEVERITY_WARNING);
    count_badge(scene, &box, SEVERITY_ERROR);
    if (scene->viewer->exact)
        badge(scene, &box, COLOUR_ACCENT, "Exact dots");
    else if (!scene->transport->playing && box.w > 800 &&
             !playhead_settled(&scene->viewer->transport.playhead))
        letter_run(scene->canvas, &box, PEN_RIGHT(TEXT, COLOUR_DIM), 12,
                   "The glass is still changing: D shows the exact dots    ");

    const struct sim_config *config = &scene->sim->config;
    letter_run(scene->canvas, &box, PEN(BOLD, COLOUR_TEXT), 16, scene->viewer->title);
    letter_line(scene->canvas, box, PEN(TEXT, COLOUR_DIM), "%s  ·  %s  ·  %d × %d  ·  %s  ·  %s",
                config->module.name, chip_name(config->module.chip), config->module.width,
                config->module.height, bus_name(config->bus),
                words_for_voltage(config->vdd_mv).text);
}

/* An icon is a row of marks: < and > are arrows, | is a bar. */
static void icon(struct canvas *canvas, struct box box, const char *marks, uint32_t colour)
{
    double width = 0;
    for (const char *mark = marks; *mark; mark++)
        width += *mark == '|' || *mark == ' ' ? 3 : 8;
    box = box_centred(box, width, 12);
    box.x = floor(box.x);
    for (const char *mark = marks; *mark; mark++) {
        if (*mark == '|')
            canvas_fill(canvas, cut_left(&box, 3), colour);
        else if (*mark == ' ')
            cut_left(&box, 3);
        else
            canvas_arrow(canvas, cut_left(&box, 8), *mark == '>' ? 1 : -1, colour);
    }
}

static void paint_steps(struct scene *scene, struct box *line)
{
    bool moving = transport_busy(&scene->viewer->transport) ||
                  (scene->transport->playing && !transport_at_end(scene->transport));
    const struct {
        const char *marks, *tip;
        struct action action;
    } controls[] = {
        {"<<", "Back a frame (Shift ←)", {DO_FRAME, -1}},
        {"<|", "Back a byte (←)", {DO_BYTE, -1}},
        {moving ? "| |" : ">", moving ? "Pause (Space)" : "Play (Space)", {DO_PLAY, 0}},
        {"|>", "On a byte (→)", {DO_BYTE, 1}},
        {">>", "On a frame (Shift →)", {DO_FRAME, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(controls); i++) {
        struct box box = box_centred(cut_left(line, 30), 28, 28);
        bool main = controls[i].action.verb == DO_PLAY;
        bool hovered = scene_offers(scene, box, controls[i].action.verb, controls[i].action.value);
        if (hovered)
            scene_tip(scene, "%s", controls[i].tip);
        if (hovered || main)
            canvas_round(scene->canvas, box, 6, hovered ? COLOUR_LINE : COLOUR_RAISED);
        icon(scene->canvas, box, controls[i].marks, hovered || main ? COLOUR_TEXT : COLOUR_DIM);
    }
}

static const char *state_in_words(const struct viewer *viewer)
{
    const struct transport *transport = &viewer->transport;
    if (transport->goal != GOAL_NONE)
        return transport_starved(transport) ? "Waiting" : "Seeking";
    if (transport_at_end(transport))
        return viewer->broken || transport->feed->state == FEED_BROKEN ? "Stopped" : "Ended";
    if (!transport->playing)
        return "Paused";
    if (transport_starved(transport))
        return "Waiting";
    return transport->lagging ? "Lagging" : "Playing";
}

int64_t timeline_time_ps(const struct viewer *viewer)
{
    double along = (viewer->pointer_x - viewer->timeline.x) / viewer->timeline.w;
    return (int64_t)(fmax(0, fmin(1, along)) * (double)viewer->transport.feed->now_ps);
}

static void paint_timeline(struct scene *scene, struct box box)
{
    const struct transport *transport = scene->transport;
    struct canvas *canvas = scene->canvas;
    int64_t end_ps = time_max(transport->feed->now_ps, 1);
    double per_ps = box.w / (double)end_ps;
    double kept = (double)playhead_earliest_ps(&transport->playhead) * per_ps;
    double now = (double)scene->now_ps * per_ps;

    struct box track = box_centred(box, box.w, 4);
    canvas_round(canvas, track, 2, COLOUR_LINE);
    canvas_round(canvas, (struct box){track.x + kept, track.y, fmax(0, now - kept), track.h}, 2,
                 COLOUR_ACCENT);
    /* Backwards, since the first of those that overlap is the likeliest cause of the rest. */
    for (size_t i = transport->findings.count; i > 0; i--) {
        const struct listed *finding = &transport->findings.items[i - 1];
        double x = fmin(box.w, (double)finding->time_ps * per_ps);
        canvas_fill(canvas, (struct box){floor(box.x + x) - 1, track.y - 10, 2, 6},
                    finding_colour(finding));
    }
    canvas_round(canvas, (struct box){floor(box.x + now) - 5, track.y - 3, 10, 10}, 5, COLOUR_TEXT);

    scene->viewer->timeline = box;
    int64_t time_ps = timeline_time_ps(scene->viewer);
    if (scene_offers(scene, box, DO_SCRUB, time_ps))
        scene_tip(scene, "Go to %s", words_for_clock(time_ps).text);
}

void paint_controls(struct scene *scene, struct box box)
{
    const struct transport *transport = scene->transport;
    struct canvas *canvas = scene->canvas;
    if (box.w >= 600)
        paint_steps(scene, &box);
    box = box_inset(box, PANEL_PADDING, 0);
    letter_line(canvas, cut_left(&box, 70), PEN(BOLD, COLOUR_TEXT), "%s",
                state_in_words(scene->viewer));
    letter_line(canvas, cut_left(&box, 132), PEN(MONO, COLOUR_TEXT), "%s",
                words_for_clock(scene->now_ps).text);

    struct box speed = cut_left(&box, 76);
    if (transport->speed == 1)
        letter_line(canvas, speed, PEN(TEXT, COLOUR_DIM), "real time");
    else if (transport->speed < 0.1)
        letter_line(canvas, speed, PEN(TEXT, COLOUR_ACCENT), "1/%.0f×", 1 / transport->speed);
    else
        letter_line(canvas, speed, PEN(TEXT, COLOUR_ACCENT), "%g×", transport->speed);
    if (scene_offers(scene, speed, DO_SPEED, 0))
        scene->viewer->wheel_verb = DO_SPEED;

    struct box help = cut_right(&box, 84);
    bool hovered = scene_offers(scene, help, DO_HELP, 0);
    letter_line(canvas, help, PEN_RIGHT(TEXT, hovered ? COLOUR_TEXT : COLOUR_DIM), "H for help");
    if (box.w >= 60)
        paint_timeline(scene, box_inset(box, 6, 6));
}
