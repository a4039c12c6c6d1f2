/* Every limit on input, in one place. Each is far above real use; past one, the refusal is quick
 * and names the file. docs/limits.md lists them, and TIME_MAX_PS (core/picoseconds.h). */
#ifndef FRONTENDS_BASE_LIMITS_H
#define FRONTENDS_BASE_LIMITS_H

#include <stddef.h>

#define LIMIT_LINE_BYTES ((size_t)1 << 20)     /* a CSV line or a VCD token */
#define LIMIT_HEADER_BYTES ((size_t)64 << 20)  /* a capture's declarations or metadata */
#define LIMIT_CSV_HEAD_BYTES ((size_t)2 << 20) /* titles and names before the first sample */
#define LIMIT_SR_UNIT_BYTES 64                 /* one sample of a .sr file */
#define LIMIT_CHANNELS 200000                  /* signals declared in a capture */
#define LIMIT_SCOPE_DEPTH 256                  /* nested VCD scopes */
#define LIMIT_YAML_BYTES ((size_t)8 << 20)     /* a scenario with its includes, or a module file */
#define LIMIT_YAML_NODES 2000000               /* with aliases multiplied out */
#define LIMIT_NESTING 64                       /* YAML collections, repeats and includes */
#define LIMIT_STEPS 10000000                   /* with repeats and includes multiplied out */
#define LIMIT_BUS_BYTES 200000000              /* that those steps transfer or check */
#define LIMIT_IMAGE_STEPS 20000                /* those of them that read or write an image */
#define LIMIT_FAILURES 1000   /* unmet expectations, after which a scenario gives up */
#define LIMIT_IMAGE_SIDE 8192 /* pixels, read or written */
#define LIMIT_IMAGE_BYTES ((size_t)128 << 20)   /* an image file */
#define LIMIT_FIRMWARE_BYTES ((size_t)64 << 20) /* a HEX, ELF or debug information file */
#define LIMIT_WIRES 64                          /* --pin options */
#define LIMIT_BUTTONS 32
#define LIMIT_CLOCK_HZ 250000000 /* of an emulated CPU */

/* Past these, the inference of a capture's wiring only stops looking. */
#define LIMIT_INFERENCE_CHANNELS 31
#define LIMIT_INFERENCE_CHANGES 262144 /* several frames, even beside a free-running clock */

#endif
