#include "lcd.h"

const char panel_name[] = "HS12864TG10B";

static const uint8_t SETUP[] = {
    0xA3,           /* 1/7 bias */
    0xA0, 0xC8,     /* upright */
    0x2F,           /* all power on */
    0x24, 0x81, 20, /* V0 = 7.7 V */
    0xF8, 0x00,     /* booster x4 */
    0xAF,           /* display on */
};

void lcd_init(void)
{
    bus_reset();
    for (uint8_t i = 0; i < (uint8_t)sizeof SETUP; i++)
        bus_command(SETUP[i]);
}
