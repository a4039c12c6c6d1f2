/* The cells of a CSV line, and the levels and times in them, as analysers and spreadsheets write
 * them: quoted or not, padded, with decimal commas, exponents, units and spaces between digits. */
#ifndef FRONTENDS_CAPTURE_CSV_CELL_H
#define FRONTENDS_CAPTURE_CSV_CELL_H

#include "frontends/capture/scanner.h"

#define CSV_NO_DATA 4 /* beside enum level: the analyser was not recording this channel */
#define CSV_NO_UNIT 1 /* beside the exponents of real units, which are 0 to -15 */

/* Wider than simulated time, since a clock may count from 1970. */
struct csv_time {
    int64_t seconds;
    int64_t ps; /* with the same sign */
    bool bare;  /* a whole number with no unit */
};

/* Takes the next cell off `*rest`, without its quotes and padding. False when none is left. */
bool csv_cell_next(struct span *rest, char delimiter, struct span *cell);

/* The number of cells up to the last that is not empty. */
size_t csv_cell_count(struct span line, char delimiter);

/* An enum level or CSV_NO_DATA; -1 if it is neither. */
int csv_cell_level(struct span cell);

/* The power of ten of "ms", "µs", "seconds"...; CSV_NO_UNIT if it is no unit of time. */
int csv_cell_unit(struct span cell);

/* A number in its own unit or else in 10^exponent seconds, or an ISO 8601 date and time. */
bool csv_cell_time(struct span cell, int exponent, struct csv_time *time);

#endif
