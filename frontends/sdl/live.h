/* The window for host programs, which own the main loop and the simulation.
 *
 * It is a loadable module, so that a program which opens no window never needs SDL:
 *
 *     void *module = dlopen(".../" LIVE_MODULE, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
 *     const struct live_api *api = dlsym(module, LIVE_SYMBOL);
 *
 * The window has a thread of its own, so it answers while the program computes or waits. It holds
 * the program back whenever simulated time gets ahead of its clock: at each pin change, and in
 * pace() and key(). Call these from the thread that drives the pins. One window to a process. */
#ifndef FRONTENDS_SDL_LIVE_H
#define FRONTENDS_SDL_LIVE_H

#include "emu/sim.h"
#include "frontends/base/error.h"
#include "frontends/run/setup.h"

#define LIVE_MODULE "glcdsim-window.so"
#define LIVE_SYMBOL "glcdsim_live_api"

struct live;

struct live_api {
    size_t sim_size; /* refuse a module from another build, where this is not sizeof(struct sim) */

    /* Watches `sim` from now on. `setup` gives the glass's theme, temperature and contrast, and
     * may be NULL. Returns NULL if there is no display. */
    struct live *(*open)(struct sim *sim, const char *title, const struct setup *setup,
                         struct error *error);

    /* Waits for the window's clock to reach sim_now(): call it after moving time on. Returns false
     * once the user has closed the window; the program then runs unhindered. */
    bool (*pace)(struct live *live);

    /* Paces, then tells whether a key is down. Names are SDL's: "Up", "Return", "a". A key that
     * has been asked about is a button from then on, and no longer one of the window's own. */
    bool (*key)(struct live *live, const char *name);

    /* Stops watching and frees the window. With `linger`, the user closes it first. */
    void (*close)(struct live *live, bool linger);
};

#endif
