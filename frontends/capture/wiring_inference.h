/* Completes a wiring from the capture itself: which interface it shows, and unnamed SPI pins. */
#ifndef FRONTENDS_CAPTURE_WIRING_INFERENCE_H
#define FRONTENDS_CAPTURE_WIRING_INFERENCE_H

#include "frontends/capture/survey.h"
#include "frontends/capture/wiring.h"

/* `wiring` has its module and waveform. If the waveforms must be looked at, or the caller wants
 * to, the survey is read, with a lane for every channel that ends up wired. */
bool wiring_infer(struct wiring *wiring, struct waveform *waveform, const struct setup *setup,
                  struct survey *survey, bool survey_wanted, struct error *error);

#endif
