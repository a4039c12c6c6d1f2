#include "frontends/session/sinks.h"

#include <stdlib.h>

#include "frontends/base/output.h"
#include "frontends/html/html.h"
#include "frontends/image/image.h"
#include "frontends/photo/camera.h"
#include "frontends/photo/movie.h"
#include "frontends/report/log.h"
#include "frontends/report/report.h"
#include "frontends/report/vcd_writer.h"
#include "frontends/run/expect.h"

enum sink {
    SINK_UART,
    SINK_LOG,
    SINK_VCD,
    SINK_PHOTO,
    SINK_RECORD,
    SINK_JSON,
    SINK_JUNIT,
    SINK_HTML,
    SINK_COUNT,
};

struct sinks {
    struct run *run;
    struct outputs outputs;
    struct output *files[SINK_COUNT];
    FILE *uart_before;
    struct log *log;
    struct vcd_writer *vcd;
    struct camera *camera;
    struct movie *movie;
    struct html_recorder *recorder;
};

static bool start(struct sinks *sinks, enum sink sink, FILE *out, struct error *error)
{
    struct run *run = sinks->run;
    switch (sink) {
    case SINK_UART:
        run->uart = out;
        return true;
    case SINK_LOG:
        sinks->log = log_attach(&run->sim, out);
        return sinks->log || error_set(error, "out of memory");
    case SINK_VCD:
        sinks->vcd = vcd_writer_attach(run, error);
        return sinks->vcd;
    case SINK_PHOTO:
        sinks->camera = camera_attach(run, sinks->outputs.scale, error);
        return sinks->camera;
    case SINK_RECORD:
        sinks->movie = movie_attach(run, sinks->outputs.scale, out, error);
        return sinks->movie;
    case SINK_HTML:
        sinks->recorder = html_recorder_attach(run, error);
        return sinks->recorder;
    default:
        return true;
    }
}

static bool write_html(const struct sinks *sinks, FILE *out, struct error *error)
{
    struct html_page *page = html_page_create(false, 1, error);
    if (!page)
        return false;
    html_page_add(page, 0, sinks->run, sinks->recorder);
    bool done = html_page_write(page, out, error);
    html_page_destroy(page);
    return done;
}

static bool complete(struct sinks *sinks, enum sink sink, FILE *out, struct error *error)
{
    switch (sink) {
    case SINK_LOG:
        log_close(sinks->log);
        sinks->log = NULL;
        return true;
    case SINK_VCD:
        return vcd_writer_write(sinks->vcd, out, error);
    case SINK_PHOTO:
        return camera_write(sinks->camera, out, error);
    case SINK_RECORD:
        return movie_finish(sinks->movie, error);
    case SINK_JSON:
        return report_json(out, sinks->run) || error_set(error, "out of memory");
    case SINK_JUNIT:
        return report_junit(out, sinks->run) || error_set(error, "out of memory");
    case SINK_HTML:
        return write_html(sinks, out, error);
    default:
        return true;
    }
}

struct sinks *sinks_attach(struct run *run, const struct outputs *outputs, struct error *error)
{
    const char *paths[SINK_COUNT] = {
        [SINK_UART] = outputs->uart,   [SINK_LOG] = outputs->log,       [SINK_VCD] = outputs->vcd,
        [SINK_PHOTO] = outputs->photo, [SINK_RECORD] = outputs->record, [SINK_JSON] = outputs->json,
        [SINK_JUNIT] = outputs->junit, [SINK_HTML] = outputs->html,
    };
    if (!outputs_check_run(outputs, run, error))
        return NULL;
    struct sinks *sinks = malloc(sizeof *sinks);
    if (!sinks) {
        error_set(error, "out of memory");
        return NULL;
    }
    *sinks = (struct sinks){.run = run, .outputs = *outputs, .uart_before = run->uart};
    for (enum sink sink = 0; sink < SINK_COUNT; sink++) {
        if (!paths[sink])
            continue;
        sinks->files[sink] = output_open(paths[sink], error);
        if (!sinks->files[sink] || !start(sinks, sink, output_stream(sinks->files[sink]), error)) {
            sinks_discard(sinks);
            return NULL;
        }
    }
    return sinks;
}

bool sinks_healthy(const struct sinks *sinks)
{
    for (enum sink sink = 0; sink < SINK_COUNT; sink++) {
        if (sinks->files[sink] && ferror(output_stream(sinks->files[sink])))
            return false;
    }
    return true;
}

static bool close_file(struct sinks *sinks, enum sink sink, struct error *error)
{
    struct output *file = sinks->files[sink];
    if (!file)
        return true;
    if (!complete(sinks, sink, output_stream(file), error) && !ferror(output_stream(file)))
        return false;
    sinks->files[sink] = NULL;
    return output_close(file, error);
}

/* The run was cut short, so nothing else of it may be kept. */
static bool close_failed_file(struct sinks *sinks, struct error *error)
{
    for (enum sink sink = 0; sink < SINK_COUNT; sink++) {
        if (sinks->files[sink] && ferror(output_stream(sinks->files[sink])))
            return close_file(sinks, sink, error);
    }
    return true;
}

static bool write_screenshot(const struct sinks *sinks, struct error *error)
{
    if (!sinks->outputs.screenshot)
        return true;
    struct dots dots;
    dots_driven(&sinks->run->sim, &dots);
    int scale = sinks->outputs.scale >= 1 ? (int)sinks->outputs.scale : 1;
    return image_write(sinks->outputs.screenshot, &dots, scale, error);
}

bool sinks_finish(struct sinks *sinks, struct error *error)
{
    struct run *run = sinks->run;
    struct expectation golden = {
        .kind = "expect", .path = sinks->outputs.expect, .rules = sinks->outputs.rules};
    sim_commit(&run->sim);
    bool done = close_failed_file(sinks, error) && outputs_check_run(&sinks->outputs, run, error) &&
                (!golden.path || expect_image(run, &golden, error));
    if (done) {
        run_conclude(run);
        /* One file that cannot be written does not cost the others. The first error is told. */
        struct error later;
        done = write_screenshot(sinks, error);
        for (enum sink sink = 0; sink < SINK_COUNT; sink++)
            done = close_file(sinks, sink, done ? error : &later) && done;
    }
    sinks_discard(sinks);
    return done;
}

void sinks_discard(struct sinks *sinks)
{
    if (!sinks)
        return;
    sim_unwatch_all(&sinks->run->sim);
    if (sinks->outputs.uart)
        sinks->run->uart = sinks->uart_before;
    log_close(sinks->log);
    if (sinks->vcd)
        vcd_writer_destroy(sinks->vcd);
    if (sinks->camera)
        camera_destroy(sinks->camera);
    if (sinks->movie)
        movie_destroy(sinks->movie);
    if (sinks->recorder)
        html_recorder_destroy(sinks->recorder);
    for (enum sink sink = 0; sink < SINK_COUNT; sink++)
        output_discard(sinks->files[sink]);
    free(sinks);
}
