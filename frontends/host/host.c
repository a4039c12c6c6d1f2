#include "glcdsim_host.h"

#include <signal.h>
#include <stdlib.h>

#include "emu/api.h"
#include "frontends/base/output.h"
#include "frontends/base/terminal.h"
#include "frontends/cli/commands.h"
#include "frontends/host/host_options.h"
#include "frontends/host/window_module.h"
#include "frontends/image/image.h"
#include "frontends/run/expect.h"

#define IDLE_PASS_PS MS(1)

struct glcdsim_host {
    struct host_options options;
    struct run *run;
    struct glcdsim *module;
    struct sinks *sinks;
    const struct live_api *window;
    struct live *live;
    int64_t last_pass_ps;
    bool has_expected;
    struct error error; /* the first file that could not be read or written */
};

static void destroy(struct glcdsim_host *host)
{
    sinks_discard(host->sinks);
    glcdsim_destroy(host->module);
    run_destroy(host->run);
    host_options_free(&host->options);
    free(host);
}

/* Ctrl-C removes unfinished files, unless the program deals with signals itself. */
static void guard_outputs(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction now;
        if (sigaction(signals[i], NULL, &now) != 0 ||
            (now.sa_handler != SIG_DFL && now.sa_handler != SIG_IGN))
            return;
    }
    output_guard_signals();
}

static bool power_on(struct glcdsim_host *host, const char *module_name, const char *bus)
{
    struct options *options = &host->options.run;
    struct error *error = &host->error;
    struct module module;

    struct run *run = host->run = run_create(&options->setup, host->options.program);
    if (!run)
        return error_set(error, "out of memory");
    if (!run->setup.module && module_name)
        run->setup.module = run_keep(run, module_name);
    if (!run->setup.interface && bus)
        run->setup.interface = run_keep(run, bus);
    if (!run_find_module(run, &module, error) || !run_power_on(run, &module, false, error))
        return false;
    if (run->setup.has_until)
        sim_stop_at(&run->sim, run->setup.until_ps);
    if (outputs_any(&options->outputs))
        guard_outputs();
    host->sinks = sinks_attach(run, &options->outputs, error);
    if (!host->sinks)
        return false;
    host->module = api_wrap(&run->sim);
    return host->module || error_set(error, "out of memory");
}

static bool open_window(struct glcdsim_host *host)
{
    host->window = window_module_load(&host->error);
    if (host->window)
        host->live = host->window->open(&host->run->sim, host->options.program, &host->run->setup,
                                        &host->error);
    return host->live;
}

struct glcdsim_host *glcdsim_host_open(const char *module, const char *bus, int argc, char **argv)
{
    struct glcdsim_host *host = calloc(1, sizeof *host);

    if (!host) {
        perror("glcdsim");
        return NULL;
    }
    host->last_pass_ps = TIME_NEVER;
    if (host_options_parse(&host->options, argc, argv, &host->error)) {
        if (host->options.run.help)
            host_options_help(stdout, &host->options);
        else if (power_on(host, module, bus) && (!host->options.window || open_window(host)))
            return host;
    }
    if (host->error.cause[0])
        terminal_print_error(stderr, terminal_has_colour(stderr), &host->error);
    destroy(host);
    return NULL;
}

struct glcdsim *glcdsim_host_module(struct glcdsim_host *host)
{
    return host->module;
}

static bool keep_first(struct glcdsim_host *host, const struct error *error)
{
    if (!host->error.cause[0])
        host->error = *error;
    return false;
}

bool glcdsim_host_expect_at(struct glcdsim_host *host, const char *path, int x, int y, int width,
                            int height, const char *file, int line)
{
    struct run *run = host->run;
    const struct expectation expectation = {
        .kind = "expect",
        .path = path,
        .origin = {file, line > 0 ? (uint64_t)line : 0},
        .rules.region = {x, y, width, height},
    };
    size_t failures_before = run->failure_count;
    struct error error = {.cause = ""};

    sim_commit(&run->sim);
    host->has_expected = true;
    /* The picture is then that of an earlier moment, and --update must not take it for this one. */
    if (sim_stopped(&run->sim)) {
        run_fail(run, expectation.kind, expectation.origin,
                 "--until stopped the run before %s could be compared", path);
    } else if (!expect_image(run, &expectation, &error)) {
        error_locate(&error, file, expectation.origin.line, 0);
        return keep_first(host, &error);
    }
    return run->failure_count == failures_before;
}

bool glcdsim_host_screenshot(struct glcdsim_host *host, const char *path)
{
    int scale = (int)host->options.run.outputs.scale;
    struct error error = {.cause = ""};
    struct dots dots;

    sim_commit(&host->run->sim);
    dots_driven(&host->run->sim, &dots);
    return (image_check_name(path, &error) &&
            image_write(path, &dots, scale > 1 ? scale : 1, &error)) ||
           keep_first(host, &error);
}

bool glcdsim_host_running(struct glcdsim_host *host)
{
    struct sim *sim = &host->run->sim;

    if (sim_now(sim) == host->last_pass_ps)
        sim_advance_to(sim, sim_now(sim) + IDLE_PASS_PS);
    host->last_pass_ps = sim_now(sim);
    if (sim_stopped(sim) || !sinks_healthy(host->sinks))
        return false;
    if (host->live)
        return host->window->pace(host->live);
    if (host->run->setup.has_until || sim_now(sim) < DEFAULT_UNTIL_PS)
        return true;
    run_remark(host->run, "the loop was stopped after %s of simulated time; --until sets another",
               words_for_interval(DEFAULT_UNTIL_PS).text);
    return false;
}

bool glcdsim_host_key(struct glcdsim_host *host, const char *name)
{
    return host->live && host->window->key(host->live, name);
}

int glcdsim_host_close(struct glcdsim_host *host)
{
    if (!host)
        return STATUS_BAD_INPUT;
    const struct options *options = &host->options.run;
    bool with_picture = !outputs_any(&options->outputs) && !host->live && !host->has_expected &&
                        options->verbosity >= 0;
    struct error error = {.cause = ""};
    int status = STATUS_BAD_INPUT;

    sim_commit(&host->run->sim);
    if (host->live)
        host->window->close(host->live, !sim_stopped(&host->run->sim));
    /* So that no report calls a run passed whose golden could not be read. */
    if (host->error.cause[0])
        run_fail(host->run, "file", (struct origin){0}, "%s: %s", host->error.where,
                 host->error.cause);
    if (sinks_finish(host->sinks, &error))
        status = command_report(options, host->run, with_picture);
    else
        keep_first(host, &error);
    host->sinks = NULL;
    status = command_exit(host->error.cause[0] ? STATUS_BAD_INPUT : status, &host->error);
    destroy(host);
    return status;
}
