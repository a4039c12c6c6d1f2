/* Intel HEX. Each input is also tried with its checksums mended, which mutation seldom manages. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/mcu/hex.h"

#define MEMORY_BYTES 0x11000

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void load(const uint8_t *data, size_t size)
{
    struct firmware_file file = {"fuzz.hex", data, size, false};
    struct program_memory memory = {"part", malloc(MEMORY_BYTES), MEMORY_BYTES, 0x800000, 0};
    struct error error = {0};
    bool recognised = hex_recognises(data, size);
    if (hex_load(&file, &memory, &error) ? !recognised || memory.end > memory.size : !*error.where)
        abort();
    free(memory.bytes);
}

static void mend_checksums(uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (text[i] != ':')
            continue;
        uint8_t *last = NULL;
        unsigned long sum = 0;
        for (; i + 2 < size && isxdigit(text[i + 1]) && isxdigit(text[i + 2]); i += 2) {
            if (last)
                sum += strtoul((char[]){(char)last[0], (char)last[1], '\0'}, NULL, 16);
            last = text + i + 1;
        }
        if (last) {
            last[0] = "0123456789ABCDEF"[-sum >> 4 & 15];
            last[1] = "0123456789ABCDEF"[-sum & 15];
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    load(data, size);
    uint8_t *mended = malloc(size + 1);
    memcpy(mended, data, size);
    mend_checksums(mended, size);
    load(mended, size);
    free(mended);
    return 0;
}
