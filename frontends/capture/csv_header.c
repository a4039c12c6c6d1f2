#include "frontends/capture/csv_header.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/capture/sample_rate.h"
#include "frontends/run/wire_names.h"

#define NAME_BYTES 256

/* What the heading of a column says about it. */
struct heading {
    bool time;
    bool counts_samples;
    int exponent;
};

struct header {
    struct waveform *waveform;
    struct csv_layout *layout;
    struct span names; /* the best row of names so far; its text is a copy */
    char names_delimiter;
    struct heading time;
    char *sigrok_names; /* from its comment */
};

static void copy_cell(struct span cell, char name[NAME_BYTES])
{
    size_t length = 0;
    for (size_t i = 0; i < cell.length && length + 1 < NAME_BYTES; i++) {
        if (cell.text[i] != '\r' && cell.text[i] != '\n')
            name[length++] = cell.text[i];
        else if (length && name[length - 1] != ' ')
            name[length++] = ' ';
        i += cell.text[i] == '"' && i + 1 < cell.length && cell.text[i + 1] == '"';
    }
    name[length] = '\0';
}

/* "Time [s]", "time_us", "Times", "Zeit (ms)", "nanoseconds", "Sample" */
static struct heading read_heading(struct span cell)
{
    static const char *const times[] = {"time", "times", "timestamp", "t", "时间", "時間"};
    static const char *const counts[] = {"sample", "samples", "samplenumber"};
    char name[NAME_BYTES];
    copy_cell(cell, name);
    struct heading heading = {.exponent = CSV_NO_UNIT};
    bool bracketed = strpbrk(name, "[(") || strstr(name, "（");
    for (char *wide = name; (wide = strstr(wide, "\xEF\xBC"));) /* full-width brackets */
        memset(wide, ' ', wide[2] ? 3 : 2);

    char *rest;
    char *word = strtok_r(name, " _-/[]()#;", &rest);
    for (size_t i = 0; word && i < COUNT_OF(times); i++)
        heading.time |= text_same(word, times[i]);
    for (size_t i = 0; word && i < COUNT_OF(counts); i++)
        heading.counts_samples |= text_same(word, counts[i]);
    for (; word; word = strtok_r(NULL, " _-/[]()", &rest)) {
        int exponent = csv_cell_unit((struct span){.text = word, .length = strlen(word)});
        if (exponent != CSV_NO_UNIT && (heading.time || bracketed || strlen(word) > 6))
            heading.exponent = exponent;
        if (heading.counts_samples && (text_same(word, "rate") || text_same(word, "count")))
            heading.counts_samples = false;
    }
    heading.counts_samples &= heading.exponent == CSV_NO_UNIT;
    heading.time |= heading.counts_samples || heading.exponent != CSV_NO_UNIT;
    return heading;
}

/* Real times are preferred to sample numbers. */
static size_t find_time_column(struct span line, char delimiter, struct heading *found)
{
    size_t column = CSV_NO_COLUMN;
    struct span cell;
    for (size_t i = 0; csv_cell_next(&line, delimiter, &cell); i++) {
        struct heading heading = read_heading(cell);
        if (heading.time &&
            (column == CSV_NO_COLUMN || (found->counts_samples && !heading.counts_samples))) {
            column = i;
            *found = heading;
        }
    }
    return column;
}

static char commonest_delimiter(struct span line)
{
    char best = ',';
    for (const char *delimiter = SCANNER_DELIMITERS; *delimiter; delimiter++) {
        if (csv_cell_count(line, *delimiter) > csv_cell_count(line, best))
            best = *delimiter;
    }
    return best;
}

/* Whether it has a level, something else beside it, and nothing but numbers. Words are
 * forgiven beside a time in a known `time_column`, and among many levels: a row that is damaged
 * must be refused, not passed over as a title. */
static bool is_samples(struct span line, char delimiter, size_t time_column)
{
    size_t levels = 0;
    size_t numbers = 0;
    size_t words = 0;
    bool timed = false;
    struct span cell;
    struct csv_time time;
    for (size_t i = 0; csv_cell_next(&line, delimiter, &cell); i++) {
        bool number = csv_cell_time(cell, 0, &time);
        timed |= number && i == time_column;
        if (csv_cell_level(cell) >= 0 && i != time_column)
            levels++;
        else if (number)
            numbers++;
        else
            words += cell.length != 0;
    }
    return levels && levels + numbers > 1 && (!words || timed || (levels > 2 && levels > words));
}

/* sigrok's own names for channels are 0, 1, 2... */
static bool is_numbered_names(struct span line, char delimiter)
{
    bool above_one = false;
    struct span cell;
    struct csv_time number;
    for (size_t i = 0; csv_cell_next(&line, delimiter, &cell); i++) {
        if (cell.length && (!csv_cell_time(cell, 0, &number) || !number.bare || cell.length > 2))
            return false;
        above_one |= cell.length && i && number.seconds > 1;
    }
    return above_one;
}

/* The delimiter that makes this line a row of samples, or 0. */
static char samples_delimiter(struct span line, size_t time_column)
{
    for (const char *delimiter = SCANNER_DELIMITERS; *delimiter; delimiter++) {
        if (is_samples(line, *delimiter, time_column))
            return *delimiter;
    }
    return '\0';
}

static bool starts_with(struct span line, const char *prefix)
{
    return line.length >= strlen(prefix) && memcmp(line.text, prefix, strlen(prefix)) == 0;
}

bool csv_is_comment(struct span line)
{
    return starts_with(line, ";") || starts_with(line, "#") || starts_with(line, "\";") ||
           starts_with(line, "\"#");
}

bool csv_recognises(const char *first, size_t size, bool text)
{
    static const char *const yaml[] = {"version:", "module:", "steps:", "- ", "{"};
    for (const char *at = first; text && at < first + size && *at;) {
        struct span line = {.text = at, .length = strcspn(at, "\r\n")};
        at += line.length + strspn(at + line.length, "\r\n");
        struct heading heading;
        char delimiter = commonest_delimiter(line);
        if (starts_with(line, "; CSV") || starts_with(line, "logic,logic") ||
            (!csv_is_comment(line) && !memchr(line.text, ':', line.length) &&
             csv_cell_count(line, delimiter) > 1 &&
             find_time_column(line, delimiter, &heading) != CSV_NO_COLUMN))
            return true;
        for (size_t i = 0; i < COUNT_OF(yaml); i++) {
            if (starts_with(line, yaml[i]))
                return false;
        }
        if (samples_delimiter(line, CSV_NO_COLUMN))
            return true;
    }
    return false;
}

/* Takes what a comment or a title tells. Returns true if the line was a tool's own. */
static bool read_remark(struct header *header, const char *text)
{
    struct waveform *waveform = header->waveform;
    const char *rate = strcasestr(text, "samplerate");
    rate = rate ? rate : strcasestr(text, "sample rate");
    if (rate) {
        rate += strcspn(rate, "0123456789");
        waveform->rate_hz = sample_rate_parse(rate);
        return true;
    }
    if (strcasestr(text, "generated by libsigrok")) {
        waveform->kind = strcasestr(text, "libsigrok4DSL") ? "DSView CSV" : "sigrok CSV";
        return true;
    }
    /* "; Channels (2/8): CLK, MOSI" */
    const char *channels = strcasestr(text, "; channels");
    const char *names = channels ? strchr(channels, ':') : NULL;
    if (names) {
        free(header->sigrok_names);
        header->sigrok_names = strdup(names + 1);
    }
    return channels != NULL;
}

/* Keeps the line as the row of names, unless it is a title or a note under a better one. */
static bool consider_line(struct header *header, struct span line)
{
    char *copy = strndup(line.text, line.length);
    if (!copy)
        return waveform_fail(header->waveform, 0, "out of memory");
    line.text = copy;
    line.length = strlen(copy);

    char delimiter = commonest_delimiter(line);
    size_t columns = csv_cell_count(line, delimiter);
    struct heading time = {.exponent = CSV_NO_UNIT};
    size_t time_column = columns > 1 ? find_time_column(line, delimiter, &time) : CSV_NO_COLUMN;
    struct csv_layout *layout = header->layout;
    bool timed = time_column != CSV_NO_COLUMN;
    bool worse = columns < 2 || (csv_is_comment(line) && !timed) ||
                 (layout->time_column != CSV_NO_COLUMN && columns <= layout->columns &&
                  (!timed || columns < layout->columns));
    if (read_remark(header, copy) || worse) {
        /* A row of units may stand under the names. */
        struct span cell;
        for (size_t i = 0; csv_cell_next(&line, header->names_delimiter, &cell); i++) {
            if (i == layout->time_column && header->time.exponent == CSV_NO_UNIT)
                header->time.exponent = csv_cell_unit(cell);
        }
        free(copy);
        return true;
    }
    free((void *)header->names.text);
    header->names = line;
    header->names_delimiter = delimiter;
    header->time = time;
    layout->columns = columns;
    layout->time_column = time_column;
    return true;
}

static bool find_first_row(struct header *header, struct scanner *scanner, struct span *row)
{
    struct csv_layout *layout = header->layout;
    while (scanner_row(scanner, row)) {
        if (scanner_offset(scanner) - row->length > LIMIT_CSV_HEAD_BYTES)
            return waveform_fail(header->waveform, row->line, "no samples in the first %zu MB",
                                 LIMIT_CSV_HEAD_BYTES >> 20);
        layout->delimiter = samples_delimiter(*row, layout->time_column);
        if (layout->delimiter &&
            (layout->time_column != CSV_NO_COLUMN || !is_numbered_names(*row, layout->delimiter)))
            return true;
        if (!consider_line(header, *row))
            return false;
    }
    if (header->waveform->state == READING_FAILED)
        return false;
    waveform_fail(header->waveform, 0, "it has no rows of samples");
    return error_remedy(&header->waveform->error,
                        "export the raw digital channels, a column each, not a decoder's table");
}

/* The next of the names in sigrok's comment, which a spreadsheet may have quoted. */
static bool next_sigrok_name(char **rest, char name[NAME_BYTES])
{
    if (!*rest || !**rest)
        return false;
    struct span line = {.text = *rest, .length = strcspn(*rest, ",;\t")};
    *rest += line.length + ((*rest)[line.length] != '\0');
    while (line.length && strchr(" \"", line.text[line.length - 1]))
        line.length--;
    for (; line.length && strchr(" \"", line.text[0]); line.length--)
        line.text++;
    copy_cell(line, name);
    return true;
}

/* Other numbers are an analog input's. Words or a blank are someone's notes, unless they stand
 * under a channel's kind of name, where they are a fault to be reported. */
static bool is_logic(const char *name, struct span first_value)
{
    struct csv_time number;
    if (csv_cell_level(first_value) >= 0)
        return true;
    if (csv_cell_time(first_value, 0, &number))
        return false;
    struct wire_name words;
    wire_name_split(name, &words);
    bool logic = wire_name_is_anonymous(&words);
    for (int i = 0; i < BUS_COUNT * PIN_COUNT && !logic; i++)
        logic = wire_name_score(&words, (enum bus)(i / PIN_COUNT), (enum pin)(i % PIN_COUNT));
    return logic;
}

static bool add_channels(struct header *header, struct span row)
{
    struct csv_layout *layout = header->layout;
    struct span names = header->names;
    char *sigrok_names = header->sigrok_names;
    for (size_t i = 0; i < layout->columns; i++) {
        struct span heading = {.text = ""};
        struct span value = {.text = ""};
        char name[NAME_BYTES];
        csv_cell_next(&names, header->names_delimiter, &heading);
        csv_cell_next(&row, layout->delimiter, &value);
        /* A column with no name among named ones is a spreadsheet's margin or row numbers. */
        if (i == layout->time_column || (header->names.text && !heading.length))
            continue;
        copy_cell(heading, name);
        bool unnamed = !heading.length || text_same(name, "logic");
        char listed[NAME_BYTES];
        if (next_sigrok_name(&sigrok_names, listed) && unnamed)
            memcpy(name, listed, sizeof name);
        else if (unnamed)
            snprintf(name, sizeof name, "%zu", header->waveform->channel_count);
        bool logic = is_logic(name, value) && !read_heading(heading).time;
        layout->needed = logic && i >= layout->needed ? i + 1 : layout->needed;
        if (!waveform_add_channel(header->waveform, "", name, (uint32_t)i, logic))
            return false;
    }
    return true;
}

/* sigrok counts time in the coarsest unit that is no longer than a sample. Before 0.6 it cut the
 * period to whole units and added that up, from the first sample on: 62, 124... at 16 MHz. */
static void settle_sigrok_times(struct header *header, struct span row)
{
    struct csv_layout *layout = header->layout;
    int64_t rate_hz = header->waveform->rate_hz;
    struct span cell;
    struct csv_time first;
    if (!rate_hz || layout->time_column != 0 || !csv_cell_next(&row, layout->delimiter, &cell) ||
        !csv_cell_time(cell, 0, &first) || !first.bare)
        return;
    int64_t per_second = 1;
    int exponent = 0;
    for (; per_second < rate_hz; exponent -= 3)
        per_second *= 1000;
    if (layout->exponent == CSV_NO_UNIT)
        layout->exponent = exponent;
    if (layout->exponent == exponent && first.seconds == per_second / rate_hz) {
        header->waveform->timing = TIMING_COUNTED;
        layout->step = first.seconds;
    }
}

static bool settle_columns(struct header *header, struct span row)
{
    struct waveform *waveform = header->waveform;
    struct csv_layout *layout = header->layout;
    size_t columns = csv_cell_count(row, layout->delimiter);
    if (layout->time_column == CSV_NO_COLUMN && layout->columns < columns) {
        /* What looked like names was a title. */
        free((void *)header->names.text);
        header->names = (struct span){0};
        layout->columns = columns;
    }
    if (layout->time_column == CSV_NO_COLUMN) {
        /* An unknown heading, or none, over what is plainly a time. */
        struct span rest = row;
        struct span cell;
        struct csv_time time;
        if (csv_cell_next(&rest, layout->delimiter, &cell) && csv_cell_time(cell, 0, &time) &&
            !time.bare && (cell.length > 4 || csv_cell_level(cell) < 0))
            layout->time_column = 0;
    }
    bool counted = layout->time_column == CSV_NO_COLUMN || header->time.counts_samples;
    waveform->timing = counted ? TIMING_COUNTED : TIMING_STAMPED;
    layout->exponent = header->time.exponent;
    layout->needed = layout->time_column == CSV_NO_COLUMN ? 1 : layout->time_column + 1;
    if (!counted && strcmp(waveform->kind, "sigrok CSV") == 0)
        settle_sigrok_times(header, row);
    return add_channels(header, row);
}

bool csv_read_header(struct scanner *scanner, struct csv_layout *layout, struct span *first_row)
{
    struct header header = {.waveform = scanner->waveform,
                            .layout = layout,
                            .names_delimiter = ',',
                            .time.exponent = CSV_NO_UNIT};
    *layout = (struct csv_layout){.time_column = CSV_NO_COLUMN, .step = 1};
    header.waveform->kind = "CSV";
    bool read = find_first_row(&header, scanner, first_row) && settle_columns(&header, *first_row);
    free((void *)header.names.text);
    free(header.sigrok_names);
    return read;
}
