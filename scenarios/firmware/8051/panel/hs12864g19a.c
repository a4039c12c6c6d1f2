#include "lcd.h"

const char panel_name[] = "HS12864G19A";

static const uint8_t SETUP[] = {
    0xE2,             /* soft reset */
    0xA0, 0xC8,       /* upright */
    0xA2, 0x2F,       /* 1/9 bias, all power on */
    0x26, 0x81, 0x28, /* V0 = 10.8 V */
    0xAF,             /* display on */
};

void lcd_init(void)
{
    bus_reset();
    for (uint8_t i = 0; i < (uint8_t)sizeof SETUP; i++)
        bus_command(SETUP[i]);
}
