/* glcdsim: a 128x64 graphic LCD module at its pins, for display code built on the host.
 *
 *     glcdsim *lcd = glcdsim_create("hs12864g19a", NULL);
 *     glcdsim_set_pin(lcd, GLCDSIM_CS, 0);
 *     glcdsim_delay_us(lcd, 10);
 *     ...
 *     if (glcdsim_error_count(lcd)) puts(glcdsim_finding_text(lcd, 0));
 *     glcdsim_destroy(lcd);
 *
 * Time is simulated: it moves only in these calls. Modules share nothing, so each may have a
 * thread. The library does no I/O, and allocates only when it creates a module or loads a ROM.
 * Calls that move pins are macros, which pass the caller's file and line for the findings; to
 * name another place, call the function with the suffix _at. The file's name must outlive the
 * module. */
#ifndef GLCDSIM_H
#define GLCDSIM_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define GLCDSIM_API __attribute__((visibility("default")))
#else
#define GLCDSIM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct glcdsim glcdsim;

/* The numbers are fixed. A module ignores the pins that it lacks. */
enum {
    GLCDSIM_D0 = 0, /* D1..D7 are 1..7 */
    GLCDSIM_A0 = 8,
    GLCDSIM_WR = 9,
    GLCDSIM_RD = 10,
    GLCDSIM_CS = 11,
    GLCDSIM_CS2 = 12,
    GLCDSIM_CS3 = 13,
    GLCDSIM_RST = 14,
    GLCDSIM_SCL = 15,
    GLCDSIM_SDA = 16,
    GLCDSIM_ROM_CS = 17,
    GLCDSIM_ROM_SCLK = 18,
    GLCDSIM_ROM_SI = 19,
    GLCDSIM_ROM_SO = 20,
    /* Their names on the KS0108 and 6800 buses. */
    GLCDSIM_DI = GLCDSIM_A0,
    GLCDSIM_RW = GLCDSIM_WR,
    GLCDSIM_E = GLCDSIM_RD,
    GLCDSIM_CS1 = GLCDSIM_CS
};

/* Levels besides 0 and 1. Any other value is high, so `byte & 0x80` will do. */
enum {
    GLCDSIM_FLOATING = -0x7A7A, /* z: the host lets go */
    GLCDSIM_UNDEFINED = -0x7878 /* x */
};

/* ---- Modules ---- */

GLCDSIM_API const char *glcdsim_version(void);

/* The built-in modules' names; NULL past the last. */
GLCDSIM_API const char *glcdsim_module_name(size_t index);

/* Powers a module on. `bus` is "spi", "6800" or "8080", or NULL for its usual one. Returns NULL
 * if there is no such module, if it lacks that bus, or if memory has run out.
 * RST starts high, as if pulled up; the other pins float until they are set. */
GLCDSIM_API glcdsim *glcdsim_create(const char *module, const char *bus);
GLCDSIM_API void glcdsim_destroy(glcdsim *lcd);

enum glcdsim_setting {
    GLCDSIM_PIN_TIME_NS = 0, /* what each pin write or read costs the host; at first 125 */
    GLCDSIM_CLOCK_HZ = 1,    /* of the byte and buffer calls; 0, as at first, is well in spec */
    GLCDSIM_SPI_MODE = 2,    /* 0 to 3; at first 0. Setting it moves SCL to its idle level */
    /* Only before the first pin moves or time passes: */
    GLCDSIM_VDD_MV = 3,
    GLCDSIM_CORRUPT = 4 /* 1: a violation makes its transfer undefined */
};

/* Returns 0, or -1 if the value is out of range or comes too late. */
GLCDSIM_API int glcdsim_configure(glcdsim *lcd, enum glcdsim_setting setting, int64_t value);

/* Copies a 256 KiB image over the font ROM's, before the first pin moves. Returns 0 or -1. */
GLCDSIM_API int glcdsim_load_rom(glcdsim *lcd, const void *image, size_t size);

/* ---- Time ---- */

GLCDSIM_API void glcdsim_delay_ps(glcdsim *lcd, uint64_t ps);
GLCDSIM_API void glcdsim_delay_ns(glcdsim *lcd, uint64_t ns);
GLCDSIM_API void glcdsim_delay_us(glcdsim *lcd, uint64_t us);
GLCDSIM_API void glcdsim_delay_ms(glcdsim *lcd, uint64_t ms);
GLCDSIM_API uint64_t glcdsim_time_ps(const glcdsim *lcd);

/* ---- Pins. Each call first lets GLCDSIM_PIN_TIME_NS pass; changes at one time act as one ---- */

#define GLCDSIM_HERE __FILE__, __LINE__

GLCDSIM_API void glcdsim_set_pin_at(glcdsim *lcd, int pin, int level, const char *file, int line);
#define glcdsim_set_pin(lcd, pin, level) glcdsim_set_pin_at(lcd, pin, level, GLCDSIM_HERE)

/* One port write: bit n of `pins` names pin n, and bit n of `levels` is its level. */
GLCDSIM_API void glcdsim_set_pins_at(glcdsim *lcd, uint32_t pins, uint32_t levels, const char *file,
                                     int line);
#define glcdsim_set_pins(lcd, pins, levels) glcdsim_set_pins_at(lcd, pins, levels, GLCDSIM_HERE)

/* D0..D7 at once: a byte, or GLCDSIM_FLOATING to let go of them before a read. */
GLCDSIM_API void glcdsim_set_data_at(glcdsim *lcd, int byte, const char *file, int line);
#define glcdsim_set_data(lcd, byte) glcdsim_set_data_at(lcd, byte, GLCDSIM_HERE)

/* 0 or 1, and a byte. A pin that is floating or undefined reads as seeded noise. */
GLCDSIM_API int glcdsim_get_pin_at(glcdsim *lcd, int pin, const char *file, int line);
#define glcdsim_get_pin(lcd, pin) glcdsim_get_pin_at(lcd, pin, GLCDSIM_HERE)
GLCDSIM_API uint8_t glcdsim_get_data_at(glcdsim *lcd, const char *file, int line);
#define glcdsim_get_data(lcd) glcdsim_get_data_at(lcd, GLCDSIM_HERE)

/* ---- Peripherals. They make the same edges, and meet the same checks, as the calls above ---- */

/* A hardware SPI: moves SCL and SDA only (nothing, on a parallel bus), and returns when the last
 * bit is out. The macros that take bytes and a count are variadic, so that the bytes may be a
 * compound literal. */
GLCDSIM_API void glcdsim_spi_write_at(glcdsim *lcd, const void *bytes, size_t count,
                                      const char *file, int line);
#define glcdsim_spi_write(lcd, ...) glcdsim_spi_write_at(lcd, __VA_ARGS__, GLCDSIM_HERE)

/* The same for one byte, like a write to a data register and a wait. */
GLCDSIM_API void glcdsim_spi_byte_at(glcdsim *lcd, uint8_t byte, const char *file, int line);
#define glcdsim_spi_byte(lcd, byte) glcdsim_spi_byte_at(lcd, byte, GLCDSIM_HERE)

/* A hardware SPI on the font ROM's pins, in mode 0 or 3. Returns the byte that came back. */
GLCDSIM_API uint8_t glcdsim_rom_byte_at(glcdsim *lcd, uint8_t byte, const char *file, int line);
#define glcdsim_rom_byte(lcd, byte) glcdsim_rom_byte_at(lcd, byte, GLCDSIM_HERE)

/* A port that also drives A0 and the chip selects, such as an external memory controller, on any
 * bus. `a0` is 0 for commands and the status, 1 for data. On SPI, reads give noise. */
GLCDSIM_API void glcdsim_bus_write_at(glcdsim *lcd, int a0, const void *bytes, size_t count,
                                      const char *file, int line);
#define glcdsim_bus_write(lcd, a0, ...) glcdsim_bus_write_at(lcd, a0, __VA_ARGS__, GLCDSIM_HERE)
GLCDSIM_API void glcdsim_bus_byte_at(glcdsim *lcd, int a0, uint8_t byte, const char *file,
                                     int line);
#define glcdsim_bus_byte(lcd, a0, byte) glcdsim_bus_byte_at(lcd, a0, byte, GLCDSIM_HERE)
GLCDSIM_API uint8_t glcdsim_bus_read_at(glcdsim *lcd, int a0, const char *file, int line);
#define glcdsim_bus_read(lcd, a0) glcdsim_bus_read_at(lcd, a0, GLCDSIM_HERE)

/* Which KS0108s that port selects: bit 0 is the left one. At first, all. */
GLCDSIM_API void glcdsim_bus_select(glcdsim *lcd, unsigned chips);

/* ---- What came of it ---- */

GLCDSIM_API int glcdsim_width(const glcdsim *lcd);
GLCDSIM_API int glcdsim_height(const glcdsim *lcd);

/* 1 if the dot is set, 0 if it is clear or off the glass. An undefined dot gives seeded noise. */
GLCDSIM_API int glcdsim_dot(glcdsim *lcd, int x, int y);
GLCDSIM_API int glcdsim_dot_is_undefined(glcdsim *lcd, int x, int y);

/* Findings, one for each rule broken: errors, then warnings, then notes. The picture is judged as
 * it stands now. Strings last until the module is next driven, and glcdsim_finding_text()'s
 * until it is next called. */
GLCDSIM_API size_t glcdsim_finding_count(glcdsim *lcd);
GLCDSIM_API size_t glcdsim_error_count(glcdsim *lcd);
GLCDSIM_API size_t glcdsim_warning_count(glcdsim *lcd);

/* The whole finding as a compiler would print it; NULL past the last. */
GLCDSIM_API const char *glcdsim_finding_text(glcdsim *lcd, size_t index);

/* Its fields, named as in the JSON report. Strings: "rule", "severity", "where", "message",
 * "help". Numbers: "count", "time_ps" and, for timing rules, "measured_ps", "worst_ps",
 * "limit_ps". What does not exist is NULL or 0. */
GLCDSIM_API const char *glcdsim_finding_string(glcdsim *lcd, size_t index, const char *field);
GLCDSIM_API int64_t glcdsim_finding_number(glcdsim *lcd, size_t index, const char *field);

/* How often a rule was broken, by its name. */
GLCDSIM_API uint64_t glcdsim_rule_count(glcdsim *lcd, const char *rule);

/* Why the picture is wrong, in a sentence; NULL if it looks right. */
GLCDSIM_API const char *glcdsim_diagnosis(glcdsim *lcd);

#ifdef __cplusplus
}
#endif

#endif
