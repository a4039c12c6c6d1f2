#include "frontends/html/section.h"

#include <math.h>
#include <stdlib.h>

#include "emu/supply.h"
#include "frontends/html/diagram.h"
#include "frontends/html/markup.h"
#include "frontends/html/recorder.h"
#include "frontends/image/compare.h"
#include "frontends/photo/camera.h"

#define GLASS_SCALE 4
#define BRIEF_GLASS_SCALE 3
#define MOST_REMARKS 20

static void write_dots_figure(FILE *out, const struct dots *dots, const char *caption)
{
    markup(out, "<figure>");
    markup_dots(out, dots, caption);
    markup(out, "<figcaption>%s</figcaption></figure>\n", caption);
}

static void write_diagnosis(FILE *out, const struct run *run)
{
    const struct diagnosis *diagnosis = &run->review.diagnosis;

    if (diagnosis->rule == RULE_COUNT)
        return;
    markup(out, "<div class=\"diagnosis\"><div><h2>Why the picture is wrong</h2>\n<p>%s</p>\n",
           diagnosis->cause);
    if (diagnosis->fix_count > 0) {
        markup(out, "<p>To fix it, send <code>");
        for (size_t i = 0; i < diagnosis->fix_count; i++)
            markup(out, "%s%02Xh", i > 0 ? " " : "", diagnosis->fix[i]);
        markup(out, "</code></p>\n");
    }
    markup(out, "</div>");
    if (diagnosis->picture_in_ram) {
        struct dots dots;

        dots_in_ram(&run->sim, &dots);
        write_dots_figure(out, &dots, "The picture in RAM");
    }
    markup(out, "</div>\n");
}

static void write_glass(FILE *out, const struct run *run, struct html_recorder *recorder,
                        bool brief)
{
    const struct module *module = &run->sim.config.module;
    struct photo_style style = {recorder->theme, brief ? BRIEF_GLASS_SCALE : GLASS_SCALE,
                                FRAMING_BEZEL, brief};
    struct photo_layout layout = photo_layout(module, &style);
    struct error error;
    struct photo *photo = photo_create(module, &style, &error);
    struct shades shades;
    int64_t time_ps;

    if (!photo) {
        markup(out, "<p>The glass is not drawn: %s</p>\n", error.cause);
        return;
    }
    camera_last_look(&recorder->glass, run, &shades);

    struct rgb_image image = {layout.width, layout.height, (uint8_t *)photo_draw(photo, &shades)};

    markup(out, "<figure>");
    markup_rgb(out, &image, "glass", "The glass");
    photo_destroy(photo);
    if (camera_moment(run, &time_ps))
        markup(out, "<figcaption>The glass at %s", words_for_moment(time_ps).text);
    else
        markup(out, "<figcaption>The glass after the run");
    markup(out, "</figcaption></figure>\n");
}

static void write_facts(FILE *out, const struct run *run)
{
    const struct sim *sim = &run->sim;
    const struct module *module = &sim->config.module;
    const struct counts *counts = &sim->counts;
    double current_ua;

    markup(out, "<dl><dt>Input<dd>%s\n<dt>Module<dd>%s (%s)\n<dt>Bus<dd>%s at %s\n", run->path,
           module->name, chip_name(module->chip), bus_name(sim->config.bus),
           words_for_voltage(sim->config.vdd_mv).text);
    markup(out, "<dt>Length<dd>%s\n<dt>Written<dd>%s, %s\n", words_for_moment(sim_now(sim)).text,
           markup_count(counts->commands, "command byte").text,
           markup_count(counts->data_writes, "data byte").text);
    if (counts->data_reads + counts->status_reads > 0) {
        markup(out, "<dt>Read<dd>%s, %s\n", markup_count(counts->status_reads, "status byte").text,
               markup_count(counts->data_reads, "data byte").text);
    }
    if (sim->config.sample_period_ps > 0)
        markup(out, "<dt>Sampled<dd>every %s\n",
               words_for_interval(sim->config.sample_period_ps).text);
    if (module->chip != CHIP_KS0108) {
        markup(out, "<dt>Drive<dd>V0 %s, bias 1/%d\n",
               words_for_voltage(chip_v0_mv(&sim->chips[0])).text,
               chip_bias(&sim->chips[0], module));
    }
    if (supply_average_ua(sim, &current_ua))
        markup(out, "<dt>Supply<dd>about %.0f µA on average\n", current_ua);

    const struct run_text *remark = run->remarks;

    if (remark)
        markup(out, "<dt>Notes");
    for (int count = 0; remark && count < MOST_REMARKS; count++, remark = remark->next)
        markup(out, "<dd>%s\n", remark->text);
    markup(out, "</dl>\n");
}

static void write_comparison(FILE *out, const struct failure *failure)
{
    struct rgb_image difference;

    markup(out, "<div class=\"comparison\">");
    write_dots_figure(out, failure->expected, "Expected");
    write_dots_figure(out, failure->actual, "Actual");
    if (compare_draw(failure->expected, failure->actual, failure->ignored, 1, &difference)) {
        markup(out, "<figure>");
        markup_rgb(out, &difference, "dots", "Difference");
        markup(out, "<figcaption>Difference: missing in blue, extra in red, undefined in amber"
                    "</figcaption></figure>\n");
        free(difference.pixels);
    }
    markup(out, "</div>\n");
}

static void write_help(FILE *out, const char *help)
{
    if (*help)
        markup(out, "<p><b>Help:</b> %s</p>\n", help);
}

static void write_failures(FILE *out, const struct run *run)
{
    size_t shown = 0;

    if (run->failure_count > 0)
        markup(out, "<h2>Failed expectations</h2>\n");
    for (const struct failure *failure = run->failures; failure; failure = failure->next, shown++) {
        markup(out, "<article class=\"error\"><h3><code>%s</code> %s</h3>\n", failure->kind,
               failure->message);
        markup(out, "<p class=\"aside\">at %s%s%s</p>\n", words_for_moment(failure->time_ps).text,
               *failure->where ? ", " : "", failure->where);
        write_help(out, failure->help);
        if (failure->expected && failure->actual)
            write_comparison(out, failure);
        markup(out, "</article>\n");
    }
    if (run->failure_count > shown)
        markup(out, "<p>And %s.</p>\n", markup_count(run->failure_count - shown, "other").text);
}

static void write_finding(FILE *out, const struct run *run, const struct review_finding *finding,
                          const struct wave *wave)
{
    const struct rule_info *info = rule_info(finding->rule);
    const char *severity = severity_name(finding->severity);
    char place[640];

    markup(out, "<article class=\"%s\"><h3><code>%s[%s]</code> %s</h3>\n", severity, severity,
           info->name, finding->message);
    review_place(finding, place, sizeof place);
    markup(out, "<p class=\"aside\">%s", place);
    if (run->expected[finding->rule] || run->setup.allowed[finding->rule])
        markup(out, "; %s", run->expected[finding->rule] ? "expected" : "allowed");
    markup(out, "</p>\n");
    write_help(out, finding->help);
    diagram_write(out, &run->sim, finding, wave);
    if (info->detail)
        markup(out, "<details><summary>About this rule</summary><p>%s</p></details>", info->detail);
    markup(out, "</article>\n");
}

static void write_margin(FILE *out, const struct run *run, const struct review_margin *margin)
{
    const struct rule_info *info = rule_info(margin->rule);
    int64_t spare_ps = margin->worst_ps - margin->limit_ps;
    bool broken = review_find(&run->review, margin->rule) != NULL;
    /* The bar is logarithmic, with the limit a quarter of the way along. */
    double ratio = margin->limit_ps > 0 ? (double)margin->worst_ps / (double)margin->limit_ps
                                        : (spare_ps > 0 ? HUGE_VAL : spare_ps == 0);
    double percent = ratio > 1 ? fmin(25 + 12.5 * log2(ratio), 100) : fmax(25 * ratio, 1);

    markup(out, "<tr class=\"%s\"><td><code>%s</code><td>%s<td>%s<td>%s<td>%s%s",
           broken         ? "error"
           : spare_ps < 0 ? "warning"
                          : "pass",
           info->name, info->summary, words_for_interval(margin->limit_ps).text,
           words_for_interval(margin->worst_ps).text,
           spare_ps < 0 && !broken ? "cannot tell: " : "", words_for_interval(spare_ps).text);
    markup(out, "<td><div class=\"bar\"><div style=\"width:%.0f%%\"></div></div>\n", percent);
}

static void write_margins(FILE *out, const struct run *run)
{
    const struct review *review = &run->review;

    if (review->margin_count == 0)
        return;
    markup(out, "<h2>Margins</h2>\n");
    if (review->speedup >= 1.05) {
        markup(out, "<p class=\"aside\">The bus could run %.1f times as fast; %s sets that.</p>\n",
               floor(review->speedup * 10) / 10, rule_info(review->tightest)->name);
    }
    markup(out, "<div class=\"scroll\"><table class=\"margins\"><thead><tr><th>Symbol<th>Interval"
                "<th>Required<th>Shortest<th>Margin<th>Against the limit<tbody>\n");
    for (size_t i = 0; i < review->margin_count; i++)
        write_margin(out, run, &review->margins[i]);
    markup(out, "</table></div>\n");
}

void section_write(FILE *out, const struct run *run, struct html_recorder *recorder, bool brief)
{
    const struct review *review = &run->review;

    waves_finish(&recorder->waves);
    write_diagnosis(out, run);
    markup(out, "<div class=\"overview\">");
    write_glass(out, run, recorder, brief);
    write_facts(out, run);
    markup(out, "</div>\n");
    write_failures(out, run);
    markup(out, "<h2>Findings</h2>\n");
    if (review->finding_count == 0)
        markup(out, "<p class=\"aside\">None.</p>\n");
    for (size_t i = 0; i < review->finding_count; i++)
        write_finding(out, run, &review->findings[i],
                      recorder->waves.kept[review->findings[i].rule]);
    filmstrip_write(out, &recorder->filmstrip, &run->sim);
    write_margins(out, run);
    excerpt_write(out, &recorder->excerpt, &run->sim, review, brief);
}
