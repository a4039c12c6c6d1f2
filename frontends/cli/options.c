/* The words of a command line, in any order: --name=value, --name value, -vj4, and -- to end. */
#include "frontends/cli/options.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/names.h"
#include "frontends/cli/commands.h"

struct parser {
    struct options *options;
    enum command command;
    int next; /* index of the next word */
    struct error *error;
};

static bool takes(const struct parser *parser, const struct option_info *option)
{
    return option->commands & 1U << parser->command;
}

static bool refuse_here(const struct parser *parser, const struct option_info *option)
{
    error_set(parser->error, "`glcdsim %s` does not take --%s", command_info(parser->command)->name,
              option->name);
    const char *lead = "it is for ";
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        if (option->commands & 1U << command) {
            error_remedy(parser->error, "%s`glcdsim %s`", lead, command_info(command)->name);
            lead = ", ";
        }
    }
    return false;
}

static bool refuse_unknown(const struct parser *parser, const char *word, const char *name)
{
    struct names names = {.given = name};
    for (size_t i = 0; option_at(i); i++) {
        if (takes(parser, option_at(i)))
            names_offer(&names, option_at(i)->name);
    }
    error_set(parser->error, "unknown option '%.*s'", (int)strcspn(word, "="), word);
    if (names.nearest[0])
        return error_remedy(parser->error, "did you mean '--%s'?", names.nearest);
    return error_remedy(parser->error, "`glcdsim %s --help` lists the options",
                        command_info(parser->command)->name);
}

/* `value` is what was joined to the option, or NULL. */
static bool apply(struct parser *parser, const struct option_info *option, const char *value)
{
    struct options *options = parser->options;
    struct error *error = parser->error;
    if (!takes(parser, option))
        return refuse_here(parser, option);
    if (!option->argument && value)
        return error_set(error, "--%s takes no value", option->name);
    /* A word that starts with -- is far likelier the next option than a file. */
    if (option->argument && !value && parser->next < options->argc &&
        strncmp(options->argv[parser->next], "--", 2) != 0)
        value = options->argv[parser->next++];
    if (option->argument && (!value || !*value)) {
        error_set(error, "--%s needs a value", option->name);
        return error_remedy(error, "--%s %s: %s", option->name, option->argument, option->summary);
    }
    if (option->take(options, (char *)options + option->offset, value, error))
        return true;
    char cause[sizeof error->cause];
    snprintf(cause, sizeof cause, "--%s: %s", option->name, error->cause);
    memcpy(error->cause, cause, sizeof cause);
    return false;
}

static const struct option_info *find_by_name(const char *word, char *name, size_t size)
{
    word += strspn(word, "-");
    snprintf(name, size, "%.*s", (int)strcspn(word, "="), word);
    for (size_t i = 0; option_at(i); i++) {
        if (!strcmp(option_at(i)->name, name))
            return option_at(i);
    }
    return NULL;
}

static bool parse_option(struct parser *parser, const char *word)
{
    char name[64];
    const struct option_info *option = find_by_name(word, name, sizeof name);
    if (word[1] == '-' && option) {
        const char *equals = strchr(word, '=');
        return apply(parser, option, equals ? equals + 1 : NULL);
    }
    /* -module is a slip for --module, not -m odule. */
    if (word[1] == '-' || option)
        return refuse_unknown(parser, word, name);

    for (const char *letter = word + 1; *letter; letter++) {
        size_t i = 0;
        while (option_at(i) && option_at(i)->letter != *letter)
            i++;
        option = option_at(i);
        if (!option)
            return refuse_unknown(parser, word, name);
        if (option->argument)
            return apply(parser, option, letter[1] ? letter + 1 + (letter[1] == '=') : NULL);
        if (!apply(parser, option, NULL))
            return false;
    }
    return true;
}

static bool check_operands(const struct parser *parser)
{
    const struct options *options = parser->options;
    const struct command_info *info = command_info(parser->command);
    if (options->operand_count < info->least_operands) {
        error_set(parser->error, "`glcdsim %s` needs %s", info->name, info->operands);
        return error_remedy(parser->error, "`glcdsim %s --help` has examples", info->name);
    }
    if (options->operand_count <= info->most_operands)
        return true;
    const char *extra = options->operands[info->most_operands];
    error_set(parser->error, "'%s' is one word too many for `glcdsim %s %s`", extra, info->name,
              info->operands);
    if (parser->command == COMMAND_RUN && strchr(extra, '='))
        return error_remedy(parser->error, "each wire needs a --pin of its own");
    if (parser->command == COMMAND_RUN)
        return error_remedy(parser->error, "quote a value that has a space in it; to run several "
                                           "scenarios, use `glcdsim test`");
    return false;
}

bool options_parse(struct options *options, enum command command, int argc, char **argv,
                   struct error *error)
{
    size_t bytes = 1;
    for (int i = 0; i < argc; i++)
        bytes += strlen(argv[i]) + 1;
    *options = (struct options){
        .argc = argc,
        .argv = argv,
        .operands = calloc((size_t)argc + 1, sizeof(const char *)),
        .filters = calloc((size_t)argc + 1, sizeof(const char *)),
        .ignored = calloc((size_t)argc + 1, sizeof(struct region)),
        .scratch = malloc(bytes),
    };
    if (!options->operands || !options->filters || !options->ignored || !options->scratch)
        return error_set(error, "out of memory");

    struct parser parser = {options, command, 0, error};
    bool ended = false;
    while (parser.next < argc && !options->help && !options->version) {
        const char *word = argv[parser.next++];
        if (ended || word[0] != '-' || !word[1])
            options->operands[options->operand_count++] = word;
        else if (!strcmp(word, "--"))
            ended = true;
        else if (!parse_option(&parser, word))
            return false;
    }
    return options->help || options->version ||
           (check_operands(&parser) && outputs_check(&options->outputs, NULL, error));
}

void options_free(struct options *options)
{
    free((void *)options->operands);
    free((void *)options->filters);
    free(options->ignored);
    free(options->scratch);
}
