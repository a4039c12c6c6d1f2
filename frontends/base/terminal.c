#include "frontends/base/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "frontends/base/escape.h"

bool terminal_is_interactive(FILE *stream)
{
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && !strcmp(kind, "dumb"));
}

bool terminal_has_colour(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    return !(refusal && *refusal) && terminal_is_interactive(stream);
}

int terminal_columns(FILE *stream)
{
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

const char *terminal_ink(bool colour, enum ink ink)
{
    static const char *const sequences[] = {
        [INK_PLAIN] = "\033[0m",   [INK_BOLD] = "\033[1m",     [INK_DIM] = "\033[2m",
        [INK_RED] = "\033[1;31m",  [INK_GREEN] = "\033[1;32m", [INK_YELLOW] = "\033[1;33m",
        [INK_CYAN] = "\033[1;36m",
    };
    return colour ? sequences[ink] : "";
}

void terminal_print_error(FILE *out, bool colour, const struct error *error)
{
    const char *plain = terminal_ink(colour, INK_PLAIN);
    fputs(terminal_ink(colour, INK_BOLD), out);
    escape_terminal(out, error->where[0] ? error->where : "glcdsim");
    fprintf(out, ": %serror:%s ", terminal_ink(colour, INK_RED), plain);
    escape_terminal(out, error->cause);
    fputc('\n', out);
    if (error->remedy[0]) {
        fprintf(out, "  %shelp:%s ", terminal_ink(colour, INK_CYAN), plain);
        escape_printf(out, "%s\n", error->remedy);
    }
}
