/* An AVR program in an ELF file, read with libelf. */
#ifndef FRONTENDS_MCU_AVR_ELF_H
#define FRONTENDS_MCU_AVR_ELF_H

#include <gelf.h>

#include "frontends/mcu/hex.h"

/* avr-ld puts flash at 0, and RAM, EEPROM and fuses from here up. */
#define AVR_ELF_OTHER_MEMORIES 0x800000

struct avr_elf {
    const char *path;
    char *bytes; /* its own copy, which `elf` reads */
    size_t size;
    Elf *elf;
    char device[32]; /* "atmega328p"; empty if the toolchain left no note */
};

/* Refuses a damaged file, an object file and one for another CPU. Close it either way. */
bool avr_elf_open(struct avr_elf *elf, const struct firmware_file *file, struct error *error);
void avr_elf_close(struct avr_elf *elf);

bool avr_elf_load(const struct avr_elf *elf, struct program_memory *flash, uint8_t *eeprom,
                  size_t eeprom_size, struct error *error);

/* The contents of a section; NULL if it is absent or damaged. */
const uint8_t *avr_elf_section(const struct avr_elf *elf, const char *name, size_t *size);

static inline uint32_t avr_elf_word(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

#endif
