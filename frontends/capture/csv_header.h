/* What comes before a CSV's first sample: comments, titles and the row of names. */
#ifndef FRONTENDS_CAPTURE_CSV_HEADER_H
#define FRONTENDS_CAPTURE_CSV_HEADER_H

#include "frontends/capture/csv_cell.h"

#define CSV_NO_COLUMN SIZE_MAX

struct csv_layout {
    char delimiter;
    size_t columns;
    size_t needed;      /* those after these hold nothing of use, and may be left off */
    size_t time_column; /* CSV_NO_COLUMN: each row is one sample */
    int exponent;       /* of the unit of times, or CSV_NO_UNIT */
    /* With TIMING_COUNTED, the time column goes up by this much a sample. */
    int64_t step;
};

bool csv_recognises(const char *first, size_t size, bool text);

/* Adds the channels, whose signals are their columns, and returns the first row of samples. */
bool csv_read_header(struct scanner *scanner, struct csv_layout *layout, struct span *first_row);

/* A line that starts with ; or #. */
bool csv_is_comment(struct span line);

#endif
