#include "frontends/report/log.h"

#include <stdlib.h>
#include <string.h>

#include "emu/describe.h"
#include "frontends/base/escape.h"
#include "frontends/base/gb2312.h"

#define BYTES_A_LINE 16

struct log {
    struct watcher watcher;
    const struct sim *sim;
    FILE *out;
    /* The line that is held back: a run of data, or a status read that repeats. */
    struct transfer first;
    uint64_t count;
    char bytes[3 * BYTES_A_LINE];
};

static void add_byte(struct log *log, const struct transfer *transfer)
{
    static const char digits[] = "0123456789ABCDEF";
    char *at = log->bytes + 3 * log->count;
    if (log->count)
        at[-1] = ' ';
    at[0] = transfer->undefined & 0xF0 ? '?' : digits[transfer->byte >> 4];
    at[1] = transfer->undefined & 0x0F ? '?' : digits[transfer->byte & 15];
    at[2] = '\0';
}

static void word_meaning(const struct log *log, char *text, size_t size)
{
    const struct transfer *first = &log->first;
    const struct module *module = &log->sim->config.module;
    if (module->chip == CHIP_KS0108 && first->kind != TRANSFER_RESET) {
        for (int chip = 0; chip < MAX_CHIPS; chip++) {
            if (first->chips & 1 << chip)
                text_append(text, size, "CS%d%s", chip + 1, first->chips >> chip > 1 ? "+" : ": ");
        }
    }
    describe_meaning(module, first, text + strlen(text), size - strlen(text));
    if (first->kind == TRANSFER_ROM) {
        char glyphs[256] = "";
        gb2312_describe_read(first, glyphs, sizeof glyphs);
        if (glyphs[0])
            text_append(text, size, ": %s", glyphs);
    }
    if (first->kind == TRANSFER_STATUS && log->count > 1)
        text_append(text, size, ", %llu times", (unsigned long long)log->count);
    if (first->ignored && !strstr(text, "ignored"))
        text_append(text, size, " (ignored)");
}

static void print_line(struct log *log)
{
    static const char *const kinds[] = {
        [TRANSFER_NONE] = "",           [TRANSFER_COMMAND] = "command", [TRANSFER_WRITE] = "data",
        [TRANSFER_STATUS] = "status",   [TRANSFER_READ] = "read",       [TRANSFER_RESET] = "reset",
        [TRANSFER_PARTIAL] = "partial", [TRANSFER_ROM] = "rom",
    };
    if (!log->count)
        return;
    char meaning[512] = "";
    word_meaning(log, meaning, sizeof meaning);
    char where[320] = "";
    sim_name_origin(log->sim, log->first.stamp.origin, where, sizeof where);
    fprintf(log->out, "%16s  %-7s  %s  %s", words_for_moment(log->first.stamp.time_ps).text,
            kinds[log->first.kind], log->first.kind == TRANSFER_RESET ? "  " : log->bytes, meaning);
    if (where[0]) {
        fputs("  [", log->out);
        escape_terminal(log->out, where);
        fputc(']', log->out);
    }
    fputc('\n', log->out);
    log->count = 0;
}

static bool continues(const struct log *log, const struct transfer *next)
{
    const struct transfer *first = &log->first;
    if (!log->count || next->kind != first->kind || next->chips != first->chips ||
        next->ignored != first->ignored || next->argument_of || first->argument_of)
        return false;
    if (next->kind == TRANSFER_STATUS)
        return next->byte == first->byte && next->undefined == first->undefined;
    return (next->kind == TRANSFER_WRITE || next->kind == TRANSFER_READ) &&
           log->count < BYTES_A_LINE && next->page == first->page &&
           (next->ignored || next->column == first->column + log->count);
}

static void on_transfer(struct watcher *self, const struct sim *sim,
                        const struct transfer *transfer)
{
    struct log *log = (struct log *)self;
    (void)sim;
    if (!continues(log, transfer)) {
        print_line(log);
        log->first = *transfer;
    }
    if (!log->count || transfer->kind != TRANSFER_STATUS)
        add_byte(log, transfer);
    log->count++;
}

struct log *log_attach(struct sim *sim, FILE *out)
{
    struct log *log = malloc(sizeof *log);
    if (log) {
        *log = (struct log){.watcher.transfer = on_transfer, .sim = sim, .out = out};
        sim_watch(sim, &log->watcher);
    }
    return log;
}

void log_close(struct log *log)
{
    if (log)
        print_line(log);
    free(log);
}
