/* An AVR timer's count: a leap over many ticks is the same as taking them one by one. */
#include "tests/support/random.h"
#include "tests/support/unit.h"

#ifdef GLCDSIM_HAS_AVR
#include "frontends/mcu/avr_counter.h"

static uint16_t any_value(uint64_t *random, bool wide)
{
    const unsigned bounds[] = {3, 40, 0x100, wide ? 0x500 : 0x100};
    unsigned value = random_below(random, bounds[random_below(random, 4)]);
    return (uint16_t)(random_below(random, 8) ? value : ~value & (wide ? 0xFFFF : 0xFF));
}

static void disturb(struct counter *counter, uint64_t *random)
{
    uint16_t value = any_value(random, counter->wide);
    unsigned what = random_below(random, COUNTER_COMPARES + 3);
    if (what < COUNTER_COMPARES) {
        counter->buffer[what] = value;
    } else if (what == COUNTER_COMPARES) {
        counter->capture = value;
    } else if (what == COUNTER_COMPARES + 1) {
        counter->count = value;
        counter->match_blocked = true;
    } else {
        counter->mode = (uint8_t)random_below(random, 16);
    }
    counter_settle(counter);
}

static void leaps_and_forecasts_agree_with_single_ticks(void **state)
{
    (void)state;
    uint64_t random = 1;
    struct counter counters[2] = {{.wide = false}, {.wide = true}};
    for (int round = 0; round < 3000; round++) {
        struct counter *slow = &counters[round % 2];
        disturb(slow, &random);
        struct counter fast = *slow;
        unsigned wanted = 1U << random_below(&random, COUNTER_FLAGS);
        uint64_t forecast = counter_ticks_until(fast, wanted);
        uint64_t ticks = random_below(&random, round % 3 ? 20 : 5000);

        uint64_t first = 0;
        unsigned flags = 0;
        for (uint64_t tick = 1; tick <= ticks; tick++) {
            flags |= counter_advance(slow, 1);
            if (!first && (flags & wanted))
                first = tick;
        }
        assert_int_equal(counter_advance(&fast, ticks), flags);
        assert_int_equal(fast.count, slow->count);
        assert_int_equal(fast.down, slow->down);
        assert_memory_equal(fast.compare, slow->compare, sizeof fast.compare);
        assert_int_equal(forecast <= ticks ? forecast : 0, first);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(leaps_and_forecasts_agree_with_single_ticks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
#else
int main(void)
{
    puts("skipped: this build has no AVR");
    return 0;
}
#endif
