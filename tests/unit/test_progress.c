#include "tests/support/unit.h"

#include <stdio.h>
#include <unistd.h>

#include "frontends/base/progress.h"

/* What an update and a wipe write, with standard error in a file. A bar that is `due` is on. */
static void draw(bool due, double fraction, char *text, size_t size)
{
    FILE *file = tmpfile();
    int before = dup(STDERR_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    struct progress_bar bar;
    progress_start(&bar);
    bar.enabled = bar.enabled || due;
    bar.next_ms = 0;
    progress_update(&bar, fraction, "a\033b");
    progress_clear(&bar);
    progress_clear(&bar);
    dup2(before, STDERR_FILENO);
    close(before);
    rewind(file);
    text[fread(text, 1, size - 1, file)] = '\0';
    fclose(file);
}

TEST(the_bar_shows_the_fraction_and_is_wiped_once)
{
    char text[256];
    draw(true, 0.25, text, sizeof text);
    assert_string_equal(text,
                        "\r\033[?7l██████░░░░░░░░░░░░░░░░░░  25% a\\x1Bb\033[K\033[?7h\r\033[K");
    draw(true, -1, text, sizeof text);
    assert_string_equal(text, "\r\033[?7la\\x1Bb\033[K\033[?7h\r\033[K");
}

TEST(a_file_gets_no_bar)
{
    char text[256];
    draw(false, 0.25, text, sizeof text);
    assert_string_equal(text, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bar_shows_the_fraction_and_is_wiped_once),
        cmocka_unit_test(a_file_gets_no_bar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
