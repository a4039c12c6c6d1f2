/* The JSON report. docs/reports.md lists its fields. */
#include "frontends/report/parts.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "emu/supply.h"
#include "frontends/base/escape.h"
#include "frontends/image/compare.h"

/* Jansson takes a NULL object or value as a failure, so one flag can gather them all. */
struct builder {
    const struct run *run;
    bool failed;
};

static json_t *put(struct builder *builder, json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) == 0)
        return value;
    builder->failed = true;
    return NULL;
}

static json_t *append(struct builder *builder, json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) == 0)
        return value;
    builder->failed = true;
    return NULL;
}

static json_t *text(const char *bytes)
{
    if (!bytes)
        return json_null();
    char *valid = escape_to_utf8(bytes);
    json_t *value = json_string(valid);
    free(valid);
    return value;
}

static json_t *count(uint64_t value)
{
    return json_integer((json_int_t)value);
}

static void put_counts(struct builder *b, json_t *counts)
{
    const struct sim *sim = &b->run->sim;
    put(b, counts, "commands", count(sim->counts.commands));
    put(b, counts, "data_writes", count(sim->counts.data_writes));
    put(b, counts, "data_reads", count(sim->counts.data_reads));
    put(b, counts, "reads_compared", count(sim->counts.reads_compared));
    put(b, counts, "reads_mismatched", count(sim->counts.reads_mismatched));
    put(b, counts, "status_reads", count(sim->counts.status_reads));
    put(b, counts, "ignored_in_reset", count(sim->counts.ignored_in_reset));
    if (sim->config.module.has_rom) {
        put(b, counts, "rom_bytes_read", count(sim->rom.bytes_read));
        put(b, counts, "rom_bytes_compared", count(sim->rom.bytes_compared));
        put(b, counts, "rom_bytes_mismatched", count(sim->rom.bytes_mismatched));
    }
}

static json_t *diagnosis_of(struct builder *b)
{
    const struct diagnosis *diagnosis = &b->run->review.diagnosis;
    if (diagnosis->rule == RULE_COUNT)
        return json_null();
    json_t *object = json_object();
    put(b, object, "rule", text(rule_info(diagnosis->rule)->name));
    put(b, object, "cause", text(diagnosis->cause));
    json_t *fix = put(b, object, "fix", json_array());
    for (size_t i = 0; i < diagnosis->fix_count; i++)
        append(b, fix, count(diagnosis->fix[i]));
    put(b, object, "picture_in_ram", json_boolean(diagnosis->picture_in_ram));
    return object;
}

static void put_finding(struct builder *b, json_t *object, const struct review_finding *finding)
{
    put(b, object, "rule", text(rule_info(finding->rule)->name));
    put(b, object, "severity", text(severity_name(finding->severity)));
    put(b, object, "count", count(finding->count));
    put(b, object, "time_ps", json_integer(finding->stamp.time_ps));
    if (finding->timed) {
        put(b, object, "measured_ps", json_integer(finding->measured_ps));
        put(b, object, "worst_ps", json_integer(finding->worst_ps));
        put(b, object, "worst_time_ps", json_integer(finding->worst_time_ps));
        put(b, object, "limit_ps", json_integer(finding->limit_ps));
    }
    put(b, object, "where", text(finding->where));
    put(b, object, "context", text(finding->context));
    put(b, object, "message", text(finding->message));
    put(b, object, "help", text(finding->help));
    put(b, object, "allowed", json_boolean(b->run->setup.allowed[finding->rule]));
    put(b, object, "expected", json_boolean(b->run->expected[finding->rule]));
    put(b, object, "fails", json_boolean(run_fails_on(b->run, finding)));
}

static void put_failure(struct builder *b, json_t *object, const struct failure *failure)
{
    put(b, object, "kind", text(failure->kind));
    put(b, object, "time_ps", json_integer(failure->time_ps));
    put(b, object, "where", text(failure->where));
    put(b, object, "message", text(failure->message));
    put(b, object, "help", text(failure->help));
    if (!failure->expected || !failure->actual)
        return;
    struct comparison result;
    compare_count(failure->expected, failure->actual, failure->ignored, &result);
    put(b, object, "differing_dots", json_integer(result.differing));
    put(b, object, "undefined_dots", json_integer(result.undefined));
    put(b, object, "box",
        json_pack("{sisisisi}", "x", result.box.x, "y", result.box.y, "width", result.box.width,
                  "height", result.box.height));
}

static void put_timing(struct builder *b, json_t *report)
{
    const struct review *review = &b->run->review;
    json_t *margins = put(b, report, "margins", json_array());
    for (size_t i = 0; i < review->margin_count; i++) {
        const struct review_margin *margin = &review->margins[i];
        json_t *object = append(b, margins, json_object());
        put(b, object, "rule", text(rule_info(margin->rule)->name));
        put(b, object, "worst_ps", json_integer(margin->worst_ps));
        put(b, object, "limit_ps", json_integer(margin->limit_ps));
        put(b, object, "time_ps", json_integer(margin->time_ps));
    }
    bool known = review->speedup > 0 && review->tightest < RULE_COUNT;
    put(b, report, "speedup", known ? json_real(review->speedup) : json_null());
    put(b, report, "speedup_rule", text(known ? rule_info(review->tightest)->name : NULL));
}

static void put_state(struct builder *b, json_t *chips)
{
    const struct sim *sim = &b->run->sim;
    enum chip_type type = sim->config.module.chip;
    for (int i = 0; i < module_chip_count(&sim->config.module); i++) {
        json_t *object = append(b, chips, json_object());
        for (enum reg reg = 0; reg < REG_COUNT; reg++) {
            if (chip_has_reg(type, reg))
                put(b, object, reg_name(reg), count(sim->chips[i].reg[reg]));
        }
        if (type != CHIP_KS0108)
            put(b, object, "v0_mv", json_integer(chip_v0_mv(&sim->chips[i])));
    }
}

static json_t *begin(struct builder *b, const char *result, const char *path)
{
    json_t *report = json_object();
    put(b, report, "version", json_integer(REPORT_VERSION));
    put(b, report, "result", text(result));
    put(b, report, "input", text(path));
    return report;
}

static char *end(const struct builder *b, json_t *report)
{
    char *words = b->failed ? NULL : json_dumps(report, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    json_decref(report);
    return words;
}

char *json_of_run(const struct run *run)
{
    struct builder *b = &(struct builder){run, false};
    const struct sim_config *config = &run->sim.config;
    json_t *report = begin(b, run->passed ? "pass" : "fail", run->path);
    put(b, report, "name", text(run->name));
    put(b, report, "module", text(config->module.name));
    put(b, report, "interface", text(bus_name(config->bus)));
    put(b, report, "vdd_mv", json_integer(config->vdd_mv));
    put(b, report, "sample_period_ps", json_integer(config->sample_period_ps));
    put(b, report, "time_ps", json_integer(sim_now(&run->sim)));
    put_counts(b, put(b, report, "counts", json_object()));
    put(b, report, "diagnosis", diagnosis_of(b));

    json_t *list = put(b, report, "findings", json_array());
    for (size_t i = 0; i < run->review.finding_count; i++)
        put_finding(b, append(b, list, json_object()), &run->review.findings[i]);
    put(b, report, "failure_count", count(run->failure_count));
    list = put(b, report, "failures", json_array());
    for (const struct failure *failure = run->failures; failure; failure = failure->next)
        put_failure(b, append(b, list, json_object()), failure);
    list = put(b, report, "remarks", json_array());
    for (const struct run_text *remark = run->remarks; remark; remark = remark->next)
        append(b, list, text(remark->text));

    put_timing(b, report);
    double current_ua = 0;
    put(b, report, "supply_current_ua",
        supply_average_ua(&run->sim, &current_ua) ? json_real(current_ua) : json_null());
    put_state(b, put(b, report, "state", json_array()));
    return end(b, report);
}

char *json_of_error(const char *path, const struct error *error)
{
    struct builder *b = &(struct builder){NULL, false};
    json_t *report = begin(b, "error", path);
    json_t *object = put(b, report, "error", json_object());
    put(b, object, "where", text(error->where));
    put(b, object, "message", text(error->cause));
    put(b, object, "help", text(error->remedy));
    return end(b, report);
}

bool report_json(FILE *out, const struct run *run)
{
    char *words = json_of_run(run);
    if (!words)
        return false;
    fprintf(out, "%s\n", words);
    free(words);
    return true;
}

static void print_indented(FILE *out, const char *lines)
{
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        fputs("\n    ", out);
        fwrite(lines, 1, length, out);
        lines += length + (lines[length] == '\n');
    }
}

void outcomes_json(FILE *out, const struct outcome *outcomes, size_t total)
{
    size_t failed = outcomes_count(outcomes, total, VERDICT_FAIL);
    size_t errors = outcomes_count(outcomes, total, VERDICT_ERROR);
    fprintf(out,
            "{\n  \"version\": %d,\n  \"result\": \"%s\",\n  \"total\": %zu,\n  \"passed\": %zu,\n"
            "  \"failed\": %zu,\n  \"errors\": %zu,\n  \"runs\": [",
            REPORT_VERSION,
            errors   ? "error"
            : failed ? "fail"
                     : "pass",
            total, total - failed - errors, failed, errors);
    for (size_t i = 0; i < total; i++) {
        fputs(i ? "," : "", out);
        print_indented(out, outcomes[i].json ? outcomes[i].json : "null");
    }
    fputs("\n  ]\n}\n", out);
}
