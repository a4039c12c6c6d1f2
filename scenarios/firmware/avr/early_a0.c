/* A fault to be caught: A0 is made ready for data while a command is still being sent. The display
 * looks at A0 on the eighth clock, so it writes the command to its RAM. */
#include "st7567.h"

static void hasty_command(uint8_t byte)
{
    PORTB &= ~(LCD_CS | LCD_A0);
    SPDR = byte;
    __builtin_avr_delay_cycles(8);
    PORTB |= LCD_A0;
    loop_until_bit_is_set(SPSR, SPIF);
    PORTB |= LCD_CS;
}

int main(void)
{
    lcd_start();
    lcd_move_to(0, 0);
    hasty_command(0xA7); /* inverse */
    for (;;)
        continue;
}
