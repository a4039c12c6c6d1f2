/* The findings so far, a line each, with one of them in full. */
#include <inttypes.h>
#include <string.h>

#include "frontends/sdl/scene.h"

#define INDENT 16.0
#define MARGIN_WIDTH 156.0

static void paint_details(struct scene *scene, struct box *box, const struct listed *finding)
{
    struct box rest = *box;
    cut_left(&rest, INDENT);
    char text[1100];
    snprintf(text, sizeof text, "at %s", words_for_moment(finding->time_ps).text);
    if (finding->context[0])
        text_append(text, sizeof text, ", %s", finding->context);
    if (finding->where[0])
        text_append(text, sizeof text, ", %s", finding->where);
    if (finding->timed && finding->count > 1)
        text_append(text, sizeof text, "; worst %s",
                    words_for_interval(finding->timed->worst_ps).text);
    letter_paragraph(scene->canvas, &rest, PEN(TEXT, COLOUR_DIM), text);
    if (finding->help[0]) {
        snprintf(text, sizeof text, "help: %s", finding->help);
        letter_paragraph(scene->canvas, &rest, PEN(TEXT, COLOUR_ACCENT), text);
    }
    cut_top(box, rest.y - box->y + 2);
}

static void paint_finding(struct scene *scene, struct box *box, const struct listed *finding,
                          bool in_full)
{
    struct canvas *canvas = scene->canvas;
    struct box whole = *box;
    struct box line = cut_top(box, LINE_HEIGHT);
    uint32_t colour = finding_colour(finding);
    bool ahead = finding->time_ps > scene->now_ps;
    struct box dot = box_centred(cut_left(&line, 8), 8, 8);
    canvas_round(canvas, dot, 4, colour);
    if (ahead)
        canvas_round(canvas, box_inset(dot, 1, 1), 3, COLOUR_PANEL);
    cut_left(&line, INDENT - 8);
    letter_run(canvas, &line, PEN(BOLD, colour), 10, finding->name);

    char tags[64] = "";
    if (finding->count > 1)
        snprintf(tags, sizeof tags, "%" PRIu64 " times", finding->count);
    if (finding->excused || finding->provisional)
        text_append(tags, sizeof tags, "%s%s", tags[0] ? ", " : "",
                    finding->excused ? "allowed" : "so far");
    letter_run(canvas, &line, PEN_RIGHT(TEXT, COLOUR_FAINT), 10, tags);

    struct pen pen = PEN(TEXT, ahead && !in_full ? COLOUR_DIM : COLOUR_TEXT);
    bool cut_short = letter_width(canvas, FACE_TEXT, finding->message) > line.w;
    if (in_full) {
        line.h += box->h;
        letter_paragraph(canvas, &line, pen, finding->message);
        cut_top(box, line.y > box->y ? line.y - box->y : 0);
        paint_details(scene, box, finding);
    } else {
        letter_line(canvas, line, pen, "%s", finding->message);
    }
    whole.h = box->y - whole.y;
    if (scene_offers(scene, whole, DO_SELECT, finding->id) &&
        (in_full ? box->h < LINE_HEIGHT : cut_short))
        scene_tip(scene, "%s\n%s\n%s", finding->name, finding->message, finding->help);
}

/* The selected one, or else the first of the gravest. */
static const struct listed *featured(const struct transport *transport)
{
    const struct findings *findings = &transport->findings;
    const struct listed *best = findings_by_id(findings, transport->selected);
    if (best)
        return best;
    for (size_t i = 0; i < findings->count; i++) {
        if (!best || findings->items[i].severity < best->severity)
            best = &findings->items[i];
    }
    return best;
}

/* Keeps the list in range, and scrolls to the featured finding when that changes. */
static void scroll(struct viewer *viewer, const struct listed *in_full, int rows)
{
    const struct findings *findings = &viewer->transport.findings;
    if (in_full->id != viewer->findings_followed) {
        int spare = rows > 4 ? rows - 4 : 0;
        viewer->findings_scroll = (int)(in_full - findings->items) - spare;
        viewer->findings_followed = in_full->id;
    }
    if (viewer->findings_scroll >= (int)findings->count)
        viewer->findings_scroll = (int)findings->count - 1;
    if (viewer->findings_scroll < 0)
        viewer->findings_scroll = 0;
}

/* With nothing broken, tells how near each limit has come. */
static void paint_all_clear(struct scene *scene, struct box heading, struct box box)
{
    const struct review *review = &scene->transport->findings.review;
    struct canvas *canvas = scene->canvas;
    bool over = scene->transport->feed->state != FEED_RUNNING;
    letter_line(canvas, heading, PEN(TEXT, COLOUR_GOOD), over ? "None" : "None so far");
    if (review->margin_count)
        letter_paragraph(canvas, &box, PEN(TEXT, COLOUR_FAINT), "Time to spare, at the worst:");
    struct box line = {0};
    for (size_t i = 0; i < review->margin_count; i++) {
        const struct review_margin *margin = &review->margins[i];
        if (line.w < MARGIN_WIDTH && box.h < LINE_HEIGHT)
            return;
        if (line.w < MARGIN_WIDTH)
            line = cut_top(&box, LINE_HEIGHT);
        struct box cell = cut_left(&line, MARGIN_WIDTH);
        letter_line(canvas, cut_left(&cell, 56), PEN(TEXT, COLOUR_DIM), "%s",
                    rule_info(margin->rule)->name);
        letter_line(canvas, cell, PEN(TEXT, COLOUR_TEXT), "%s",
                    words_for_interval(margin->worst_ps - margin->limit_ps).text);
    }
}

void paint_findings(struct scene *scene, struct box box)
{
    const struct findings *findings = &scene->transport->findings;
    struct canvas *canvas = scene->canvas;
    struct box heading;
    box = scene_panel(scene, box, "Findings", &heading);
    if (findings->count == 0) {
        paint_all_clear(scene, heading, box);
    } else {
        const struct listed *in_full = featured(scene->transport);
        if (scene_hovers(scene, box))
            scene->viewer->wheel_verb = DO_SCROLL;
        scroll(scene->viewer, in_full, (int)(box.h / LINE_HEIGHT));
        size_t first = (size_t)scene->viewer->findings_scroll, i = first;
        for (; i < findings->count && box.h >= LINE_HEIGHT; i++)
            paint_finding(scene, &box, &findings->items[i], &findings->items[i] == in_full);

        char text[64] = "N for the next";
        if (i - first < findings->count)
            snprintf(text, sizeof text, "%zu–%zu of %zu  ·  N for the next", first + 1, i,
                     findings->count);
        letter_run(canvas, &heading, PEN_RIGHT(SMALL, COLOUR_DIM), 12, text);
    }
    const struct listed *told = featured(scene->transport);
    if (findings->diagnosis && told && strcmp(findings->diagnosis, told->message) != 0) {
        letter_line(canvas, heading, PEN(TEXT, COLOUR_WARNING), "%s", findings->diagnosis);
        if (scene_hovers(scene, heading))
            scene_tip(scene, "Why the picture is wrong\n%s", findings->diagnosis);
    }
}
