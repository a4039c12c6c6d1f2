#include "frontends/yaml/syntax.h"

#include <string.h>
#include <yaml.h>

static bool starts_with(const char *at, const char *end, const char *prefix)
{
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && memcmp(at, prefix, length) == 0;
}

const char *syntax_next_line(const char *at, const char *end)
{
    static const char *const breaks[] = {"\n",       "\r\n",         "\r",
                                         "\xC2\x85", "\xE2\x80\xA8", "\xE2\x80\xA9"};
    for (; at < end; at++) {
        if (*at >= ' ' && *at <= '~')
            continue;
        for (size_t i = 0; i < COUNT_OF(breaks); i++)
            if (starts_with(at, end, breaks[i]))
                return at + strlen(breaks[i]);
    }
    return end;
}

static bool explain_character(const yaml_parser_t *parser, const char *file, const char *text,
                              size_t size, struct error *error)
{
    const char *end = text + size;
    const char *culprit = text + (parser->problem_offset < size ? parser->problem_offset : size);
    const char *start = text;
    uint64_t line = 1;
    for (const char *next; (next = syntax_next_line(start, end)) <= culprit && next < end; line++)
        start = next;
    uint64_t column = 1;
    for (; start < culprit; start++)
        column += (*start & 0xC0) != 0x80;
    error_at(error, file, line, column, "this is not YAML text: %s", parser->problem);
    return error_remedy(error, "save the file as plain text, in UTF-8");
}

const char *syntax_look_alike(const char *text, size_t size)
{
    static const struct {
        const char *character;
        const char *advice;
    } slips[] = {
        {"：", "this has a full-width colon, where YAML needs an ASCII one"},
        {"，", "this has a full-width comma, where YAML needs an ASCII one"},
        {"\xE3\x80\x80", "this has a full-width space, where YAML needs an ASCII one"},
        {"\xC2\xA0", "this has a no-break space, where YAML needs a plain one"},
        {"“", "this has curly quotes, where YAML needs straight ones"},
        {"–", "this has a dash, where YAML needs a hyphen"},
        {"```", "remove the ``` lines, which belong to the page that this was copied from"},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        if (memmem(text, size, slips[i].character, strlen(slips[i].character)))
            return slips[i].advice;
    return NULL;
}

/* Slips that show in the line itself. */
static void suggest(const char *start, const char *end, struct error *error)
{
    const char *advice = syntax_look_alike(start, (size_t)(end - start));
    if (advice)
        error_remedy(error, "%s", advice);
    else if (strstr(error->cause, "escape") || strstr(error->cause, "hexdecimal"))
        error_remedy(error, "a backslash in double quotes is an escape; write paths with /");
    else if (strstr(error->cause, "mapping values") || strstr(error->cause, "expected ':'"))
        error_remedy(error, "write each key as 'key: value', with a space after the colon, and "
                            "quote a value that has ': ' in it");
    else if (strstr(error->cause, "expected ','"))
        error_remedy(error, "close every [ and {, and put commas between the items");
    else if (strstr(error->cause, "expected key") || strstr(error->cause, "expected '-'"))
        error_remedy(error, "items of one list, and keys of one mapping, need the same indent");
}

bool syntax_explain(const yaml_parser_t *parser, const char *file, const char *text, size_t size,
                    struct error *error)
{
    if (!parser->problem)
        return error_at(error, file, 0, 0, "out of memory");
    if (parser->error == YAML_READER_ERROR)
        return explain_character(parser, file, text, size, error);

    /* A key with no colon is noticed only on a later line. */
    yaml_mark_t mark =
        strstr(parser->problem, "expected ':'") ? parser->context_mark : parser->problem_mark;
    const char *end = text + size;
    const char *start = text;
    const char *previous = text;
    for (size_t line = 0; line < mark.line; line++) {
        previous = start;
        start = syntax_next_line(start, end);
    }
    end = syntax_next_line(start, end);

    for (const char *at = start; at < end && (*at == ' ' || *at == '-' || *at == '\t'); at++) {
        if (*at == '\t' && (size_t)(at - start) >= mark.column) {
            error_at(error, file, mark.line + 1, (uint64_t)(at - start) + 1,
                     "a tab is used to indent");
            return error_remedy(error, "YAML indents with spaces only; replace the tab");
        }
    }
    error_at(error, file, mark.line + 1, mark.column + 1, "broken YAML: %s", parser->problem);
    if (parser->context && parser->context_mark.line != mark.line)
        text_append(error->cause, sizeof error->cause, " (%s from line %zu)", parser->context,
                    parser->context_mark.line + 1);
    /* A line that is no key runs on into the next, and that one gets the blame. */
    bool ran_on = strstr(parser->problem, "mapping values") &&
                  !memchr(previous, '#', (size_t)(start - previous));
    suggest(ran_on ? previous : start, end, error);
    return false;
}
