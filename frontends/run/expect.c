#include "frontends/run/expect.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontends/image/image.h"

#define DIFF_SCALE 4

struct check {
    struct run *run;
    const struct expectation *wanted;
    struct dots expected;
    struct dots actual;
    struct dots ignored;
    struct comparison result;
};

static bool check_region(struct region region, const struct dots *glass, struct error *error)
{
    if (region.x >= 0 && region.y >= 0 && region.width > 0 && region.height > 0 &&
        region.width <= glass->width - region.x && region.height <= glass->height - region.y)
        return true;
    return error_set(error, "the region of %dx%d dots at (%d, %d) is not within the %dx%d glass",
                     region.width, region.height, region.x, region.y, glass->width, glass->height);
}

static bool check_rules(const struct check *check, struct error *error)
{
    const struct compare_rules *rules = &check->wanted->rules;
    if (rules->region.width && !check_region(rules->region, &check->actual, error))
        return false;
    for (int y = 0; y < check->ignored.height; y++) {
        if (memchr(check->ignored.dot[y], 0, (size_t)check->ignored.width))
            return true;
    }
    return error_set(error, "every dot is ignored, so the comparison could never fail");
}

static bool read_golden(struct check *check, struct error *error)
{
    const char *path = check->wanted->path;
    struct region region = check->wanted->rules.region;
    if (image_read(path, check->actual.width, check->actual.height, &check->expected, error))
        return true;
    struct dots part;
    struct error other;
    if (!region.width || !image_read(path, region.width, region.height, &part, &other))
        return false;
    check->expected = (struct dots){.width = check->actual.width, .height = check->actual.height};
    for (int y = 0; y < region.height; y++)
        memcpy(&check->expected.dot[region.y + y][region.x], part.dot[y], (size_t)region.width);
    return true;
}

/* "golden/menu.png" gives "golden/menu.actual.png". */
static const char *name_beside(const char *golden, const char *kind, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%.*s.%s.png", (int)(image_ending(golden) - golden), golden, kind);
    return path;
}

/* A read-only checkout still gets its verdict, so a failed write is only told. */
static void write_evidence(const struct check *check, bool with_diff, struct failure *failure)
{
    char actual[PATH_MAX];
    char diff[PATH_MAX];
    struct error error;
    struct rgb_image image = {0};
    const char *golden = check->wanted->path;
    bool written = image_write(name_beside(golden, "actual", actual), &check->actual, 1, &error);
    if (written && with_diff) {
        written =
            compare_draw(&check->expected, &check->actual, &check->ignored, DIFF_SCALE, &image)
                ? rgb_write_png(name_beside(golden, "diff", diff), &image, &error)
                : error_set(&error, "out of memory");
        free(image.pixels);
    }
    if (written)
        text_append(failure->help, sizeof failure->help, "see %s%s%s", actual,
                    with_diff ? " and " : "", with_diff ? diff : "");
    else
        text_append(failure->help, sizeof failure->help, "%s: %s", error.where, error.cause);
    if (!check->result.undefined)
        text_append(failure->help, sizeof failure->help,
                    "; if the picture is right, run again with --update");
}

static void add_diagnosis(const struct sim *sim, struct failure *failure)
{
    struct review *review = malloc(sizeof *review);
    if (!review)
        return;
    review_take(sim, review);
    if (review->diagnosis.rule != RULE_COUNT)
        text_append(failure->help, sizeof failure->help, "likely cause (%s): %s\n",
                    rule_info(review->diagnosis.rule)->name, review->diagnosis.cause);
    free(review);
}

static struct dots *copy_dots(const struct dots *dots)
{
    struct dots *copy = malloc(sizeof *copy);
    if (copy)
        *copy = *dots;
    return copy;
}

static void fail_mismatch(const struct check *check)
{
    const struct comparison *result = &check->result;
    const struct region *box = &result->box;
    struct failure *failure = run_fail(
        check->run, check->wanted->kind, check->wanted->origin, "%d %s from %s", result->differing,
        result->differing == 1 ? "dot differs" : "dots differ", check->wanted->path);
    if (!failure)
        return;
    char *text = failure->message;
    size_t size = sizeof failure->message;
    if (result->differing == 1)
        text_append(text, size, ", at (%d, %d)", box->x, box->y);
    else
        text_append(text, size, ", within (%d, %d) to (%d, %d)", box->x, box->y,
                    box->x + box->width - 1, box->y + box->height - 1);
    if (result->undefined)
        text_append(text, size, "; %d undefined, which never matches", result->undefined);
    else if (check->wanted->rules.tolerance)
        text_append(text, size, "; the tolerance is %d", check->wanted->rules.tolerance);
    if (result->only[0])
        text_append(text, size, "; the picture is only %s", result->only);

    add_diagnosis(&check->run->sim, failure);
    write_evidence(check, true, failure);
    failure->actual = copy_dots(&check->actual);
    failure->ignored = failure->actual ? copy_dots(&check->ignored) : NULL;
    failure->expected = failure->ignored ? copy_dots(&check->expected) : NULL;
}

static void fail_missing(struct check *check)
{
    compare_count(&check->actual, &check->actual, &check->ignored, &check->result);
    struct failure *failure = run_fail(check->run, check->wanted->kind, check->wanted->origin,
                                       "the golden image %s is missing", check->wanted->path);
    if (!failure)
        return;
    add_diagnosis(&check->run->sim, failure);
    write_evidence(check, false, failure);
    if (check->result.undefined)
        text_append(failure->help, sizeof failure->help,
                    "; --update writes it once no dot is undefined");
}

static bool update(struct check *check, struct error *error)
{
    const char *path = check->wanted->path;
    if (!check->result.matches) {
        compare_count(&check->actual, &check->actual, &check->ignored, &check->result);
        if (check->result.undefined) {
            struct failure *failure =
                run_fail(check->run, check->wanted->kind, check->wanted->origin,
                         "%s was not written: %d dots are undefined, so it could never match", path,
                         check->result.undefined);
            if (failure) {
                add_diagnosis(&check->run->sim, failure);
                text_append(failure->help, sizeof failure->help,
                            "write all the RAM that shows, or ignore that region");
            }
            return true;
        }
        if (!image_write(path, &check->actual, 1, error))
            return false;
        run_remark(check->run, "wrote the golden image %s", path);
    }
    char stale[PATH_MAX];
    unlink(name_beside(path, "actual", stale));
    unlink(name_beside(path, "diff", stale));
    return true;
}

bool expect_image(struct run *run, const struct expectation *expectation, struct error *error)
{
    struct check check = {.run = run, .wanted = expectation};
    sim_commit(&run->sim);
    dots_driven(&run->sim, &check.actual);
    compare_mask(&expectation->rules, check.actual.width, check.actual.height, &check.ignored);
    if (!check_rules(&check, error))
        return error_locate(error, expectation->origin.file, expectation->origin.line, 0);

    run_uses_file(run, expectation->path);
    bool read = read_golden(&check, error);
    if (read)
        compare_dots(&check.expected, &check.actual, &check.ignored, expectation->rules.tolerance,
                     &check.result);
    bool missing = !read && access(expectation->path, F_OK) != 0 && errno == ENOENT;
    /* --update replaces a broken image, but not a file that may be something else. */
    if (run->setup.update && (read || missing || *image_ending(expectation->path)))
        return update(&check, error);
    if (missing)
        fail_missing(&check);
    else if (read && !check.result.matches)
        fail_mismatch(&check);
    return read || missing;
}
