#include "port.h"

uint8_t u8x8_glcdsim(u8x8_t *u8x8, uint8_t msg, uint8_t arg, void *bytes)
{
    (void)u8x8;
    /* clang-format off */
    switch (msg) {
    case U8X8_MSG_BYTE_SEND:           glcdsim_spi_write(lcd, bytes, arg);     break;
    case U8X8_MSG_BYTE_SET_DC:         glcdsim_set_pin(lcd, GLCDSIM_A0, arg);  break;
    case U8X8_MSG_BYTE_START_TRANSFER: glcdsim_set_pin(lcd, GLCDSIM_CS, 0);    break;
    case U8X8_MSG_BYTE_INIT:
    case U8X8_MSG_BYTE_END_TRANSFER:   glcdsim_set_pin(lcd, GLCDSIM_CS, 1);    break;
    case U8X8_MSG_GPIO_RESET:          glcdsim_set_pin(lcd, GLCDSIM_RST, arg); break;
    case U8X8_MSG_DELAY_MILLI:         glcdsim_delay_ms(lcd, arg);             break;
    }
    /* clang-format on */
    return 1;
}
