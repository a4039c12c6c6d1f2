/* --photo: the glass at the end of a run. */
#ifndef FRONTENDS_PHOTO_CAMERA_H
#define FRONTENDS_PHOTO_CAMERA_H

#include "frontends/photo/photo.h"
#include "frontends/run/run.h"

/* The temperature and trimmer of a setup. */
struct glass_conditions camera_conditions(const struct setup *setup);

/* The theme that a setup names, or THEME_COUNT if it names none. Fails on an unknown name. */
bool camera_theme(const struct setup *setup, enum theme *theme, struct error *error);

/* The moment that a run's last picture shows: that of its time limit, if it had one. Returns false
 * for a run that ended by itself, whose glass is left to come to rest. */
bool camera_moment(const struct run *run, int64_t *time_ps);

/* That picture, from a glass that followed the run. */
void camera_last_look(struct glass *glass, const struct run *run, struct shades *shades);

struct camera;

/* After power-on, before any pin moves. A scale of 0 is the default. */
struct camera *camera_attach(struct run *run, double scale, struct error *error);

/* After the run: writes a PNG. The caller checks the stream for errors. */
bool camera_write(struct camera *camera, FILE *file, struct error *error);

/* Takes NULL. The module must not be driven afterwards. */
void camera_destroy(struct camera *camera);

#endif
