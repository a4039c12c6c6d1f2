#include "frontends/run/expect.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontends/base/path.h"
#include "frontends/image/image.h"
#include "frontends/run/mismatch_files.h"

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
    for (size_t i = 0; i < rules->ignore_count; i++)
        if (!check_region(rules->ignore[i], &check->actual, error))
            return false;
    int compared = 0;
    for (int y = 0; y < check->ignored.height && compared <= rules->tolerance; y++)
        for (int x = 0; x < check->ignored.width; x++)
            compared += !check->ignored.dot[y][x];
    return compared > rules->tolerance ||
           error_set(error, "every dot is ignored%s, so the comparison could never fail",
                     compared ? " or within the tolerance" : "");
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

static void leave_pictures(const struct check *check, struct failure *failure)
{
    failure->golden = run_uses_file(check->run, check->wanted->path);
    mismatch_files_write(check->run, &check->actual, failure);
    if (check->run->setup.update)
        text_append(failure->help, sizeof failure->help,
                    "; --update kept the golden, since an earlier check needs it as it is: give "
                    "this check its own");
    else if (!check->result.undefined)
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
    failure->actual = copy_dots(&check->actual);
    failure->ignored = failure->actual ? copy_dots(&check->ignored) : NULL;
    failure->expected = failure->ignored ? copy_dots(&check->expected) : NULL;
    leave_pictures(check, failure);
}

static void fail_missing(struct check *check)
{
    compare_count(&check->actual, &check->actual, &check->ignored, &check->result);
    struct failure *failure = run_fail(check->run, check->wanted->kind, check->wanted->origin,
                                       "the golden image %s is missing", check->wanted->path);
    if (!failure)
        return;
    add_diagnosis(&check->run->sim, failure);
    leave_pictures(check, failure);
    if (check->result.undefined)
        text_append(failure->help, sizeof failure->help,
                    "; --update writes it once no dot is undefined");
}

static bool update(struct check *check, struct error *error)
{
    const char *path = check->wanted->path;
    const struct compare_rules *rules = &check->wanted->rules;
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
    /* A check that leaves some dots free may well suit a later picture too. */
    if (!rules->region.width && !rules->ignore_count && !rules->tolerance)
        run_settle(check->run, path);
    mismatch_files_remove(check->run, path);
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
    run->has_golden = true;
    bool read = read_golden(&check, error);
    if (read)
        compare_dots(&check.expected, &check.actual, &check.ignored, expectation->rules.tolerance,
                     &check.result);
    bool missing = !read && access(expectation->path, F_OK) != 0 && errno == ENOENT;
    if (run->setup.update && read && run_has_settled(run, expectation->path)) {
        if (!check.result.matches)
            fail_mismatch(&check);
        else if (!run->failure_count)
            mismatch_files_remove(run, expectation->path);
        return true;
    }
    /* --update replaces a broken image, but not a file that may be something else. */
    if (run->setup.update && (read || missing || *path_ending(expectation->path)))
        return update(&check, error);
    if (missing)
        fail_missing(&check);
    else if (read && !check.result.matches)
        fail_mismatch(&check);
    return read || missing;
}
