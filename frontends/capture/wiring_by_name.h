/* Wires pins to the channels that bear their usual names. */
#ifndef FRONTENDS_CAPTURE_WIRING_BY_NAME_H
#define FRONTENDS_CAPTURE_WIRING_BY_NAME_H

#include "frontends/capture/wiring.h"

/* Leaves wired pins alone. Where two names are equally good, it records them as rivals. */
void wiring_by_name(struct wiring *wiring);

#endif
