#include "frontends/report/outcome.h"

#include <stdlib.h>

#include "frontends/base/terminal.h"
#include "frontends/report/parts.h"

FILE *string_begin(struct string *string)
{
    *string = (struct string){0};
    string->stream = open_memstream(&string->text, &string->size);
    return string->stream;
}

char *string_end(struct string *string)
{
    if (!string->stream)
        return NULL;
    bool failed = ferror(string->stream);
    if (fclose(string->stream) == 0 && !failed)
        return string->text;
    free(string->text);
    return NULL;
}

char *text_of_run(const struct run *run, const struct text_style *style)
{
    struct string string;
    if (string_begin(&string))
        report_text(string.stream, run, style);
    return string_end(&string);
}

char *text_of_error(const struct error *error, bool colour)
{
    struct string string;
    if (string_begin(&string))
        terminal_print_error(string.stream, colour, error);
    return string_end(&string);
}

static bool is_complete(const struct outcome *outcome, const struct outcome_parts *parts)
{
    return (outcome->text || !parts->text) && (outcome->json || !parts->json) &&
           (outcome->junit || !parts->junit);
}

bool outcome_of_run(struct outcome *outcome, const struct run *run,
                    const struct outcome_parts *parts)
{
    *outcome = (struct outcome){
        .verdict = run->passed ? VERDICT_PASS : VERDICT_FAIL,
        .time_ps = sim_now(&run->sim),
        .text = parts->text ? text_of_run(run, parts->text) : NULL,
        .json = parts->json ? json_of_run(run) : NULL,
        .junit = parts->junit ? junit_of_run(run) : NULL,
    };
    return is_complete(outcome, parts);
}

bool outcome_of_error(struct outcome *outcome, const char *path, const struct error *error,
                      const struct outcome_parts *parts)
{
    *outcome = (struct outcome){
        .verdict = VERDICT_ERROR,
        .text = parts->text ? text_of_error(error, parts->text->colour) : NULL,
        .json = parts->json ? json_of_error(path, error) : NULL,
        .junit = parts->junit ? junit_of_error(path, error) : NULL,
    };
    return is_complete(outcome, parts);
}

void outcome_free(struct outcome *outcome)
{
    free(outcome->text);
    free(outcome->json);
    free(outcome->junit);
    outcome->text = outcome->json = outcome->junit = NULL;
}

size_t outcomes_count(const struct outcome *outcomes, size_t count, enum verdict verdict)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += outcomes[i].verdict == verdict;
    return found;
}
