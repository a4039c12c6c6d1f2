/* What the lists of transfers have in common: the HTML report's and the window's. */
#ifndef FRONTENDS_BASE_TRANSFERS_H
#define FRONTENDS_BASE_TRANSFERS_H

#include "emu/describe.h"

/* Whether two neighbours belong on one line: a burst of data, or of status reads. */
bool transfers_fold(const struct transfer *earlier, const struct transfer *later);

/* As describe_meaning(), and for a read of the font ROM, the characters that it fetched. */
void transfer_meaning(const struct module *module, const struct transfer *transfer, char *text,
                      size_t size);

#endif
