/* Stands in for u8g2's header, so that port.c builds without the library: only the names that the
 * port uses. To use the real one, put its csrc/ on the include path instead of this folder. */
#ifndef MOCK_U8X8_H
#define MOCK_U8X8_H

#include <stdint.h>

typedef struct mock_u8x8 u8x8_t;

enum {
    U8X8_MSG_BYTE_INIT,
    U8X8_MSG_BYTE_SET_DC,
    U8X8_MSG_BYTE_START_TRANSFER,
    U8X8_MSG_BYTE_SEND,
    U8X8_MSG_BYTE_END_TRANSFER,
    U8X8_MSG_GPIO_RESET,
    U8X8_MSG_DELAY_MILLI,
};

#endif
