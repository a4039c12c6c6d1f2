/* A firmware image as a source: an emulated CPU runs it, wired to the module by the setup. */
#ifndef FRONTENDS_MCU_FIRMWARE_H
#define FRONTENDS_MCU_FIRMWARE_H

#include "frontends/run/run.h"

struct input;

/* Whether a file that starts with these bytes is an ELF or Intel HEX file. */
bool firmware_recognises(const void *head, size_t size);

/* See frontends/run/source.h. The source never ends. It names the origins of findings, so close
 * it after the reports are written. */
struct source *firmware_open(struct run *run, struct input *input, struct error *error);

#endif
