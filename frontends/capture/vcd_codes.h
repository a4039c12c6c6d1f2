/* A VCD's identifier codes, each of which stands for one signal. */
#ifndef FRONTENDS_CAPTURE_VCD_CODES_H
#define FRONTENDS_CAPTURE_VCD_CODES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct vcd_signal {
    char *code;
    size_t length;
    uint32_t width;
    uint32_t taps; /* bit n: tap n is on it */
};

/* Starts zeroed. */
struct vcd_codes {
    struct vcd_signal *signals; /* in order of declaration */
    size_t count;
    uint32_t *slots; /* a hash table of indices, from 1 */
    size_t slot_count;
};

/* NULL if it was not declared. */
struct vcd_signal *vcd_codes_find(const struct vcd_codes *codes, const char *code, size_t length);

/* Finds it, or adds it with this width. NULL if memory ran out. */
struct vcd_signal *vcd_codes_declare(struct vcd_codes *codes, const char *code, size_t length,
                                     uint32_t width);

/* Whether some longer code begins with this one. */
bool vcd_codes_may_continue(const struct vcd_codes *codes, const char *code, size_t length);

void vcd_codes_free(struct vcd_codes *codes);

#endif
