/* A host program for the window's tests:  live_counter MODULE.so [SECONDS]
 *
 * Each press of Right sets one more column of page 0 and prints the count. It runs until the
 * window closes, or for so much simulated time and then prints how much real time that took. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "emu/master.h"
#include "frontends/sdl/live.h"

static double real_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void count_presses(struct sim *sim, const struct live_api *api, struct live *live,
                          int64_t until_ps)
{
    const struct module *module = &sim->config.module;
    struct master master;
    master_init(&master, sim);
    master_idle(&master);
    master_reset(&master, 0);
    master_write(&master, false, module->init, module->init_count);
    master_write(&master, false, (uint8_t[]){0xB0, 0x10, 0x00}, 3);
    master_end(&master);

    bool was_down = false;
    for (int count = 0; sim_now(sim) < until_ps && api->pace(live);) {
        bool down = api->key(live, "Right");
        if (down && !was_down) {
            master_write(&master, true, (uint8_t[]){0xFF}, 1);
            master_end(&master);
            printf("count %d\n", ++count);
            fflush(stdout);
        }
        was_down = down;
        sim_advance_to(sim, sim_now(sim) + MS(10));
    }
}

int main(int argc, char **argv)
{
    static struct sim sim;
    void *library = argc > 1 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE) : NULL;
    const struct live_api *api = library ? dlsym(library, LIVE_SYMBOL) : NULL;
    if (!api || api->sim_size != sizeof sim) {
        fputs("cannot load the window\n", stderr);
        return 3;
    }
    sim_init(&sim, &(struct sim_config){*module_by_name("12864g"), BUS_SPI, .vdd_mv = 3300});
    struct error error = {0};
    double start = real_seconds();
    struct live *live = api->open(&sim, "counter", NULL, &error);
    if (!live) {
        fprintf(stderr, "%s\n", error.cause);
        return 2;
    }
    count_presses(&sim, api, live, argc > 2 ? SECONDS(strtol(argv[2], NULL, 10)) : TIME_MAX_PS);
    printf("took %.3f\n", real_seconds() - start);
    fflush(stdout);
    api->close(live, true);
    return 0;
}
