#include "frontends/mcu/hex.h"

#include <stdlib.h>
#include <string.h>

enum record_type {
    RECORD_DATA,
    RECORD_END,
    RECORD_SEGMENT,
    RECORD_START_SEGMENT,
    RECORD_LINEAR,
    RECORD_START_LINEAR,
    RECORD_TYPE_COUNT,
};

/* A record is a count, two bytes of offset, a type, the data and a checksum. */
#define RECORD_HEAD 4
#define RECORD_FRAME 5

struct lines {
    const uint8_t *next;
    const uint8_t *end;
    uint64_t number;
    const uint8_t *start; /* of the current line */
    const uint8_t *text;  /* the same, trimmed */
    size_t length;
};

struct loader {
    const char *path;
    struct lines lines;
    struct program_memory *memory;
    uint8_t *written; /* a flag for each byte of the memory */
    uint32_t base;
    bool segmented; /* offsets wrap within 64 KiB */
    bool ended;
    struct error *error;
};

/* NUL and Ctrl-Z pad the files of DOS tools. */
static bool is_blank(uint8_t c)
{
    return c == ' ' || c == '\t' || c == '\0' || c == 0x1A;
}

/* Moves to the next line that is neither empty nor a comment. */
static bool next_line(struct lines *lines)
{
    while (lines->next < lines->end) {
        const uint8_t *first = lines->start = lines->next;
        const uint8_t *last = first;
        while (last < lines->end && *last != '\n' && *last != '\r')
            last++;
        lines->next = last;
        if (lines->next < lines->end && *lines->next == '\r')
            lines->next++;
        if (lines->next < lines->end && *lines->next == '\n')
            lines->next++;
        lines->number++;

        if (last - first >= 3 && memcmp(first, "\xEF\xBB\xBF", 3) == 0)
            first += 3;
        while (first < last && is_blank(*first))
            first++;
        while (first < last && is_blank(last[-1]))
            last--;
        lines->text = first;
        lines->length = (size_t)(last - first);
        if (first < last && *first != ';' && *first != '#')
            return true;
    }
    return false;
}

static int digit_value(uint8_t c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    c |= 0x20;
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool hex_recognises(const uint8_t *head, size_t size)
{
    struct lines lines = {.next = head, .end = head + size};
    return next_line(&lines) && lines.length >= 3 && lines.text[0] == ':' &&
           digit_value(lines.text[1]) >= 0 && digit_value(lines.text[2]) >= 0;
}

#define REFUSE(loader, ...)                                                                        \
    error_at((loader)->error, (loader)->path, (loader)->lines.number, 0, __VA_ARGS__)

static bool damaged(const struct loader *loader)
{
    return error_remedy(loader->error, "the file is damaged or was edited; build it again");
}

static bool decode(const struct loader *loader, uint8_t record[255 + RECORD_FRAME])
{
    const struct lines *lines = &loader->lines;
    if (lines->text[0] != ':')
        return REFUSE(loader, "an Intel HEX record must start with ':'") || damaged(loader);
    const uint8_t *digits = lines->text + 1;
    size_t count = lines->length - 1;
    for (size_t i = 0; i < count; i++) {
        if (digit_value(digits[i]) < 0) {
            error_at(loader->error, loader->path, lines->number,
                     (uint64_t)(digits + i - lines->start) + 1, "expected a hex digit");
            return damaged(loader);
        }
    }
    size_t size = RECORD_FRAME;
    if (count >= 2)
        size += (size_t)(digit_value(digits[0]) * 16 + digit_value(digits[1]));
    if (count != 2 * size)
        return REFUSE(loader, "the record has %zu digits where its length calls for %zu", count,
                      2 * size) ||
               damaged(loader);

    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        record[i] = (uint8_t)(digit_value(digits[2 * i]) * 16 + digit_value(digits[2 * i + 1]));
        sum = (uint8_t)(sum + record[i]);
    }
    if (sum)
        return REFUSE(loader, "bad checksum: the record ends in %02Xh, but its bytes give %02Xh",
                      record[size - 1], (uint8_t)(record[size - 1] - sum)) ||
               damaged(loader);
    return true;
}

static bool store(struct loader *loader, uint32_t address, uint8_t byte)
{
    struct program_memory *memory = loader->memory;
    if (memory->others_from && address >= memory->others_from)
        return true;
    if (address >= memory->size) {
        REFUSE(loader, "address %04Xh is outside the %s's %zu bytes of program memory",
               (unsigned)address, memory->cpu_name, memory->size);
        return error_remedy(loader->error, "check that --mcu names the part that it was built for");
    }
    if (loader->written[address] && memory->bytes[address] != byte) {
        REFUSE(loader, "address %04Xh is set to %02Xh, but an earlier record set it to %02Xh",
               (unsigned)address, byte, memory->bytes[address]);
        return error_remedy(loader->error,
                            "two parts of the program overlap; see the linker's map");
    }
    loader->written[address] = 1;
    memory->bytes[address] = byte;
    if (address >= memory->end)
        memory->end = (size_t)address + 1;
    return true;
}

static bool apply(struct loader *loader, const uint8_t *record)
{
    static const uint8_t lengths[RECORD_TYPE_COUNT] = {
        [RECORD_SEGMENT] = 2,
        [RECORD_START_SEGMENT] = 4,
        [RECORD_LINEAR] = 2,
        [RECORD_START_LINEAR] = 4,
    };
    const uint8_t *data = record + RECORD_HEAD;
    unsigned count = record[0];
    unsigned type = record[3];
    if (type >= RECORD_TYPE_COUNT)
        return REFUSE(loader, "unknown record type %02Xh", type) || damaged(loader);
    if (type != RECORD_DATA && count != lengths[type])
        return REFUSE(loader, "a record of type %02Xh holds %u bytes, not %u", type,
                      (unsigned)lengths[type], count) ||
               damaged(loader);

    if (type == RECORD_DATA) {
        for (unsigned i = 0; i < count; i++) {
            uint32_t offset = (uint32_t)(record[1] << 8 | record[2]) + i;
            if (!store(loader, loader->base + (loader->segmented ? offset & 0xFFFF : offset),
                       data[i]))
                return false;
        }
    } else if (type == RECORD_SEGMENT || type == RECORD_LINEAR) {
        loader->segmented = type == RECORD_SEGMENT;
        loader->base = (uint32_t)(data[0] << 8 | data[1]) << (loader->segmented ? 4 : 16);
    }
    /* A start address means nothing to a CPU that starts from its reset vector. */
    loader->ended = type == RECORD_END;
    return true;
}

static bool load_records(struct loader *loader)
{
    while (next_line(&loader->lines)) {
        if (loader->ended) {
            REFUSE(loader, "there is more after the end-of-file record");
            return error_remedy(loader->error,
                                "when joining HEX files, keep only the last one's :00000001FF");
        }
        uint8_t record[255 + RECORD_FRAME] = {0};
        if (!decode(loader, record) || !apply(loader, record))
            return false;
    }
    if (!loader->ended) {
        REFUSE(loader, "the file ends without an end-of-file record (:00000001FF)");
        return error_remedy(loader->error, "it was cut short; build or copy it again");
    }
    if (!loader->memory->end)
        return error_at(loader->error, loader->path, 0, 0, "the file holds no program");
    return true;
}

bool hex_load(const struct firmware_file *file, struct program_memory *memory, struct error *error)
{
    struct loader loader = {
        .path = file->path,
        .lines = {.next = file->bytes, .end = file->bytes + file->size},
        .memory = memory,
        .written = calloc(memory->size, 1),
        .error = error,
    };
    if (!loader.written)
        return error_set(error, "out of memory");
    memory->end = 0;
    bool loaded = load_records(&loader);
    free(loader.written);
    return loaded;
}
