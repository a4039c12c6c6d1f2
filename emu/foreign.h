/* Recognises the start-up sequences of other display controllers. */
#ifndef EMU_FOREIGN_H
#define EMU_FOREIGN_H

#include "emu/evidence.h"
#include "emu/module.h"

/* Looks at a command, or at the data byte that follows one. */
void foreign_listen(struct evidence *evidence, const struct transfer *transfer);

/* The controller that the traffic was meant for, or NULL. `seen` gets the telltale bytes. */
const char *foreign_controller(const struct evidence *evidence, enum chip_type chip, char *seen,
                               size_t size);

#endif
