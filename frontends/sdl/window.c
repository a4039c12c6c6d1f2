#include "frontends/sdl/window.h"

#include <SDL.h>
#include <SDL_syswm.h>
#include <math.h>
#include <poll.h>

#include "frontends/base/escape.h"
#include "frontends/base/units.h"

#define WIDTH 1280
#define HEIGHT 800
#define LEAST_WIDTH 320
#define LEAST_HEIGHT 220
#define TITLE_BAR 40
#define PLAIN_DPI 96

struct window {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    struct viewer *viewer;
    double desktop_scale;    /* where the system counts in pixels, as X11 does */
    double pixels_per_point; /* where it counts in points, as Wayland does */
    bool exposed;
    uint64_t ticked_ms;
    char title[512];
};

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* Without a display SDL falls back to drivers that show nothing, or that take over the console. */
static bool start_video(void)
{
    bool chosen = is_set("SDL_VIDEODRIVER");
#ifdef __linux__
    if (!chosen && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        return false;
    if (!chosen)
        SDL_SetHint(SDL_HINT_VIDEODRIVER, !is_set("WAYLAND_DISPLAY") ? "x11"
                                          : is_set("DISPLAY")        ? "wayland,x11"
                                                                     : "wayland");
#endif
    return SDL_Init(SDL_INIT_VIDEO) == 0 &&
           (chosen || !(driver_is("offscreen") || driver_is("dummy")));
}

#ifdef SDL_VIDEO_DRIVER_X11
/* NULL on another kind of desktop. */
static Display *x11_display(const struct window *window)
{
    SDL_SysWMinfo info;
    SDL_VERSION(&info.version);
    bool x11 = SDL_GetWindowWMInfo(window->window, &info) && info.subsystem == SDL_SYSWM_X11;
    return x11 ? info.info.x11.display : NULL;
}
#endif

static bool scale_from(const char *variable, double *scale)
{
    struct error unused;
    return is_set(variable) && units_real(getenv(variable), 1, 4, scale, &unused);
}

static double desktop_scale(const struct window *window)
{
    double scale = 1;
    if (scale_from("GLCDSIM_SCALE", &scale) || !driver_is("x11") || scale_from("GDK_SCALE", &scale))
        return scale;
#ifdef SDL_VIDEO_DRIVER_X11
    /* What XResourceManagerString() returns, without linking Xlib. Desktops keep their scale there;
     * SDL reports only the monitor's physical density. */
    const char *resources = ((_XPrivDisplay)x11_display(window))->xdefaults;
    const char *dpi = resources ? strstr(resources, "Xft.dpi:") : NULL;
    if (dpi)
        scale = strtod(dpi + strlen("Xft.dpi:"), NULL) / PLAIN_DPI;
#endif
    (void)window;
    return fmax(1, fmin(3, scale));
}

struct window *window_connect(struct error *error)
{
    if (SDL_WasInit(SDL_INIT_VIDEO)) {
        error_set(error, "this program already has a window");
        return NULL;
    }
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    struct window *window = start_video() ? calloc(1, sizeof *window) : NULL;
    if (!window) {
        SDL_Quit();
        error_set(error, "there is no display to open a window on");
        if (is_set("DISPLAY"))
            text_append(error->cause, sizeof error->cause, " (DISPLAY is %s)", getenv("DISPLAY"));
        return NULL;
    }
    if (driver_is("x11")) {
        /* The picture is finished in memory, so OpenGL would add only its start-up time. */
        SDL_SetHint(SDL_HINT_RENDER_DRIVER, "software");
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return window;
}

static bool fit_canvas(struct window *window)
{
    struct canvas *canvas = &window->viewer->canvas;
    int width, height, points;
    SDL_GetWindowSize(window->window, &points, NULL);
    if (SDL_GetRendererOutputSize(window->renderer, &width, &height) != 0 || width < 1 ||
        height < 1)
        return false;
    double pixels_per_point = (double)width / points;
    if (window->texture && width == canvas->width && height == canvas->height &&
        pixels_per_point == window->pixels_per_point)
        return true;

    SDL_Texture *texture = SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                             SDL_TEXTUREACCESS_STREAMING, width, height);
    if (!texture)
        return false;
    if (!canvas_resize(canvas, width, height, pixels_per_point * window->desktop_scale)) {
        SDL_DestroyTexture(texture);
        return false;
    }
    if (window->texture)
        SDL_DestroyTexture(window->texture);
    window->texture = texture;
    window->pixels_per_point = pixels_per_point;
    window->viewer->stale = true;
    return true;
}

bool window_open(struct window *window, struct viewer *viewer, struct error *error)
{
    /* SDL tells of the display only through a window, and the size depends on what it tells. */
    window->window = SDL_CreateWindow("", 0, 0, 1, 1, SDL_WINDOW_HIDDEN);
    if (!window->window)
        return error_set(error, "cannot open a window: %s", SDL_GetError());
    double scale = window->desktop_scale = desktop_scale(window);
    SDL_DestroyWindow(window->window);

    SDL_Rect screen = {0, 0, WIDTH, HEIGHT};
    SDL_GetDisplayUsableBounds(0, &screen);
    int width = (int)fmin(WIDTH * scale, screen.w);
    int height = (int)fmin(HEIGHT * scale, screen.h - TITLE_BAR * scale);
    window->viewer = viewer;
    window->window =
        SDL_CreateWindow("glcdsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->renderer = window->window ? SDL_CreateRenderer(window->window, -1, 0) : NULL;
    if (!window->renderer || !fit_canvas(window))
        return error_set(error, "cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(window->window, (int)(LEAST_WIDTH * scale),
                             (int)(LEAST_HEIGHT * scale));
    SDL_StopTextInput(); /* or an input method would take the letter keys */
    window->ticked_ms = SDL_GetTicks64();
    return true;
}

static void point(struct window *window, int x, int y)
{
    double scale = window->pixels_per_point / window->viewer->canvas.scale;
    viewer_point(window->viewer, (x + 0.5) * scale, (y + 0.5) * scale);
}

static void handle(struct window *window, const SDL_Event *event)
{
    struct viewer *viewer = window->viewer;
    switch (event->type) {
    case SDL_QUIT:
        viewer->wants_quit = true;
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        viewer_key(viewer, &(struct keystroke){
                               .name = SDL_GetKeyName(event->key.keysym.sym),
                               .down = event->type == SDL_KEYDOWN,
                               .repeat = event->key.repeat,
                               .shift = event->key.keysym.mod & KMOD_SHIFT,
                               .control = event->key.keysym.mod & KMOD_CTRL,
                           });
        break;
    case SDL_MOUSEMOTION:
        point(window, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        point(window, event->button.x, event->button.y);
        if (event->button.button == SDL_BUTTON_LEFT)
            viewer_click(viewer, event->type == SDL_MOUSEBUTTONDOWN);
        break;
    case SDL_MOUSEWHEEL:
        if (event->wheel.y)
            viewer_wheel(viewer, event->wheel.y > 0 ? 1 : -1);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE)
            viewer_point(viewer, -1, -1);
        window->exposed = true;
        break;
    default:
        break;
    }
}

static void present(struct window *window)
{
    const struct viewer *viewer = window->viewer;
    char name[300], title[sizeof window->title];
    escape_copy(name, sizeof name, viewer->title);
    snprintf(title, sizeof title, "%s - glcdsim", name);
    if (strcmp(title, window->title) != 0)
        SDL_SetWindowTitle(window->window, title);
    memcpy(window->title, title, sizeof title);

    const struct canvas *canvas = &viewer->canvas;
    SDL_UpdateTexture(window->texture, NULL, canvas->pixels,
                      canvas->width * (int)sizeof *canvas->pixels);
    SDL_RenderCopy(window->renderer, window->texture, NULL, NULL);
    SDL_RenderPresent(window->renderer);
    window->exposed = false;
}

/* On X11, SDL's own wait sends the window a message over a second connection each time it wakes.
 * Now and then that arrives after the window has closed, and Xlib ends the program. */
static bool await_event(const struct window *window, SDL_Event *event, int timeout_ms)
{
#ifdef SDL_VIDEO_DRIVER_X11
    Display *x11 = x11_display(window);
    if (x11) {
        if (SDL_PollEvent(event))
            return true;
        struct pollfd display = {ConnectionNumber(x11), POLLIN, 0};
        poll(&display, 1, timeout_ms);
        return SDL_PollEvent(event);
    }
#endif
    (void)window;
    return SDL_WaitEventTimeout(event, timeout_ms);
}

void window_step(struct window *window)
{
    struct viewer *viewer = window->viewer;
    uint64_t now_ms = SDL_GetTicks64();
    uint64_t elapsed_ms = now_ms - window->ticked_ms;
    window->ticked_ms = now_ms;
    int pause_ms = viewer_tick(viewer, elapsed_ms < 1000 ? (int)elapsed_ms : 1000);

    fit_canvas(window);
    bool hidden = SDL_GetWindowFlags(window->window) & SDL_WINDOW_MINIMIZED;
    if (!hidden && (viewer_paint(viewer) || window->exposed))
        present(window);

    int left_ms = pause_ms - (int)(SDL_GetTicks64() - now_ms);
    bool idle = !viewer->transport.playing;
    SDL_Event event;
    if (viewer->wants_restart || !await_event(window, &event, left_ms > 1 ? left_ms : 1))
        return;
    if (idle) /* time spent paused must not be played when a key ends the pause */
        window->ticked_ms = SDL_GetTicks64();
    do
        handle(window, &event);
    while (!viewer->wants_restart && !viewer->wants_quit && SDL_PollEvent(&event));
}

bool window_check_keys(const struct keypad *keypad, struct error *error)
{
    for (size_t i = 0; i < keypad->count; i++) {
        const struct key_button *button = &keypad->buttons[i];
        if (button->key[0] && SDL_GetKeyFromName(button->key) == SDLK_UNKNOWN) {
            error_set(error, "button %s: there is no key named '%s'", button->name, button->key);
            return error_remedy(error, "use a letter, a digit, or a name such as Up, Down, Left, "
                                       "Right, Return, Space, Escape, Tab or F2");
        }
    }
    return true;
}

void window_close(struct window *window)
{
    if (!window)
        return;
    if (window->renderer)
        SDL_DestroyRenderer(window->renderer);
    if (window->window)
        SDL_DestroyWindow(window->window);
    SDL_Quit();
    free(window);
}
