/* For the capture readers' fuzz targets. */
#ifndef TESTS_SUPPORT_REPLAY_H
#define TESTS_SUPPORT_REPLAY_H

#include <stddef.h>
#include <stdint.h>

#include "frontends/capture/waveform.h"

/* If the bytes are in this format: lists their channels, then wires them to a module, which their
 * size chooses, and plays them. Aborts if the reader breaks its contract. */
void replay_bytes(const struct waveform_format *format, const uint8_t *bytes, size_t size);

#endif
