/* What every command goes through. */
#include "frontends/cli/commands.h"

#include <unistd.h>

#include "frontends/base/output.h"
#include "frontends/base/terminal.h"
#include "frontends/report/report.h"

FILE *command_text_stream(const struct options *options)
{
    return outputs_use_stdout(&options->outputs) ? stderr : stdout;
}

int command_report(const struct options *options, const struct run *run, bool with_picture)
{
    FILE *out = command_text_stream(options);
    struct text_style style = report_style(out, options->verbosity);
    style.picture = with_picture;
    report_text(out, run, &style);
    return run->passed ? STATUS_PASSED : STATUS_FAILED;
}

int command_exit(int status, struct error *error)
{
    bool explained = status == STATUS_BAD_INPUT && error->cause[0];
    struct error unwritten;
    struct output *output = output_open("-", &unwritten);
    if (!output || !output_close(output, &unwritten)) {
        status = STATUS_BAD_INPUT;
        error = explained ? error : &unwritten;
    }
    if (status == STATUS_BAD_INPUT && error->cause[0])
        terminal_print_error(stderr, terminal_has_colour(stderr), error);
    return status;
}

static bool spares_terminal(const struct outputs *outputs, struct error *error)
{
    bool picture = output_is_stdout(outputs->screenshot) || output_is_stdout(outputs->photo) ||
                   output_is_stdout(outputs->record);
    if (!picture || !isatty(STDOUT_FILENO))
        return true;
    error_set(error, "a picture file cannot be written to a terminal");
    return error_remedy(error, "name a file, or redirect standard output");
}

int command_main(enum command command, command_function *function, int argc, char **argv)
{
    output_guard_signals();
    struct error error = {.cause = ""};
    struct options options;
    int status = STATUS_PASSED;
    if (!options_parse(&options, command, argc, argv, &error) ||
        !spares_terminal(&options.outputs, &error))
        status = STATUS_BAD_INPUT;
    else if (options.help)
        command_help(stdout, command);
    else if (options.version)
        puts("glcdsim " GLCDSIM_PROGRAM_VERSION);
    else
        status = function(&options, &error);
    options_free(&options);
    return command_exit(status, &error);
}
