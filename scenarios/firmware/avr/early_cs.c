/* A fault to be caught: CS rises while the SPI is still sending, so the command is lost. */
#include "st7567.h"

static void hasty_command(uint8_t byte)
{
    PORTB &= ~(LCD_CS | LCD_A0);
    SPDR = byte;
    __builtin_avr_delay_cycles(17); /* enough at half the CPU's clock, but this SPI is slower */
    PORTB |= LCD_CS;
}

int main(void)
{
    lcd_start();
    hasty_command(0xA7); /* inverse */
    for (;;)
        continue;
}
