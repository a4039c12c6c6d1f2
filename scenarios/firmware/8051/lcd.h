/* A program is linked with one file from panel/, one from bus/, and draw.c. */
#ifndef LCD_H
#define LCD_H

#include "mcs51.h"

#define LCD_WIDTH 128
#define LCD_PAGES 8

/* ---- bus/ ---- */

/* Puts the pins at rest, and pulses RST. */
void bus_reset(void);
void bus_command(uint8_t byte);
void bus_data(uint8_t byte);

/* Only on the buses that can read. */
uint8_t bus_read(void);

/* ---- panel/ ---- */

extern const char panel_name[];

void lcd_init(void);
void lcd_goto(uint8_t page, uint8_t column);

/* Writes eight dots, the lowest bit on top, and moves a column to the right. */
void lcd_write(uint8_t dots);

/* ---- draw.c ---- */

/* At 12 MHz, or a little longer. */
void delay_ms(uint8_t ms);

void draw_fill(uint8_t page, uint8_t column, uint8_t width, uint8_t dots);
void draw_clear(void);

/* Capitals, digits, and a few signs. Small ones take 4 x 8 dots, and large ones 8 x 16. */
void draw_small(uint8_t page, uint8_t column, const char *text);
void draw_large(uint8_t page, uint8_t column, const char *text, bool inverse);

#endif
