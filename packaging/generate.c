/* generate man|bash|zsh|fish FILE */
#include "packaging/generate.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/output.h"
#include "frontends/base/terminal.h"

static const struct {
    const char *name;
    void (*write)(FILE *out);
} kinds[] = {
    {"man", generate_man_page},
    {"bash", generate_bash},
    {"zsh", generate_zsh},
    {"fish", generate_fish},
};

int main(int argc, char **argv)
{
    struct error error = {.cause = "usage: generate man|bash|zsh|fish FILE"};

    for (size_t i = 0; argc == 3 && i < COUNT_OF(kinds); i++) {
        struct output *output =
            strcmp(argv[1], kinds[i].name) ? NULL : output_open(argv[2], &error);
        if (!output)
            continue;
        kinds[i].write(output_stream(output));
        if (output_close(output, &error))
            return EXIT_SUCCESS;
    }
    terminal_print_error(stderr, false, &error);
    return EXIT_FAILURE;
}
