/* An ST7567 on an Arduino Uno's hardware SPI: SCL on D13 and SDA on D11. */
#ifndef ST7567_H
#define ST7567_H

#include <avr/io.h>
#include <stdint.h>

/* On port B. */
#define LCD_RST _BV(PB0) /* D8 */
#define LCD_A0 _BV(PB1)  /* D9 */
#define LCD_CS _BV(PB2)  /* D10 */
#define LCD_SDA _BV(PB3)
#define LCD_SCL _BV(PB5)

/* Resets the display, clears it and turns it on. */
void lcd_start(void);

void lcd_command(uint8_t byte);
void lcd_data(uint8_t byte);
void lcd_move_to(uint8_t page, uint8_t column);

#endif
