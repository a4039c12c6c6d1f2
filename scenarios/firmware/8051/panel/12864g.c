#include "lcd.h"

const char panel_name[] = "12864G";

static const uint8_t SETUP[] = {
    0x25, 0x81, 0x1A, /* V0 = 8.9 V */
    0xA2,             /* 1/9 bias */
    0xC8, 0xA0, 0x40, /* upright, from line 0 */
    0xAF,             /* display on */
};

void lcd_init(void)
{
    bus_reset();
    /* After a soft reset: the booster, the regulator and the follower, each left to settle. */
    static const uint8_t POWER[] = {0xE2, 0x2C, 0x2E, 0x2F};
    for (uint8_t i = 0; i < (uint8_t)sizeof POWER; i++) {
        bus_command(POWER[i]);
        delay_ms(5);
    }
    for (uint8_t i = 0; i < (uint8_t)sizeof SETUP; i++)
        bus_command(SETUP[i]);
}
