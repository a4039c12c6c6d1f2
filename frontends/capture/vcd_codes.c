#include "frontends/capture/vcd_codes.h"

#include <stdlib.h>
#include <string.h>

/* The slot that holds this code, or the empty one where it belongs. */
static uint32_t *slot_for(const struct vcd_codes *codes, const char *code, size_t length)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash + (unsigned char)code[i]) * UINT64_C(0x9E3779B97F4A7C15);
    for (size_t at = (size_t)(hash >> 40);; at++) {
        uint32_t *slot = &codes->slots[at & (codes->slot_count - 1)];
        if (!*slot)
            return slot;
        const struct vcd_signal *signal = &codes->signals[*slot - 1];
        size_t same = 0;
        while (same < length && signal->code[same] == code[same])
            same++;
        if (same == length && signal->length == length)
            return slot;
    }
}

struct vcd_signal *vcd_codes_find(const struct vcd_codes *codes, const char *code, size_t length)
{
    uint32_t index = codes->count ? *slot_for(codes, code, length) : 0;
    return index ? &codes->signals[index - 1] : NULL;
}

/* Keeps the table at most a quarter full. */
static bool grow(struct vcd_codes *codes)
{
    size_t slot_count = codes->slot_count ? 2 * codes->slot_count : 256;
    struct vcd_signal *signals = realloc(codes->signals, slot_count / 4 * sizeof *signals);
    if (signals)
        codes->signals = signals;
    uint32_t *slots = signals ? calloc(slot_count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    free(codes->slots);
    codes->slots = slots;
    codes->slot_count = slot_count;
    for (size_t i = 0; i < codes->count; i++)
        *slot_for(codes, signals[i].code, signals[i].length) = (uint32_t)i + 1;
    return true;
}

struct vcd_signal *vcd_codes_declare(struct vcd_codes *codes, const char *code, size_t length,
                                     uint32_t width)
{
    struct vcd_signal *signal = vcd_codes_find(codes, code, length);
    if (signal)
        return signal;
    if (codes->count == codes->slot_count / 4 && !grow(codes))
        return NULL;
    char *copy = strndup(code, length);
    if (!copy)
        return NULL;
    signal = &codes->signals[codes->count++];
    *signal = (struct vcd_signal){.code = copy, .length = length, .width = width};
    *slot_for(codes, code, length) = (uint32_t)codes->count;
    return signal;
}

bool vcd_codes_may_continue(const struct vcd_codes *codes, const char *code, size_t length)
{
    for (size_t i = 0; i < codes->count; i++) {
        if (codes->signals[i].length > length && memcmp(codes->signals[i].code, code, length) == 0)
            return true;
    }
    return false;
}

void vcd_codes_free(struct vcd_codes *codes)
{
    for (size_t i = 0; i < codes->count; i++)
        free(codes->signals[i].code);
    free(codes->signals);
    free(codes->slots);
}
