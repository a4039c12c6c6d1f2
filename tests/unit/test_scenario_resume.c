/* A scenario can be played in slices of any length, with the same result. */
#include <stdlib.h>
#include <string.h>

#include "frontends/base/input.h"
#include "frontends/scenario/scenario.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#define STEPS                                                                                      \
    "steps:\n"                                                                                     \
    "  - repeat: {times: 3, steps: [{data: {bytes: 01 80 FF, times: 200}}, {delay: 30us}]}\n"      \
    "  - draw-image: " SOURCE_DIR "/scenarios/images/card.png\n"                                   \
    "  - pins: {RST: 0}\n"                                                                         \
    "  - delay: 999ns\n"                                                                           \
    "  - pins: {RST: 1}\n"

/* Folds every change of the wires into one number. */
struct digest {
    struct watcher watcher;
    uint64_t sum;
    uint64_t changes;
};

static void on_pins(struct watcher *self, int64_t time_ps, pin_word wires)
{
    struct digest *digest = (struct digest *)self;
    digest->sum ^= (uint64_t)time_ps * 31 + wires;
    digest->sum = random_next(&digest->sum);
    digest->changes++;
}

/* With a `slice_ps` of 0, plays it in one call. */
static struct digest play(const char *text, unsigned slice_ps, int64_t transfer_ps)
{
    struct error error = {0};
    struct run *run = run_create(&(struct setup){0}, "test");
    struct source *source =
        scenario_open(run, input_from_memory("test", text, strlen(text), &error), &error);
    assert_string_equal(error.cause, "");
    struct digest digest = {.watcher.pins = on_pins};
    sim_watch(&run->sim, &digest.watcher);

    uint64_t seed = 1;
    enum progress progress = SOURCE_MORE;
    for (int64_t time_ps = 0; progress == SOURCE_MORE;) {
        time_ps = slice_ps ? time_ps + random_below(&seed, slice_ps) : TIME_MAX_PS;
        progress = source->advance(source, time_ps, &error);
        assert_true(progress == SOURCE_ENDED || sim_now(&run->sim) >= time_ps);
        assert_true(sim_now(&run->sim) <= time_ps + transfer_ps);
    }
    assert_int_equal(progress, SOURCE_ENDED);
    assert_int_equal(run->sim.counts.data_writes, 3 * 600 + 1024);
    source->close(source);
    run_destroy(run);
    return digest;
}

static void check_slices(const char *text, int64_t transfer_ps)
{
    struct digest whole = play(text, 0, 0);
    for (unsigned slice_ps = 1000000; slice_ps <= 1000000000; slice_ps *= 10) {
        struct digest sliced = play(text, slice_ps, transfer_ps);
        assert_int_equal(sliced.changes, whole.changes);
        assert_int_equal(sliced.sum, whole.sum);
    }
}

TEST(spi_overshoots_by_at_most_a_byte)
{
    check_slices("module: 12864g\ntiming: {clock: 1MHz}\n" STEPS, US(11));
}

TEST(a_slow_strobe_overshoots_by_at_most_a_cycle)
{
    check_slices("module: 12864g\ninterface: 8080\ntiming: {tCYC8: 100us}\n" STEPS, US(210));
}

TEST(a_ks0108_overshoots_by_at_most_its_busy_time)
{
    check_slices("module: ks0108\n" STEPS, US(20));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spi_overshoots_by_at_most_a_byte),
        cmocka_unit_test(a_slow_strobe_overshoots_by_at_most_a_cycle),
        cmocka_unit_test(a_ks0108_overshoots_by_at_most_its_busy_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
