/* Everything that the page says about one run. */
#ifndef FRONTENDS_HTML_SECTION_H
#define FRONTENDS_HTML_SECTION_H

#include "frontends/html/html.h"

/* `brief` is for a suite: a plainer picture of the glass, and less of the log. */
void section_write(FILE *out, const struct run *run, struct html_recorder *recorder, bool brief);

#endif
