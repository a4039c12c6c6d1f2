#include "frontends/cli/console.h"

#include <stdlib.h>

#include "frontends/base/escape.h"

struct console {
    FILE *out;
    struct progress_bar *bar;
    bool after_return; /* CR, LF and CRLF each end one line */
    bool line_open;
    size_t length;
    char text[1024];
};

static void show(struct console *console, const char *after)
{
    if (console->bar)
        progress_clear(console->bar);
    console->text[console->length] = '\0';
    escape_terminal(console->out, console->text);
    fputs(after, console->out);
    console->length = 0;
    console->line_open = *after != '\n';
}

static ssize_t on_write(void *cookie, const char *bytes, size_t size)
{
    struct console *console = cookie;
    for (size_t i = 0; i < size; i++) {
        char byte = bytes[i];
        bool starts_character = (byte & 0xC0) != 0x80;
        if (console->length + (starts_character ? 5 : 1) >= sizeof console->text)
            show(console, "");
        if (byte == '\r' || (byte == '\n' && !console->after_return))
            show(console, "\n");
        else if (byte == '\t' || byte == '\0')
            show(console, byte ? "\t" : "\\x00");
        else if (byte != '\n')
            console->text[console->length++] = byte;
        console->after_return = byte == '\r';
    }
    return (ssize_t)size;
}

static int on_close(void *cookie)
{
    struct console *console = cookie;
    if (console->length || console->line_open)
        show(console, "\n");
    free(console);
    return 0;
}

FILE *console_open(FILE *out, struct progress_bar *bar)
{
    struct console *console = malloc(sizeof *console);
    if (!console)
        return NULL;
    *console = (struct console){.out = out, .bar = bar};
    FILE *stream =
        fopencookie(console, "w", (cookie_io_functions_t){.write = on_write, .close = on_close});
    if (stream)
        setvbuf(stream, NULL, _IOLBF, 0);
    else
        free(console);
    return stream;
}
