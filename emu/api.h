/* What is behind the public handle, for the companion library. */
#ifndef EMU_API_H
#define EMU_API_H

#include "emu/include/glcdsim.h"
#include "emu/master.h"
#include "emu/review.h"

struct glcdsim {
    struct sim *sim;
    struct sim *owned_sim;
    struct master master;
    int64_t pin_time_ps;
    pin_word own_pins; /* those that the module has */
    bool port_ready;   /* the glcdsim_bus_ calls have set their idle levels */
    uint8_t *rom;
    struct review review;
    char text[2048];
};

/* A handle on a simulation that has been powered on, and that the caller goes on owning. */
glcdsim *api_wrap(struct sim *sim);

#endif
