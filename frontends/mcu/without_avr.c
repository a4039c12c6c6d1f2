/* Stands in for the AVR family in a build without simavr, to say why such firmware cannot run. */
#include <string.h>
#include <strings.h>

#include "frontends/mcu/cpu.h"

static bool knows(const char *name)
{
    static const char *const starts[] = {"atmega", "attiny",   "uno",  "nano",
                                         "mega",   "leonardo", "micro"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (strncasecmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

static struct cpu *refuse(struct run *run, const struct firmware_file *file, struct board *board,
                          struct error *error)
{
    (void)run;
    (void)board;
    error_at(error, file->path, 0, 0,
             "this glcdsim was built without simavr, so it runs no AVR firmware and no ELF file");
    error_remedy(error, "install libsimavr, libelf and libdw, and build with -DGLCDSIM_AVR=ON");
    return NULL;
}

const struct cpu_family avr_family = {"(no AVR in this build)", knows, refuse};
