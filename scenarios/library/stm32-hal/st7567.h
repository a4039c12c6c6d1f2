/* An ST7567 driver with a frame buffer, written for an STM32-style HAL. */
#ifndef ST7567_H
#define ST7567_H

#include <stdint.h>

extern uint8_t st7567_frame[8][128];

void st7567_init(void);
void st7567_flush(void);

#endif
