#include "st7567.h"

#include "main.h"

uint8_t st7567_frame[8][128];

static void send(int dc, const uint8_t *bytes, uint16_t count)
{
    HAL_GPIO_WritePin(LCD_DC_GPIO_Port, LCD_DC_Pin, dc);
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_RESET);
    HAL_SPI_Transmit(&hspi1, bytes, count, HAL_MAX_DELAY);
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_SET);
}

void st7567_flush(void)
{
    for (int page = 0; page < 8; page++) {
        const uint8_t address[] = {(uint8_t)(0xB0 | page), 0x10, 0x00};
        send(GPIO_PIN_RESET, address, sizeof address);
        send(GPIO_PIN_SET, st7567_frame[page], sizeof st7567_frame[page]);
    }
}

void st7567_init(void)
{
    /* 1/9 bias, upright, V0 = 8.8 V, power on, display on. */
    static const uint8_t setup[] = {0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0x40, 0xAF};

    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_SET);
    HAL_GPIO_WritePin(LCD_RST_GPIO_Port, LCD_RST_Pin, GPIO_PIN_RESET);
    HAL_Delay(1);
    HAL_GPIO_WritePin(LCD_RST_GPIO_Port, LCD_RST_Pin, GPIO_PIN_SET);
    HAL_Delay(1);
    st7567_flush();
    send(GPIO_PIN_RESET, setup, sizeof setup);
}
