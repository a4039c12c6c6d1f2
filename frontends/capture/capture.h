/* A waveform file as a source: VCD, sigrok's .sr, or a logic analyser's CSV. */
#ifndef FRONTENDS_CAPTURE_CAPTURE_H
#define FRONTENDS_CAPTURE_CAPTURE_H

#include "frontends/base/input.h"
#include "frontends/run/run.h"

/* Judges by the first bytes. Ask it before taking text for a scenario. */
bool capture_recognises(const struct input *input);

/* As frontends/run/source.h describes. The wiring comes from run->setup.wires, then from the
 * channels' names, then from the waveforms. */
struct source *capture_open(struct run *run, struct input *input, struct error *error);

#endif
