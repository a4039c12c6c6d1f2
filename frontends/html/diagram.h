/* A finding as a timing diagram in SVG, drawn from the pins as they really moved. */
#ifndef FRONTENDS_HTML_DIAGRAM_H
#define FRONTENDS_HTML_DIAGRAM_H

#include <stdio.h>

#include "emu/review.h"
#include "frontends/html/waves.h"

/* Writes nothing for a finding that the pins do not explain, or if `wave` is NULL. */
void diagram_write(FILE *out, const struct sim *sim, const struct review_finding *finding,
                   const struct wave *wave);

#endif
