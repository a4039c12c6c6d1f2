/* Records a run's wires, and writes them as a VCD that replays to the same result. */
#ifndef FRONTENDS_REPORT_VCD_WRITER_H
#define FRONTENDS_REPORT_VCD_WRITER_H

#include "frontends/run/run.h"

struct vcd_writer;

/* Starts to watch run->sim, which is powered and has not moved. NULL on failure. */
struct vcd_writer *vcd_writer_attach(struct run *run, struct error *error);

/* Writes everything up to the run's present time. The caller checks `out` for write errors. */
bool vcd_writer_write(struct vcd_writer *writer, FILE *out, struct error *error);

/* Takes NULL. The simulation must not move afterwards. */
void vcd_writer_destroy(struct vcd_writer *writer);

#endif
