#include "frontends/session/session.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/base/input.h"
#include "frontends/base/path.h"
#include "frontends/capture/capture.h"
#include "frontends/image/image.h"
#include "frontends/mcu/firmware.h"
#include "frontends/scenario/scenario.h"

/* The least simulated time between two looks at the progress and at the outputs. */
#define SLICE_PS MS(10)

typedef struct source *source_opener(struct run *run, struct input *input, struct error *error);

/* The name only chooses who words the error, for a file too broken to be recognised. */
static source_opener *opener_by_name(const struct run *run)
{
    static const struct {
        const char *ending;
        source_opener *open;
    } kinds[] = {
        {".yaml", scenario_open}, {".yml", scenario_open}, {".vcd", capture_open},
        {".csv", capture_open},   {".sr", capture_open},   {".hex", firmware_open},
        {".ihx", firmware_open},  {".elf", firmware_open},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (path_ends_in(run->path, kinds[i].ending))
            return kinds[i].open;
    }
    return run->setup.mcu ? firmware_open : NULL;
}

static source_opener *choose_opener(const struct run *run, const struct input *input,
                                    struct error *error)
{
    size_t size = 0;
    const char *start = input_peek(input, &size);
    const char *name = input_name(input);
    if (size < 256 && strspn(start, " \t\r\n") == size) {
        error_at(error, name, 0, 0, "the input is empty");
        return NULL;
    }
    if (image_recognises((const uint8_t *)start, size)) {
        error_at(error, name, 0, 0, "this is an image, which cannot be run");
        error_remedy(error, "compare a run with it through --expect, or send it to the module with "
                            "a scenario's draw-image step");
        return NULL;
    }
    if (firmware_recognises(start, size))
        return firmware_open;
    if (capture_recognises(input))
        return capture_open;
    if (input_is_text(input) && scenario_recognises(start, size))
        return scenario_open;
    source_opener *open = opener_by_name(run);
    if (!open) {
        error_at(error, name, 0, 0, "this is not a scenario, a capture or a firmware image");
        error_remedy(error, "the formats are YAML; VCD, sigrok's .sr and logic analysers' CSV; "
                            "Intel HEX and ELF");
    }
    return open;
}

/* An option that does nothing was probably meant to do something. */
static void remark_on_idle_options(struct run *run, const struct source *source)
{
    const struct setup *setup = &run->setup;
    bool capture = run->sim.config.captured;
    bool firmware = source_has_firmware(source);
    const struct {
        bool idle;
        const char *option;
        const char *purpose;
    } options[] = {
        {setup->sample_period_ps && !capture, "--sample-rate", "a capture"},
        {setup->deglitch_ps && !capture, "--deglitch", "a capture"},
        {setup->mcu && !firmware, "--mcu", "firmware"},
        {setup->clock_hz && !firmware, "--clock", "firmware"},
        {setup->clocks_per_cycle && !firmware, "--clocks-per-cycle", "firmware"},
        {setup->button_count && !firmware, "--button", "firmware"},
        {setup->wire_count && !capture && !firmware, "--pin", "a capture or firmware"},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (options[i].idle)
            run_remark(run, "%s has no effect here: it is for %s", options[i].option,
                       options[i].purpose);
    }
}

static bool refuse_folder(const char *path, struct error *error)
{
    DIR *folder = opendir(path);
    if (!folder)
        return error_at(error, path, 0, 0, "cannot open this folder: %s", strerror(errno));
    closedir(folder);
    error_at(error, path, 0, 0, "this is a folder");
    return error_remedy(error, "`glcdsim test` runs every scenario in a folder");
}

struct source *session_open(struct run *run, struct error *error)
{
    if (strcmp(run->path, "-") != 0) {
        struct stat file;
        if (stat(run->path, &file) == 0 && S_ISDIR(file.st_mode)) {
            refuse_folder(run->path, error);
            return NULL;
        }
        run_uses_file(run, run->path);
    }
    struct input *input = input_open(run->path, error);
    source_opener *open = input ? choose_opener(run, input, error) : NULL;
    if (!open) {
        input_close(input);
        return NULL;
    }
    struct source *source = open(run, input, error);
    if (!source)
        return NULL;
    remark_on_idle_options(run, source);
    if (run->setup.has_until)
        sim_stop_at(&run->sim, run->setup.until_ps);
    return source;
}

static void show_progress(const struct run *run, const struct source *source, int64_t limit_ps,
                          struct progress_bar *bar)
{
    if (!bar || !progress_due(bar))
        return;
    double fraction = source->fraction_done ? source->fraction_done(source) : -1;
    double of_limit = (double)sim_now(&run->sim) / (double)limit_ps;
    if (limit_ps < TIME_MAX_PS && of_limit > fraction)
        fraction = of_limit;
    char label[64];
    snprintf(label, sizeof label, "%.2f s simulated", (double)sim_now(&run->sim) / 1e12);
    progress_update(bar, fraction, label);
}

static enum progress play_to(const struct run *run, struct source *source, int64_t limit_ps,
                             const struct sinks *sinks, struct progress_bar *bar,
                             struct error *error)
{
    int64_t time_ps = 0;
    for (;;) {
        /* Slices grow with the time, so that an idle day takes few of them. */
        time_ps = time_max(time_ps, sim_now(&run->sim));
        time_ps = time_min(time_ps + SLICE_PS + time_ps / 2048, limit_ps);
        enum progress progress = source->advance(source, time_ps, error);
        if (progress != SOURCE_MORE || time_ps == limit_ps)
            return progress;
        if (sinks && !sinks_healthy(sinks))
            return SOURCE_ENDED;
        show_progress(run, source, limit_ps, bar);
    }
}

bool session_play(struct run *run, struct source *source, const struct sinks *sinks,
                  struct progress_bar *bar, struct error *error)
{
    bool by_default = !run->setup.has_until && source->default_until_ps;
    int64_t limit_ps = by_default             ? source->default_until_ps
                       : run->setup.has_until ? run->setup.until_ps
                                              : TIME_MAX_PS;
    sim_stop_at(&run->sim, limit_ps);
    enum progress progress = play_to(run, source, limit_ps, sinks, bar, error);
    if (bar)
        progress_clear(bar);
    if (progress == SOURCE_FAILED)
        return error_locate(error, run->path, 0, 0);
    if (progress == SOURCE_ENDED && !sim_stopped(&run->sim))
        return true;

    if (by_default)
        run_remark(run, "stopped after %s of simulated time, the default; --until sets another",
                   words_for_interval(limit_ps).text);
    else if (!run->setup.has_until)
        return error_at(error, run->path, 0, 0, "it runs past the limit of simulated time, %d days",
                        (int)(TIME_MAX_PS / SECONDS(24 * 3600)));
    else if (!source->default_until_ps)
        run_remark(run, "stopped at %s as asked; nothing later in the input was played or checked",
                   words_for_interval(limit_ps).text);
    return true;
}

bool session_run(struct run *run, const struct outputs *outputs, struct progress_bar *bar,
                 struct error *error)
{
    struct source *source = session_open(run, error);
    if (!source)
        return false;
    struct sinks *sinks = sinks_attach(run, outputs, error);
    bool done = sinks && session_play(run, source, sinks, bar, error);
    if (done && run->setup.update && !outputs->expect && !run->has_golden)
        run_remark(run, "--update has no effect here: name a golden image with --expect");
    if (done)
        done = sinks_finish(sinks, error);
    else
        sinks_discard(sinks);
    source->close(source);
    sim_set_namer(&run->sim, NULL, NULL);
    return done;
}
