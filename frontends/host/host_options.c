#include "frontends/host/host_options.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/names.h"

/* The program itself moves the pins, so there is no capture, CPU or wiring to describe. */
static bool applies(const struct option_info *option)
{
    return option->commands & 1U << COMMAND_RUN && strcmp(option->group, "Captures") != 0 &&
           strcmp(option->group, "Firmware") != 0 && strcmp(option->name, "pin") != 0 &&
           strcmp(option->name, "version") != 0;
}

/* Tells whether the word is an option whose value is the next word. */
static bool check_word(const char *word, bool *takes_next, struct error *error)
{
    char name[64];
    struct names names = {.given = name};

    if (word[0] != '-' || !word[1])
        return error_set(error, "'%s' is not an option; --help lists them", word);
    if (word[1] != '-') {
        /* The parser checks short options; the only one with a value is -m. */
        *takes_next = word[1 + strcspn(word + 1, "m")] && !strchr(word, 'm')[1];
        return true;
    }
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word + 2, "="), word + 2);
    names_offer(&names, "window");
    for (size_t i = 0; option_at(i); i++) {
        if (applies(option_at(i)) && names_offer(&names, option_at(i)->name)) {
            *takes_next = option_at(i)->argument && !strchr(word, '=');
            return true;
        }
    }
    error_set(error, "unknown option '--%s'", name);
    if (names.nearest[0])
        return error_remedy(error, "did you mean '--%s'?", names.nearest);
    return error_remedy(error, "--help lists the options");
}

bool host_options_parse(struct host_options *options, int argc, char **argv, struct error *error)
{
    int count = 0;
    bool is_value = false;

    *options = (struct host_options){
        .program = argc > 0 ? argv[0] : "program",
        .operand = "program",
        .words = calloc(argc > 0 ? (size_t)argc : 1, sizeof(char *)),
    };
    if (!options->words)
        return error_set(error, "out of memory");
    options->words[count++] = options->operand;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--window") == 0) {
            options->window = true;
            continue;
        }
        options->words[count++] = argv[i];
        if (is_value)
            is_value = false;
        else if (!check_word(argv[i], &is_value, error))
            return false;
    }
    return options_parse(&options->run, COMMAND_RUN, count, options->words, error);
}

void host_options_free(struct host_options *options)
{
    options_free(&options->run);
    free((void *)options->words);
}

void host_options_help(FILE *out, const struct host_options *options)
{
    fprintf(out, "Usage: %s [OPTION]...\n\nRuns against an LCD module that glcdsim simulates.\n\n",
            options->program);
    fprintf(out, "  %-24s%s\n", "--window", "show the module in a window, in real time");
    for (size_t i = 0; option_at(i); i++) {
        const struct option_info *option = option_at(i);
        if (!applies(option))
            continue;
        int used =
            fprintf(out, "  --%s %s", option->name, option->argument ? option->argument : "");
        fprintf(out, "%*s%s\n", 26 - used, "", option->summary);
    }
}
