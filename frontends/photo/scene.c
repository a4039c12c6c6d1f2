#include "frontends/photo/scene.h"

#include <math.h>

static const struct {
    uint32_t background;
    uint32_t dot;
    uint32_t board;
} themes[THEME_COUNT] = {
    [THEME_YELLOW_GREEN] = {0xA9C92B, 0x12291F, 0x14522F},
    [THEME_BLUE_WHITE] = {0x1C3FDC, 0xE2EEFF, 0x12356A},
    [THEME_GREY_WHITE] = {0xCBD5D3, 0x151B2B, 0x14522F},
    [THEME_WHITE_ON_BLACK] = {0x0D0F17, 0xEEF4FF, 0x1B1D20},
};

static const struct colour black = {0, 0, 0};
static const struct colour white = {255, 255, 255};
static const struct colour gold = {198, 172, 112};

#define WINDOW_MARGIN 4.5F /* of bare glass around the dots */
#define PAD_PITCH 5.4F
#define BOARD_STRIP 9.0F /* above and below the bezel */
#define LEDGE 6.0F       /* the lower pane's edge, which carries the chip */

/* ---- Brushes ---- */

static float clamp01(float value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

static struct colour colour_of(uint32_t rgb)
{
    return (struct colour){(float)(rgb >> 16 & 255), (float)(rgb >> 8 & 255), (float)(rgb & 255)};
}

static float lightness(struct colour colour)
{
    return 0.3F * colour.r + 0.59F * colour.g + 0.11F * colour.b;
}

static struct colour lit(struct colour colour, float light)
{
    return (struct colour){colour.r * light, colour.g * light, colour.b * light};
}

static struct plate grown(struct plate plate, float by_x, float by_y, float radius)
{
    return (struct plate){plate.x, plate.y, plate.half_width + by_x, plate.half_height + by_y,
                          radius};
}

/* The distance from a plate's edge: negative inside. */
static float outside(const struct plate *plate, float x, float y)
{
    float dx = fabsf(x - plate->x) - plate->half_width + plate->radius;
    float dy = fabsf(y - plate->y) - plate->half_height + plate->radius;

    if (dx > 0 && dy > 0)
        return sqrtf(dx * dx + dy * dy) - plate->radius;
    return (dx > dy ? dx : dy) - plate->radius;
}

/* 1 well inside an edge, 0 well outside, and smooth over `width` to either side. */
static float soft(float distance, float width)
{
    float t = clamp01(0.5F - 0.5F * distance / width);

    return t * t * (3 - 2 * t);
}

static float sharp(const struct scene *scene, float distance)
{
    return soft(distance, scene->pixel * (scene->flat ? 0.6F : 0.95F));
}

/* From -1 to 1: how much the nearest edge faces the lamp, which is above and to the left. */
static float facing(const struct plate *plate, float x, float y)
{
    return (outside(plate, x - 0.05F, y - 0.087F) - outside(plate, x, y)) * 10;
}

static float shadow(const struct plate *plate, float x, float y, float height)
{
    return soft(outside(plate, x - 0.35F * height, y - 0.6F * height), height * 1.1F);
}

float scene_noise(int x, int y)
{
    uint32_t hash = (uint32_t)x * 0x9E3779B1U ^ (uint32_t)y * 0x85EBCA77U;

    hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
    hash = (hash ^ hash >> 13) * 0x297A2D39U;
    return (float)(hash >> 16) / 32768 - 1;
}

/* Noise that varies smoothly over a unit. */
static float mottle(const struct scene *scene, float x, float y)
{
    if (scene->flat)
        return 0;

    enum {
        BIAS = 4096 /* makes the casts round down */
    };
    int ix = (int)(x + BIAS);
    int iy = (int)(y + BIAS);
    float right = soft(0.5F - (x - (float)(ix - BIAS)), 0.5F);
    float down = soft(0.5F - (y - (float)(iy - BIAS)), 0.5F);
    float upper = scene_noise(ix, iy) * (1 - right) + scene_noise(ix + 1, iy) * right;
    float lower = scene_noise(ix, iy + 1) * (1 - right) + scene_noise(ix + 1, iy + 1) * right;

    return upper * (1 - down) + lower * down;
}

/* ---- The glass ---- */

/* The LEDs sit along the right edge of a light guide, and the far corners get least. */
static float backlight(const struct scene *scene, float x, float y)
{
    if (scene->flat)
        return 1;

    float u = x / scene->window.half_width;
    float v = y / scene->window.half_height;
    float near_leds = soft(scene->window.half_width - x - 4, 22);
    float between_leds = fabsf(fabsf(fabsf(v) - 0.33F) - 0.33F) * 3;
    float beams = soft(between_leds - 0.5F, 0.6F) * near_leds * near_leds;

    return 1.05F + 0.05F * u - 0.11F * u * u - 0.075F * v * v - 0.05F * u * u * v * v +
           0.07F * near_leds + 0.09F * beams + 0.018F * mottle(scene, x / 23, y / 17);
}

/* The room, mirrored in the front polariser. */
static struct colour with_sheen(const struct scene *scene, struct colour colour, float x, float y)
{
    if (scene->flat)
        return colour;

    float across = (x + 0.55F * y) / scene->window.half_width;

    return colour_mix(colour, white, 0.035F * soft(across + 0.45F, 0.55F));
}

struct colour scene_dot_colour(const struct scene *scene, float x, float y)
{
    float light = backlight(scene, x, y);

    return with_sheen(scene, lit(scene->dot, scene->negative ? 0.3F + 0.7F * light : light), x, y);
}

static struct colour glass(const struct scene *scene, float x, float y)
{
    float light = backlight(scene, x, y);

    if (!scene->flat) {
        light *= 1 + 0.008F * mottle(scene, x * 2.3F, y * 2.3F);
        light *= 0.8F + 0.2F * soft(outside(&scene->window, x, y) + 0.6F, 3);
        light *= 0.62F + 0.38F * shadow(&scene->window, x, y, scene->chip_on_glass ? 0.6F : 1.3F);
    }
    return with_sheen(scene, lit(scene->background, light), x, y);
}

/* ---- The housing ---- */

/* Pressed steel, painted black. */
static struct colour steel_bezel(const struct scene *scene, float x, float y)
{
    float to_window = outside(&scene->window, x, y);
    float to_edge = -outside(&scene->bezel, x, y);
    struct plate rib = {0, copysignf(scene->window.half_height + 3.3F, y),
                        scene->window.half_width - 9, 0.55F, 0.55F};
    float gleam = 0.075F - 0.03F * (x / scene->bezel.half_width + y / scene->bezel.half_height) / 2;
    float rolled = soft(to_edge - 0.7F, 0.7F) * soft(0.15F - to_edge, 0.3F);
    float cut = soft(to_window - 0.35F, 0.3F);
    float groove = soft(fabsf(outside(&rib, x, y) + 0.1F) - 0.2F, 0.4F);

    if (scene->flat)
        gleam = 0.075F;
    gleam += 0.014F * mottle(scene, x * 2.9F, y * 2.9F) + 0.008F * mottle(scene, x / 9, y / 5);
    gleam += rolled * (0.05F + 0.2F * facing(&scene->bezel, x, y));
    gleam += cut * (0.05F - 0.16F * facing(&scene->window, x, y));
    if (scene->framing == FRAMING_BOARD && groove > 0)
        gleam += groove * (0.01F - 0.11F * facing(&rib, x, y));
    struct colour paint =
        colour_mix((struct colour){12, 12, 14}, white, gleam < -0.03F ? -0.03F : gleam);

    return colour_mix(paint, scene->background, 0.22F * cut);
}

/* The two panes with their seal, in a frame of white plastic that the backlight shines through. */
static struct colour light_guide(const struct scene *scene, float x, float y)
{
    struct plate pane = grown(scene->window, 2.4F, 2.4F, 0.2F);
    struct plate panes = pane;

    panes.y += LEDGE / 2;
    panes.half_height += LEDGE / 2;

    float to_panes = outside(&panes, x, y);
    float rolled = soft(-outside(&scene->bezel, x, y) - 0.3F, 0.4F);
    struct colour colour = {226, 226, 219};

    colour = lit(colour, 0.95F + 0.012F * mottle(scene, x * 1.3F, y * 1.3F) +
                             rolled * (0.17F * facing(&scene->bezel, x, y) - 0.08F));
    if (!scene->flat)
        colour = lit(colour, 1 - 0.04F * (x / 70 + y / 50) - 0.3F * shadow(&panes, x, y, 0.7F));
    colour = colour_mix(colour, black, 0.6F * sharp(scene, to_panes - 0.22F));

    /* Black sealant covers the ledge, and bulges over the controller. */
    struct plate chip = {0, pane.half_height + 2.4F, 13, 1.1F, 0.7F};
    float bulge = soft(fabsf(outside(&chip, x, y)) - 0.1F, 0.55F);
    float wet = 0.06F + 0.02F * mottle(scene, x / 3.5F, y / 1.2F) +
                bulge * (0.04F + 0.13F * facing(&chip, x, y));
    struct colour ledge = colour_mix((struct colour){10, 10, 12}, white, wet < 0 ? 0 : wet);

    colour = colour_mix(colour, lit(ledge, 1 - 0.6F * shadow(&pane, x, y, 0.6F)),
                        sharp(scene, to_panes));

    float to_pane = outside(&pane, x, y);
    struct colour seal =
        colour_mix(lit(scene->background, 0.2F), (struct colour){30, 33, 36}, 0.6F);
    float polariser = soft(fabsf(to_pane + 1.1F), 0.22F);
    float edge = soft(fabsf(to_pane + 0.2F), 0.3F);

    seal = colour_mix(seal, white, 0.07F * polariser + edge * (0.2F + 0.14F * facing(&pane, x, y)));
    return colour_mix(colour, with_sheen(scene, seal, x, y), sharp(scene, to_pane));
}

/* A plated hole at the origin. */
static struct colour hole(const struct scene *scene, struct colour colour, struct plate pad,
                          float bore, float x, float y)
{
    float to_pad = outside(&pad, x, y);

    if (to_pad > 1)
        return colour;

    struct plate drill = {0, 0, bore, bore, bore};
    float to_drill = outside(&drill, x, y);
    float shine = 0.95F - 0.1F * (x + y) / pad.half_width + 0.05F * mottle(scene, x * 3, y * 3) -
                  0.35F * soft(to_drill - 0.15F, 0.3F) * facing(&drill, x, y);
    struct colour below =
        lit((struct colour){150, 146, 140}, 0.18F + 0.22F * bore * shadow(&drill, x, y, 1.3F));

    colour = lit(colour, 1 - 0.35F * sharp(scene, to_pad - 0.22F));
    colour = colour_mix(colour, lit(gold, shine), sharp(scene, to_pad));
    return colour_mix(colour, below, sharp(scene, to_drill));
}

/* The amber flexible tail, from the ledge round the edge of the light guide. */
static struct colour tail(const struct scene *scene, struct colour colour, float x, float y)
{
    float bottom = scene->bezel.y + scene->bezel.half_height;
    struct plate strip = {0, bottom - 0.9F, 21, 2.7F, 0.3F};
    float across = (x + 100) / 1.25F;
    float track = soft(fabsf(across - floorf(across) - 0.5F) - 0.25F, scene->pixel);
    float bend = soft(fabsf(y - bottom + 0.5F), 1.1F);
    struct colour film =
        colour_mix((struct colour){128, 70, 22}, (struct colour){166, 102, 36}, track);

    film = lit(colour_mix(film, white, bend * (0.22F + 0.12F * mottle(scene, x / 6, y))),
               1 - 0.55F * soft(bottom + 1.7F - y, 1.5F));
    colour = lit(colour, 1 - 0.45F * shadow(&strip, x, y, 0.8F));
    return colour_mix(colour, film, sharp(scene, outside(&strip, x, y)));
}

static struct colour circuit_board(const struct scene *scene, float x, float y)
{
    const struct plate *board = &scene->board;
    float header_y = board->y - board->half_height + 3.7F;
    float pitch = fminf(PAD_PITCH, (2 * board->half_width - 22) / (float)scene->pad_count);
    float along = x / pitch + (float)scene->pad_count / 2;
    float pad = fminf(fmaxf(floorf(along), 0), (float)scene->pad_count - 1);
    float pad_x = (along - pad - 0.5F) * pitch;

    /* Copper under the solder mask is lighter: a ground plane, and a track from each pad. */
    struct plate plane = grown(*board, -1.1F, -1.1F, 1);
    struct plate clearing = {0, header_y, (float)scene->pad_count * pitch / 2 + 0.5F, 9, 1};
    float jog = clamp01((y - header_y - 2.6F) / 1.4F) * (scene_noise((int)pad, 7) > 0 ? 1.4F : 0);
    float track = y > header_y && y < 0 ? sharp(scene, fabsf(pad_x - jog) - 0.35F) : 0;
    float copper = sharp(scene, fmaxf(outside(&plane, x, y), -outside(&clearing, x, y)));
    float edge = soft(-outside(board, x, y) - 0.15F, 0.3F);
    struct colour colour = lit(scene->board_colour, 0.78F + 0.3F * fmaxf(copper, track) +
                                                        0.035F * mottle(scene, x * 1.7F, y * 1.7F));

    colour = colour_mix(colour, white, 0.035F - 0.025F * (x / 80 + y / 60));
    colour = colour_mix(colour, (struct colour){150, 150, 110},
                        edge * (0.3F + 0.25F * facing(board, x, y)));
    colour = hole(scene, colour,
                  (struct plate){0, 0, 0.33F * pitch, 2.2F, pad > 0 ? 0.33F * pitch : 0.2F},
                  0.18F * pitch, pad_x, y - header_y);
    return hole(scene, colour, (struct plate){0, 0, 3.3F, 3.3F, 3.3F}, 2.2F,
                x - copysignf(board->half_width - 4.7F, x),
                y - board->y - copysignf(board->half_height - 4.5F, y - board->y));
}

static struct colour board_on_bench(const struct scene *scene, float x, float y)
{
    float on_board = sharp(scene, outside(&scene->board, x, y));
    struct colour colour = {214, 210, 203};

    if (on_board < 1) {
        colour = lit(colour, 1 - 0.05F * (x / 80 + y / 60) + 0.018F * mottle(scene, x * 2, y * 2));
        colour = lit(colour, 1 - 0.42F * shadow(&scene->board, x, y, 2.2F) -
                                 0.25F * shadow(&scene->board, x, y, 0.6F));
    }
    if (on_board > 0)
        colour = colour_mix(colour, circuit_board(scene, x, y), on_board);
    return lit(colour, 1 - 0.4F * shadow(&scene->bezel, x, y, 2.6F) -
                           0.3F * shadow(&scene->bezel, x, y, 0.7F));
}

struct colour scene_colour(const struct scene *scene, float x, float y)
{
    float in_window = sharp(scene, outside(&scene->window, x, y));

    if (in_window >= 1)
        return glass(scene, x, y);

    float on_bezel =
        scene->framing == FRAMING_BOARD ? sharp(scene, outside(&scene->bezel, x, y)) : 1;
    struct colour colour = on_bezel < 1 ? board_on_bench(scene, x, y) : black;

    if (on_bezel > 0) {
        colour = colour_mix(colour, (scene->chip_on_glass ? light_guide : steel_bezel)(scene, x, y),
                            on_bezel);
    }
    if (scene->chip_on_glass && scene->framing == FRAMING_BOARD && y > scene->window.half_height)
        colour = tail(scene, colour, x, y);
    return in_window > 0 ? colour_mix(colour, glass(scene, x, y), in_window) : colour;
}

/* ---- Laying it out ---- */

/* One for each signal of its widest bus, and for supply, ground and the backlight. */
static int pad_count(const struct module *module)
{
    uint32_t pins = 0;
    int count = module->chip == CHIP_KS0108 ? 6 : 4;

    for (int bus = 0; bus < BUS_COUNT; bus++) {
        if (module->buses >> bus & 1)
            pins |= module_pins(module, (enum bus)bus);
    }
    for (; pins != 0; pins &= pins - 1)
        count++;
    return count;
}

struct scene scene_of(const struct module *module, const struct photo_style *style)
{
    bool own = style->theme == THEME_COUNT && module->own_colours;
    enum theme theme = style->theme == THEME_COUNT ? module->theme : style->theme;
    float aspect = (float)module->pitch_y_um / (float)module->pitch_x_um;
    struct plate dots = {0, 0, (float)module->width / 2, (float)module->height * aspect / 2, 0};
    struct scene scene = {
        .background = colour_of(own ? module->background_rgb : themes[theme].background),
        .dot = colour_of(own ? module->dot_rgb : themes[theme].dot),
        .board_colour = colour_of(themes[theme].board),
        .chip_on_glass = module->chip != CHIP_KS0108,
        .flat = style->flat,
        .framing = style->framing,
        .pad_count = pad_count(module),
        .pixel = (float)(1 / style->scale),
    };

    scene.negative = lightness(scene.dot) > lightness(scene.background);
    scene.window = grown(dots, WINDOW_MARGIN, WINDOW_MARGIN, scene.chip_on_glass ? 0.4F : 1.6F);
    scene.bezel = grown(scene.window, 4.5F, 6.5F, 1.5F);
    if (scene.chip_on_glass) {
        scene.bezel = grown(scene.window, 4.5F, 4.5F + LEDGE / 2, 0.8F);
        scene.bezel.y = LEDGE / 2;
    }
    scene.board = grown(scene.bezel, 3, BOARD_STRIP, 1.5F);
    scene.view = style->framing == FRAMING_BOARD ? grown(scene.board, 4, 4, 0)
                                                 : grown(scene.window, 2, 2, 0);
    return scene;
}
