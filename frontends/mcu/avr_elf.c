#include "frontends/mcu/avr_elf.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define EEPROM_START 0x810000
#define EEPROM_END 0x820000

/* The device note: a header and "AVR", six words about memories, then a table that starts with
 * its own length and the offset of the name among the strings that follow it. */
#define NOTE_TABLE 40

static bool damaged(const struct avr_elf *elf, const char *how, struct error *error)
{
    error_at(error, elf->path, 0, 0, "the ELF file is damaged: %s", how);
    return error_remedy(error, "build or copy it again");
}

static bool refuse_machine(const struct avr_elf *elf, unsigned machine, struct error *error)
{
    static const struct {
        unsigned number;
        const char *name;
    } machines[] = {
        {EM_386, "x86"},       {EM_X86_64, "x86-64"}, {EM_ARM, "ARM"},   {EM_AARCH64, "AArch64"},
        {EM_RISCV, "RISC-V"},  {EM_XTENSA, "Xtensa"}, {EM_MIPS, "MIPS"}, {EM_MSP430, "MSP430"},
        {EM_8051, "the 8051"}, {EM_STM8, "STM8"},
    };
    char name[32];
    snprintf(name, sizeof name, "machine %u", machine);
    for (size_t i = 0; i < COUNT_OF(machines); i++)
        if (machines[i].number == machine)
            snprintf(name, sizeof name, "%s", machines[i].name);
    error_at(error, elf->path, 0, 0, "this ELF file is for %s, not for an AVR", name);
    return error_remedy(error, "glcdsim runs AVR firmware, and 8051 firmware as Intel HEX; for "
                               "another CPU, build the display code on the host with libglcdsim");
}

const uint8_t *avr_elf_section(const struct avr_elf *elf, const char *name, size_t *size)
{
    size_t names;
    if (elf_getshdrstrndx(elf->elf, &names) != 0)
        return NULL;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf->elf, section));) {
        GElf_Shdr header;
        if (!gelf_getshdr(section, &header))
            continue;
        const char *its_name = elf_strptr(elf->elf, names, header.sh_name);
        const Elf_Data *data =
            its_name && strcmp(its_name, name) == 0 ? elf_rawdata(section, NULL) : NULL;
        if (data) {
            *size = data->d_size;
            return data->d_buf;
        }
    }
    return NULL;
}

static void read_device(struct avr_elf *elf)
{
    size_t size = 0;
    const uint8_t *note = avr_elf_section(elf, ".note.gnu.avr.deviceinfo", &size);
    if (!note || size < NOTE_TABLE + 8)
        return;
    uint64_t at = (uint64_t)NOTE_TABLE + avr_elf_word(note + NOTE_TABLE) +
                  avr_elf_word(note + NOTE_TABLE + 4);
    for (size_t i = 0; at + i < size && i + 1 < sizeof elf->device && isalnum(note[at + i]); i++)
        elf->device[i] = (char)note[at + i];
}

bool avr_elf_open(struct avr_elf *elf, const struct firmware_file *file, struct error *error)
{
    /* A NUL follows the copy, to end any string that a damaged file leaves open. */
    *elf = (struct avr_elf){
        .path = file->path, .bytes = calloc(file->size + 1, 1), .size = file->size};
    if (!elf->bytes)
        return error_set(error, "out of memory");
    memcpy(elf->bytes, file->bytes, file->size);

    GElf_Ehdr header;
    elf_version(EV_CURRENT);
    elf->elf = elf_memory(elf->bytes, elf->size);
    if (!elf->elf || !gelf_getehdr(elf->elf, &header))
        return damaged(elf, "its header cannot be read", error);
    if (header.e_machine != EM_AVR)
        return refuse_machine(elf, header.e_machine, error);
    if (header.e_ident[EI_CLASS] != ELFCLASS32 || header.e_ident[EI_DATA] != ELFDATA2LSB)
        return damaged(elf, "an AVR's is 32-bit and little-endian", error);
    if (header.e_type != ET_EXEC) {
        error_at(error, elf->path, 0, 0, "this ELF file is not a linked program");
        return error_remedy(error, "give the linker's output, not an object file");
    }
    if (header.e_shoff + (uint64_t)header.e_shnum * header.e_shentsize > elf->size)
        return damaged(elf, "it is cut short", error);
    read_device(elf);
    return true;
}

void avr_elf_close(struct avr_elf *elf)
{
    elf_end(elf->elf);
    free(elf->bytes);
    *elf = (struct avr_elf){0};
}

static bool too_large(const struct avr_elf *elf, uint64_t end, const char *memory, size_t size,
                      const char *cpu_name, struct error *error)
{
    error_at(error, elf->path, 0, 0, "the program needs %llu bytes of %s, but the %s has %zu",
             (unsigned long long)end, memory, cpu_name, size);
    return error_remedy(error, "check that --mcu names the part that it was built for");
}

bool avr_elf_load(const struct avr_elf *elf, struct program_memory *flash, uint8_t *eeprom,
                  size_t eeprom_size, struct error *error)
{
    size_t count;
    if (elf_getphdrnum(elf->elf, &count) != 0 || count >= PN_XNUM)
        return damaged(elf, "its segments cannot be read", error);
    for (size_t i = 0; i < count; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(elf->elf, (int)i, &segment))
            return damaged(elf, "its segments cannot be read", error);
        if (segment.p_type != PT_LOAD || !segment.p_filesz)
            continue;
        if (segment.p_offset + segment.p_filesz > elf->size)
            return damaged(elf, "a segment lies past its end", error);

        const char *bytes = elf->bytes + segment.p_offset;
        uint64_t end = segment.p_paddr + segment.p_filesz;
        if (segment.p_paddr < AVR_ELF_OTHER_MEMORIES) {
            if (end > flash->size)
                return too_large(elf, end, "flash", flash->size, flash->cpu_name, error);
            memcpy(flash->bytes + segment.p_paddr, bytes, segment.p_filesz);
            flash->end = end > flash->end ? end : flash->end;
        } else if (segment.p_paddr >= EEPROM_START && segment.p_paddr < EEPROM_END) {
            if (end - EEPROM_START > eeprom_size)
                return too_large(elf, end - EEPROM_START, "EEPROM", eeprom_size, flash->cpu_name,
                                 error);
            memcpy(eeprom + (segment.p_paddr - EEPROM_START), bytes, segment.p_filesz);
        }
    }
    return flash->end || error_at(error, elf->path, 0, 0, "the file holds no program");
}
