/* What is in a capture, for choosing --pin options: its channels, sample rate and length. */
#ifndef FRONTENDS_CAPTURE_CAPTURE_SUMMARY_H
#define FRONTENDS_CAPTURE_CAPTURE_SUMMARY_H

#include <stdio.h>

#include "frontends/base/input.h"

/* Reads the whole capture, then prints. It takes over the input, also when it fails.
 * A `sample_period_ps` other than 0 replaces the file's. */
bool capture_summarise(struct input *input, int64_t sample_period_ps, FILE *out,
                       struct error *error);

#endif
