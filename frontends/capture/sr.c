/* sigrok's session files (.sr): a ZIP of "metadata" and raw samples, whole or in numbered chunks.
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "frontends/base/spool.h"
#include "frontends/capture/sample_rate.h"
#include "frontends/capture/sr_metadata.h"

#define BLOCK_BYTES ((size_t)64 << 10)
#define BLOCKS_A_READ 64
#define GROUP_SAMPLES 64 /* passed over at once when none of them differs */

/* One byte of a sample, and the lanes that each of its values sets. */
struct sr_column {
    size_t offset;
    uint32_t lanes[256];
};

struct sr {
    struct waveform waveform;
    struct sr_layout layout;
    zip_t *zip;
    zip_file_t *member;
    bool chunked;
    uint64_t member_count;
    uint64_t members_opened;
    uint64_t total_bytes;

    struct sample_clock clock;
    uint64_t sample; /* the number of the one at `at` */
    pin_word tapped; /* both halves of the lanes that follow channels */
    struct sr_column columns[WAVEFORM_TAPS];
    size_t column_count;

    size_t at;
    size_t end;
    unsigned char block[BLOCK_BYTES];
};

static bool recognises(const char *first, size_t size, bool text)
{
    return !text && size >= 4 && memcmp(first, "PK\3\4", 4) == 0;
}

static bool damaged(struct sr *sr, zip_error_t *cause)
{
    waveform_fail(&sr->waveform, 0, "this ZIP archive cannot be read: %s",
                  zip_error_strerror(cause));
    return error_remedy(&sr->waveform.error, "if it was cut off or damaged, save it again");
}

/* A ZIP's directory is at its end, so a stream has to be stored first. */
static FILE *open_seekable(struct waveform *waveform, unsigned char *block)
{
    int fd = input_descriptor(waveform->input);
    int copy = fd < 0 ? -1 : dup(fd);
    FILE *file = copy < 0 ? NULL : fdopen(copy, "rb");
    if (file) {
        rewind(file);
        return file;
    }
    if (copy >= 0)
        close(copy);

    file = spool_open(&waveform->error);
    size_t got = 0;
    while (file && input_read(waveform->input, block, BLOCK_BYTES, &got, &waveform->error)) {
        if (got && fwrite(block, 1, got, file) == got)
            continue;
        if (spool_rewind(file, &waveform->error))
            return file;
        break;
    }
    if (file)
        fclose(file);
    return NULL;
}

static bool open_archive(struct sr *sr)
{
    FILE *file = open_seekable(&sr->waveform, sr->block);
    if (!file)
        return false;
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_filep_create(file, 0, -1, &cause);
    sr->zip = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (!sr->zip) {
        damaged(sr, &cause);
        if (source)
            zip_source_free(source);
        else
            fclose(file);
    }
    zip_error_fini(&cause);
    return sr->zip != NULL;
}

static bool read_metadata(struct sr *sr)
{
    struct waveform *waveform = &sr->waveform;
    zip_stat_t stat;
    if (zip_stat(sr->zip, "metadata", 0, &stat) != 0) {
        waveform_fail(waveform, 0, "this ZIP archive is not a sigrok session: it has no metadata");
        return error_remedy(&waveform->error,
                            "from Saleae Logic, DSView or a spreadsheet, export CSV or VCD");
    }
    if (stat.size > LIMIT_HEADER_BYTES)
        return waveform_fail(waveform, 0, "its metadata takes more than %zu MB",
                             LIMIT_HEADER_BYTES >> 20);
    zip_file_t *member = zip_fopen_index(sr->zip, stat.index, 0);
    if (!member)
        return damaged(sr, zip_get_error(sr->zip));
    char *text = calloc(1, stat.size + 2);
    bool read = text ? zip_fread(member, text, stat.size + 1) >= 0 ||
                           damaged(sr, zip_file_get_error(member))
                     : waveform_fail(waveform, 0, "out of memory");
    zip_fclose(member);
    read = read && sr_metadata_parse(waveform, text, &sr->layout);
    free(text);
    return read;
}

/* Members count from 1. */
static void name_member(const struct sr *sr, uint64_t number, char name[96])
{
    name[0] = '\0';
    text_append(name, 96, "%s", sr->layout.capture_file);
    if (sr->chunked)
        text_append(name, 96, "-%llu", (unsigned long long)number);
}

static bool find_samples(struct sr *sr)
{
    const char *stem = sr->layout.capture_file;
    size_t length = strlen(stem);
    sr->chunked = zip_name_locate(sr->zip, stem, 0) < 0;
    sr->member_count = !sr->chunked;
    for (zip_int64_t i = zip_get_num_entries(sr->zip, 0); sr->chunked && i-- > 0;) {
        const char *name = zip_get_name(sr->zip, (zip_uint64_t)i, 0);
        sr->member_count += name && strncmp(name, stem, length) == 0 && name[length] == '-';
    }
    for (uint64_t number = 1; number == 1 || number <= sr->member_count; number++) {
        char name[96];
        zip_stat_t stat;
        name_member(sr, number, name);
        if (zip_stat(sr->zip, name, 0, &stat) != 0)
            return waveform_fail(&sr->waveform, 0, "samples are missing: it has no member %s",
                                 name);
        sr->total_bytes += stat.size;
    }
    return true;
}

static bool open_sr(struct waveform *waveform)
{
    struct sr *sr = (struct sr *)waveform;
    waveform->kind = "sigrok session";
    waveform->timing = TIMING_COUNTED;
    return open_archive(sr) && read_metadata(sr) && find_samples(sr);
}

static void retap(struct waveform *waveform)
{
    struct sr *sr = (struct sr *)waveform;
    sr->column_count = 0;
    sr->tapped = 0;
    for (size_t i = 0; i < waveform->tap_count; i++) {
        const struct tap *tap = &waveform->taps[i];
        struct sr_column *column = sr->columns;
        while (column < sr->columns + sr->column_count && column->offset != tap->signal / 8)
            column++;
        if (column == sr->columns + sr->column_count)
            sr->columns[sr->column_count++] = (struct sr_column){.offset = tap->signal / 8};
        for (unsigned value = 0; value < 256; value++)
            column->lanes[value] |= value >> tap->signal % 8 & 1 ? tap->lanes : 0;
        sr->tapped |= pins_mask(tap->lanes);
    }
}

/* Reads on until the block holds a whole sample. One may straddle two chunks. */
static bool fetch(struct sr *sr)
{
    memmove(sr->block, sr->block + sr->at, sr->end - sr->at);
    sr->end -= sr->at;
    sr->at = 0;
    while (sr->end < sr->layout.unit_bytes) {
        if (!sr->member && sr->members_opened == sr->member_count) {
            sr->waveform.state = READING_ENDED;
            sr->waveform.cut_short = sr->end != 0;
            return false;
        }
        if (!sr->member) {
            char name[96];
            name_member(sr, ++sr->members_opened, name);
            sr->member = zip_fopen(sr->zip, name, 0);
            if (!sr->member)
                return damaged(sr, zip_get_error(sr->zip));
        }
        zip_int64_t got = zip_fread(sr->member, sr->block + sr->end, BLOCK_BYTES - sr->end);
        if (got < 0)
            return damaged(sr, zip_file_get_error(sr->member));
        if (got == 0) {
            zip_fclose(sr->member);
            sr->member = NULL;
        }
        sr->end += (size_t)got;
    }
    return sr->sample + sr->end / sr->layout.unit_bytes <= sr->clock.most ||
           waveform_fail(&sr->waveform, 0, "it lasts longer than the limit of 40 days");
}

/* Turns `count` samples into at most as many events, `step` apart from `start` on. It has no
 * branch on the samples, and is inlined so that the usual `column_count` of 1 costs no loop. */
static inline struct pin_event *scan_columns(struct sr *sr, size_t column_count, size_t count,
                                             int64_t start, int64_t step, struct pin_event *out)
{
    const size_t unit = sr->layout.unit_bytes;
    const struct sr_column *columns = sr->columns;
    const size_t first_offset = columns[0].offset;
    const unsigned char *at = sr->block + sr->at;
    const pin_word untapped = sr->waveform.instant.pins & ~sr->tapped;
    pin_word before = sr->waveform.handed_out;
    for (; count; count--, at += unit, start += step) {
        pin_word pins = untapped | columns[0].lanes[at[first_offset]];
        for (size_t i = 1; i < column_count; i++)
            pins |= columns[i].lanes[at[columns[i].offset]];
        *out = (struct pin_event){.time_ps = start, .pins = pins};
        out += pins != before;
        before = pins;
    }
    sr->waveform.instant.pins = sr->waveform.handed_out = before;
    return out;
}

static struct pin_event *scan(struct sr *sr, size_t count, struct pin_event *out)
{
    const size_t unit = sr->layout.unit_bytes;
    const unsigned char *at = sr->block + sr->at;
    size_t distinct = memcmp(at, at + unit, (count - 1) * unit) == 0 ? 1 : count;

    /* Unless the period is whole picoseconds, count samples and convert the events afterwards. */
    bool whole = sr->clock.fraction_ps == 0;
    int64_t step = whole ? sr->clock.whole_ps : 1;
    int64_t start = (int64_t)sr->sample * step;
    struct pin_event *end = sr->column_count == 1
                                ? scan_columns(sr, 1, distinct, start, step, out)
                                : scan_columns(sr, sr->column_count, distinct, start, step, out);
    for (; !whole && out < end; out++)
        out->time_ps = sample_clock_time(&sr->clock, (uint64_t)out->time_ps);
    sr->sample += count;
    sr->at += count * unit;
    return end;
}

static size_t read_sr(struct waveform *waveform, struct pin_event *events, size_t room)
{
    struct sr *sr = (struct sr *)waveform;
    struct pin_event *out = events;
    size_t blocks = 0;
    sample_clock_init(&sr->clock, waveform->rate_hz);
    while (out < events + room) {
        size_t count = (sr->end - sr->at) / sr->layout.unit_bytes;
        size_t left = (size_t)(events + room - out);
        count = count < GROUP_SAMPLES ? count : GROUP_SAMPLES;
        if (count)
            out = scan(sr, count < left ? count : left, out);
        else if (++blocks > BLOCKS_A_READ || !fetch(sr))
            break;
    }
    waveform->instant.time_ps = sample_clock_time(&sr->clock, sr->sample);
    return (size_t)(out - events);
}

static void close_sr(struct waveform *waveform)
{
    struct sr *sr = (struct sr *)waveform;
    if (sr->member)
        zip_fclose(sr->member);
    if (sr->zip)
        zip_discard(sr->zip);
}

static double fraction_done(const struct waveform *waveform)
{
    const struct sr *sr = (const struct sr *)waveform;
    double done = (double)sr->sample * (double)sr->layout.unit_bytes;
    return done < (double)sr->total_bytes ? done / (double)sr->total_bytes : 1;
}

const struct waveform_format sr_format = {
    .recognises = recognises,
    .size = sizeof(struct sr),
    .open = open_sr,
    .retap = retap,
    .read = read_sr,
    .close = close_sr,
    .fraction_done = fraction_done,
};
