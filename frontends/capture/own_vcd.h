/* What the VCD writer adds to the format, and the reader looks for. */
#ifndef FRONTENDS_CAPTURE_OWN_VCD_H
#define FRONTENDS_CAPTURE_OWN_VCD_H

#include "core/picoseconds.h"

/* A comment that describes the bench: the mark, then KEY=VALUE words. Unknown keys are ignored.
 *
 *     $comment glcdsim-vcd 1 module=12864g interface=spi vdd=3300mV end=1500ps $end
 *
 * `end` is the run's exact end. The last timestamp is rounded up from it, by one unit at most. */
#define OWN_VCD_MARK "glcdsim-vcd"
#define OWN_VCD_VERSION 1
#define OWN_VCD_COARSEST_PS US(1) /* of its timescale */

#define OWN_VCD_HOST_DRIVES "glcdsim_host_drives"
#define OWN_VCD_HOST_SAMPLES "glcdsim_host_samples"

#endif
