#include "frontends/cli/commands.h"

#include <unistd.h>

#include "frontends/cli/console.h"
#include "frontends/session/session.h"

int command_run(const struct options *options, struct error *error)
{
    const struct outputs *outputs = &options->outputs;
    struct progress_bar bar = {0};
    /* A log that scrolls by is its own sign of life, and a bar would cut into its lines. */
    if (options->verbosity >= 0 && !(outputs_use_stdout(outputs) && isatty(STDOUT_FILENO)))
        progress_start(&bar);

    struct run *run = run_create(&options->setup, options->operands[0]);
    if (!run) {
        error_set(error, "out of memory");
        return STATUS_BAD_INPUT;
    }
    FILE *console =
        options->verbosity < 0 ? NULL : console_open(command_text_stream(options), &bar);
    run->uart = console;
    bool done = session_run(run, outputs, &bar, error);
    if (console)
        fclose(console);

    bool with_picture = !outputs_any(outputs) && options->verbosity >= 0;
    int status = done ? command_report(options, run, with_picture) : STATUS_BAD_INPUT;
    run_destroy(run);
    return status;
}
