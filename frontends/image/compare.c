#include "frontends/image/compare.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/base/units.h"

static void fill(struct dots *dots, struct region region, uint8_t value)
{
    for (int y = region.y > 0 ? region.y : 0; y < dots->height && y - region.y < region.height; y++)
        for (int x = region.x > 0 ? region.x : 0; x < dots->width && x - region.x < region.width;
             x++)
            dots->dot[y][x] = value;
}

bool compare_read_tolerance(const char *text, int *dots, struct error *error)
{
    int64_t number = 0;
    if (!units_integer(text, 0, (int64_t)MAX_WIDTH * MAX_HEIGHT, &number, error)) {
        error_set(error, "the tolerance '%.60s' is not a number of dots", text);
        return error_remedy(error, "write how many may differ, such as 3; 1%% of 128x64 is 82");
    }
    *dots = (int)number;
    return true;
}

void compare_mask(const struct compare_rules *rules, int width, int height, struct dots *ignored)
{
    ignored->width = width;
    ignored->height = height;
    memset(ignored->dot, rules->region.width ? DOT_SET : 0, sizeof ignored->dot);
    fill(ignored, rules->region, 0);
    for (size_t i = 0; i < rules->ignore_count; i++)
        fill(ignored, rules->ignore[i], DOT_SET);
}

/* A way to turn the expected picture into the actual one. */
struct change {
    bool invert;
    bool mirror_x;
    bool mirror_y;
    int right;
    int down;
    bool wraps; /* what a shift pushes off one edge comes back at the other */
};

struct pair {
    const struct dots *expected;
    const struct dots *actual;
    const struct dots *ignored;
    int set_count;   /* of the expected dots that are compared */
    int clear_count; /* likewise */
    int hard_row;    /* where the last change failed: the next most likely fails there too */
};

static bool is_ignored(const struct dots *ignored, int x, int y)
{
    return ignored && ignored->dot[y][x];
}

/* The expected dot that a change brings to (x, y): 0 or 1, or -1 if it is not known. */
static int changed_dot(const struct pair *pair, const struct change *change, int x, int y)
{
    int width = pair->expected->width;
    int height = pair->expected->height;
    x = (change->mirror_x ? width - 1 - x : x) - change->right;
    y = (change->mirror_y ? height - 1 - y : y) - change->down;
    if (x < 0 || x >= width || y < 0 || y >= height) {
        if (!change->wraps)
            return -1;
        x = (x + width) % width;
        y = (y + height) % height;
    }
    if (is_ignored(pair->ignored, x, y))
        return -1;
    return (pair->expected->dot[y][x] & DOT_SET) ^ change->invert;
}

/* Whether a shift pushes the dot at (x, y) off the glass. */
static bool is_lost(const struct dots *dots, const struct change *change, int x, int y)
{
    x += change->right;
    y += change->down;
    return !change->wraps && (x < 0 || x >= dots->width || y < 0 || y >= dots->height);
}

/* What comes in from beyond an edge may be anything, and what goes out is not checked. So most of
 * the picture must stay in view, and much of the difference must lie in that part: else any flaw
 * near an edge would pass for a shift. */
static bool explains(struct pair *pair, const struct change *change)
{
    int seen[2] = {0, 0};
    int new_dots = 0;
    int differences[2] = {0, 0}; /* at an edge; within */
    for (int row = 0; row < pair->actual->height; row++) {
        int y = (pair->hard_row + row) % pair->actual->height;
        for (int x = 0; x < pair->actual->width; x++) {
            if (is_ignored(pair->ignored, x, y))
                continue;
            int actual = pair->actual->dot[y][x];
            int dot = changed_dot(pair, change, x, y);
            if (dot >= 0 && dot != actual) {
                pair->hard_row = y;
                return false;
            }
            if (dot >= 0)
                seen[dot ^ change->invert]++;
            else
                new_dots += actual == DOT_SET;
            if (actual != (pair->expected->dot[y][x] & DOT_SET))
                differences[dot >= 0 && !is_lost(pair->actual, change, x, y)]++;
        }
    }
    return 2 * seen[1] > pair->set_count && 2 * seen[0] > pair->clear_count &&
           new_dots <= seen[1] && 2 * differences[1] >= differences[0];
}

static void word_shift(const struct change *change, char *text, size_t size)
{
    int right = abs(change->right);
    int down = abs(change->down);
    text_append(text, size, "shifted");
    if (right)
        text_append(text, size, " %d dot%s %s%s", right, right == 1 ? "" : "s",
                    change->right > 0 ? "right" : "left", down ? " and" : "");
    if (down)
        text_append(text, size, " %d dot%s %s", down, down == 1 ? "" : "s",
                    change->down > 0 ? "down" : "up");
}

static bool try_shift(struct pair *pair, int right, int down, char *text, size_t size)
{
    struct change change = {.right = right, .down = down, .wraps = true};
    if (!explains(pair, &change)) {
        change.wraps = false;
        if (!explains(pair, &change))
            return false;
    }
    word_shift(&change, text, size);
    return true;
}

/* Nearest first. */
static void find_shift(struct pair *pair, char *text, size_t size)
{
    int most = (pair->actual->width + pair->actual->height) / 2;
    for (int distance = 1; distance <= most; distance++) {
        for (int down = -distance; down <= distance; down++) {
            int right = distance - abs(down);
            if (abs(down) > pair->actual->height / 2 || right > pair->actual->width / 2)
                continue;
            if (try_shift(pair, right, down, text, size) ||
                (right && try_shift(pair, -right, down, text, size)))
                return;
        }
    }
}

static bool find_flip(struct pair *pair, char *text, size_t size)
{
    static const char *const flips[] = {"", "mirrored left to right", "mirrored top to bottom",
                                        "turned by 180 degrees (mirrored both ways)"};
    static const int simplest_first[] = {4, 1, 2, 3, 5, 6, 7};
    for (size_t i = 0; i < COUNT_OF(simplest_first); i++) {
        int kind = simplest_first[i];
        struct change change = {.mirror_x = kind & 1, .mirror_y = kind & 2, .invert = kind & 4};
        if (explains(pair, &change)) {
            text_append(text, size, "%s%s%s", flips[kind & 3], kind > 4 ? " and " : "",
                        change.invert ? "inverted" : "");
            return true;
        }
    }
    return false;
}

static void find_change(struct pair *pair, char *text, size_t size)
{
    for (int y = 0; y < pair->expected->height; y++) {
        for (int x = 0; x < pair->expected->width; x++) {
            bool compared = !is_ignored(pair->ignored, x, y);
            bool set = pair->expected->dot[y][x] & DOT_SET;
            pair->set_count += compared && set;
            pair->clear_count += compared && !set;
        }
    }
    if (!find_flip(pair, text, size))
        find_shift(pair, text, size);
}

void compare_count(const struct dots *expected, const struct dots *actual,
                   const struct dots *ignored, struct comparison *result)
{
    *result = (struct comparison){0};
    int left = actual->width;
    int right = 0;
    for (int y = 0; y < actual->height; y++) {
        for (int x = 0; x < actual->width; x++) {
            if ((expected->dot[y][x] & DOT_SET) == actual->dot[y][x] || is_ignored(ignored, x, y))
                continue;
            result->undefined += actual->dot[y][x] >= DOT_UNDEFINED;
            if (!result->differing++)
                result->box.y = y;
            left = x < left ? x : left;
            right = x > right ? x : right;
            result->box =
                (struct region){left, result->box.y, right - left + 1, y - result->box.y + 1};
        }
    }
}

void compare_dots(const struct dots *expected, const struct dots *actual,
                  const struct dots *ignored, int tolerance, struct comparison *result)
{
    compare_count(expected, actual, ignored, result);
    result->matches = !result->undefined && result->differing <= tolerance;
    if (!result->matches) {
        struct pair pair = {expected, actual, ignored, .hard_row = result->box.y};
        find_change(&pair, result->only, sizeof result->only);
    }
}
