#include "frontends/base/escape.h"
#include "frontends/base/output.h"
#include "frontends/base/terminal.h"
#include "frontends/cli/commands.h"
#include "frontends/cli/suite.h"

/* How many of the scenarios that did not pass are named again at the end. */
#define RECAP_LINES 20

enum {
    JSON,
    JUNIT,
    HTML,
    REPORT_COUNT,
};

static void print_summary(const struct suite *suite)
{
    FILE *out = suite->out;
    const struct suite_files *files = suite->files;
    size_t bad = files->count - suite->verdicts[VERDICT_PASS];
    bool recap = bad && files->count > 1;
    if (recap)
        fputs("\nDid not pass:\n", out);
    for (size_t i = 0, named = 0; recap && i < files->count && named < RECAP_LINES; i++) {
        if (suite->outcomes[i].verdict != VERDICT_PASS) {
            fputs("  ", out);
            escape_terminal(out, files->paths[i]);
            fputc('\n', out);
            named++;
        }
    }
    if (bad > RECAP_LINES)
        fprintf(out, "  and %zu more\n", bad - RECAP_LINES);

    bool colour = terminal_has_colour(out);
    fprintf(out, "%s%zu scenario%s: %zu passed, %zu failed",
            terminal_ink(colour, bad ? INK_RED : INK_GREEN), files->count,
            files->count == 1 ? "" : "s", suite->verdicts[VERDICT_PASS],
            suite->verdicts[VERDICT_FAIL]);
    if (suite->verdicts[VERDICT_ERROR])
        fprintf(out, ", %zu could not be run", suite->verdicts[VERDICT_ERROR]);
    if (suite->options->shard)
        fprintf(out, " (shard %d/%d of %zu)", suite->options->shard, suite->options->shard_count,
                files->matching);
    fprintf(out, "%s\n", terminal_ink(colour, INK_PLAIN));
}

static bool write_reports(const struct suite *suite, struct output *reports[REPORT_COUNT],
                          struct error *error)
{
    if (reports[JSON])
        outcomes_json(output_stream(reports[JSON]), suite->outcomes, suite->files->count);
    if (reports[JUNIT])
        outcomes_junit(output_stream(reports[JUNIT]), suite->outcomes, suite->files->count);
    bool ok = !reports[HTML] || html_page_write(suite->page, output_stream(reports[HTML]), error);
    for (int i = 0; ok && i < REPORT_COUNT; i++) {
        ok = !reports[i] || output_close(reports[i], error);
        reports[i] = NULL;
    }
    return ok;
}

/* The reports are opened first, so that a bad path shows before a long suite and not after. */
static int run_suite(const struct options *options, const struct suite_files *files, FILE *out,
                     struct error *error)
{
    const struct outputs *outputs = &options->outputs;
    const char *paths[REPORT_COUNT] = {outputs->json, outputs->junit, outputs->html};
    struct output *reports[REPORT_COUNT] = {NULL};
    struct suite suite = {.options = options, .files = files, .out = out};
    bool ok = outputs_check(outputs, NULL, error);
    for (size_t i = 0; ok && outputs_any(outputs) && i < files->count; i++)
        ok = outputs_check(outputs, files->paths[i], error);
    for (int i = 0; ok && i < REPORT_COUNT; i++) {
        reports[i] = paths[i] ? output_open(paths[i], error) : NULL;
        ok = reports[i] || !paths[i];
    }
    if (ok && outputs->html) {
        suite.page = html_page_create(true, files->count, error);
        ok = suite.page;
    }
    ok = ok && suite_run(&suite, error);
    if (ok)
        print_summary(&suite);
    ok = ok && write_reports(&suite, reports, error);
    for (int i = 0; i < REPORT_COUNT; i++)
        output_discard(reports[i]);
    suite_free(&suite);
    if (!ok || suite.verdicts[VERDICT_ERROR])
        return STATUS_BAD_INPUT;
    return suite.verdicts[VERDICT_FAIL] ? STATUS_FAILED : STATUS_PASSED;
}

int command_test(const struct options *options, struct error *error)
{
    struct suite_files files;
    int status = STATUS_PASSED;
    if (!suite_files_find(&files, options, stderr, error)) {
        status = STATUS_BAD_INPUT;
    } else if (options->list) {
        for (size_t i = 0; i < files.count; i++) {
            escape_terminal(stdout, files.paths[i]);
            putchar('\n');
        }
    } else {
        status = run_suite(options, &files, command_text_stream(options), error);
    }
    suite_files_free(&files);
    return status;
}
