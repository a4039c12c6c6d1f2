/* Reads the font ROM through its pins, for a bus master.
 *
 * It takes the master's clock and its idle level, so the mode is 0 or 3. It is in spec unless the
 * clock is too fast or an interval is forced; a forced interval appears exactly in every read, and
 * the others move to stay legal where arithmetic allows. */
#ifndef EMU_ROM_MASTER_H
#define EMU_ROM_MASTER_H

#include "emu/master.h"

struct rom_read {
    uint32_t address;
    size_t count;
    bool fast;   /* 0Bh, not 03h */
    bool shared; /* SCL and SDA are the same wires as ROM_SCLK and ROM_SI, and move with them */
};

/* Keeps the first `kept` bytes that the host saw. The LCD's chip select is left as it is. */
void rom_master_read(const struct master *master, const struct rom_read *read, uint8_t *bytes,
                     size_t kept);

#endif
