/* The driver's pin macros, for the host. */
#include <glcdsim.h>

extern glcdsim *lcd;

#define LCD_SET(pin, level) glcdsim_set_pin(lcd, GLCDSIM_##pin, level)
#define LCD_DATA_OUT(byte) glcdsim_set_data(lcd, byte)
#define LCD_DATA_RELEASE() glcdsim_set_data(lcd, GLCDSIM_FLOATING)
#define LCD_DATA_IN() glcdsim_get_data(lcd)
#define DELAY_NS(ns) glcdsim_delay_ns(lcd, ns)
