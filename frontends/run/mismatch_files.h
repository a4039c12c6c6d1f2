/* The pictures that a failed comparison leaves beside its golden image.
 *
 * For golden/card.png they are golden/card.actual.png and golden/card.diff.png. Failures that
 * share a golden keep theirs apart: in a suite, menu.yaml leaves card.menu.actual.png, and a run's
 * second failure on one golden leaves card.2.actual.png. */
#ifndef FRONTENDS_RUN_MISMATCH_FILES_H
#define FRONTENDS_RUN_MISMATCH_FILES_H

#include "frontends/run/run.h"

/* Writes the actual dots, and the difference if the failure has its pictures. Adds to the failure's
 * help where they are, or why they are not: a read-only checkout still gets its verdict. */
void mismatch_files_write(const struct run *run, const struct dots *actual,
                          struct failure *failure);

/* Removes what earlier runs of this input left, by themselves or in a suite. */
void mismatch_files_remove(const struct run *run, const char *golden);

#endif
