/* In place of the generated main.h: the pins' names, and the HAL calls that the driver makes. */
#include <glcdsim.h>

extern glcdsim *lcd;

enum {
    LCD_CS_Pin = 1 << GLCDSIM_CS,
    LCD_DC_Pin = 1 << GLCDSIM_A0,
    LCD_RST_Pin = 1 << GLCDSIM_RST
};
enum {
    GPIO_PIN_RESET,
    GPIO_PIN_SET
};

#define HAL_GPIO_WritePin(port, pins, state) glcdsim_set_pins(lcd, pins, (state) ? (pins) : 0)
#define HAL_SPI_Transmit(spi, bytes, count, timeout) glcdsim_spi_write(lcd, bytes, count)
#define HAL_Delay(ms) glcdsim_delay_ms(lcd, ms)
