#include "frontends/html/excerpt.h"

#include "frontends/base/transfers.h"
#include "frontends/html/markup.h"

#define BRIEF_SHARE 5

void excerpt_add(struct excerpt *excerpt, const struct transfer *transfer)
{
    struct excerpt_line *line = &excerpt->latest[(excerpt->count - 1) % EXCERPT_TAIL];

    if (excerpt->count == 0 || !transfers_fold(&line->first, transfer)) {
        line = &excerpt->latest[excerpt->count % EXCERPT_TAIL];
        if (excerpt->count >= EXCERPT_TAIL && (line->number < EXCERPT_HEAD || line->near_finding))
            excerpt->kept[excerpt->kept_count++] = *line;
        *line = (struct excerpt_line){.first = *transfer,
                                      .number = excerpt->count,
                                      .near_finding = excerpt->count < excerpt->near_until};
        excerpt->count++;
    }
    if (line->count < EXCERPT_BYTES) {
        line->bytes[line->count] = transfer->byte;
        line->undefined |= (uint16_t)((transfer->undefined != 0) << line->count);
    }
    line->count++;
}

void excerpt_mark(struct excerpt *excerpt)
{
    for (uint64_t back = 1; back <= EXCERPT_AROUND && back <= excerpt->count; back++)
        excerpt->latest[(excerpt->count - back) % EXCERPT_TAIL].near_finding = true;
    excerpt->near_until = excerpt->count + EXCERPT_AROUND;
}

struct writer {
    FILE *out;
    const struct sim *sim;
    const struct review *review;
    uint64_t head; /* lines before this number are shown, and those from `tail` on */
    uint64_t tail;
    uint64_t next_number;
    bool placed[RULE_COUNT];
};

/* Writes, in order of time, the findings from before a time that have no line yet. */
static void place_findings(struct writer *writer, int64_t before_ps)
{
    for (;;) {
        const struct review_finding *earliest = NULL;

        for (size_t i = 0; i < writer->review->finding_count; i++) {
            const struct review_finding *finding = &writer->review->findings[i];

            if (!writer->placed[finding->rule] && finding->stamp.time_ps < before_ps &&
                (!earliest || finding->stamp.time_ps < earliest->stamp.time_ps))
                earliest = finding;
        }
        if (!earliest)
            return;
        writer->placed[earliest->rule] = true;

        const char *severity = severity_name(earliest->severity);

        markup(writer->out, "<tr class=\"row %s\"><td>%s <td>%s <td>%s <td>%s <td>%s\n", severity,
               words_for_moment(earliest->stamp.time_ps).text, severity,
               rule_info(earliest->rule)->name, earliest->message, earliest->where);
    }
}

static void write_bytes(FILE *out, const struct excerpt_line *line)
{
    if (line->first.kind == TRANSFER_RESET || line->first.kind == TRANSFER_PARTIAL)
        return;
    for (uint64_t i = 0; i < line->count && i < EXCERPT_BYTES; i++) {
        if (line->undefined >> i & 1)
            markup(out, "?? ");
        else
            markup(out, line->count == 1 ? "%02Xh " : "%02X ", line->bytes[i]);
    }
    if (line->count > EXCERPT_BYTES)
        markup(out, "… ");
}

static void write_line(struct writer *writer, const struct excerpt_line *line)
{
    static const char *const kinds[] = {
        [TRANSFER_NONE] = "",           [TRANSFER_COMMAND] = "command", [TRANSFER_WRITE] = "data",
        [TRANSFER_STATUS] = "status",   [TRANSFER_READ] = "read",       [TRANSFER_RESET] = "reset",
        [TRANSFER_PARTIAL] = "partial", [TRANSFER_ROM] = "ROM",
    };
    const struct module *module = &writer->sim->config.module;
    const struct transfer *first = &line->first;
    FILE *out = writer->out;
    char meaning[512];
    char where[320];

    if (line->number >= writer->head && line->number < writer->tail && !line->near_finding)
        return;
    if (line->number > writer->next_number) {
        markup(out, "<tr class=\"gap\"><td colspan=\"5\">%s left out; --log writes them all\n",
               markup_count(line->number - writer->next_number, "line").text);
    }
    writer->next_number = line->number + 1;
    place_findings(writer, first->stamp.time_ps);
    transfer_meaning(module, first, meaning, sizeof meaning);
    sim_name_origin(writer->sim, first->stamp.origin, where, sizeof where);
    markup(out, "<tr class=\"row\"><td>%s <td>%s", words_for_moment(first->stamp.time_ps).text,
           kinds[first->kind]);
    for (int chip = 0; module->chip == CHIP_KS0108 && chip < MAX_CHIPS; chip++) {
        if (first->chips >> chip & 1 && first->kind != TRANSFER_RESET)
            markup(out, " CS%d", chip + 1);
    }
    markup(out, " <td>");
    write_bytes(out, line);
    markup(out, "<td>%s", meaning);
    if (line->count > 1)
        markup(out, "; %s", markup_count(line->count, "byte").text);
    markup(out, "%s <td>%s\n", first->ignored ? " (ignored)" : "", where);
}

void excerpt_write(FILE *out, const struct excerpt *excerpt, const struct sim *sim,
                   const struct review *review, bool brief)
{
    uint64_t count = excerpt->count;
    uint64_t share = brief ? BRIEF_SHARE : 1;
    struct writer writer = {out, sim, review, .head = EXCERPT_HEAD / share,
                            .tail =
                                count > EXCERPT_TAIL / share ? count - EXCERPT_TAIL / share : 0};

    markup(out, "<h2>Command log</h2>\n");
    if (count == 0) {
        markup(out, "<p class=\"aside\">No byte reached the module.</p>\n");
        return;
    }
    markup(out, "<div class=\"searchable\">");
    markup_search(out, "Search the log: contrast, AFh, page 3");
    markup(out, "<div class=\"scroll\"><table class=\"log\">"
                "<thead><tr><th>Time<th>Kind<th>Bytes<th>Meaning<th>From<tbody>\n");
    for (size_t i = 0; i < excerpt->kept_count; i++)
        write_line(&writer, &excerpt->kept[i]);
    for (uint64_t number = count > EXCERPT_TAIL ? count - EXCERPT_TAIL : 0; number < count;
         number++)
        write_line(&writer, &excerpt->latest[number % EXCERPT_TAIL]);
    place_findings(&writer, INT64_MAX);
    markup(out, "</table></div></div>\n");
}
