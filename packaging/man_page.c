#include <string.h>

#include "frontends/cli/commands.h"
#include "packaging/generate.h"

/* A line of text in roff: `code` is bold, and nothing else has a meaning of its own. */
static void put_line(FILE *out, const char *text)
{
    const unsigned char *at = (const unsigned char *)text;
    bool bold = false;

    if (*at == '.' || *at == '\'')
        fputs("\\&", out);
    while (*at && *at != '\n') {
        unsigned point = *at++;
        if (point >= 0xC0) {
            for (point &= point < 0xE0 ? 0x1F : 0x0F; (*at & 0xC0) == 0x80; at++)
                point = point << 6 | (*at & 0x3F);
            fprintf(out, "\\[u%04X]", point);
        } else if (point == '`') {
            bold = !bold;
            fputs(bold ? "\\fB" : "\\fR", out);
        } else if (point == '-' || point == '\\') {
            fputs(point == '-' ? "\\-" : "\\e", out);
        } else {
            fputc((int)point, out);
        }
    }
    fputc('\n', out);
}

static void put_lines(FILE *out, const char *before_each, const char *text)
{
    for (; *text; text = strchr(text, '\n') + 1) {
        fputs(before_each, out);
        put_line(out, text);
    }
}

static void put_commands(FILE *out)
{
    fputs(".SH COMMANDS\n", out);
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        const struct command_info *info = command_info(command);
        char text[256];
        snprintf(text, sizeof text, "`%s` %s\n%c%s.\n", info->name, info->operands,
                 info->summary[0] - 'a' + 'A', info->summary + 1);
        fputs(".TP\n", out);
        put_lines(out, "", text);
        put_lines(out, "", info->description);
    }
}

static void put_options(FILE *out)
{
    const char *group = "";

    fputs(".SH OPTIONS\nThe commands that take an option follow it, in brackets.\n"
          "An output file named \\- is standard output.\n",
          out);
    for (size_t i = 0; option_at(i); i++) {
        const struct option_info *option = option_at(i);
        const char *before = " [";
        char text[512] = "";
        if (strcmp(group, option->group) != 0)
            fprintf(out, ".SS %s\n", option->group);
        group = option->group;
        if (option->letter)
            text_append(text, sizeof text, "`-%c`, ", option->letter);
        text_append(text, sizeof text, "`--%s`%s%s\n%s", option->name, option->argument ? " " : "",
                    option->argument ? option->argument : "", option->summary);
        for (enum command command = 0; command < COMMAND_COUNT; command++) {
            if (option->commands & 1U << command) {
                text_append(text, sizeof text, "%s%s", before, command_info(command)->name);
                before = ", ";
            }
        }
        text_append(text, sizeof text, "]\n");
        fputs(".TP\n", out);
        put_lines(out, "", text);
    }
}

void generate_man_page(FILE *out)
{
    fputs(".TH GLCDSIM 1 \"\" \"glcdsim " GLCDSIM_BUILD_VERSION "\" \"User Commands\"\n"
          ".nh\n.ad l\n"
          ".SH NAME\nglcdsim \\- pin-level emulator of 128x64 graphic LCD modules\n"
          ".SH SYNOPSIS\n.B glcdsim\n.I COMMAND\n.RI [ OPTION ]...\n"
          ".SH DESCRIPTION\n"
          "glcdsim stands in for a graphic LCD module at its pins.\n"
          "A scenario, a logic-analyser capture or a firmware image drives it.\n"
          "It shows what the glass would show, and says where the firmware breaks the datasheet\n"
          "and why the picture is wrong.\n",
          out);
    put_commands(out);
    put_options(out);
    fputs(".SH MODULES\n", out);
    for (size_t i = 0; module_at(i); i++) {
        fputs(".TP\n.B ", out);
        put_line(out, module_at(i)->name);
        put_line(out, module_at(i)->summary);
    }
    fputs(".SH EXIT STATUS\n.TP\n.B 0\nThe run passed.\n"
          ".TP\n.B 1\nAn error finding or a failed expectation.\nOutputs are still written.\n"
          ".TP\n.B 2\nBad usage, unreadable input or a failed write.\n"
          ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nUnless empty, turns colour off.\n"
          ".SH EXAMPLES\n",
          out);
    for (enum command command = 0; command < COMMAND_COUNT; command++)
        put_lines(out, ".HP 4\n", command_info(command)->examples);
    fputs(".SH SEE ALSO\nThe manual, in\n.I share/doc/glcdsim\nunder the installation's prefix.\n",
          out);
}
