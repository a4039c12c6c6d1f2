#include <string.h>

#include "emu/font_map.h"
#include "frontends/cli/commands.h"
#include "packaging/generate.h"

/* What may stand in a place on the command line. */
struct offer {
    char words[4096]; /* between spaces */
    bool files;
};

static void add_word(struct offer *offer, const char *word)
{
    text_append(offer->words, sizeof offer->words, "%s%s", offer->words[0] ? " " : "", word);
}

static struct offer modules(void)
{
    struct offer offer = {.files = true};

    for (size_t i = 0; module_at(i); i++)
        add_word(&offer, module_at(i)->name);
    return offer;
}

static struct offer rules(void)
{
    struct offer offer = {.files = false};

    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        add_word(&offer, rule_info(rule)->name);
    return offer;
}

static struct offer values_of(const struct option_info *option)
{
    struct offer offer = {.files = strcmp(option->argument, "FILE") == 0};

    if (strcmp(option->name, "module") == 0)
        return modules();
    if (strcmp(option->argument, "RULE") == 0)
        return rules();
    if (option->choices)
        add_word(&offer, option->choices);
    for (enum font font = 0; font < FONT_COUNT && strcmp(option->name, "font") == 0; font++)
        add_word(&offer, font_info(font)->name);
    return offer;
}

static struct offer operands_of(enum command command)
{
    switch (command) {
    case COMMAND_MODULES:
        return modules();
    case COMMAND_EXPLAIN:
        return rules();
    case COMMAND_ROM:
        return (struct offer){"dump address show", true};
    default:
        return (struct offer){"", true};
    }
}

static bool takes(enum command command, const struct option_info *option)
{
    return option->commands & 1U << command;
}

/* A description, without the characters that the shells' quoting would trip over. */
static void put_plain(FILE *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", out);
        else if (!strchr("`[]\\", *text))
            fputc(*text, out);
    }
}

/* ---- bash ---- */

static void put_bash_values(FILE *out)
{
    fputs("    case $before in\n", out);
    for (size_t i = 0; option_at(i); i++) {
        const struct option_info *option = option_at(i);
        if (!option->argument)
            continue;
        struct offer offer = values_of(option);
        fprintf(out, "    --%s", option->name);
        if (option->letter)
            fprintf(out, " | -%c", option->letter);
        fprintf(out, ") _glcdsim_offer \"$word\" '%s' %d; return ;;\n", offer.words, offer.files);
    }
    fputs("    esac\n", out);
}

void generate_bash(FILE *out)
{
    fputs("# Completion of glcdsim for bash. Generated from its option table.\n\n"
          "# The word so far, the words to offer, and whether to offer files too.\n"
          "_glcdsim_offer() {\n"
          "    mapfile -t COMPREPLY < <(compgen -W \"$2\" -- \"$1\")\n"
          "    if (($3 && ${#COMPREPLY[@]} == 0)); then\n"
          "        compopt -o default 2>/dev/null\n"
          "    fi\n}\n\n"
          "_glcdsim() {\n"
          "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
          "    local options='' operands='' files=0\n"
          "    if [[ $word == = ]]; then\n        word=\n"
          "    elif [[ $before == = ]]; then\n        before=${COMP_WORDS[COMP_CWORD - 2]}\n"
          "    fi\n"
          "    if ((COMP_CWORD == 1)); then\n        _glcdsim_offer \"$word\" '",
          out);
    for (enum command command = 0; command < COMMAND_COUNT; command++)
        fprintf(out, "%s ", command_info(command)->name);
    fputs("--help --version' 0\n        return\n    fi\n", out);
    put_bash_values(out);
    fputs("    case ${COMP_WORDS[1]} in\n", out);
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        struct offer offer = operands_of(command);
        fprintf(out, "    %s) operands='%s' files=%d options='", command_info(command)->name,
                offer.words, offer.files);
        for (size_t i = 0; option_at(i); i++) {
            if (takes(command, option_at(i)))
                fprintf(out, " --%s", option_at(i)->name);
        }
        fputs("' ;;\n", out);
    }
    fputs("    esac\n    if [[ $word == -* ]]; then\n"
          "        _glcdsim_offer \"$word\" \"$options\" 0\n"
          "    elif ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[1]} == rom ]]; then\n"
          "        _glcdsim_offer \"$word\" '' 1\n    else\n"
          "        _glcdsim_offer \"$word\" \"$operands\" \"$files\"\n    fi\n}\n\n"
          "complete -F _glcdsim glcdsim\n",
          out);
}

/* ---- zsh ---- */

static void put_zsh_action(FILE *out, struct offer offer)
{
    if (offer.words[0] && offer.files)
        fprintf(out, "{compadd -- %s || _files}", offer.words);
    else if (offer.words[0])
        fprintf(out, "(%s)", offer.words);
    else
        fputs(offer.files ? "_files" : " ", out);
}

static void put_zsh_option(FILE *out, const struct option_info *option, bool is_short)
{
    if (is_short)
        fprintf(out, "        '*-%c%s[", option->letter, option->argument ? "+" : "");
    else
        fprintf(out, "        '*--%s%s[", option->name, option->argument ? "=" : "");
    put_plain(out, option->summary);
    fputc(']', out);
    if (option->argument) {
        fprintf(out, ":%s:", option->name);
        put_zsh_action(out, values_of(option));
    }
    fputs("' \\\n", out);
}

void generate_zsh(FILE *out)
{
    fputs("#compdef glcdsim\n# Generated from glcdsim's option table.\n\nlocal -a actions=(\n",
          out);
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        fprintf(out, "    '%s:", command_info(command)->name);
        put_plain(out, command_info(command)->summary);
        fputs("'\n", out);
    }
    fputs(")\nif ((CURRENT == 2)); then\n    _describe command actions\n    return\nfi\n"
          "shift words\n((CURRENT--))\ncase $words[1] in\n",
          out);
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        fprintf(out, "%s)\n    _arguments -s -S \\\n", command_info(command)->name);
        for (size_t i = 0; option_at(i); i++) {
            if (takes(command, option_at(i)))
                put_zsh_option(out, option_at(i), false);
            if (takes(command, option_at(i)) && option_at(i)->letter)
                put_zsh_option(out, option_at(i), true);
        }
        fputs("        '1:operand:", out);
        put_zsh_action(out, operands_of(command));
        fprintf(out, "'%s ;;\n",
                command_info(command)->most_operands > 1 ? " '*:file:_files'" : "");
    }
    fputs("esac\n", out);
}

/* ---- fish ---- */

static void put_fish_offer(FILE *out, struct offer offer)
{
    fputs(offer.files ? " -F" : " -f", out);
    if (offer.words[0])
        fprintf(out, " -a '%s'", offer.words);
}

static void put_fish_description(FILE *out, const char *text)
{
    fputs(" -d '", out);
    put_plain(out, text);
    fputs("'\n", out);
}

void generate_fish(FILE *out)
{
    fputs("# Completion of glcdsim for fish. Generated from its option table.\n\n", out);
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        const struct command_info *info = command_info(command);
        fprintf(out, "complete -c glcdsim -n __fish_use_subcommand -f -a %s", info->name);
        put_fish_description(out, info->summary);
        fprintf(out, "complete -c glcdsim -n '__fish_seen_subcommand_from %s'", info->name);
        put_fish_offer(out, operands_of(command));
        fputc('\n', out);
    }
    for (size_t i = 0; option_at(i); i++) {
        const struct option_info *option = option_at(i);
        fputs("complete -c glcdsim -n '__fish_seen_subcommand_from", out);
        for (enum command command = 0; command < COMMAND_COUNT; command++) {
            if (takes(command, option))
                fprintf(out, " %s", command_info(command)->name);
        }
        fprintf(out, "' -l %s", option->name);
        if (option->letter)
            fprintf(out, " -s %c", option->letter);
        if (option->argument) {
            fputs(" -r", out);
            put_fish_offer(out, values_of(option));
        }
        put_fish_description(out, option->summary);
    }
}
