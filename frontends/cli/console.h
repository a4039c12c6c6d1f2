/* Firmware's serial output, shown a line at a time and made safe for the terminal. */
#ifndef FRONTENDS_CLI_CONSOLE_H
#define FRONTENDS_CLI_CONSOLE_H

#include <stdio.h>

#include "frontends/base/progress.h"

/* A stream for run->uart that prints on `out`, first wiping `bar`, which may be NULL. fclose()
 * ends an unfinished line. NULL if memory ran out. */
FILE *console_open(FILE *out, struct progress_bar *bar);

#endif
