/* The public calls that look at a module. */
#include <string.h>

#include "emu/api.h"
#include "emu/dots.h"

int glcdsim_width(const glcdsim *lcd)
{
    return lcd->sim->config.module.width;
}

int glcdsim_height(const glcdsim *lcd)
{
    return lcd->sim->config.module.height;
}

static int dot_at(glcdsim *lcd, int x, int y)
{
    if (x < 0 || x >= glcdsim_width(lcd) || y < 0 || y >= glcdsim_height(lcd))
        return 0;
    sim_commit(lcd->sim);
    uint8_t row[MAX_WIDTH];
    struct scan scan = dots_scan(lcd->sim);
    dots_row(lcd->sim, &scan, y, row);
    return row[x];
}

int glcdsim_dot(glcdsim *lcd, int x, int y)
{
    return (dot_at(lcd, x, y) & DOT_SET) != 0;
}

int glcdsim_dot_is_undefined(glcdsim *lcd, int x, int y)
{
    return (dot_at(lcd, x, y) & DOT_UNDEFINED) != 0;
}

static const struct review *review_now(glcdsim *lcd)
{
    sim_commit(lcd->sim);
    review_take(lcd->sim, &lcd->review);
    return &lcd->review;
}

size_t glcdsim_finding_count(glcdsim *lcd)
{
    return review_now(lcd)->finding_count;
}

static size_t count_of(glcdsim *lcd, enum severity severity)
{
    const struct review *review = review_now(lcd);
    size_t count = 0;
    for (size_t i = 0; i < review->finding_count; i++)
        count += review->findings[i].severity == severity;
    return count;
}

size_t glcdsim_error_count(glcdsim *lcd)
{
    return count_of(lcd, SEVERITY_ERROR);
}

size_t glcdsim_warning_count(glcdsim *lcd)
{
    return count_of(lcd, SEVERITY_WARNING);
}

static const struct review_finding *finding_at(glcdsim *lcd, size_t index)
{
    const struct review *review = review_now(lcd);
    return index < review->finding_count ? &review->findings[index] : NULL;
}

const char *glcdsim_finding_text(glcdsim *lcd, size_t index)
{
    const struct review_finding *finding = finding_at(lcd, index);
    if (!finding)
        return NULL;
    char place[640];
    review_place(finding, place, sizeof place);
    lcd->text[0] = '\0';
    text_append(lcd->text, sizeof lcd->text, "%s[%s]: %s\n  %s\n  help: %s",
                severity_name(finding->severity), rule_info(finding->rule)->name, finding->message,
                place, finding->help);
    return lcd->text;
}

const char *glcdsim_finding_string(glcdsim *lcd, size_t index, const char *field)
{
    const struct review_finding *finding = finding_at(lcd, index);
    if (!finding || !field)
        return NULL;
    const char *const fields[][2] = {
        {"rule", rule_info(finding->rule)->name},
        {"severity", severity_name(finding->severity)},
        {"where", finding->where},
        {"message", finding->message},
        {"help", finding->help},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (strcmp(field, fields[i][0]) == 0)
            return fields[i][1];
    return NULL;
}

int64_t glcdsim_finding_number(glcdsim *lcd, size_t index, const char *field)
{
    const struct review_finding *finding = finding_at(lcd, index);
    if (!finding || !field)
        return 0;
    const struct {
        const char *name;
        int64_t value;
    } fields[] = {
        {"count", (int64_t)finding->count},    {"time_ps", finding->stamp.time_ps},
        {"measured_ps", finding->measured_ps}, {"worst_ps", finding->worst_ps},
        {"limit_ps", finding->limit_ps},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (strcmp(field, fields[i].name) == 0)
            return fields[i].value;
    return 0;
}

uint64_t glcdsim_rule_count(glcdsim *lcd, const char *rule)
{
    const struct review_finding *finding =
        rule ? review_find(review_now(lcd), rule_by_name(rule)) : NULL;
    return finding ? finding->count : 0;
}

const char *glcdsim_diagnosis(glcdsim *lcd)
{
    const struct diagnosis *diagnosis = &review_now(lcd)->diagnosis;
    return diagnosis->rule == RULE_COUNT ? NULL : diagnosis->cause;
}
