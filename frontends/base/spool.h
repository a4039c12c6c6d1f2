/* A nameless file for data that is too large for memory. It goes when it is closed. */
#ifndef FRONTENDS_BASE_SPOOL_H
#define FRONTENDS_BASE_SPOOL_H

#include <stdio.h>

#include "frontends/base/error.h"

/* Open to write and to read, in $TMPDIR or else /tmp. NULL on failure. */
FILE *spool_open(struct error *error);

/* Goes back to the start, to read. False if any write failed. */
bool spool_rewind(FILE *spool, struct error *error);

#endif
