/* Logic analysers' CSV: a row for each change, with its time, or a row for each sample. */
#include <stdlib.h>
#include <string.h>

#include "frontends/capture/csv_header.h"
#include "frontends/capture/sample_rate.h"

/* A capture that starts later than this counts from some epoch, not from power-on. */
#define LATEST_START_SECONDS 86400

struct csv {
    struct waveform waveform;
    struct scanner scanner;
    struct csv_layout layout;
    uint32_t *lanes;     /* for each column */
    struct span waiting; /* the first row, until it is read */

    struct sample_clock clock;
    uint64_t rows;
    struct csv_time origin;
    pin_word changed; /* by the rows of the present instant */
};

static bool open_csv(struct waveform *waveform)
{
    struct csv *csv = (struct csv *)waveform;
    if (!scanner_init(&csv->scanner, waveform) ||
        !csv_read_header(&csv->scanner, &csv->layout, &csv->waiting))
        return false;
    csv->lanes = calloc(csv->layout.columns, sizeof *csv->lanes);
    return csv->lanes || waveform_fail(waveform, 0, "out of memory");
}

static void retap(struct waveform *waveform)
{
    struct csv *csv = (struct csv *)waveform;
    memset(csv->lanes, 0, csv->layout.columns * sizeof *csv->lanes);
    for (size_t i = 0; i < waveform->tap_count; i++)
        csv->lanes[waveform->taps[i].signal] |= waveform->taps[i].lanes;
    csv->changed = 0;
}

static bool refuse_level(struct csv *csv, uint64_t line, size_t column, struct span cell)
{
    struct waveform *waveform = &csv->waveform;
    const struct channel *channel = waveform->channels;
    while (channel->signal != column)
        channel++;
    waveform_fail(waveform, line, "'%.*s' under %s is not a logic level", SPAN_SHOWN(cell),
                  channel->name);
    return error_remedy(&waveform->error, "a level is 0 or 1, or X for no data");
}

static bool refuse_shape(struct csv *csv, struct span row)
{
    const struct csv_layout *layout = &csv->layout;
    size_t cells = csv_cell_count(row, layout->delimiter);
    waveform_fail(&csv->waveform, row.line, "this row has %zu cells, not %zu", cells,
                  layout->columns);
    if (cells > layout->columns && layout->delimiter == ',')
        error_remedy(&csv->waveform.error, "with decimal commas, separate the cells by semicolons");
    return false;
}

static bool read_cells(struct csv *csv, struct span row, pin_word *pins, struct span *time)
{
    const struct csv_layout *layout = &csv->layout;
    struct span rest = row;
    struct span cell = {0};
    size_t column = 0;
    for (; column < layout->columns && csv_cell_next(&rest, layout->delimiter, &cell); column++) {
        pin_word lanes = csv->lanes[column];
        if (column == layout->time_column)
            *time = cell;
        int level = lanes ? csv_cell_level(cell) : CSV_NO_DATA;
        if (level < 0)
            return csv_cell_count(row, layout->delimiter) > layout->columns
                       ? refuse_shape(csv, row)
                       : refuse_level(csv, row.line, column, cell);
        if (level != CSV_NO_DATA)
            *pins = (*pins & ~pins_mask((uint32_t)lanes)) | (level == LEVEL_1 ? lanes : 0) |
                    (level == LEVEL_Z ? lanes << 32 : 0);
    }
    return (column >= layout->needed &&
            (cell.length || column > layout->needed || !row.open_ended) &&
            !csv_cell_count(rest, layout->delimiter)) ||
           refuse_shape(csv, row);
}

static bool too_late(struct csv *csv, uint64_t line)
{
    return waveform_fail(&csv->waveform, line, "this row is past the limit of 40 days");
}

static bool sample_time(struct csv *csv, uint64_t line, int64_t sample, int64_t *time_ps)
{
    if (sample > 0 && (uint64_t)sample >= csv->clock.most)
        return too_late(csv, line);
    *time_ps = sample < 0 ? -1 : sample_clock_time(&csv->clock, (uint64_t)sample);
    return true;
}

static bool read_time(struct csv *csv, uint64_t line, struct span cell, int64_t *time_ps)
{
    struct waveform *waveform = &csv->waveform;
    const struct csv_layout *layout = &csv->layout;
    if (layout->time_column == CSV_NO_COLUMN)
        return sample_time(csv, line, (int64_t)csv->rows, time_ps);

    bool counted = waveform->timing == TIMING_COUNTED;
    bool has_unit = !counted && layout->exponent != CSV_NO_UNIT;
    struct csv_time time;
    if (!csv_cell_time(cell, has_unit ? layout->exponent : 0, &time) || (counted && time.ps))
        return waveform_fail(waveform, line, "'%.*s' is not a %s", SPAN_SHOWN(cell),
                             counted ? "sample number" : "time");
    if (!csv->rows &&
        (counted || time.seconds < 0 || time.ps < 0 || time.seconds > LATEST_START_SECONDS))
        csv->origin = time;
    int64_t seconds = time.seconds - csv->origin.seconds;
    if (counted)
        return sample_time(csv, line, seconds < 0 ? -1 : seconds / layout->step, time_ps);

    if (!has_unit && time.bare && time.seconds && csv->rows == 1) {
        waveform_fail(waveform, line, "nothing says what unit the time '%.*s' is in",
                      SPAN_SHOWN(cell));
        return error_remedy(&waveform->error,
                            "head the column Time [s], Time [us], Time [ns] or Sample");
    }
    if (seconds >= TIME_MAX_PS / SECONDS(1) - 2)
        return too_late(csv, line);
    *time_ps = seconds < -2 ? -1 : SECONDS(seconds) + time.ps - csv->origin.ps;
    return true;
}

static bool check_order(struct csv *csv, uint64_t line, int64_t time_ps, pin_word pins)
{
    struct waveform *waveform = &csv->waveform;
    if (time_ps < waveform->instant.time_ps) {
        waveform_fail(waveform, line, "this row is earlier than the one before it");
        return error_remedy(&waveform->error, "sort the rows by time");
    }
    if (time_ps > waveform->instant.time_ps)
        csv->changed = 0;
    pin_word changed = pins ^ waveform->instant.pins;
    if (changed & csv->changed) {
        waveform_fail(waveform, line,
                      "a channel changes twice at the same time, so a pulse is lost");
        return error_remedy(&waveform->error, "a spreadsheet has probably rounded the times; use "
                                              "the analyser's own file, or show more decimals");
    }
    /* The first levels are not edges. */
    csv->changed |= changed & ~pins_mask(pins_undefined(waveform->instant.pins));
    return true;
}

/* Blank rows, rows of empty cells, and comments. */
static bool is_filler(const struct csv *csv, struct span row)
{
    if (row.length && row.text[0] >= '0' && row.text[0] <= '9')
        return false;
    if (row.length == 1 && row.text[0] == '\x1A') /* DOS's end of file */
        return true;
    size_t cells = csv_cell_count(row, csv->layout.delimiter);
    /* A spreadsheet's #VALUE! at the start of a full row is no comment. */
    return !cells || (csv_is_comment(row) && cells < csv->layout.needed);
}

static bool read_row(struct csv *csv, struct span row, struct pin_event **out)
{
    struct waveform *waveform = &csv->waveform;
    pin_word pins = waveform->instant.pins;
    struct span time = {.text = ""};
    int64_t time_ps = 0;
    if (!read_cells(csv, row, &pins, &time) || !read_time(csv, row.line, time, &time_ps) ||
        !check_order(csv, row.line, time_ps, pins))
        return false;
    if (time_ps > waveform->instant.time_ps)
        *out += waveform_flush(waveform, *out);
    waveform->instant = (struct pin_event){time_ps, pins, row.line};
    csv->rows++;
    return true;
}

/* With a row for each sample nearly all repeat the one before, and need only be counted. */
static void skip_repeats(struct csv *csv, struct span row)
{
    struct scanner *scanner = &csv->scanner;
    size_t size = (size_t)(scanner->at - row.text); /* with its line end */
    if (csv->layout.time_column != CSV_NO_COLUMN || scanner->line != row.line + 1)
        return;
    /* The last repeat is left to be read, which moves the time on. */
    while ((size_t)(scanner->end - scanner->at) > 2 * size &&
           memcmp(scanner->at, scanner->at - size, 2 * size) == 0) {
        scanner->at += size;
        scanner->line++;
        csv->rows++;
    }
}

static bool next_row(struct csv *csv, struct span *row)
{
    *row = csv->waiting;
    csv->waiting.text = NULL;
    return row->text || scanner_row(&csv->scanner, row);
}

static size_t read_csv(struct waveform *waveform, struct pin_event *events, size_t room)
{
    struct csv *csv = (struct csv *)waveform;
    struct pin_event *out = events;
    uint64_t began = scanner_offset(&csv->scanner);
    if (waveform->timing == TIMING_COUNTED)
        sample_clock_init(&csv->clock, waveform->rate_hz);

    struct span row;
    while (waveform->state == READING_MORE && out < events + room &&
           !scanner_should_yield(&csv->scanner, began)) {
        if (!next_row(csv, &row)) {
            if (waveform->state == READING_MORE)
                waveform->state = READING_ENDED;
        } else if (is_filler(csv, row)) {
            continue;
        } else if (read_row(csv, row, &out)) {
            skip_repeats(csv, row);
        } else if (row.open_ended) {
            waveform->state = READING_ENDED;
            waveform->cut_short = true;
            waveform->cut_line = row.line;
        }
    }
    return (size_t)(out - events);
}

static void close_csv(struct waveform *waveform)
{
    struct csv *csv = (struct csv *)waveform;
    scanner_free(&csv->scanner);
    free(csv->lanes);
}

const struct waveform_format csv_format = {
    .recognises = csv_recognises,
    .size = sizeof(struct csv),
    .open = open_csv,
    .retap = retap,
    .read = read_csv,
    .close = close_csv,
};
