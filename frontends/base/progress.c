#include "frontends/base/progress.h"

#include <time.h>

#include "frontends/base/escape.h"
#include "frontends/base/terminal.h"

#define QUIET_MS 400
#define REDRAW_MS 100
#define CELLS 24

static int64_t wall_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void progress_start(struct progress_bar *bar)
{
    *bar = (struct progress_bar){
        .enabled = terminal_is_interactive(stderr),
        .next_ms = wall_ms() + QUIET_MS,
    };
}

bool progress_due(const struct progress_bar *bar)
{
    return bar->enabled && wall_ms() >= bar->next_ms;
}

void progress_update(struct progress_bar *bar, double fraction, const char *label)
{
    if (!progress_due(bar))
        return;
    char line[256] = "";
    if (fraction >= 0) {
        fraction = fraction < 1 ? fraction : 1;
        for (int cell = 0; cell < CELLS; cell++)
            text_append(line, sizeof line, "%s", cell < (int)(fraction * CELLS) ? "█" : "░");
        text_append(line, sizeof line, " %3d%% ", (int)(fraction * 100));
    }
    char safe[128];
    escape_copy(safe, sizeof safe, label);
    /* With wrapping off, a narrow terminal cuts the line and the next one still replaces it. */
    fprintf(stderr, "\r\033[?7l%s%s\033[K\033[?7h", line, safe);
    bar->shown = true;
    bar->next_ms = wall_ms() + REDRAW_MS;
}

void progress_clear(struct progress_bar *bar)
{
    if (bar->shown)
        fputs("\r\033[K", stderr);
    bar->shown = false;
}
