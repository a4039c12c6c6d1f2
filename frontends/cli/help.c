/* The commands in words, and --help. */
#include "frontends/cli/commands.h"

#include <stdint.h>
#include <string.h>

static const struct command_info commands[COMMAND_COUNT] = {
    [COMMAND_RUN] =
        {"run", "FILE", 1, 1, "run a scenario, a capture or a firmware image",
         "The kind of FILE is told by its content; - is standard input. With no output\n"
         "option, the picture is drawn in the terminal before the findings.\n",
         "glcdsim run menu.yaml\n"
         "glcdsim run capture.sr --module hs12864tg10b --html report.html\n"
         "glcdsim run trace.vcd --module 12864g --interface 8080 --expect golden.png\n"
         "glcdsim run fw.hex --module st7567 --mcu 8051 --clock 12MHz --until 1s "
         "--pin SCL=P1.6 --pin SDA=P1.7 --pin A0=P1.5 --pin CS=P1.3 --pin RST=P1.4\n"},
    [COMMAND_VIEW] = {"view", "FILE", 1, 1, "run it in a window, with an inspector",
                      "Takes the inputs and options of `glcdsim run`, and reloads when a file\n"
                      "changes. The window's help lists its keys.\n",
                      "glcdsim view menu.yaml\n"
                      "glcdsim view capture.sr --module hs12864tg10b --paused\n"},
    [COMMAND_TEST] = {"test", "PATH...", 1, SIZE_MAX, "run every scenario below PATH, in parallel",
                      "Goes on after a failure or a broken file, and reports in the order of the\n"
                      "paths. Finding no scenario is an error.\n",
                      "glcdsim test scenarios --junit results.xml\n"
                      "glcdsim test scenarios --filter menu --update\n"
                      "glcdsim test scenarios --shard 2/4\n"},
    [COMMAND_MODULES] = {"modules", "[NAME]", 0, 1,
                         "list the modules, or show one's pins and limits",
                         "NAME is a built-in module, or a FILE.yaml of your own.\n",
                         "glcdsim modules\n"
                         "glcdsim modules 12864g --interface 8080 --vdd 2.8\n"},
    [COMMAND_CHANNELS] = {"channels", "FILE", 1, 1,
                          "show a capture's channels, sample rate and length",
                          "The names that it shows are those that --pin takes.\n",
                          "glcdsim channels capture.sr\n"},
    [COMMAND_EXPLAIN] = {"explain", "[RULE]", 0, 1, "say what a finding means and how to fix it",
                         "RULE is the name in a finding's brackets. With none, lists them all.\n",
                         "glcdsim explain tSDS\n"
                         "glcdsim explain column-offset\n"},
    [COMMAND_ROM] =
        {"rom", "dump FILE | address TEXT | show TEXT", 2, SIZE_MAX,
         "look into the GB2312 font ROM",
         "`dump` writes the ROM's image, `address` gives the address of each character,\n"
         "and `show` draws the glyphs.\n",
         "glcdsim rom address 中文\n"
         "glcdsim rom show Hello --font 5x7\n"
         "glcdsim rom dump font.bin\n"},
};

static const char statuses[] =
    "Exit status: 0 passed; 1 an error finding or a failed expectation; 2 bad usage or input.\n";

const struct command_info *command_info(enum command command)
{
    return &commands[command];
}

static void print_program_help(FILE *out)
{
    fputs("glcdsim stands in for a graphic LCD module at its pins. It shows what the glass\n"
          "would show, and says where the firmware breaks the datasheet.\n\n"
          "Usage: glcdsim COMMAND [OPTION]...\n\nCommands:\n",
          out);
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        const struct command_info *info = &commands[command];
        int used = fprintf(out, "  %s %s", info->name,
                           strchr(info->operands, '|') ? "..." : info->operands);
        fprintf(out, "%*s%s\n", 19 - used, "", info->summary);
    }
    fputs("\nTo start:\n"
          "  glcdsim run capture.vcd --module st7567 --screenshot out.png\n\n"
          "`glcdsim COMMAND --help` gives a command's options, and --version the version.\n",
          out);
    fputs(statuses, out);
}

static void print_options(FILE *out, enum command command)
{
    const char *group = "";
    for (size_t i = 0; option_at(i); i++) {
        const struct option_info *option = option_at(i);
        if (!(option->commands & 1U << command))
            continue;
        if (strcmp(group, option->group) != 0) {
            group = option->group;
            fprintf(out, "\n%s%s:\n", group,
                    strcmp(group, "Outputs") != 0 ? "" : " (- is standard output)");
        }
        int used =
            option->letter ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
        used += fprintf(out, "--%s %s", option->name, option->argument ? option->argument : "");
        fprintf(out, "%*s%s\n", 31 - used, "", option->summary);
    }
}

void command_help(FILE *out, enum command command)
{
    if (command == COMMAND_COUNT) {
        print_program_help(out);
        return;
    }
    const struct command_info *info = &commands[command];
    fprintf(out, "Usage: glcdsim %s %s [OPTION]...\n\n%c%s.\n%s", info->name, info->operands,
            info->summary[0] - 'a' + 'A', info->summary + 1, info->description);
    print_options(out, command);
    fputs("\nExamples:\n", out);
    for (const char *line = info->examples; *line; line = strchr(line, '\n') + 1)
        fprintf(out, "  %.*s\n", (int)strcspn(line, "\n"), line);
    if (command == COMMAND_RUN || command == COMMAND_VIEW || command == COMMAND_TEST)
        fprintf(out, "\n%s", statuses);
}
