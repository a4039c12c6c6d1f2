/* Properties of the readers' fast paths and of the glitch filter, on seeded random waveforms. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "frontends/capture/deglitch.h"
#include "frontends/capture/read_ahead.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#define SIGNALS 4
#define EVENTS 60000 /* enough to go round the reading thread's ring */

static const char *const codes[SIGNALS] = {"!", "#", "0", "ab"};

/* Writes the file, and what a reader must make of it. Times grow to 17 digits. */
static void write_random_vcd(uint64_t seed, FILE *out, struct pin_event *expected)
{
    static const char *const gaps[] = {"\n", "\n", "\n", "\n", " ", "\r\n", "\t", " \n"};
    fputs("$timescale 1ps $end", out);
    for (int signal = 0; signal < SIGNALS; signal++)
        fprintf(out, " $var wire 1 %s s%d $end", codes[signal], signal);
    fputs(" $enddefinitions $end\n", out);

    struct pin_event now = {.pins = WAVEFORM_ALL_FLOATING, .line = 2};
    for (size_t i = 0; i < EVENTS; i++) {
        now.time_ps += 1 + random_below(&seed, 3) + now.time_ps / 2000;
        expected[i] = now;
        fprintf(out, "#%" PRId64, now.time_ps);
        while (now.pins == expected[i].pins || random_below(&seed, 3) == 0) {
            unsigned gap = random_below(&seed, COUNT_OF(gaps));
            unsigned signal = random_below(&seed, SIGNALS);
            unsigned level = random_below(&seed, random_below(&seed, 10) ? 2 : 4);
            fprintf(out, random_below(&seed, 20) ? "%s%c%s" : "%sb%c %s", gaps[gap], "01zx"[level],
                    codes[signal]);
            now.line += gap != 4 && gap != 6;
            now.pins = pin_set(now.pins, (enum pin)signal, (enum level)level);
        }
        expected[i].pins = now.pins;
        fputc('\n', out);
        now.line++;
    }
}

TEST(the_quick_path_the_general_one_and_the_thread_agree_with_the_writer)
{
    struct pin_event *expected = malloc(EVENTS * sizeof *expected);
    for (uint64_t seed = 1; seed <= 3; seed++) {
        char *text;
        size_t size;
        FILE *out = open_memstream(&text, &size);
        write_random_vcd(seed, out, expected);
        fclose(out);

        struct error error;
        struct waveform *waveform =
            waveform_open(input_from_memory("t", text, size, &error), &error);
        const struct tap taps[SIGNALS] = {{0, 0, 1}, {1, 0, 2}, {2, 0, 4}, {3, 0, 8}};
        waveform_tap(waveform, taps, SIGNALS);
        struct read_ahead *reader = read_ahead_create(waveform, 2);
        const struct batch *batch;
        size_t count = 0;
        do {
            batch = read_ahead_next(reader);
            assert_true(count + batch->count <= EVENTS);
            assert_memory_equal(batch->events, expected + count, batch->count * sizeof *expected);
            count += batch->count;
            assert_true(count == EVENTS || batch->horizon_ps <= expected[count].time_ps);
        } while (batch->state == READING_MORE);
        assert_int_equal(batch->state, READING_ENDED);
        assert_int_equal(count, EVENTS);
        read_ahead_destroy(reader);
        waveform_close(waveform);
        free(text);
    }
    free(expected);
}

enum {
    TICKS = 400,
    WIDTH = 5
};

/* By the definition: a lane takes a level when it starts a stretch that is long enough. */
static pin_word without_glitches(const struct pin_event *events, int tick, pin_word before)
{
    for (enum pin lane = 0; lane < SIGNALS; lane++) {
        enum level level = pin_level(events[tick].pins, lane);
        bool lasts = true;
        for (int later = tick; later < tick + WIDTH && later < TICKS; later++)
            lasts &= pin_level(events[later].pins, lane) == level;
        if (lasts || !tick)
            before = pin_set(before, lane, level);
    }
    return before;
}

TEST(deglitching_keeps_exactly_the_levels_that_last)
{
    for (uint64_t seed = 1; seed <= 50; seed++) {
        uint64_t chance = seed;
        struct pin_event in[TICKS];
        struct pin_event out[TICKS + DEGLITCH_BACKLOG];
        pin_word pins = 0;
        for (int tick = 0; tick < TICKS; tick++) {
            while (random_below(&chance, 2))
                pins = pin_set(pins, (enum pin)random_below(&chance, SIGNALS),
                               (enum level)random_below(&chance, 4));
            in[tick] = (struct pin_event){.time_ps = tick, .pins = pins};
        }
        struct deglitch filter = {.width_ps = WIDTH};
        size_t count = 0;
        for (int tick = 0; tick < TICKS; tick += 8)
            count += deglitch_filter(&filter, in + tick, 8, tick + 8 < TICKS ? tick + 8 : INT64_MAX,
                                     out + count);

        size_t next = 0;
        pin_word expected = 0;
        for (int tick = 0; tick < TICKS; tick++) {
            expected = without_glitches(in, tick, expected);
            next += next < count && out[next].time_ps == tick;
            assert_int_equal(out[next - 1].pins, expected);
        }
        assert_int_equal(next, count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_quick_path_the_general_one_and_the_thread_agree_with_the_writer),
        cmocka_unit_test(deglitching_keeps_exactly_the_levels_that_last),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
