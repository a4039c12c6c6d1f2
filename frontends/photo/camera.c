#include "frontends/photo/camera.h"

#include <stdlib.h>

#include "frontends/base/names.h"
#include "frontends/image/rgb.h"

#define DEFAULT_SCALE 6

struct camera {
    struct glass glass;
    const struct run *run;
    struct photo *photo;
    struct photo_layout layout;
};

struct glass_conditions camera_conditions(const struct setup *setup)
{
    struct glass_conditions conditions = GLASS_NOMINAL;

    if (setup->has_temperature)
        conditions.temperature_c = setup->temperature_c;
    if (setup->contrast > 0)
        conditions.trimmer = setup->contrast;
    return conditions;
}

bool camera_theme(const struct setup *setup, enum theme *theme, struct error *error)
{
    struct names names = {.given = setup->theme};

    *theme = THEME_COUNT;
    if (!setup->theme)
        return true;
    for (int i = 0; i < THEME_COUNT; i++) {
        if (names_offer(&names, theme_name((enum theme)i))) {
            *theme = (enum theme)i;
            return true;
        }
    }
    return names_unknown(&names, "theme", error);
}

bool camera_moment(const struct run *run, int64_t *time_ps)
{
    *time_ps = sim_now(&run->sim);
    if (run->setup.has_until && run->setup.until_ps > *time_ps)
        *time_ps = run->setup.until_ps;
    return run->setup.has_until || sim_stopped(&run->sim) || *time_ps >= run->sim.stop_ps;
}

void camera_last_look(struct glass *glass, const struct run *run, struct shades *shades)
{
    int64_t time_ps;

    if (camera_moment(run, &time_ps))
        glass_look(glass, &run->sim, time_ps, shades);
    else
        glass_at_rest(&run->sim, glass->conditions, shades);
}

struct camera *camera_attach(struct run *run, double scale, struct error *error)
{
    const struct module *module = &run->sim.config.module;
    struct photo_style style = {.scale = scale > 0 ? scale : DEFAULT_SCALE};

    if (!camera_theme(&run->setup, &style.theme, error))
        return NULL;

    struct camera *camera = calloc(1, sizeof *camera);

    if (!camera) {
        error_set(error, "out of memory");
        return NULL;
    }
    camera->photo = photo_create(module, &style, error);
    if (!camera->photo) {
        free(camera);
        return NULL;
    }
    camera->run = run;
    camera->layout = photo_layout(module, &style);
    glass_init(&camera->glass, &run->sim, camera_conditions(&run->setup));
    glass_attach(&camera->glass, &run->sim);
    return camera;
}

bool camera_write(struct camera *camera, FILE *file, struct error *error)
{
    struct shades shades;
    size_t size;

    camera_last_look(&camera->glass, camera->run, &shades);

    struct rgb_image image = {camera->layout.width, camera->layout.height,
                              (uint8_t *)photo_draw(camera->photo, &shades)};
    uint8_t *png = rgb_encode_png(&image, &size);

    if (!png)
        return error_set(error, "out of memory");
    fwrite(png, 1, size, file);
    free(png);
    return true;
}

void camera_destroy(struct camera *camera)
{
    if (camera)
        photo_destroy(camera->photo);
    free(camera);
}
