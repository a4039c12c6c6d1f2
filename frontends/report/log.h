/* The command log: every transfer in words, with runs of data folded into lines of sixteen. */
#ifndef FRONTENDS_REPORT_LOG_H
#define FRONTENDS_REPORT_LOG_H

#include <stdio.h>

#include "emu/sim.h"

struct log;

/* Watches the simulation from now on. NULL if memory ran out. */
struct log *log_attach(struct sim *sim, FILE *out);

/* Writes what it holds back, and frees it. The simulation must not move again. Takes NULL. */
void log_close(struct log *log);

#endif
