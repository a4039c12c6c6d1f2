#ifndef PORT_H
#define PORT_H

#include <glcdsim.h>
#include <u8x8.h>

extern glcdsim *lcd;

/* Give it to a u8g2_Setup_ function twice: as the byte callback, and as that for GPIO and delays.
 */
uint8_t u8x8_glcdsim(u8x8_t *u8x8, uint8_t msg, uint8_t arg, void *bytes);

#endif
