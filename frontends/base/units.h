/* Figures as people type them: in any letter case, with or without a space before the unit, with
 * a decimal point or an exponent. The arithmetic is exact. Errors have no place: the caller adds
 * one with error_locate(). */
#ifndef FRONTENDS_BASE_UNITS_H
#define FRONTENDS_BASE_UNITS_H

#include "frontends/base/error.h"

/* "5 ms", "1.5us", "10µs", "2min": 0 to TIME_MAX_PS. Only 0 needs no unit. */
bool units_time(const char *text, int64_t *ps, struct error *error);

/* The same, but "-5ns" is taken too. */
bool units_signed_time(const char *text, int64_t *ps, struct error *error);

/* "1.5MHz", "400 khz", "24MS/s", "16M", "16000000": 1 Hz to 1 THz. A bare number under 1000 is
 * refused, since "16" probably means megahertz. */
bool units_frequency(const char *text, int64_t *hz, struct error *error);

/* The period of such a frequency, to the nearest picosecond. */
bool units_period(const char *text, int64_t *ps, struct error *error);

/* "3.3V", "3.3", "3V3", "3300mV": above 0, up to 100 V. */
bool units_voltage(const char *text, int *mv, struct error *error);

/* "175", "0xAF", "AFh", "0b10101111", "-3": a whole number from `least` to `most`. */
bool units_integer(const char *text, int64_t least, int64_t most, int64_t *value,
                   struct error *error);

/* Such a number from 0 to 255. */
bool units_byte(const char *text, uint8_t *byte, struct error *error);

/* "0.8", "-20", "80%": a decimal number from `least` to `most`, to nine places. */
bool units_real(const char *text, double least, double most, double *value, struct error *error);

/* "25", "-20C", "40 °C": -40 to 85 degrees Celsius. */
bool units_temperature(const char *text, double *celsius, struct error *error);

#endif
