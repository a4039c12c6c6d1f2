/* glcdsim's companion library: golden images, pictures, reports, waveforms and the live window for
 * a program that drives a module through glcdsim.h.
 *
 *     glcdsim_host *host = glcdsim_host_open("hs12864g19a", NULL, argc, argv);
 *     if (!host)
 *         return 2;
 *     draw_menu(glcdsim_host_module(host));
 *     glcdsim_host_expect(host, "golden/menu.png");
 *     return glcdsim_host_close(host);
 *
 * Hosts are independent; use each from one thread. Unlike glcdsim.h, this library prints. */
#ifndef GLCDSIM_HOST_H
#define GLCDSIM_HOST_H

#include <stdbool.h>

#include "glcdsim.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct glcdsim_host glcdsim_host;

/* Powers on a module, given by name or as a FILE.yaml. `bus` is "spi", "6800", "8080", or NULL for
 * the module's first.
 *
 * `argv` is a command line, the program's name first, and must outlive the host; it may be NULL
 * with an `argc` of 0. It takes --window and the options of `glcdsim run` that make sense here:
 * --screenshot, --photo, --record, --json, --junit, --html, --vcd, --log, --expect, --update,
 * --strict, --allow, --until and more, which --help lists.
 *
 * Returns NULL after printing an error, or the help. */
GLCDSIM_API glcdsim_host *glcdsim_host_open(const char *module, const char *bus, int argc,
                                            char **argv);

/* The module to drive. It is the host's: do not destroy it. */
GLCDSIM_API glcdsim *glcdsim_host_module(glcdsim_host *host);

/* Compares the dots now with a golden PNG or PBM; under --update, writes it instead. A mismatch
 * or a missing golden returns false, and fails the run. */
#define glcdsim_host_expect(host, path) glcdsim_host_expect_region(host, path, 0, 0, 0, 0)

/* The same for a part of the glass. */
#define glcdsim_host_expect_region(host, path, x, y, width, height)                                \
    glcdsim_host_expect_at(host, path, x, y, width, height, __FILE__, __LINE__)

GLCDSIM_API bool glcdsim_host_expect_at(glcdsim_host *host, const char *path, int x, int y,
                                        int width, int height, const char *file, int line);

/* Writes the dots now, as a PBM if the name ends so and else as a PNG. False if that failed. */
GLCDSIM_API bool glcdsim_host_screenshot(glcdsim_host *host, const char *path);

/* The condition for firmware's endless loop. It turns false when the window is closed or at
 * --until; with neither, after 2 s of simulated time. A pass that took no time is given 1 ms. */
GLCDSIM_API bool glcdsim_host_running(glcdsim_host *host);

/* Whether a key is down in the window: "Up", "Return", "a". Always false without --window. */
GLCDSIM_API bool glcdsim_host_key(glcdsim_host *host, const char *name);

/* Waits for the user to close the window, unless --until has passed; writes the outputs; prints
 * the report; and frees the host. Returns an exit status: 0 passed, 1 an error finding or a
 * mismatch, 2 a file that could not be read or written, or a NULL host. */
GLCDSIM_API int glcdsim_host_close(glcdsim_host *host);

#ifdef __cplusplus
}
#endif

#endif
