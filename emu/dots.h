/* The dots that the module drives. They follow RAM and the registers at once, whatever the
 * contrast: this is what screenshots and golden images hold. */
#ifndef EMU_DOTS_H
#define EMU_DOTS_H

#include "emu/sim.h"

enum {
    DOT_SET = 1,
    DOT_UNDEFINED = 2, /* DOT_SET is then seeded noise */
};

struct dots {
    int width;
    int height;
    uint8_t dot[MAX_HEIGHT][MAX_WIDTH];
};

void dots_driven(const struct sim *sim, struct dots *dots);

/* The picture in RAM: what would show with the display on and powered, and all-on released. */
void dots_in_ram(const struct sim *sim, struct dots *dots);

/* The registers that the scan takes up only at the start of a frame. */
struct scan {
    uint8_t start_line[MAX_CHIPS];
    bool my;
};

struct scan dots_scan(const struct sim *sim);

/* One row of driven dots under such a scan; fills the module's width. */
void dots_row(const struct sim *sim, const struct scan *scan, int y, uint8_t *row);

/* The row that line `slot` of a frame drives, or -1 if that line is not on the glass. */
int dots_row_at_slot(const struct sim *sim, const struct scan *scan, int slot);

/* Where a dot is stored. */
struct cell {
    int chip;
    int page;
    int column; /* the address that reaches it now */
    int bit;
    int index; /* into struct ram */
};

struct cell dots_cell(const struct sim *sim, int x, int y);

/* The index into struct ram that a column of the glass shows. */
int dots_index_at(const struct module *module, int x);

/* The index into struct ram that a column address reaches now, or -1 if it is out of range. */
int dots_ram_index(const struct sim *sim, int chip, int column);

#endif
