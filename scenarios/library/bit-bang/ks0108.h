/* A bit-banged driver for two KS0108s. It knows the hardware only through board.h. */
#ifndef KS0108_H
#define KS0108_H

#include <stdint.h>

void ks0108_init(void);
void ks0108_write_data(int x, int page, uint8_t dots);
uint8_t ks0108_read_data(int x, int page);

#endif
