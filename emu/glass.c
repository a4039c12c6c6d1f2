#include "emu/glass.h"

#include <math.h>
#include <string.h>

#include "emu/glass_voltage.h"

/* Darkness is a logistic curve of the RMS voltage, here as a fraction of the nominal on-voltage.
 * A guess, fitted to one report: barely legible at 0.94, good at 1, black all over at 1.15. */
#define CURVE_MIDDLE 0.96
#define CURVE_WIDTH 0.02

/* Guesses, of the order usual for STN liquid crystal. */
#define FALL_OVER_RISE 1.25
#define VISCOSITY_KELVIN 4500.0 /* Arrhenius: four times slower at 0 C than at 25 C */
#define THRESHOLD_PER_C (-0.0015)
#define KS0108_BIAS 9

#define ST756X_V0_PER_C (-0.0005)
#define ROOM_C 25.0
#define ZERO_C_KELVIN 273.15

/* After this many time constants less than half a shade is left, and the dot counts as there. */
#define TAUS_TO_REST 6.5

static int64_t line_ps(const struct module *module)
{
    int64_t frame_ps = SECONDS(1) / 75;

    if (module->chip == CHIP_ST7565R)
        frame_ps = SECONDS(260) / 20000;
    else if (module->chip == CHIP_KS0108)
        frame_ps = SECONDS(3072) / module->ks0108_clock_hz;
    return frame_ps / module->duty;
}

int64_t glass_frame_ps(const struct module *module)
{
    return line_ps(module) * module->duty;
}

/* ---- From voltage to darkness ---- */

static float darkness_at(double voltage)
{
    return (float)(1 / (1 + exp((CURVE_MIDDLE - voltage) / CURVE_WIDTH)));
}

static struct glass_drive drive_now(const struct sim *sim, struct glass_conditions conditions)
{
    const struct module *module = &sim->config.module;
    double warmer_c = conditions.temperature_c - ROOM_C;
    double on = conditions.trimmer;
    int bias = KS0108_BIAS;

    /* A KS0108 module's row driver never stops, so its "off" only clears the dots. */
    if (module->chip != CHIP_KS0108) {
        if (!chip_drives_glass(&sim->chips[0], module->chip))
            return (struct glass_drive){0, 0};
        on = glass_contrast(&sim->chips[0], module) * (1 + ST756X_V0_PER_C * warmer_c);
        bias = chip_bias(&sim->chips[0], module);
    }
    on /= 1 + THRESHOLD_PER_C * warmer_c;
    double off =
        on * glass_off_rms_mv(1, bias, module->duty) / glass_on_rms_mv(1, bias, module->duty);

    return (struct glass_drive){darkness_at(off), darkness_at(on)};
}

static float target(struct glass_drive drive, uint8_t set)
{
    return drive.clear + (drive.set - drive.clear) * (float)set;
}

static uint8_t shade_of(float darkness)
{
    return (uint8_t)lrintf(darkness * 255);
}

/* ---- Rise and fall ---- */

static int64_t time_to_rest_ps(const struct glass *glass)
{
    return (int64_t)(TAUS_TO_REST * glass->fall_tau_ps);
}

/* `darkness` may be the row's own. */
static void row_at(const struct glass *glass, const struct glass_row *row, int width,
                   int64_t time_ps, float *darkness)
{
    int64_t elapsed_ps = time_ps - row->since_ps;
    struct glass_drive drive = row->drive;
    float rise_left = 0;
    float fall_left = 0;

    if (elapsed_ps < time_to_rest_ps(glass)) {
        rise_left = (float)exp((double)-elapsed_ps / glass->rise_tau_ps);
        fall_left = (float)exp((double)-elapsed_ps / glass->fall_tau_ps);
    }
    for (int x = 0; x < width; x++) {
        float to = target(drive, row->set[x]);
        float gap = row->darkness[x] - to;

        darkness[x] = to + gap * (gap < 0 ? rise_left : fall_left);
    }
}

static void row_move_on(struct glass *glass, struct glass_row *row, int width, int64_t time_ps)
{
    row_at(glass, row, width, time_ps, row->darkness);
    row->since_ps = time_ps;
    glass->moving_until_ps = time_ps + time_to_rest_ps(glass);
}

/* ---- The scan ---- */

/* The row that a line drives, with its dots as 0 and 1; or -1. */
static int read_line(const struct sim *sim, const struct scan *scan, int slot,
                     uint8_t set[MAX_WIDTH])
{
    int y = dots_row_at_slot(sim, scan, slot);

    if (y >= 0) {
        memset(set, 0, MAX_WIDTH);
        dots_row(sim, scan, y, set);
        for (int x = 0; x < MAX_WIDTH; x++)
            set[x] &= DOT_SET;
    }
    return y;
}

static void start_frame(struct glass *glass, const struct sim *sim)
{
    struct scan scan = dots_scan(sim);

    if (scan.my != glass->scan.my ||
        memcmp(scan.start_line, glass->scan.start_line, sizeof scan.start_line) != 0)
        glass->lines_due = sim->config.module.duty;
    glass->scan = scan;
}

static void scan_line(struct glass *glass, const struct sim *sim, const struct glass_drive *drive)
{
    const struct module *module = &sim->config.module;
    int slot = (int)(glass->next_line_ps / glass->line_ps % module->duty);
    uint8_t set[MAX_WIDTH];

    if (slot == 0)
        start_frame(glass, sim);
    int y = read_line(sim, &glass->scan, slot, set);
    if (y < 0)
        return;

    struct glass_row *row = &glass->rows[y];
    if (memcmp(set, row->set, sizeof set) == 0 && drive->clear == row->drive.clear &&
        drive->set == row->drive.set)
        return;
    row_move_on(glass, row, module->width, glass->next_line_ps);
    memcpy(row->set, set, sizeof set);
    row->drive = *drive;
}

static int64_t first_line_from(const struct glass *glass, int64_t time_ps)
{
    return (time_ps + glass->line_ps - 1) / glass->line_ps * glass->line_ps;
}

/* Scans the lines that start before `time_ps`. The module has not changed since the last call, so
 * after two frames at most the rest can bring nothing new, however many they are. */
static void scan_until(struct glass *glass, const struct sim *sim, int64_t time_ps)
{
    if (time_ps <= glass->next_line_ps)
        return;
    if (glass->lines_due > 0) {
        struct glass_drive drive = drive_now(sim, glass->conditions);

        while (glass->lines_due > 0 && glass->next_line_ps < time_ps) {
            scan_line(glass, sim, &drive);
            glass->lines_due--;
            glass->next_line_ps += glass->line_ps;
        }
    }
    glass->next_line_ps = first_line_from(glass, time_ps);
}

void glass_before_change(struct glass *glass, const struct sim *sim)
{
    scan_until(glass, sim, sim_now(sim));
    glass->lines_due = sim->config.module.duty;
}

static void on_change(struct watcher *self, const struct sim *sim)
{
    glass_before_change((struct glass *)self, sim);
}

/* ---- Setting up and looking ---- */

static void take_conditions(struct glass *glass, const struct module *module,
                            struct glass_conditions conditions)
{
    double slower = exp(VISCOSITY_KELVIN / (conditions.temperature_c + ZERO_C_KELVIN) -
                        VISCOSITY_KELVIN / (ROOM_C + ZERO_C_KELVIN));

    glass->conditions = conditions;
    /* An exponential takes ln 9 time constants from 10 % to 90 %. */
    glass->rise_tau_ps = (double)module->response_ps * slower / log(9);
    glass->fall_tau_ps = glass->rise_tau_ps * FALL_OVER_RISE;
}

void glass_init(struct glass *glass, const struct sim *sim, struct glass_conditions conditions)
{
    memset(glass, 0, sizeof *glass);
    take_conditions(glass, &sim->config.module, conditions);
    glass->line_ps = line_ps(&sim->config.module);
    glass->next_line_ps = first_line_from(glass, sim_now(sim));
    glass->lines_due = sim->config.module.duty;
    glass->scan = dots_scan(sim);
}

void glass_attach(struct glass *glass, struct sim *sim)
{
    glass->watcher = (struct watcher){.before_change = on_change};
    sim_watch(sim, &glass->watcher);
}

void glass_look(struct glass *glass, const struct sim *sim, int64_t time_ps, struct shades *shades)
{
    const struct module *module = &sim->config.module;
    float darkness[MAX_WIDTH];

    scan_until(glass, sim, time_ps);
    *shades = (struct shades){.width = module->width, .height = module->height};
    for (int y = 0; y < module->height; y++) {
        row_at(glass, &glass->rows[y], module->width, time_ps, darkness);
        for (int x = 0; x < module->width; x++)
            shades->shade[y][x] = shade_of(darkness[x]);
    }
}

bool glass_settled(struct glass *glass, const struct sim *sim, int64_t time_ps)
{
    scan_until(glass, sim, time_ps);
    return glass->lines_due == 0 && time_ps >= glass->moving_until_ps;
}

void glass_at_rest(const struct sim *sim, struct glass_conditions conditions, struct shades *shades)
{
    const struct module *module = &sim->config.module;
    struct glass_drive drive = drive_now(sim, conditions);
    struct scan scan = dots_scan(sim);
    uint8_t set[MAX_WIDTH];

    *shades = (struct shades){.width = module->width, .height = module->height};
    for (int slot = 0; slot < module->duty; slot++) {
        int y = read_line(sim, &scan, slot, set);

        for (int x = 0; y >= 0 && x < module->width; x++)
            shades->shade[y][x] = shade_of(target(drive, set[x]));
    }
}
