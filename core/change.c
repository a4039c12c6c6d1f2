#include "core/change.h"

void change_report_undefined(struct checker *checker, enum bus bus, uint32_t pins)
{
    if (checker->lcd_in_reset)
        return;

    checker_report(
        checker, RULE_UNDEFINED_INPUT, "%s was floating or undefined during a transfer%s",
        pin_name(pins_first(pins), bus), pins & (pins - 1) ? ", as were other pins" : "");
}
